/* lcd_job_load() and lcd_job_save(): the *.lcdjob format. */
#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "formats/report/job-results.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define FORMAT_NAME "lcdbench-job"
#define FORMAT_VERSION 1

static void read_date(const LcdJsonReader *root, const char *key, GDateTime **member)
{
    g_autoptr(GTimeZone) local = g_time_zone_new_local();
    GDateTime *date = g_date_time_new_from_iso8601(lcd_json_string(root, key), local);
    if (date == NULL) {
        lcd_json_refuse(root, key, _("It must be a date such as 2025-01-31T09:30:00Z."));
        return;
    }
    g_date_time_unref(*member);
    *member = date;
}

static void keep_object(JsonObject **member, JsonObject *object)
{
    if (object == NULL)
        return;
    json_object_unref(*member);
    *member = json_object_ref(object);
}

static JsonNode *require_group(const LcdJsonReader *root, const char *key)
{
    if (lcd_json_group(root, key).object == NULL)
        lcd_json_refuse(root, key, _("This value is missing."));
    return *root->error == NULL ? lcd_json_member(root, key) : NULL;
}

/* Sets the reader's error on failure, and may then return a job that is not whole. */
static LcdJob *read_job(const LcdJsonReader *root)
{
    if (!g_str_equal(lcd_json_string_or(root, "format", ""), FORMAT_NAME) && *root->error == NULL)
        g_set_error(root->error, LCD_ERROR, LCD_ERROR_INPUT, _("It is not an LCDbench job."));
    lcd_json_format_version(root, FORMAT_VERSION);
    JsonNode *timing = require_group(root, "timing");
    JsonNode *link = require_group(root, "link");
    JsonNode *document = require_group(root, "panel");
    g_autoptr(LcdPanel) panel = document ? lcd_panel_new_from_json(document, root->error) : NULL;
    if (panel == NULL)
        return NULL;

    LcdJob *job = lcd_job_new(panel);
    if (lcd_timing_from_json(timing, &job->timing, root->error))
        lcd_link_from_json(link, &job->link, root->error);
    lcd_job_set_text(&job->serial, lcd_json_string_or(root, "serial", ""));
    lcd_job_set_text(&job->notes, lcd_json_string_or(root, "notes", ""));
    lcd_job_set_text(&job->board, lcd_json_string_or(root, "board", ""));
    read_date(root, "created", &job->created);
    read_date(root, "changed", &job->changed);
    keep_object(&job->records, lcd_json_group(root, "records").object);
    keep_object(&job->stamps, lcd_json_group(root, "stamps").object);
    keep_object(&job->document, root->object);
    return job;
}

LcdJob *lcd_job_load(const char *path, GError **error)
{
    g_autoptr(JsonNode) document = lcd_json_load(path, LCD_JOB_LIMIT_BYTES, error);
    if (document == NULL)
        return NULL;
    GError *fault = NULL;
    const LcdJsonReader root = lcd_json_reader(document, &fault);
    g_autoptr(LcdJob) job = read_job(&root);
    g_autoptr(LcdJobResults) results = fault == NULL ? lcd_job_results_new(job, &fault) : NULL;
    if (results != NULL)
        return g_steal_pointer(&job);
    g_autofree char *name = lcd_file_display_name(path);
    g_propagate_prefixed_error(error, fault, "%s: ", name);
    return NULL;
}

static void add_date(JsonBuilder *json, const char *key, GDateTime *date)
{
    g_autofree char *text = g_date_time_format_iso8601(date);
    lcd_json_add_string(json, key, text);
}

static void add_object(JsonBuilder *json, const char *key, JsonObject *object)
{
    lcd_json_add_node(json, key, json_node_init_object(json_node_alloc(), object));
}

static void keep_unknown(JsonObject *from, const char *key, JsonNode *value, gpointer into)
{
    if (!json_object_has_member(into, key))
        json_object_set_member(into, key, json_node_copy(value));
}

/* While they are unchanged, the groups as read stand, with any members that we do not know. */
static void add_video(JsonBuilder *json, const LcdJob *job)
{
    JsonNode *timing = json_object_get_member(job->document, "timing");
    JsonNode *link = json_object_get_member(job->document, "link");
    LcdTiming read_timing;
    LcdLink read_link;
    const gboolean same_timing = timing && lcd_timing_from_json(timing, &read_timing, NULL) &&
                                 lcd_timing_equal(&read_timing, &job->timing);
    const gboolean same_link = link && lcd_link_from_json(link, &read_link, NULL) &&
                               lcd_link_equal(&read_link, &job->link);
    lcd_json_add_node(json, "timing",
                      same_timing ? json_node_copy(timing) : lcd_timing_to_json(&job->timing));
    lcd_json_add_node(json, "link",
                      same_link ? json_node_copy(link) : lcd_link_to_json(&job->link));
}

static char *write_job(const LcdJob *job)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "format", FORMAT_NAME);
    lcd_json_add_int(json, "format_version", FORMAT_VERSION);
    add_date(json, "created", job->created);
    add_date(json, "changed", job->changed);
    lcd_json_add_string(json, "serial", job->serial);
    lcd_json_add_string(json, "notes", job->notes);
    lcd_json_add_string(json, "board", job->board);
    add_video(json, job);
    add_object(json, "stamps", job->stamps);
    add_object(json, "records", job->records);
    lcd_json_add_node(json, "panel", json_node_copy(job->panel->document));
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    json_object_foreach_member(job->document, keep_unknown, json_node_get_object(root));
    return lcd_json_to_text(root);
}

/* A newer or a damaged job may be somebody's only copy. */
static gboolean may_replace(const char *path, GError **error)
{
    GStatBuf status;
    if (g_str_equal(path, "-") || g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0)
        return TRUE;
    g_autoptr(GError) fault = NULL;
    g_autoptr(LcdJob) existing = lcd_job_load(path, &fault);
    return existing != NULL ||
           lcd_fail(error, fault->code, _("%s It was left as it is; save under another name."),
                    fault->message);
}

gboolean lcd_job_save(const LcdJob *job, const char *path, GError **error)
{
    g_autofree char *text = write_job(job);
    if (strlen(text) > LCD_JOB_LIMIT_BYTES)
        return lcd_fail(error, LCD_ERROR_TOO_LARGE,
                        _("The job is over the size limit of %d MiB. Shorten its notes."),
                        (int)(LCD_JOB_LIMIT_BYTES / LCD_MIB));
    return may_replace(path, error) && lcd_file_write(path, text, -1, error);
}

gboolean lcd_job_check_export_path(const char *path, GError **error)
{
    g_autofree char *name = lcd_file_display_name(path);
    return !g_str_has_suffix(path, LCD_JOB_SUFFIX) ||
           lcd_fail(error, LCD_ERROR_INPUT, _("%s is the name of a job. Give the report another."),
                    name);
}
