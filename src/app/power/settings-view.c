#include "app/power/settings-view.h"

#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define AMPS_STEP 0.05

G_DECLARE_FINAL_TYPE(LcdSettingsView, lcd_settings_view, LCD, SETTINGS_VIEW, GtkBox)

struct _LcdSettingsView {
    GtkBox parent;
    LcdSession *session;
    GtkListBox *rows;
};

G_DEFINE_FINAL_TYPE(LcdSettingsView, lcd_settings_view, GTK_TYPE_BOX)

#define INTERVAL_KEY "lcd-interval"

/* The spin button without an interval is the current limit's. */
static void on_value_changed(LcdSettingsView *self, GtkSpinButton *spin)
{
    LcdRig *rig = lcd_session_get_rig(self->session);
    LcdPowerSettings settings = lcd_rig_get_setup(rig)->settings;
    const int id = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(spin), INTERVAL_KEY));
    *(id < LCD_INTERVAL_COUNT ? &settings.delays_ms[id] : &settings.current_limit_amps) =
        gtk_spin_button_get_value(spin);
    lcd_rig_set_power_settings(rig, &settings);
}

static void add_row(LcdSettingsView *self, int id, const char *title, const char *detail,
                    LcdRange window)
{
    const gboolean is_delay = id < LCD_INTERVAL_COUNT;
    GtkWidget *spin =
        gtk_spin_button_new_with_range(window.min, window.max, is_delay ? 1 : AMPS_STEP);
    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), is_delay ? 0 : 2);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), window.typ);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 6);
    gtk_widget_set_valign(spin, GTK_ALIGN_CENTER);
    gtk_widget_set_name(spin, is_delay ? lcd_interval_ids[id] : "current-limit");
    lcd_spin_button_accept_any_decimal(GTK_SPIN_BUTTON(spin));
    lcd_widget_set_accessible_name(spin, title);
    g_object_set_data(G_OBJECT(spin), INTERVAL_KEY, GINT_TO_POINTER(id));
    lcd_follow(spin, "value-changed", on_value_changed, self);

    g_autofree char *subtitle = g_markup_escape_text(detail, -1);
    g_autofree char *heading = g_markup_escape_text(title, -1);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", heading, "subtitle", subtitle,
                                     "focusable", FALSE, NULL);
    adw_action_row_add_suffix(row, spin);
    adw_action_row_add_suffix(row, g_object_new(GTK_TYPE_LABEL, "label", is_delay ? "ms" : "A",
                                                "width-chars", 3, "xalign", 0.0, NULL));
    gtk_list_box_append(self->rows, GTK_WIDGET(row));
}

static void add_delay(LcdSettingsView *self, const LcdBenchSetup *setup, LcdIntervalId id)
{
    const LcdInterval *interval = &setup->panel->sequence[id];
    LcdRange window = lcd_power_delay_window(setup->panel, id);
    if (isnan(window.typ))
        return;
    window.typ = setup->settings.delays_ms[id];
    g_autofree char *title =
        g_strjoin(" ", interval->label ? interval->label : "", lcd_interval_title(id), NULL);
    g_autofree char *detail = g_strdup_printf(
        interval->assumed ? _("Assumed: %s. May be set %s.") : _("Datasheet: %s. May be set %s."),
        lcd_number_range(interval->ms, 1, "ms").text, lcd_number_range(window, 1, "ms").text);
    add_row(self, (int)id, g_strchug(title), detail, window);
}

static void show_settings(LcdSettingsView *self)
{
    const LcdBenchSetup *setup = lcd_rig_get_setup(lcd_session_get_rig(self->session));
    lcd_widget_remove_children(GTK_WIDGET(self->rows));

    const double board_amps = lcd_session_get_board(self->session)->max_amps;
    LcdRange amps = lcd_power_current_window(setup->panel);
    g_autofree char *detail = g_strdup_printf(
        _("Above this the panel rail is cut at once. The board’s own limit is %s A."),
        lcd_number(board_amps, 2).text);
    amps.typ = fmin(setup->settings.current_limit_amps, board_amps);
    add_row(self, LCD_INTERVAL_COUNT, _("Current limit"), detail, amps);
    for (int id = 0; id < LCD_INTERVAL_COUNT; id++)
        add_delay(self, setup, id);
}

static void on_reset_clicked(LcdSettingsView *self)
{
    const LcdPowerSettings settings =
        lcd_power_settings_default(lcd_session_get_panel(self->session));
    lcd_rig_set_power_settings(lcd_session_get_rig(self->session), &settings);
    show_settings(self);
}

GtkWidget *lcd_settings_view_new(LcdSession *session)
{
    LcdSettingsView *self = g_object_new(lcd_settings_view_get_type(), NULL);
    self->session = session;
    lcd_follow(session, "panel-changed", show_settings, self);
    lcd_follow(session, "board-changed", show_settings, self);
    show_settings(self);
    return GTK_WIDGET(self);
}

static void lcd_settings_view_class_init(LcdSettingsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/settings-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdSettingsView, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_reset_clicked);
}

static void lcd_settings_view_init(LcdSettingsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
