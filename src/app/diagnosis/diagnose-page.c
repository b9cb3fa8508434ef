#include "app/diagnosis/diagnose-page.h"

#include "app/diagnosis/known-good-view.h"
#include "app/shell/check-list.h"
#include "app/shell/notice.h"
#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "app/traces/sequence-view.h"
#include "bench/diagnosis/diagnose.h"
#include "core/base/error.h"
#include "core/diagnosis/probing.h"

#include <glib/gi18n.h>

#define SPACING_PX 4

/* Shared with the bench's thread. */
typedef struct {
    const LcdPanel *panel;
    LcdDiagnosis *diagnosis; /* once the task has ended */
    GMutex lock;             /* for the rest */
    const char *stage;
    double fraction;
} Run;

G_DECLARE_FINAL_TYPE(LcdDiagnosePage, lcd_diagnose_page, LCD, DIAGNOSE_PAGE, GtkBox)

struct _LcdDiagnosePage {
    GtkBox parent;
    LcdSession *session;
    LcdRig *rig;
    Run *run; /* the task owns it */
    GtkWidget *start_diagnosis, *cancel_diagnosis, *summary, *simulated, *introduction;
    GtkWidget *findings, *untested;
    GtkProgressBar *progress;
    GtkLabel *headline, *time, *sweep;
    GtkNotebook *result_tabs;
    GtkScrolledWindow *known_good_tab;
    LcdVerdictBadge *verdict;
    LcdNotice *lamp_warning;
    LcdCheckList *checks;
    LcdSequenceView *sequence;
    LcdKnownGoodView *known_good;
};

G_DEFINE_FINAL_TYPE(LcdDiagnosePage, lcd_diagnose_page, GTK_TYPE_BOX)

static void run_free(gpointer data)
{
    Run *run = data;
    lcd_panel_unref(run->panel);
    g_clear_pointer(&run->diagnosis, lcd_diagnosis_free);
    g_mutex_clear(&run->lock);
    g_free(run);
}

static void note_stage(const char *stage, double fraction, gpointer data)
{
    Run *run = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->lock);
    run->stage = stage;
    run->fraction = fraction;
}

static gboolean diagnose(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error)
{
    Run *run = data;
    return lcd_diagnose(bench, note_stage, run, cancellable, &run->diagnosis, error);
}

static void show_progress(LcdDiagnosePage *self)
{
    if (self->run == NULL)
        return;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->run->lock);
    gtk_progress_bar_set_text(self->progress, self->run->stage);
    gtk_progress_bar_set_fraction(self->progress, self->run->fraction);
}

static void show_state(LcdDiagnosePage *self)
{
    const gboolean running = self->run != NULL;
    const gboolean has_result = lcd_session_get_record(self->session, LCD_DIAGNOSIS_RECORD) != NULL;
    gtk_widget_set_visible(self->start_diagnosis, !running);
    gtk_widget_set_sensitive(self->start_diagnosis, !lcd_rig_is_busy(self->rig));
    gtk_widget_set_visible(self->cancel_diagnosis, running);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), running);
    gtk_widget_set_visible(self->summary, has_result && !running);
    gtk_widget_set_visible(self->introduction, !has_result);
    gtk_widget_set_visible(GTK_WIDGET(self->result_tabs), has_result);
    gtk_widget_set_sensitive(GTK_WIDGET(self->result_tabs), !running);
}

static void on_finished(gpointer owner, gpointer data, const GError *error)
{
    LcdDiagnosePage *self = owner;
    Run *run = data;
    self->run = NULL;
    /* Half a run must not take the place of a whole one. */
    if (!g_error_matches(error, LCD_ERROR, LCD_ERROR_CANCELLED)) {
        if (run->diagnosis == NULL || run->panel != lcd_session_get_panel(self->session))
            lcd_rig_set_problem(self->rig, error);
        else
            lcd_known_good_view_record(self->known_good, run->diagnosis);
        gtk_notebook_set_current_page(self->result_tabs, 0);
    } else if (lcd_session_get_record(self->session, LCD_DIAGNOSIS_RECORD) != NULL) {
        lcd_notify(GTK_WIDGET(self), "%s", _("Cancelled. The result shown is the earlier one."));
    }
    const gboolean had_focus = gtk_widget_is_focus(self->cancel_diagnosis);
    show_state(self);
    if (had_focus)
        gtk_widget_grab_focus(self->start_diagnosis);
}

static void start(GtkWidget *widget)
{
    LcdDiagnosePage *self = LCD_DIAGNOSE_PAGE(widget);
    Run *run = g_new0(Run, 1);
    g_mutex_init(&run->lock);
    run->panel = lcd_panel_ref(lcd_session_get_panel(self->session));
    run->stage = _("Diagnosing…");
    self->run = run;
    show_progress(self);
    show_state(self);
    gtk_widget_grab_focus(self->cancel_diagnosis);
    lcd_rig_run(self->rig,
                &(LcdTask){_("Diagnosing…"), diagnose, on_finished, self, run, run_free});
}

static void on_start_clicked(LcdDiagnosePage *self)
{
    lcd_request_power(GTK_WIDGET(self), self->session, start);
}

/* Returns the box that holds its lines. */
static GtkBox *add_row(GtkWidget *list, const char *title, const char *text, const char *spoken)
{
    GtkBox *lines = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING_PX));
    gtk_box_append(lines, lcd_label_new(title, "heading"));
    gtk_box_append(lines, lcd_label_new(text, NULL));
    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", lines, "activatable", FALSE, NULL);
    g_autofree char *name = g_strjoin(". ", title, text, spoken, NULL);
    lcd_widget_set_accessible_name(row, name);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
    return lines;
}

static void show_findings(LcdDiagnosePage *self, const LcdDiagnosis *diagnosis)
{
    lcd_widget_remove_children(self->findings);
    gtk_widget_set_visible(self->findings, diagnosis->findings->len > 0);
    for (guint i = 0; i < diagnosis->findings->len; i++) {
        const LcdFinding *finding = &g_array_index(diagnosis->findings, LcdFinding, i);
        g_autofree char *title = g_strdup_printf("%u. %s", i + 1, finding->title);
        g_autofree char *next = g_strdup_printf(_("Next: %s"), finding->next_step);
        gtk_box_append(add_row(self->findings, title, finding->evidence, next),
                       lcd_notice_new(LCD_NOTICE_INFO, next));
    }
    lcd_widget_remove_children(self->untested);
    for (guint i = 0; i < diagnosis->untested->len; i++) {
        const LcdUntested *untested = &g_array_index(diagnosis->untested, LcdUntested, i);
        add_row(self->untested, untested->title, untested->reason, NULL);
    }
}

static void show_sweep(LcdDiagnosePage *self, const LcdDiagnosis *diagnosis)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < diagnosis->dimming->len; i++) {
        const LcdDimmingReading *reading = &g_array_index(diagnosis->dimming, LcdDimmingReading, i);
        g_string_append_printf(list, "%s%s %% → %s A", i > 0 ? "; " : "",
                               lcd_number(reading->duty_percent, 0).text,
                               lcd_number(reading->rail.amps, 2).text);
    }
    lcd_label_printf(self->sweep, _("Backlight current by duty: %s"), list->str);
    gtk_widget_set_visible(GTK_WIDGET(self->sweep), list->len > 0);
}

static void show_record(LcdDiagnosePage *self)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    g_autofree char *warning =
        panel->backlight.kind == LCD_BACKLIGHT_CCFL ? lcd_probing_warn_of_lamps(panel) : NULL;
    lcd_notice_set(self->lamp_warning, LCD_NOTICE_DANGER, warning);
    show_state(self);

    g_autoptr(LcdDiagnosis) diagnosis = lcd_diagnosis_from_session(self->session);
    if (diagnosis == NULL)
        return;
    gtk_label_set_text(self->headline, lcd_diagnosis_headline(diagnosis));
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(diagnosis->time, NULL);
    g_autofree char *when = time != NULL ? g_date_time_format(time, "%F %R") : g_strdup("");
    gtk_label_set_text(self->time, when);
    lcd_verdict_badge_set(self->verdict, lcd_diagnosis_verdict(diagnosis));
    gtk_widget_set_visible(self->simulated, diagnosis->simulated);
    show_findings(self, diagnosis);
    show_sweep(self, diagnosis);
    lcd_check_list_set(self->checks, diagnosis->checks);
    lcd_sequence_view_set(self->sequence, panel, diagnosis->sequence);
}

GtkWidget *lcd_diagnose_page_new(LcdSession *session)
{
    LcdDiagnosePage *self = g_object_new(lcd_diagnose_page_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);
    self->known_good = lcd_known_good_view_new(session);
    gtk_scrolled_window_set_child(self->known_good_tab, GTK_WIDGET(self->known_good));

    lcd_follow(self->rig, "changed", show_state, self);
    lcd_follow(self->rig, "readings", show_progress, self);
    lcd_follow(session, "panel-changed", show_record, self);
    lcd_follow(session, "record-changed::" LCD_DIAGNOSIS_RECORD, show_record, self);
    show_record(self);
    return GTK_WIDGET(self);
}

static void lcd_diagnose_page_class_init(LcdDiagnosePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("diagnosis/diagnose-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, start_diagnosis);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, cancel_diagnosis);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, summary);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, simulated);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, introduction);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, findings);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, untested);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, progress);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, headline);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, time);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, sweep);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, result_tabs);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, known_good_tab);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, verdict);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, lamp_warning);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, checks);
    gtk_widget_class_bind_template_child(widget_class, LcdDiagnosePage, sequence);
    gtk_widget_class_bind_template_callback(widget_class, on_start_clicked);
}

static void lcd_diagnose_page_init(LcdDiagnosePage *self)
{
    g_type_ensure(LCD_TYPE_VERDICT_BADGE);
    g_type_ensure(LCD_TYPE_NOTICE);
    g_type_ensure(LCD_TYPE_SEQUENCE_VIEW);
    g_type_ensure(LCD_TYPE_CHECK_LIST);
    gtk_widget_init_template(GTK_WIDGET(self));
}
