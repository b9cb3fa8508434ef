#include "app/power/cycle-view.h"

#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "app/traces/sequence-view.h"
#include "bench/cycle-test.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

#define LOG_LIMIT_BYTES (64 * LCD_MIB)

/* Shared with the bench's thread. */
typedef struct {
    LcdCycleTest test;
    const LcdPanel *panel;
    char *log_path;
    GMutex lock; /* for the rest */
    LcdCycleProgress progress;
    JsonNode *record; /* newer than the session's, or NULL */
} Run;

G_DECLARE_FINAL_TYPE(LcdCycleView, lcd_cycle_view, LCD, CYCLE_VIEW, GtkBox)

struct _LcdCycleView {
    GtkBox parent;
    LcdSession *session;
    LcdRig *rig;
    Run *run; /* the task owns it */
    char *log_path;
    GtkWidget *options, *start_cycles, *stop_cycles, *save_log;
    GtkSpinButton *cycles, *on_seconds, *off_seconds;
    GtkCheckButton *stop_on_failure;
    GtkProgressBar *progress;
    LcdSequenceView *worst;
};

G_DEFINE_FINAL_TYPE(LcdCycleView, lcd_cycle_view, GTK_TYPE_BOX)

static void run_free(gpointer data)
{
    Run *run = data;
    lcd_panel_unref(run->panel);
    g_free(run->log_path);
    g_clear_pointer(&run->record, json_node_unref);
    g_mutex_clear(&run->lock);
    g_free(run);
}

static void note_progress(const LcdCycleProgress *progress, gpointer data)
{
    Run *run = data;
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_sequence_result_add_json(progress->worst, TRUE, json);
    lcd_json_add_int(json, "cycles_planned", progress->total);
    lcd_json_add_int(json, "cycles_failed", progress->failed);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
    run->progress = *progress;
    g_clear_pointer(&run->record, json_node_unref);
    run->record = json_builder_get_root(json_builder_end_object(json));
}

static gboolean run_cycles(LcdBench *bench, gpointer data, GCancellable *cancellable,
                           GError **error)
{
    Run *run = data;
    g_autoptr(LcdSequenceResult) worst = NULL;
    const gboolean finished = lcd_bench_power_down(bench, error) &&
                              lcd_cycle_test_run(bench, &run->test, cancellable, &worst, error);
    /* A trip ends the test between two reports. */
    LcdCycleProgress last = run->progress;
    last.worst = worst;
    if (worst != NULL)
        note_progress(&last, run);
    return finished;
}

static void show_progress(LcdCycleView *self, const LcdCycleProgress *progress, gboolean running)
{
    const int left_s = (int)ceil(progress->left_s);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("%d of %d cycles done, %d failed"), progress->done, progress->total,
                    progress->failed);
    if (running)
        g_string_append_printf(text, _(", %d:%02d:%02d left"), left_s / 3600, left_s / 60 % 60,
                               left_s % 60);
    gtk_progress_bar_set_text(self->progress, text->str);
    gtk_progress_bar_set_fraction(self->progress, (double)progress->done / progress->total);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), TRUE);
}

static void take_progress(LcdCycleView *self, Run *run)
{
    g_mutex_lock(&run->lock);
    const LcdCycleProgress progress = run->progress;
    g_autoptr(JsonNode) record = g_steal_pointer(&run->record);
    g_mutex_unlock(&run->lock);
    show_progress(self, &progress, self->run != NULL);
    if (record != NULL && run->panel == lcd_session_get_panel(self->session))
        lcd_session_set_record(self->session, "cycles", g_steal_pointer(&record));
}

static void on_readings(LcdCycleView *self)
{
    if (self->run != NULL)
        take_progress(self, self->run);
}

static void show_state(LcdCycleView *self)
{
    gtk_widget_set_sensitive(self->options, self->run == NULL);
    gtk_widget_set_visible(self->start_cycles, self->run == NULL);
    gtk_widget_set_visible(self->stop_cycles, self->run != NULL);
    gtk_widget_set_sensitive(self->start_cycles,
                             lcd_rig_can_power(self->rig) && !lcd_rig_is_busy(self->rig));
    gtk_widget_set_sensitive(self->save_log, self->log_path != NULL);
}

static void on_finished(gpointer owner, gpointer run, const GError *error)
{
    LcdCycleView *self = owner;
    self->run = NULL;
    take_progress(self, run);
    show_state(self);
    if (error != NULL)
        lcd_rig_set_problem(self->rig, error);
}

static char *new_log_path(const LcdPanel *panel)
{
    g_autofree char *folder = lcd_file_data_path("logs");
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stamp = g_date_time_format(now, "%Y%m%d-%H%M%S");
    g_mkdir_with_parents(folder, 0700); /* opening the log reports a failure */
    return g_strdup_printf("%s/cycles-%s-%s.csv", folder, panel->id, stamp);
}

static void start(GtkWidget *widget)
{
    LcdCycleView *self = LCD_CYCLE_VIEW(widget);
    Run *run = g_new0(Run, 1);
    g_mutex_init(&run->lock);
    run->panel = lcd_panel_ref(lcd_session_get_panel(self->session));
    run->log_path = new_log_path(run->panel);
    run->test = (LcdCycleTest){
        .cycles = gtk_spin_button_get_value_as_int(self->cycles),
        .on_s = gtk_spin_button_get_value(self->on_seconds),
        .off_s = gtk_spin_button_get_value(self->off_seconds),
        .keep_going = !gtk_check_button_get_active(self->stop_on_failure),
        .log_path = run->log_path,
        .progress = note_progress,
        .user_data = run,
    };
    run->progress.total = run->test.cycles;
    run->progress.left_s = run->test.cycles * (run->test.on_s + run->test.off_s);

    g_free(self->log_path);
    self->log_path = g_strdup(run->log_path);
    gtk_widget_set_tooltip_text(self->save_log, self->log_path);
    self->run = run;
    lcd_rig_run(self->rig,
                &(LcdTask){_("Cycle test running"), run_cycles, on_finished, self, run, run_free});
}

static void on_start_clicked(LcdCycleView *self)
{
    lcd_request_power(GTK_WIDGET(self), self->session, start);
}

static void save_log(GtkWidget *widget, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) log =
        lcd_file_read(LCD_CYCLE_VIEW(widget)->log_path, LOG_LIMIT_BYTES, &error);
    if (log == NULL ||
        !lcd_file_write(path, g_bytes_get_data(log, NULL), (gssize)g_bytes_get_size(log), &error))
        lcd_show_error(widget, _("The log was not saved"), error);
}

static void on_save_clicked(LcdCycleView *self)
{
    g_autofree char *name = g_path_get_basename(self->log_path);
    lcd_choose_file_to_save(GTK_WIDGET(self), _("Save the Log"), name, save_log);
}

static void show_worst(LcdCycleView *self)
{
    JsonNode *record = lcd_session_get_record(self->session, "cycles");
    g_autoptr(LcdSequenceResult) worst =
        record ? lcd_sequence_result_from_json(record, NULL) : NULL;
    lcd_sequence_view_set(self->worst, lcd_session_get_panel(self->session), worst);
    gtk_widget_set_visible(GTK_WIDGET(self->worst), worst != NULL);
    if (worst == NULL)
        gtk_widget_set_visible(GTK_WIDGET(self->progress), FALSE);
}

GtkWidget *lcd_cycle_view_new(LcdSession *session)
{
    LcdCycleView *self = g_object_new(lcd_cycle_view_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);
    gtk_spin_button_set_range(self->cycles, 1, LCD_CYCLE_TEST_MAX_CYCLES);
    gtk_spin_button_set_value(self->on_seconds, LCD_CYCLE_TEST_ON_S);
    gtk_spin_button_set_value(self->off_seconds, LCD_CYCLE_TEST_OFF_S);
    lcd_spin_button_accept_any_decimal(self->on_seconds);
    lcd_spin_button_accept_any_decimal(self->off_seconds);

    lcd_follow(self->rig, "changed", show_state, self);
    lcd_follow(self->rig, "readings", on_readings, self);
    lcd_follow(session, "record-changed::cycles", show_worst, self);
    show_state(self);
    show_worst(self);
    return GTK_WIDGET(self);
}

static void lcd_cycle_view_finalize(GObject *object)
{
    g_free(LCD_CYCLE_VIEW(object)->log_path);
    G_OBJECT_CLASS(lcd_cycle_view_parent_class)->finalize(object);
}

static void lcd_cycle_view_class_init(LcdCycleViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_cycle_view_finalize;
    g_type_ensure(LCD_TYPE_SEQUENCE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/cycle-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, options);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, start_cycles);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, stop_cycles);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, save_log);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, cycles);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, on_seconds);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, off_seconds);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, stop_on_failure);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, progress);
    gtk_widget_class_bind_template_child(widget_class, LcdCycleView, worst);
    gtk_widget_class_bind_template_callback(widget_class, on_start_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_save_clicked);
}

static void lcd_cycle_view_init(LcdCycleView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
