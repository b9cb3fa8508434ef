#include "app/shell/status-bar.h"

#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(LcdStatusBar, lcd_status_bar, LCD, STATUS_BAR, GtkBox)

struct _LcdStatusBar {
    GtkBox parent;
    LcdSession *session;
    GtkLabel *panel_name, *power_state, *failure, *activity, *readings;
    GtkWidget *simulated;
};

G_DEFINE_FINAL_TYPE(LcdStatusBar, lcd_status_bar, GTK_TYPE_BOX)

static const char *describe_state(LcdRig *rig)
{
    const LcdWorkerStatus *status = lcd_rig_get_status(rig);
    if (lcd_rig_may_be_on(rig))
        return _("Lost; the panel may be on");
    if (!status->connected)
        return _("Not connected");
    if (!lcd_rig_can_power(rig))
        return _("Connected, driving nothing");
    switch (status->bench.state) {
    case LCD_POWER_VIDEO:
        return _("On, backlight off");
    case LCD_POWER_LIT:
        return _("On and lit");
    case LCD_POWER_SUPPLY_ONLY:
        return _("Supply only");
    default:
        return _("Off");
    }
}

static void show_readings(LcdStatusBar *self)
{
    const LcdWorkerStatus *status = lcd_rig_get_status(lcd_session_get_rig(self->session));
    const LcdBoard *board = lcd_session_get_board(self->session);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++) {
        const LcdRailReading *reading = &status->bench.rails[rail];
        if (status->connected && board->sensors[rail].present)
            g_string_append_printf(text, "    %s  %s  %s", lcd_rail_title(rail),
                                   lcd_reading_text(reading->volts, 2, "V").text,
                                   lcd_reading_text(reading->amps, 3, "A").text);
    }
    gtk_label_set_text(self->readings, text->str);

    const LcdPowerStep step = status->bench.pending;
    const double wait_s =
        status->connected && step < LCD_STEP_COUNT ? status->bench.wait_s[step] : 0;
    lcd_label_printf(self->activity, "%s  %s", status->activity ? status->activity : "",
                     status->activity && wait_s > 0 ? lcd_reading_text(wait_s, 1, "s").text : "");
}

static void show_state(LcdStatusBar *self)
{
    LcdRig *rig = lcd_session_get_rig(self->session);
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const LcdWorkerStatus *status = lcd_rig_get_status(rig);
    lcd_label_printf(self->panel_name, "%s %s", panel->vendor, panel->model);
    gtk_label_set_text(self->power_state, describe_state(rig));
    lcd_widget_set_css_class(GTK_WIDGET(self->power_state), "live", lcd_rig_is_on(rig));
    lcd_widget_set_css_class(GTK_WIDGET(self->power_state), "fail", lcd_rig_may_be_on(rig));
    gtk_widget_set_visible(self->simulated, lcd_rig_is_simulated(rig) && status->connected);
    show_readings(self);
}

/* A slow ramp or a dip stops nothing, and must not go unseen on another page. */
static void show_failure(LcdStatusBar *self)
{
    JsonNode *record = lcd_session_get_record(self->session, "sequence");
    g_autoptr(LcdSequenceResult) result =
        record ? lcd_sequence_result_from_json(record, NULL) : NULL;
    lcd_label_printf(self->failure, _("Sequence: %s"), lcd_verdict_label(LCD_VERDICT_FAIL));
    gtk_widget_set_visible(GTK_WIDGET(self->failure),
                           result && lcd_sequence_result_verdict(result) == LCD_VERDICT_FAIL);
}

GtkWidget *lcd_status_bar_new(LcdSession *session)
{
    LcdStatusBar *self = g_object_new(lcd_status_bar_get_type(), NULL);
    LcdRig *rig = lcd_session_get_rig(session);
    self->session = session;
    lcd_follow(rig, "changed", show_state, self);
    lcd_follow(rig, "readings", show_readings, self);
    lcd_follow(session, "record-changed::sequence", show_failure, self);
    show_state(self);
    show_failure(self);
    return GTK_WIDGET(self);
}

static void lcd_status_bar_class_init(LcdStatusBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("shell/status-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, panel_name);
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, power_state);
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, failure);
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, activity);
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, readings);
    gtk_widget_class_bind_template_child(widget_class, LcdStatusBar, simulated);
}

static void lcd_status_bar_init(LcdStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
