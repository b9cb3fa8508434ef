#include "app/timing/link-form.h"

#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define FEWEST_BITS 6

struct _LcdLinkForm {
    GtkBox parent;
    GtkLabel *heading;
    GtkWidget *reset_link;
    GtkDropDown *mapping, *bits, *channels; /* the last is indexed by the count itself */
    GtkCheckButton *swap_odd_even, *swap_red_blue, *de_active_low;
    LcdSession *session;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(LcdLinkForm, lcd_link_form, GTK_TYPE_BOX)

static void show_link(LcdLinkForm *self)
{
    const LcdLink *link = lcd_session_get_link(self->session);
    const gboolean lvds = link->interface == LCD_INTERFACE_LVDS;
    self->showing = TRUE;
    gtk_drop_down_set_selected(self->mapping, link->mapping);
    gtk_drop_down_set_selected(self->bits, (link->bits - FEWEST_BITS) / 2);
    gtk_drop_down_set_selected(self->channels, link->channels);
    gtk_check_button_set_active(self->swap_odd_even, link->swap_odd_even);
    gtk_check_button_set_active(self->swap_red_blue, link->swap_red_blue);
    gtk_check_button_set_active(self->de_active_low, link->de_active_low);
    self->showing = FALSE;

    lcd_label_printf(self->heading, _("%s link"), lcd_interface_name(link->interface));
    gtk_widget_set_sensitive(GTK_WIDGET(self->mapping), lvds);
    gtk_widget_set_sensitive(GTK_WIDGET(self->swap_odd_even),
                             link->swap_odd_even || (lvds && link->channels > 1));
    gtk_widget_set_sensitive(self->reset_link,
                             !lcd_link_equal(link, &lcd_session_get_panel(self->session)->link));
}

static void set_link(LcdLinkForm *self, const LcdLink *link)
{
    lcd_session_set_timing(self->session, lcd_session_get_timing(self->session), link);
}

static void on_changed(LcdLinkForm *self)
{
    if (self->showing)
        return;
    LcdLink link = {
        .interface = lcd_session_get_link(self->session)->interface,
        .mapping = gtk_drop_down_get_selected(self->mapping),
        .bits = FEWEST_BITS + 2 * (int)gtk_drop_down_get_selected(self->bits),
        .channels = (int)gtk_drop_down_get_selected(self->channels),
        .swap_odd_even = gtk_check_button_get_active(self->swap_odd_even),
        .swap_red_blue = gtk_check_button_get_active(self->swap_red_blue),
        .de_active_low = gtk_check_button_get_active(self->de_active_low),
    };
    /* What the panel's file knows cannot be made unknown. */
    if (link.channels == 0)
        link.channels = lcd_session_get_panel(self->session)->link.channels;
    set_link(self, &link);
}

static void on_reset(LcdLinkForm *self)
{
    set_link(self, &lcd_session_get_panel(self->session)->link);
}

static void finalize(GObject *object)
{
    g_object_unref(LCD_LINK_FORM(object)->session);
    G_OBJECT_CLASS(lcd_link_form_parent_class)->finalize(object);
}

static void lcd_link_form_class_init(LcdLinkFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/link-form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, heading);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, reset_link);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, mapping);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, bits);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, channels);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, swap_odd_even);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, swap_red_blue);
    gtk_widget_class_bind_template_child(widget, LcdLinkForm, de_active_low);
    gtk_widget_class_bind_template_callback(widget, on_changed);
    gtk_widget_class_bind_template_callback(widget, on_reset);
}

static GtkStringList *set_choices(GtkDropDown *drop_down, const char *const *choices)
{
    g_autoptr(GtkStringList) list = gtk_string_list_new(choices);
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
    return list;
}

static void lcd_link_form_init(LcdLinkForm *self)
{
    self->showing = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    set_choices(self->mapping, (const char *[]){lcd_mapping_name(LCD_MAPPING_VESA),
                                                lcd_mapping_name(LCD_MAPPING_JEIDA), NULL});
    set_choices(self->bits, (const char *[]){"6", "8", "10", NULL});
    GtkStringList *counts = set_choices(self->channels, (const char *[]){_("Unknown"), NULL});
    for (int count = 1; count <= LCD_LINK_MAX_CHANNELS; count++)
        gtk_string_list_append(counts, lcd_number(count, 0).text);
}

GtkWidget *lcd_link_form_new(LcdSession *session)
{
    LcdLinkForm *self = g_object_new(LCD_TYPE_LINK_FORM, NULL);
    self->session = g_object_ref(session);
    lcd_follow(session, "timing-changed", show_link, self);
    show_link(self);
    return GTK_WIDGET(self);
}
