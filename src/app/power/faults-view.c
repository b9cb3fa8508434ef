#include "app/power/faults-view.h"

#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(LcdFaultsView, lcd_faults_view, LCD, FAULTS_VIEW, GtkBox)

struct _LcdFaultsView {
    GtkBox parent;
    LcdSession *session;
    GtkListBox *rows;
    GtkAdjustment *size;
    GtkCheckButton *checks[LCD_FAULT_COUNT];
};

G_DEFINE_FINAL_TYPE(LcdFaultsView, lcd_faults_view, GTK_TYPE_BOX)

static void apply_faults(LcdFaultsView *self)
{
    LcdSim *sim = lcd_rig_get_sim(lcd_session_get_rig(self->session));
    for (int fault = 0; sim != NULL && fault < LCD_FAULT_COUNT; fault++) {
        const double size = gtk_check_button_get_active(self->checks[fault])
                                ? gtk_adjustment_get_value(self->size)
                                : 0;
        if (size != lcd_sim_get_fault(sim, fault))
            lcd_sim_set_fault(sim, fault, size);
    }
}

static void add_fault(LcdFaultsView *self, LcdFault fault)
{
    const LcdFaultInfo *info = lcd_fault_info(fault);
    GtkWidget *check =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "name", info->id, "valign", GTK_ALIGN_CENTER, NULL);
    self->checks[fault] = GTK_CHECK_BUTTON(check);
    lcd_widget_set_accessible_name(check, _(info->label));
    lcd_follow(check, "toggled", apply_faults, self);

    g_autofree char *description = g_markup_escape_text(_(info->description), -1);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(info->label), "subtitle",
                                     description, "activatable-widget", check, NULL);
    adw_action_row_add_prefix(row, check);
    gtk_list_box_append(self->rows, GTK_WIDGET(row));
}

GtkWidget *lcd_faults_view_new(LcdSession *session)
{
    LcdFaultsView *self = g_object_new(lcd_faults_view_get_type(), NULL);
    self->session = session;
    gtk_adjustment_set_value(self->size, LCD_FAULT_SIZE_USUAL);
    for (int fault = 0; fault < LCD_FAULT_COUNT; fault++)
        add_fault(self, fault);
    lcd_follow(self->size, "value-changed", apply_faults, self);
    /* Another profile is another simulator. */
    lcd_follow(session, "board-changed", apply_faults, self);
    return GTK_WIDGET(self);
}

static void lcd_faults_view_class_init(LcdFaultsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/faults-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdFaultsView, rows);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultsView, size);
}

static void lcd_faults_view_init(LcdFaultsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
