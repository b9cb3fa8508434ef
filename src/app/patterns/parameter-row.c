#include "app/patterns/parameter-row.h"

#include "app/shell/widgets.h"

#include <glib/gi18n.h>

struct _LcdParameterRow {
    GtkBox parent;
    LcdSession *session;
    int index;
    gboolean following;

    GtkLabel *title;
    GtkWidget *slider;
    GtkSpinButton *number;
};

G_DEFINE_FINAL_TYPE(LcdParameterRow, lcd_parameter_row, GTK_TYPE_BOX)

static void on_value_changed(LcdParameterRow *self)
{
    LcdPattern pattern = *lcd_session_get_pattern(self->session);
    const int value = gtk_spin_button_get_value_as_int(self->number);
    if (self->following || !gtk_widget_get_visible(GTK_WIDGET(self)) ||
        value == pattern.values[self->index])
        return;
    pattern.values[self->index] = value;
    lcd_session_set_pattern(self->session, &pattern);
}

static void follow_pattern(LcdParameterRow *self)
{
    const LcdPattern *pattern = lcd_session_get_pattern(self->session);
    const LcdPatternParameter parameter =
        lcd_pattern_parameter(lcd_pattern_kind(pattern), self->index, pattern->bits);
    self->following = TRUE;
    gtk_widget_set_visible(GTK_WIDGET(self), parameter.id != NULL);
    if (parameter.id != NULL) {
        gtk_label_set_text(self->title, _(parameter.title));
        lcd_widget_set_accessible_name(self->slider, _(parameter.title));
        lcd_widget_set_accessible_name(GTK_WIDGET(self->number), _(parameter.title));
        gtk_spin_button_set_range(self->number, parameter.min, parameter.max);
        gtk_spin_button_set_value(self->number, pattern->values[self->index]);
    }
    self->following = FALSE;
}

GtkWidget *lcd_parameter_row_new(LcdSession *session, int index, GtkSizeGroup *titles)
{
    LcdParameterRow *self = g_object_new(LCD_TYPE_PARAMETER_ROW, NULL);
    self->session = session;
    self->index = index;
    gtk_size_group_add_widget(titles, GTK_WIDGET(self->title));
    lcd_follow(session, "pattern-changed", follow_pattern, self);
    follow_pattern(self);
    return GTK_WIDGET(self);
}

static void lcd_parameter_row_class_init(LcdParameterRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("patterns/parameter-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdParameterRow, title);
    gtk_widget_class_bind_template_child(widget_class, LcdParameterRow, slider);
    gtk_widget_class_bind_template_child(widget_class, LcdParameterRow, number);
    gtk_widget_class_bind_template_callback(widget_class, on_value_changed);
}

static void lcd_parameter_row_init(LcdParameterRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_spin_button_accept_any_decimal(self->number);
}
