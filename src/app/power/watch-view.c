#include "app/power/watch-view.h"

#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "app/traces/capture-dialog.h"
#include "bench/watch.h"

#include <glib/gi18n.h>

#define WATCH_PROFILE "watch"

G_DECLARE_FINAL_TYPE(LcdWatchView, lcd_watch_view, LCD, WATCH_VIEW, GtkBox)

struct _LcdWatchView {
    GtkBox parent;
    LcdSession *session;
    LcdRig *rig;
    gboolean watching;
    GtkWidget *use_profile, *controls, *habit_row, *start_watch, *stop_watch;
    GtkSpinButton *seconds;
    GtkDropDown *habit;
};

G_DEFINE_FINAL_TYPE(LcdWatchView, lcd_watch_view, GTK_TYPE_BOX)

typedef struct {
    const LcdPanel *panel;
    double seconds;
    LcdSequenceResult *result;
} Watch;

static void watch_free(gpointer data)
{
    Watch *watch = data;
    lcd_panel_unref(watch->panel);
    g_clear_pointer(&watch->result, lcd_sequence_result_unref);
    g_free(watch);
}

static void show_state(LcdWatchView *self)
{
    const gboolean suited = !lcd_rig_can_power(self->rig) &&
                            lcd_session_get_board(self->session)->sensors[LCD_RAIL_PANEL].present;
    gtk_widget_set_visible(self->use_profile, !suited);
    gtk_widget_set_visible(self->controls, suited);
    gtk_widget_set_visible(self->habit_row, suited && lcd_rig_is_simulated(self->rig));
    gtk_widget_set_visible(self->start_watch, !self->watching);
    gtk_widget_set_visible(self->stop_watch, self->watching);
}

static gboolean run_watch(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error)
{
    Watch *watch = data;
    return lcd_bench_watch(bench, watch->panel, watch->seconds, cancellable, &watch->result, error);
}

static void on_watched(gpointer owner, gpointer data, const GError *error)
{
    LcdWatchView *self = owner;
    const Watch *watch = data;
    self->watching = FALSE;
    show_state(self);
    if (error != NULL)
        lcd_rig_set_problem(self->rig, error);
    if (watch->result == NULL || watch->panel != lcd_session_get_panel(self->session))
        return;
    lcd_session_set_other_boards_sequence(self->session, watch->result);
    gtk_widget_activate_action(GTK_WIDGET(self), "power.show-sequence", NULL);
}

static void on_start_clicked(LcdWatchView *self)
{
    LcdSim *sim = lcd_rig_get_sim(self->rig);
    if (sim != NULL) {
        /* The simulated board starts afresh at each connection. */
        lcd_rig_disconnect(self->rig);
        lcd_sim_set_foreign_habit(sim, gtk_drop_down_get_selected(self->habit));
    }
    Watch *watch = g_new0(Watch, 1);
    watch->panel = lcd_panel_ref(lcd_session_get_panel(self->session));
    watch->seconds = gtk_spin_button_get_value(self->seconds);
    self->watching = TRUE;
    lcd_rig_run(self->rig, &(LcdTask){_("Watching: switch the other board on and off"), run_watch,
                                      on_watched, self, watch, watch_free});
}

static void on_stop_clicked(LcdWatchView *self)
{
    lcd_rig_cancel(self->rig);
}

static void on_use_profile_clicked(LcdWatchView *self)
{
    lcd_use_board_profile(self->session, WATCH_PROFILE);
}

static void judge_capture(GtkWidget *widget, const char *path)
{
    lcd_capture_dialog_present(widget, LCD_WATCH_VIEW(widget)->session, path);
}

static void on_judge_clicked(LcdWatchView *self)
{
    judge_capture(GTK_WIDGET(self), NULL);
}

GtkWidget *lcd_watch_view_new(LcdSession *session)
{
    LcdWatchView *self = g_object_new(lcd_watch_view_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);

    g_autoptr(GtkStringList) habits = gtk_string_list_new(NULL);
    for (int habit = 0; habit < LCD_FOREIGN_COUNT; habit++)
        gtk_string_list_append(habits, _(lcd_foreign_habit_info(habit)->label));
    gtk_drop_down_set_model(self->habit, G_LIST_MODEL(habits));
    lcd_spin_button_accept_any_decimal(self->seconds);
    lcd_accept_dropped_files(GTK_WIDGET(self), judge_capture);

    lcd_follow(self->rig, "changed", show_state, self);
    show_state(self);
    return GTK_WIDGET(self);
}

static void lcd_watch_view_class_init(LcdWatchViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/watch-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, use_profile);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, controls);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, habit_row);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, start_watch);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, stop_watch);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, seconds);
    gtk_widget_class_bind_template_child(widget_class, LcdWatchView, habit);
    gtk_widget_class_bind_template_callback(widget_class, on_start_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_use_profile_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_judge_clicked);
}

static void lcd_watch_view_init(LcdWatchView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
