#include "app/shell/board-button.h"

#include "app/shell/bridge-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "hw/usb.h"

#include <glib/gi18n.h>

#define SPEC_KEY "lcd-device"
#define BRIDGES_KEY "lcd-bridges"

G_DECLARE_FINAL_TYPE(LcdBoardChooser, lcd_board_chooser, LCD, BOARD_CHOOSER, GtkPopover)

struct _LcdBoardChooser {
    GtkPopover parent;
    LcdSession *session;
    LcdBridgeList *bridges;
    GPtrArray *boards; /* of LcdBoard */
    gboolean filling;
    GtkWidget *devices, *no_bridge, *connect_button, *disconnect_button;
    GtkCheckButton *group;
    GtkDropDown *profile;
    GtkLabel *profile_description;
    LcdNotice *board_notice;
};

G_DEFINE_FINAL_TYPE(LcdBoardChooser, lcd_board_chooser, GTK_TYPE_POPOVER)

static void on_device_toggled(LcdBoardChooser *self, GtkCheckButton *choice)
{
    if (gtk_check_button_get_active(choice))
        lcd_session_set_board(self->session, lcd_session_get_board(self->session),
                              g_object_get_data(G_OBJECT(choice), SPEC_KEY));
}

static void add_device(LcdBoardChooser *self, const char *spec, const char *label)
{
    GtkCheckButton *choice = GTK_CHECK_BUTTON(gtk_check_button_new_with_label(label));
    gtk_check_button_set_group(choice, self->group);
    gtk_check_button_set_active(choice, g_str_equal(spec, lcd_session_get_device(self->session)));
    g_object_set_data_full(G_OBJECT(choice), SPEC_KEY, g_strdup(spec), g_free);
    g_signal_connect_swapped(choice, "toggled", G_CALLBACK(on_device_toggled), self);
    gtk_box_append(GTK_BOX(self->devices), GTK_WIDGET(choice));
}

static void show_devices(LcdBoardChooser *self)
{
    const GPtrArray *bridges = lcd_bridge_list_get(self->bridges);
    const gboolean had_focus = gtk_widget_get_focus_child(self->devices) != NULL;
    const char *chosen = lcd_session_get_device(self->session);
    gboolean chosen_listed = g_str_equal(chosen, LCD_DEVICE_SIM);
    lcd_widget_remove_children(self->devices);
    add_device(self, LCD_DEVICE_SIM, _("Simulated board"));
    for (guint i = 0; bridges != NULL && i < bridges->len; i++) {
        const LcdUsbDevice *bridge = bridges->pdata[i];
        g_autofree char *spec = lcd_usb_device_spec(bridge);
        g_autofree char *label =
            g_strdup_printf(bridge->accessible ? "%s, %s" : _("%s, %s (no permission)"),
                            lcd_bridge_chip_name(bridge->chip), spec);
        add_device(self, spec, label);
        chosen_listed = chosen_listed || g_str_equal(spec, chosen);
    }
    if (!chosen_listed) {
        g_autofree char *label = g_strdup_printf(_("%s (not plugged in)"), chosen);
        add_device(self, chosen, bridges ? label : chosen);
    }
    gtk_widget_set_visible(self->no_bridge, bridges != NULL && bridges->len == 0);
    if (had_focus)
        gtk_widget_child_focus(self->devices, GTK_DIR_TAB_FORWARD);
}

static void show_state(LcdBoardChooser *self)
{
    const gboolean connected = lcd_rig_get_status(lcd_session_get_rig(self->session))->connected;
    /* The built-in profiles' descriptions are in the catalogues. */
    const char *description = lcd_session_get_board(self->session)->description;
    gtk_label_set_text(self->profile_description, *description ? _(description) : "");
    gtk_widget_set_visible(self->connect_button, !connected);
    gtk_widget_set_visible(self->disconnect_button, connected);
}

static void on_profile_selected(LcdBoardChooser *self)
{
    if (!self->filling)
        lcd_session_set_board(self->session,
                              self->boards->pdata[gtk_drop_down_get_selected(self->profile)],
                              lcd_session_get_device(self->session));
}

static void show_profiles(LcdBoardChooser *self)
{
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    g_clear_pointer(&self->boards, g_ptr_array_unref);
    self->boards = lcd_board_list(problems);

    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint chosen = GTK_INVALID_LIST_POSITION;
    for (guint i = 0; i < self->boards->len; i++) {
        const LcdBoard *board = self->boards->pdata[i];
        gtk_string_list_append(names, board->id);
        if (g_str_equal(board->id, lcd_session_get_board(self->session)->id))
            chosen = i;
    }
    self->filling = TRUE;
    gtk_drop_down_set_model(self->profile, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->profile, chosen);
    self->filling = FALSE;
    lcd_notice_set(self->board_notice, LCD_NOTICE_WARNING,
                   problems->len > 0 ? problems->pdata[0] : NULL);
}

static void on_shown(LcdBoardChooser *self)
{
    show_profiles(self);
    show_devices(self);
    lcd_bridge_list_refresh(self->bridges);
}

static void lcd_board_chooser_finalize(GObject *object)
{
    g_clear_pointer(&LCD_BOARD_CHOOSER(object)->boards, g_ptr_array_unref);
    G_OBJECT_CLASS(lcd_board_chooser_parent_class)->finalize(object);
}

static void lcd_board_chooser_class_init(LcdBoardChooserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_board_chooser_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("shell/board-chooser.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, devices);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, group);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, no_bridge);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, connect_button);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, disconnect_button);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, profile);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, profile_description);
    gtk_widget_class_bind_template_child(widget_class, LcdBoardChooser, board_notice);
    gtk_widget_class_bind_template_callback(widget_class, on_profile_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_shown);
    gtk_widget_class_bind_template_callback(widget_class, gtk_popover_popdown);
}

static void lcd_board_chooser_init(LcdBoardChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void create_chooser(GtkMenuButton *button, gpointer session)
{
    if (gtk_menu_button_get_popover(button) != NULL)
        return;
    LcdBoardChooser *self = g_object_new(lcd_board_chooser_get_type(), NULL);
    self->session = session;
    self->bridges = g_object_get_data(G_OBJECT(button), BRIDGES_KEY);
    lcd_follow(self->bridges, "changed", show_devices, self);
    lcd_follow(lcd_session_get_rig(session), "changed", show_state, self);
    show_state(self);
    gtk_menu_button_set_popover(button, GTK_WIDGET(self));
}

static void show_board(LcdSession *session, GtkMenuButton *button)
{
    const gboolean simulated = lcd_rig_is_simulated(lcd_session_get_rig(session));
    g_autofree char *label = g_strdup_printf(
        _("Board: %s (%s)"), simulated ? _("simulated") : lcd_session_get_device(session),
        lcd_session_get_board(session)->id);
    gtk_menu_button_set_label(button, label);
    lcd_widget_set_accessible_name(GTK_WIDGET(button), label);
}

static void on_bridge_arrived(GtkMenuButton *button, const char *spec)
{
    GtkPopover *chooser = gtk_menu_button_get_popover(button);
    if (chooser == NULL || !gtk_widget_get_visible(GTK_WIDGET(chooser)))
        lcd_notify(GTK_WIDGET(button),
                   _("The bridge %s is plugged in. Connect with the Board button."), spec);
}

GtkWidget *lcd_board_button_new(LcdSession *session)
{
    GtkMenuButton *button = GTK_MENU_BUTTON(gtk_menu_button_new());
    gtk_widget_set_name(GTK_WIDGET(button), "board_button");
    gtk_menu_button_set_create_popup_func(button, create_chooser, session, NULL);
    g_signal_connect_object(session, "board-changed", G_CALLBACK(show_board), button, 0);
    show_board(session, button);

    LcdBridgeList *bridges = lcd_bridge_list_new();
    g_object_set_data_full(G_OBJECT(button), BRIDGES_KEY, bridges, g_object_unref);
    lcd_follow(bridges, "arrived", on_bridge_arrived, button);
    return GTK_WIDGET(button);
}
