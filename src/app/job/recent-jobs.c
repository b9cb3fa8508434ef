#include "app/job/recent-jobs.h"

#define KEPT 50

static char *list_path(void)
{
    return lcd_file_state_path("recent-jobs.xbel");
}

static void clear_recent(gpointer data)
{
    LcdRecentJob *recent = data;
    g_free(recent->path);
    g_free(recent->title);
}

/* A list that is absent or damaged reads as empty: the jobs themselves are elsewhere. */
static GBookmarkFile *load(void)
{
    g_autofree char *path = list_path();
    GBookmarkFile *list = g_bookmark_file_new();
    g_bookmark_file_load_from_file(list, path, NULL);
    return list;
}

GArray *lcd_recent_jobs_list(void)
{
    GArray *jobs = g_array_new(FALSE, FALSE, sizeof(LcdRecentJob));
    g_array_set_clear_func(jobs, clear_recent);
    g_autoptr(GBookmarkFile) list = load();
    g_auto(GStrv) uris = g_bookmark_file_get_uris(list, NULL);
    for (char **uri = uris; *uri != NULL; uri++) {
        LcdRecentJob recent = {g_filename_from_uri(*uri, NULL, NULL),
                               g_bookmark_file_get_title(list, *uri, NULL)};
        if (recent.path && recent.title && g_file_test(recent.path, G_FILE_TEST_IS_REGULAR))
            g_array_prepend_val(jobs, recent);
        else
            clear_recent(&recent);
    }
    return jobs;
}

void lcd_recent_jobs_add(const char *path, const LcdJob *job)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char *name = lcd_job_title(job);
    g_autofree char *date = lcd_job_describe_date(job->created);
    g_autofree char *title = g_strdup_printf("%s (%s)", name, date);
    g_autoptr(GBookmarkFile) list = load();
    gsize count = 0;
    g_auto(GStrv) uris = g_bookmark_file_get_uris(list, &count);
    g_autofree char *known_title = g_bookmark_file_get_title(list, uri, NULL);
    if (g_strcmp0(known_title, title) == 0 && g_str_equal(uris[count - 1], uri))
        return;

    for (gsize i = 0; i + KEPT <= count; i++)
        g_bookmark_file_remove_item(list, uris[i], NULL);
    g_bookmark_file_remove_item(list, uri, NULL);
    g_bookmark_file_set_title(list, uri, title);
    g_bookmark_file_add_application(list, uri, "LCDbench", "lcdbench %f");
    g_autofree char *text = g_bookmark_file_to_data(list, NULL, NULL);
    g_autofree char *target = list_path();
    lcd_file_store(target, text, -1, NULL);
}
