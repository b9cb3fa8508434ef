#include "app/job/job-page.h"

#include "app/job/job-keeper.h"
#include "app/job/recent-jobs.h"
#include "app/job/report-print.h"
#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "formats/report/job-results.h"
#include "formats/report/report-csv.h"
#include "formats/report/report-html.h"

#include <glib/gi18n.h>

typedef gboolean (*WriteFunc)(const LcdJob *job, const char *path, GError **error);

G_DECLARE_FINAL_TYPE(LcdJobPage, lcd_job_page, LCD, JOB_PAGE, AdwBin)

struct _LcdJobPage {
    AdwBin parent;
    LcdSession *session;
    LcdJobKeeper *keeper;
    GArray *recent;
    gboolean filling;  /* the fields are being set from the job */
    char *wanted_path; /* the job to open once the user agrees; NULL for a new one */
    WriteFunc write;   /* the export that the file chooser is for */
    GtkLabel *panel_name, *place, *summary;
    GtkEditable *serial;
    GtkTextBuffer *notes_text;
    GtkWidget *simulated, *recent_button;
    GtkListBox *parts, *recent_jobs;
    LcdNotice *panel_notice;
    LcdVerdictBadge *verdict;
};

G_DEFINE_FINAL_TYPE(LcdJobPage, lcd_job_page, ADW_TYPE_BIN)

static LcdJob *job_of(LcdJobPage *self)
{
    return lcd_job_keeper_get_job(self->keeper);
}

static GtkWidget *add_row(GtkListBox *list, const char *title, const char *subtitle)
{
    GtkWidget *row = adw_action_row_new();
    adw_preferences_row_set_use_markup(ADW_PREFERENCES_ROW(row), FALSE);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), subtitle);
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    gtk_list_box_append(list, row);
    return row;
}

static void add_part(LcdJobPage *self, const char *title, const LcdJobPart *part, const char *page)
{
    GtkWidget *row = add_row(self->parts, title, part->summary);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", page);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.page");
    if (part->present)
        adw_action_row_add_suffix(ADW_ACTION_ROW(row), lcd_verdict_badge_new(part->verdict));
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              g_object_new(GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic",
                                           "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                                           NULL));
}

static void show_results(LcdJobPage *self)
{
    static const char *const pages[] = {"diagnose", "power", "power", "optics", "patterns"};
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJobResults) results = lcd_job_results_new(job_of(self), &error);
    lcd_widget_remove_children(GTK_WIDGET(self->parts));
    lcd_verdict_badge_set(self->verdict, results ? results->verdict : LCD_VERDICT_INCONCLUSIVE);
    gtk_label_set_text(self->summary, results ? results->summary : error->message);
    gtk_widget_set_visible(self->simulated, results != NULL && results->simulated);
    if (results == NULL)
        return;
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        if (lcd_job_part_is_listed(results, id))
            add_part(self, lcd_job_part_title(id), &results->parts[id], pages[id]);
    }
    g_autofree char *timing = lcd_timing_describe(&job_of(self)->timing);
    add_part(self, _("Video timing"),
             &(LcdJobPart){TRUE, .verdict = results->timing_verdict, .summary = timing}, "timing");
}

/* A cycle test changes the job again and again, mostly while another page is shown. */
static void on_results_changed(LcdJobPage *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        show_results(self);
}

static void show_place(LcdJobPage *self)
{
    const char *path = lcd_job_keeper_get_path(self->keeper);
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;
    if (name != NULL)
        lcd_label_printf(self->place, _("Saved automatically in %s"), name);
    else
        gtk_label_set_text(self->place, _("Saved automatically once it holds anything"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->place), name);
}

static void show_panel(LcdJobPage *self)
{
    const LcdPanel *panel = job_of(self)->panel;
    g_autoptr(LcdPanel) installed = lcd_panel_find(panel->id, NULL);
    const gboolean same = installed && json_node_equal(installed->document, panel->document);
    lcd_label_printf(self->panel_name, "%s %s", panel->vendor, panel->model);
    lcd_notice_set(self->panel_notice, LCD_NOTICE_WARNING,
                   same ? NULL
                        : _("This job brought its own figures for the panel, which are not the "
                            "library’s. Check them before you power it."));
}

static void show_fields(LcdJobPage *self)
{
    self->filling = TRUE;
    gtk_editable_set_text(self->serial, job_of(self)->serial);
    /* Undo must not bring back another unit's notes. */
    gtk_text_buffer_begin_irreversible_action(self->notes_text);
    gtk_text_buffer_set_text(self->notes_text, job_of(self)->notes, -1);
    gtk_text_buffer_end_irreversible_action(self->notes_text);
    self->filling = FALSE;
}

static void store_text(LcdJobPage *self, char **member, const char *text)
{
    if (self->filling)
        return;
    lcd_job_set_text(member, text);
    lcd_job_keeper_note_change(self->keeper);
}

static void on_serial_changed(LcdJobPage *self)
{
    store_text(self, &job_of(self)->serial, gtk_editable_get_text(self->serial));
}

static void on_notes_changed(LcdJobPage *self)
{
    g_autofree char *text = NULL;
    g_object_get(self->notes_text, "text", &text, NULL);
    store_text(self, &job_of(self)->notes, text);
}

static void change_job(GtkWidget *widget)
{
    LcdJobPage *self = LCD_JOB_PAGE(widget);
    g_autoptr(GError) error = NULL;
    if (self->wanted_path == NULL) {
        lcd_session_new_job(self->session);
        gtk_widget_grab_focus(GTK_WIDGET(self->serial));
    } else if (!lcd_session_open_job(self->session, self->wanted_path, &error)) {
        lcd_show_error(widget, _("Cannot open the job"), error);
    }
}

/* A NULL path is a new job. */
static void request_job(GtkWidget *widget, const char *path)
{
    LcdJobPage *self = LCD_JOB_PAGE(widget);
    LcdRig *rig = lcd_session_get_rig(self->session);
    g_free(self->wanted_path);
    self->wanted_path = g_strdup(path);
    if (lcd_rig_is_on(rig) || lcd_rig_is_busy(rig))
        lcd_confirm(widget,
                    &(LcdQuestion){_("Change to another job?"),
                                   _("The lit panel will be powered down."), _("C_hange")},
                    change_job);
    else
        change_job(widget);
}

static void on_new_clicked(GtkWidget *page)
{
    request_job(page, NULL);
}

static void on_open_clicked(GtkWidget *page)
{
    lcd_choose_file_to_open(page, _("Open a Job"), request_job);
}

static void show_recent(LcdJobPage *self)
{
    lcd_job_keeper_flush(self->keeper);
    g_clear_pointer(&self->recent, g_array_unref);
    self->recent = lcd_recent_jobs_list();
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->recent_jobs, 0)) != NULL;)
        gtk_list_box_remove(self->recent_jobs, GTK_WIDGET(row));
    for (guint i = 0; i < self->recent->len; i++) {
        const LcdRecentJob *recent = &g_array_index(self->recent, LcdRecentJob, i);
        g_autofree char *name = g_filename_display_basename(recent->path);
        add_row(self->recent_jobs, recent->title, name);
    }
}

static void on_recent_activated(LcdJobPage *self, GtkListBoxRow *row)
{
    const int index = gtk_list_box_row_get_index(row);
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->recent_button));
    request_job(GTK_WIDGET(self), g_array_index(self->recent, LcdRecentJob, index).path);
}

static void choose_target(LcdJobPage *self, const char *title, const char *suffix,
                          LcdFileChosen chosen)
{
    const LcdJob *job = job_of(self);
    g_autofree char *date = g_date_time_format(job->created, "%F");
    g_autofree char *name =
        g_strconcat(job->panel->id, "-", *job->serial ? job->serial : date, suffix, NULL);
    lcd_choose_file_to_save(GTK_WIDGET(self), title, g_strdelimit(name, "/\\:*?\"<>|", '_'),
                            chosen);
}

static void save_as(GtkWidget *page, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_job_keeper_save_as(LCD_JOB_PAGE(page)->keeper, path, &error))
        lcd_show_error(page, _("The job was not saved"), error);
}

static void on_save_clicked(LcdJobPage *self)
{
    choose_target(self, _("Save the Job"), LCD_JOB_SUFFIX, save_as);
}

static void export(GtkWidget *page, const char *path)
{
    LcdJobPage *self = LCD_JOB_PAGE(page);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (self->write(job_of(self), path, &error))
        lcd_notify(page, _("Saved %s"), name);
    else
        lcd_show_error(page, _("The report was not made"), error);
}

static void choose_export(LcdJobPage *self, const char *suffix, WriteFunc write)
{
    self->write = write;
    choose_target(self, _("Export the Report"), suffix, export);
}

static void on_html_clicked(LcdJobPage *self)
{
    choose_export(self, ".html", lcd_job_write_html);
}

static void on_pdf_clicked(LcdJobPage *self)
{
    choose_export(self, ".pdf", lcd_job_write_pdf);
}

static void on_csv_clicked(LcdJobPage *self)
{
    choose_export(self, ".csv", lcd_job_write_csv);
}

static void on_print_clicked(LcdJobPage *self)
{
    lcd_job_print(job_of(self), GTK_WIDGET(self));
}

GtkWidget *lcd_job_page_new(LcdSession *session)
{
    LcdJobPage *self = g_object_new(lcd_job_page_get_type(), NULL);
    self->session = session;
    self->keeper = lcd_session_get_job_keeper(session);
    lcd_accept_dropped_files(GTK_WIDGET(self), request_job);
    lcd_follow(self, "map", show_results, self);
    lcd_follow(session, "record-changed", on_results_changed, self);
    lcd_follow(session, "timing-changed", on_results_changed, self);
    lcd_follow(session, "panel-changed", show_panel, self);
    lcd_follow(self->keeper, "replaced", show_fields, self);
    lcd_follow(self->keeper, "changed", show_place, self);
    show_panel(self);
    show_fields(self);
    show_place(self);
    return GTK_WIDGET(self);
}

static GtkWidget *find_page(GtkWidget *widget)
{
    GtkWidget *found = LCD_IS_JOB_PAGE(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find_page(child);
    return found;
}

void lcd_job_page_open(GtkWindow *window, const char *path)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "job");
    request_job(find_page(GTK_WIDGET(window)), path);
}

static void lcd_job_page_finalize(GObject *object)
{
    LcdJobPage *self = LCD_JOB_PAGE(object);
    g_clear_pointer(&self->recent, g_array_unref);
    g_free(self->wanted_path);
    G_OBJECT_CLASS(lcd_job_page_parent_class)->finalize(object);
}

static void lcd_job_page_class_init(LcdJobPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_job_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("job/page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, panel_name);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, place);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, summary);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, serial);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, notes_text);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, simulated);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, recent_button);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, parts);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, recent_jobs);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, panel_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdJobPage, verdict);
    gtk_widget_class_bind_template_callback(widget_class, on_serial_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_notes_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_new_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_open_clicked);
    gtk_widget_class_bind_template_callback(widget_class, show_recent);
    gtk_widget_class_bind_template_callback(widget_class, on_recent_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_save_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_html_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_pdf_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_csv_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_print_clicked);
}

static void lcd_job_page_init(LcdJobPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
