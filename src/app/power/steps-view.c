#include "app/power/steps-view.h"

#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define SUPPLY_ONLY_S 2.0
#define RAIL_GAP_PX 6

G_DECLARE_FINAL_TYPE(LcdStepsView, lcd_steps_view, LCD, STEPS_VIEW, GtkBox)

struct _LcdStepsView {
    GtkBox parent;
    LcdSession *session;
    LcdRig *rig;
    LcdPowerStep asked;
    gboolean owes_focus; /* a button lost it by turning insensitive */
    GtkWidget *steps, *supply_only;
    GtkGrid *readings;
    GtkLabel *hint;
    GtkWidget *buttons[LCD_STEP_COUNT];
    GtkLabel *countdowns[LCD_STEP_COUNT];
    GtkLabel *volts[LCD_RAIL_COUNT], *amps[LCD_RAIL_COUNT];
};

G_DEFINE_FINAL_TYPE(LcdStepsView, lcd_steps_view, GTK_TYPE_BOX)

static const struct {
    const char *title;
    LcdPowerState from;
} steps[LCD_STEP_COUNT] = {
    [LCD_STEP_VIDEO_ON] = {N_("Supply and video on"), LCD_POWER_OFF},
    [LCD_STEP_BACKLIGHT_ON] = {N_("Backlight on"), LCD_POWER_VIDEO},
    [LCD_STEP_BACKLIGHT_OFF] = {N_("Backlight off"), LCD_POWER_LIT},
    [LCD_STEP_VIDEO_OFF] = {N_("Video and supply off"), LCD_POWER_VIDEO},
};

static gboolean take_step(LcdBench *bench, gpointer step, GCancellable *cancellable, GError **error)
{
    return lcd_bench_step(bench, GPOINTER_TO_INT(step), cancellable, error);
}

static void start_step(GtkWidget *widget)
{
    const LcdStepsView *self = LCD_STEPS_VIEW(widget);
    lcd_rig_run(self->rig, &(LcdTask){_(steps[self->asked].title), take_step,
                                      .data = GINT_TO_POINTER(self->asked)});
}

static void on_step_clicked(LcdStepsView *self, GtkWidget *button)
{
    for (int step = 0; step < LCD_STEP_COUNT; step++) {
        if (self->buttons[step] == button)
            self->asked = step;
    }
    if (self->asked == LCD_STEP_VIDEO_ON)
        lcd_request_power(GTK_WIDGET(self), self->session, start_step);
    else
        start_step(GTK_WIDGET(self));
}

static gboolean supply_only(LcdBench *bench, gpointer data, GCancellable *cancellable,
                            GError **error)
{
    return lcd_bench_supply_only(bench, SUPPLY_ONLY_S, cancellable, error);
}

static void start_supply_only(GtkWidget *widget)
{
    lcd_rig_run(LCD_STEPS_VIEW(widget)->rig, &(LcdTask){_("Outside the datasheet"), supply_only});
}

static void request_supply_only(GtkWidget *widget)
{
    lcd_request_power(widget, LCD_STEPS_VIEW(widget)->session, start_supply_only);
}

static void on_supply_only_clicked(LcdStepsView *self)
{
    g_autofree char *body = g_strdup_printf(
        _("This is outside the datasheet, which wants video soon after the supply. It shows a "
          "whole slow ramp, and ends by itself after %s s."),
        lcd_number(SUPPLY_ONLY_S, 1).text);
    lcd_confirm(GTK_WIDGET(self),
                &(LcdQuestion){_("Switch on the supply alone?"), body, _("_Power It"), TRUE},
                request_supply_only);
}

static void show_readings(LcdStepsView *self)
{
    const LcdWorkerStatus *status = lcd_rig_get_status(self->rig);
    const LcdBoard *board = lcd_session_get_board(self->session);
    for (int rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        const LcdRailReading reading = status->connected && board->sensors[rail].present
                                           ? status->bench.rails[rail]
                                           : (LcdRailReading){NAN, NAN};
        gtk_label_set_text(self->volts[rail], lcd_reading_text(reading.volts, 2, "V").text);
        if (rail != LCD_RAIL_SUPPLY)
            gtk_label_set_text(self->amps[rail], lcd_reading_text(reading.amps, 3, "A").text);
    }
    for (int step = 0; step < LCD_STEP_COUNT; step++) {
        const double wait_s = status->connected ? status->bench.wait_s[step] : 0;
        gtk_label_set_text(self->countdowns[step],
                           wait_s > 0 ? lcd_reading_text(wait_s, 1, "s").text : "");
    }
}

static const char *describe_next(LcdStepsView *self)
{
    const LcdWorkerStatus *status = lcd_rig_get_status(self->rig);
    if (!lcd_rig_can_power(self->rig))
        return _("This board profile switches nothing.");
    if (!status->connected)
        return lcd_rig_is_simulated(self->rig)
                   ? _("The simulated board connects by itself. Take the steps, or press Power On.")
                   : _("Connect the board before the panel cable goes in.");
    if (status->bench.cable_safe)
        return _("The panel cable may go in or out now.");
    return lcd_session_get_board(self->session)->scaler.present
               ? _("Leave the panel cable alone.")
               : _("Leave the panel cable alone. Video must come from outside this board.");
}

/* So that Enter goes on to the next step, unless the user has moved on. */
static void return_focus(LcdStepsView *self)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (focus == NULL || !gtk_widget_is_sensitive(focus))
        gtk_widget_grab_focus(self->buttons[(self->asked + 1) % LCD_STEP_COUNT]);
    self->owes_focus = FALSE;
}

static void show_state(LcdStepsView *self)
{
    const LcdPowerState state =
        lcd_rig_is_on(self->rig) ? lcd_rig_get_status(self->rig)->bench.state : LCD_POWER_OFF;
    const gboolean ready = lcd_rig_can_power(self->rig) && !lcd_rig_is_busy(self->rig);
    GtkWidget *asked = self->buttons[self->asked];
    const gboolean had_focus = gtk_widget_is_focus(asked);
    for (int step = 0; step < LCD_STEP_COUNT; step++)
        gtk_widget_set_sensitive(self->buttons[step], ready && steps[step].from == state);
    self->owes_focus |= had_focus && !gtk_widget_is_sensitive(asked);
    if (ready && self->owes_focus)
        return_focus(self);
    gtk_widget_set_sensitive(self->supply_only, ready && state == LCD_POWER_OFF);
    gtk_label_set_text(self->hint, describe_next(self));
    show_readings(self);
}

static void add_step(LcdStepsView *self, LcdPowerStep step)
{
    g_autofree char *title = g_strdup_printf("%d. %s", step + 1, _(steps[step].title));
    GtkWidget *label = lcd_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    self->countdowns[step] = GTK_LABEL(gtk_label_new(NULL));
    gtk_widget_add_css_class(GTK_WIDGET(self->countdowns[step]), "numeric");

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(content), label);
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->countdowns[step]));
    self->buttons[step] = g_object_new(GTK_TYPE_BUTTON, "child", content, NULL);
    lcd_widget_set_accessible_name(self->buttons[step], _(steps[step].title));
    lcd_follow(self->buttons[step], "clicked", on_step_clicked, self);
    gtk_box_append(GTK_BOX(self->steps), self->buttons[step]);
}

static GtkLabel *add_figure(LcdStepsView *self, int column, int row)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "reading");
    gtk_grid_attach(self->readings, label, column, row, 1, 1);
    return GTK_LABEL(label);
}

static void add_rail(LcdStepsView *self, LcdRailId rail)
{
    const int row = 2 * (int)rail;
    GtkWidget *title = lcd_label_new(lcd_rail_title(rail), "dim-label");
    gtk_widget_set_margin_top(title, rail > 0 ? RAIL_GAP_PX : 0);
    gtk_grid_attach(self->readings, title, 0, row, 2, 1);
    self->volts[rail] = add_figure(self, 0, row + 1);
    self->amps[rail] = add_figure(self, 1, row + 1);
}

GtkWidget *lcd_steps_view_new(LcdSession *session)
{
    LcdStepsView *self = g_object_new(lcd_steps_view_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);
    for (int step = 0; step < LCD_STEP_COUNT; step++)
        add_step(self, step);
    for (int rail = 0; rail < LCD_RAIL_COUNT; rail++)
        add_rail(self, rail);
    lcd_follow(self->rig, "changed", show_state, self);
    lcd_follow(self->rig, "readings", show_readings, self);
    show_state(self);
    return GTK_WIDGET(self);
}

static void lcd_steps_view_class_init(LcdStepsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/steps-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdStepsView, steps);
    gtk_widget_class_bind_template_child(widget_class, LcdStepsView, supply_only);
    gtk_widget_class_bind_template_child(widget_class, LcdStepsView, readings);
    gtk_widget_class_bind_template_child(widget_class, LcdStepsView, hint);
    gtk_widget_class_bind_template_callback(widget_class, on_supply_only_clicked);
}

static void lcd_steps_view_init(LcdStepsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
