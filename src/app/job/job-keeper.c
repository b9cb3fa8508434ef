#include "app/job/job-keeper.h"

#include "app/job/recent-jobs.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>

#define SAVE_DELAY_MS 1000

typedef struct {
    LcdJob *job;
    char *path;  /* or NULL */
    char *spare; /* the copy that was made when `path` refused; or NULL */
    gboolean unsaved;
} Kept;

struct _LcdJobKeeper {
    GObject parent;
    GSettings *settings;
    Kept current;
    GArray *stranded; /* of Kept: earlier jobs that no disk has taken yet */
    char *problem;
    gboolean resumed;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdJobKeeper, lcd_job_keeper, G_TYPE_OBJECT)

static void kept_clear(gpointer data)
{
    Kept *kept = data;
    g_clear_pointer(&kept->job, lcd_job_free);
    g_free(kept->path);
    g_free(kept->spare);
}

static char *jobs_folder(void)
{
    return lcd_file_data_path("jobs");
}

/* It is in memory, so it takes a job when the disk is full; but it is emptied at logout. */
static char *last_resort_folder(void)
{
    return g_build_filename(g_get_user_runtime_dir(), "lcdbench", NULL);
}

static gboolean is_in(const char *path, char *(*get_folder)(void))
{
    g_autofree char *folder = get_folder();
    g_autofree char *parent = path ? g_path_get_dirname(path) : NULL;
    return g_strcmp0(parent, folder) == 0;
}

static char *new_path(const LcdJob *job, char *(*get_folder)(void))
{
    g_autofree char *folder = get_folder();
    g_autofree char *date = g_date_time_format(job->created, "%Y%m%d-%H%M%S");
    g_mkdir_with_parents(folder, 0700); /* saving reports a failure */
    for (int number = 1;; number++) {
        g_autofree char *path =
            g_strdup_printf("%s/%s-%s-%d" LCD_JOB_SUFFIX, folder, job->panel->id, date, number);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

static void delete_file(char **path)
{
    if (*path != NULL)
        g_unlink(*path);
    g_clear_pointer(path, g_free);
}

static gboolean write_to(const LcdJob *job, const char *path, GError **error)
{
    if (!lcd_job_save(job, path, error))
        return FALSE;
    lcd_recent_jobs_add(path, job);
    return TRUE;
}

static gboolean write_spare(Kept *kept)
{
    static char *(*const folders[])(void) = {jobs_folder, last_resort_folder};
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        const gboolean again = is_in(kept->spare, folders[i]);
        g_autofree char *path = again ? g_strdup(kept->spare) : new_path(kept->job, folders[i]);
        if (!write_to(kept->job, path, NULL))
            continue;
        if (!again) {
            delete_file(&kept->spare);
            kept->spare = g_steal_pointer(&path);
        }
        return TRUE;
    }
    return FALSE;
}

static void set_problem(LcdJobKeeper *self, const Kept *kept, const GError *error)
{
    g_autofree char *title = lcd_job_title(kept->job);
    g_autofree char *spare = kept->unsaved ? NULL : g_filename_display_name(kept->spare);
    g_free(self->problem);
    self->problem = spare ? g_strdup_printf(_("%s The job for %s is in %s for now."),
                                            error->message, title, spare)
                          : g_strdup_printf(_("%s The job for %s is not saved. Do not quit until "
                                              "there is room for it."),
                                            error->message, title);
}

static void save(LcdJobKeeper *self, Kept *kept)
{
    if (!kept->unsaved && kept->spare == NULL)
        return;
    g_autoptr(GError) error = NULL;
    if (lcd_job_is_empty(kept->job) && (kept->path == NULL || is_in(kept->path, jobs_folder))) {
        delete_file(&kept->path);
    } else {
        g_autofree char *path =
            kept->path ? g_strdup(kept->path) : new_path(kept->job, jobs_folder);
        if (write_to(kept->job, path, &error) && kept->path == NULL)
            kept->path = g_steal_pointer(&path);
    }
    kept->unsaved = error != NULL && !write_spare(kept);
    if (error != NULL)
        set_problem(self, kept, error);
    else
        delete_file(&kept->spare);
}

static void announce(LcdJobKeeper *self)
{
    const char *newest = self->current.spare ? self->current.spare : self->current.path;
    const char *last = newest && g_utf8_validate(newest, -1, NULL) ? newest : "";
    g_autofree char *stored = g_settings_get_string(self->settings, "job");
    if (!g_str_equal(stored, last))
        g_settings_set_string(self->settings, "job", last);
    g_signal_emit_by_name(self, "changed");
}

void lcd_job_keeper_flush(LcdJobKeeper *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->problem, g_free);
    save(self, &self->current);
    for (guint i = self->stranded->len; i-- > 0;) {
        Kept *kept = &g_array_index(self->stranded, Kept, i);
        save(self, kept);
        if (!kept->unsaved)
            g_array_remove_index(self->stranded, i);
    }
    announce(self);
}

static void on_timer(gpointer data)
{
    LCD_JOB_KEEPER(data)->timer = 0;
    lcd_job_keeper_flush(data);
}

void lcd_job_keeper_note_change(LcdJobKeeper *self)
{
    g_date_time_unref(self->current.job->changed);
    self->current.job->changed = g_date_time_new_now_local();
    self->current.unsaved = TRUE;
    self->resumed = FALSE;
    if (self->timer == 0 && (self->current.path || !lcd_job_is_empty(self->current.job)))
        self->timer = g_timeout_add_once(SAVE_DELAY_MS, on_timer, self);
    g_signal_emit_by_name(self, "changed");
}

gboolean lcd_job_keeper_save_as(LcdJobKeeper *self, const char *path, GError **error)
{
    Kept *kept = &self->current;
    if (!write_to(kept->job, path, error))
        return FALSE;
    if (is_in(kept->path, jobs_folder) && !is_in(path, jobs_folder))
        delete_file(&kept->path);
    if (g_strcmp0(kept->spare, path) != 0)
        delete_file(&kept->spare);
    char *chosen = g_strdup(path);
    g_free(kept->path);
    g_free(kept->spare);
    *kept = (Kept){kept->job, chosen};
    lcd_job_keeper_flush(self);
    return TRUE;
}

void lcd_job_keeper_branch(LcdJobKeeper *self)
{
    lcd_job_keeper_flush(self);
    g_clear_pointer(&self->current.path, g_free);
    g_clear_pointer(&self->current.spare, g_free);
}

static void take_job(LcdJobKeeper *self, LcdJob *job, const char *path)
{
    self->current = (Kept){job};
    if (path != NULL)
        *(is_in(path, last_resort_folder) ? &self->current.spare : &self->current.path) =
            g_canonicalize_filename(path, NULL);
}

void lcd_job_keeper_replace(LcdJobKeeper *self, LcdJob *job, const char *path)
{
    lcd_job_keeper_flush(self);
    Kept previous = self->current;
    take_job(self, job, path);
    if (previous.unsaved) {
        /* By the time that it can be saved, its file may be another job's. */
        g_clear_pointer(&previous.path, g_free);
        g_array_append_val(self->stranded, previous);
    } else {
        kept_clear(&previous);
    }
    if (self->current.path != NULL)
        lcd_recent_jobs_add(self->current.path, job);
    self->resumed = FALSE;
    g_signal_emit_by_name(self, "replaced");
    announce(self);
}

LcdJobKeeper *lcd_job_keeper_new(GSettings *settings, LcdJob *job, const char *path)
{
    LcdJobKeeper *self = g_object_new(LCD_TYPE_JOB_KEEPER, NULL);
    self->settings = g_object_ref(settings);
    self->resumed = path != NULL;
    take_job(self, job, path);
    return self;
}

LcdJob *lcd_job_keeper_get_job(LcdJobKeeper *self)
{
    return self->current.job;
}

const char *lcd_job_keeper_get_path(LcdJobKeeper *self)
{
    return self->current.path;
}

const char *lcd_job_keeper_get_problem(LcdJobKeeper *self)
{
    return self->problem;
}

gboolean lcd_job_keeper_is_resumed(LcdJobKeeper *self)
{
    return self->resumed;
}

static void lcd_job_keeper_finalize(GObject *object)
{
    LcdJobKeeper *self = LCD_JOB_KEEPER(object);
    /* The window has gone by now. */
    if (self->problem != NULL)
        fprintf(stderr, "%s: %s\n", g_get_prgname(), self->problem);
    g_clear_handle_id(&self->timer, g_source_remove);
    kept_clear(&self->current);
    g_array_unref(self->stranded);
    g_free(self->problem);
    g_object_unref(self->settings);
    G_OBJECT_CLASS(lcd_job_keeper_parent_class)->finalize(object);
}

static void lcd_job_keeper_class_init(LcdJobKeeperClass *klass)
{
    static const char *const signals[] = {"changed", "replaced"};
    G_OBJECT_CLASS(klass)->finalize = lcd_job_keeper_finalize;
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], LCD_TYPE_JOB_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void lcd_job_keeper_init(LcdJobKeeper *self)
{
    self->stranded = g_array_new(FALSE, FALSE, sizeof(Kept));
    g_array_set_clear_func(self->stranded, kept_clear);
}
