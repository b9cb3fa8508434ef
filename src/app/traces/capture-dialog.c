#include "app/traces/capture-dialog.h"

#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "app/traces/sequence-view.h"
#include "formats/capture/capture.h"

#include <glib/gi18n.h>

#define ASSIGNED_PROBES (LCD_PROBE_PANEL_AMPS + 1)

/* One reading of the file, off the main thread. */
typedef struct {
    char *path; /* to open first; or NULL, and `capture` and `map` are given */
    const LcdPanel *panel;
    LcdCapture *capture;
    LcdChannelMap map;
    LcdSequenceResult *result;
    GError *error;
} Job;

struct _LcdCaptureDialog {
    AdwWindow parent;
    AdwWindowTitle *capture_title;
    GtkStack *capture_pages;
    GtkSpinner *capture_spinner;
    GtkWidget *capture_channels, *capture_keep;
    LcdNotice *capture_notice;
    LcdSequenceView *capture_view;
    GtkDropDown *choices[ASSIGNED_PROBES];
    GtkCheckButton *active_low[ASSIGNED_PROBES]; /* NULL where there is no polarity */

    LcdSession *session;
    const LcdPanel *panel;
    LcdCapture *capture;
    LcdChannelMap map;
    LcdSequenceResult *result;
    GCancellable *running;
    gboolean showing_map;
};

G_DEFINE_FINAL_TYPE(LcdCaptureDialog, lcd_capture_dialog, ADW_TYPE_WINDOW)

static void job_free(gpointer data)
{
    Job *job = data;
    g_free(job->path);
    lcd_panel_unref(job->panel);
    g_clear_pointer(&job->capture, lcd_capture_unref);
    g_clear_pointer(&job->result, lcd_sequence_result_unref);
    g_clear_error(&job->error);
    g_free(job);
}

static void run_job(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    /* A cancelled job may still be reading the capture that the next one wants. */
    static GMutex reading;
    g_autoptr(GMutexLocker) turn = g_mutex_locker_new(&reading);
    Job *job = data;
    if (job->path != NULL && (job->capture = lcd_capture_open(job->path, cancellable, &job->error)))
        job->map = lcd_channel_map_guess(job->capture);
    if (job->capture != NULL && job->map.channel[LCD_PROBE_VCC] != LCD_NO_CHANNEL)
        job->result =
            lcd_capture_judge(job->capture, job->panel, &job->map, cancellable, &job->error);
    g_task_return_boolean(task, TRUE);
}

static GListModel *list_channels(const LcdCapture *capture)
{
    GtkStringList *names = gtk_string_list_new((const char *[]){_("not assigned"), NULL});
    for (int i = 0; i < lcd_capture_count_channels(capture); i++)
        gtk_string_list_append(names, lcd_capture_channel(capture, i)->name);
    return G_LIST_MODEL(names);
}

/* `names` replaces the lists, unless it is NULL. */
static void show_map(LcdCaptureDialog *self, GListModel *names)
{
    self->showing_map = TRUE;
    for (LcdProbe probe = 0; probe < ASSIGNED_PROBES; probe++) {
        if (names != NULL)
            gtk_drop_down_set_model(self->choices[probe], names);
        gtk_drop_down_set_selected(self->choices[probe], self->map.channel[probe] + 1);
        if (self->active_low[probe] != NULL)
            gtk_check_button_set_active(self->active_low[probe], self->map.active_low[probe]);
    }
    self->showing_map = FALSE;
}

static void show_new_capture(LcdCaptureDialog *self, const Job *job)
{
    self->capture = lcd_capture_ref(job->capture);
    self->map = job->map;
    g_autoptr(GListModel) names = list_channels(self->capture);
    g_autofree char *description = lcd_capture_describe(self->capture);
    show_map(self, names);
    adw_window_title_set_subtitle(self->capture_title, description);
    gtk_widget_set_visible(self->capture_channels, TRUE);
}

static void on_job_done(GObject *source, GAsyncResult *outcome, gpointer data)
{
    LcdCaptureDialog *self = LCD_CAPTURE_DIALOG(source);
    if (!g_task_propagate_boolean(G_TASK(outcome), NULL))
        return; /* cancelled: a newer job runs, or the dialog has closed */
    Job *job = g_task_get_task_data(G_TASK(outcome));
    if (job->path != NULL && job->capture != NULL)
        show_new_capture(self, job);
    self->result = g_steal_pointer(&job->result);

    if (job->error != NULL)
        lcd_notice_set(self->capture_notice, LCD_NOTICE_DANGER, job->error->message);
    else if (self->result == NULL)
        lcd_notice_set(self->capture_notice, LCD_NOTICE_INFO,
                       _("Choose the channel that holds the supply."));
    lcd_sequence_view_set(self->capture_view, self->panel, self->result);
    gtk_widget_set_sensitive(self->capture_keep, self->result != NULL);
    gtk_spinner_stop(self->capture_spinner);
    gtk_stack_set_visible_child_name(self->capture_pages, self->capture ? "result" : "empty");
}

static void cancel_job(LcdCaptureDialog *self)
{
    g_cancellable_cancel(self->running);
    g_clear_object(&self->running);
}

static void start_job(LcdCaptureDialog *self, const char *path)
{
    Job *job = g_new(Job, 1);
    *job = (Job){g_strdup(path), lcd_panel_ref(self->panel),
                 path ? NULL : lcd_capture_ref(self->capture), self->map};
    cancel_job(self);
    self->running = g_cancellable_new();
    g_clear_pointer(&self->result, lcd_sequence_result_unref);
    lcd_notice_set(self->capture_notice, LCD_NOTICE_INFO, NULL);
    gtk_widget_set_sensitive(self->capture_keep, FALSE);
    gtk_spinner_start(self->capture_spinner);
    gtk_stack_set_visible_child_name(self->capture_pages, "busy");

    g_autoptr(GTask) task = g_task_new(self, self->running, on_job_done, NULL);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, run_job);
}

static void open_file(GtkWidget *widget, const char *path)
{
    LcdCaptureDialog *self = LCD_CAPTURE_DIALOG(widget);
    g_clear_pointer(&self->capture, lcd_capture_unref);
    adw_window_title_set_subtitle(self->capture_title, "");
    gtk_widget_set_visible(self->capture_channels, FALSE);
    start_job(self, path);
}

static void on_open(LcdCaptureDialog *self)
{
    lcd_choose_file_to_open(GTK_WIDGET(self), _("Open a Capture"), open_file);
}

static void on_assignment_changed(LcdCaptureDialog *self, GParamSpec *property, gpointer control)
{
    if (self->showing_map || self->capture == NULL)
        return;
    for (LcdProbe probe = 0; probe < ASSIGNED_PROBES; probe++) {
        if (control == self->choices[probe])
            lcd_channel_map_set(&self->map, self->capture, probe,
                                (int)gtk_drop_down_get_selected(control) - 1);
        else if (control == self->active_low[probe])
            self->map.active_low[probe] = gtk_check_button_get_active(control);
    }
    show_map(self, NULL);
    start_job(self, NULL);
}

static void on_keep(LcdCaptureDialog *self)
{
    lcd_session_set_other_boards_sequence(self->session, self->result);
    gtk_window_close(GTK_WINDOW(self));
}

void lcd_capture_dialog_present(GtkWidget *widget, LcdSession *session, const char *path)
{
    LcdCaptureDialog *self = g_object_new(LCD_TYPE_CAPTURE_DIALOG, NULL);
    self->session = g_object_ref(session);
    self->panel = lcd_panel_ref(lcd_session_get_panel(session));
    g_autofree char *title = g_strdup_printf(_("Judge a Capture: %s"), self->panel->model);
    gtk_window_set_title(GTK_WINDOW(self), title);
    adw_window_title_set_title(self->capture_title, title);
    /* A result belongs to the panel that it was judged against. */
    g_signal_connect_object(session, "panel-changed", G_CALLBACK(gtk_window_close), self,
                            G_CONNECT_SWAPPED);
    lcd_present_dialog(widget, GTK_WINDOW(self));
    if (path != NULL)
        open_file(GTK_WIDGET(self), path);
}

static void finalize(GObject *object)
{
    LcdCaptureDialog *self = LCD_CAPTURE_DIALOG(object);
    g_clear_object(&self->session);
    g_clear_pointer(&self->panel, lcd_panel_unref);
    g_clear_pointer(&self->capture, lcd_capture_unref);
    g_clear_pointer(&self->result, lcd_sequence_result_unref);
    G_OBJECT_CLASS(lcd_capture_dialog_parent_class)->finalize(object);
}

static void lcd_capture_dialog_class_init(LcdCaptureDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_type_ensure(LCD_TYPE_NOTICE);
    g_type_ensure(LCD_TYPE_SEQUENCE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("traces/capture-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_title);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_pages);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_spinner);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_channels);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_keep);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdCaptureDialog, capture_view);
    for (LcdProbe probe = 0; probe < ASSIGNED_PROBES; probe++) {
        g_autofree char *choice = g_strconcat(lcd_probe_ids[probe], "_channel", NULL);
        g_autofree char *polarity = g_strconcat(lcd_probe_ids[probe], "_low", NULL);
        gtk_widget_class_bind_template_child_full(widget_class, choice, FALSE,
                                                  G_STRUCT_OFFSET(LcdCaptureDialog, choices) +
                                                      probe * sizeof(gpointer));
        if (probe == LCD_PROBE_VIDEO || probe == LCD_PROBE_BACKLIGHT)
            gtk_widget_class_bind_template_child_full(
                widget_class, polarity, FALSE,
                G_STRUCT_OFFSET(LcdCaptureDialog, active_low) + probe * sizeof(gpointer));
    }
    gtk_widget_class_bind_template_callback(widget_class, on_open);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
    gtk_widget_class_bind_template_callback(widget_class, on_assignment_changed);
    gtk_widget_class_bind_template_callback(widget_class, cancel_job);
}

static void lcd_capture_dialog_init(LcdCaptureDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_accept_dropped_files(GTK_WIDGET(self), open_file);
}
