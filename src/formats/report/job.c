#include "formats/report/job.h"

#include "core/base/json-write.h"

#include <glib/gi18n.h>

const char *const lcd_job_record_names[] = {"diagnosis", "sequence", "cycles",
                                            "optics",    "defects",  NULL};

LcdJob *lcd_job_new(const LcdPanel *panel)
{
    LcdJob *job = g_new(LcdJob, 1);
    GDateTime *now = g_date_time_new_now_local();
    *job = (LcdJob){
        .panel = lcd_panel_ref(panel),
        .timing = panel->default_timing,
        .link = panel->link,
        .serial = g_strdup(""),
        .notes = g_strdup(""),
        .board = g_strdup(""),
        .created = now,
        .changed = g_date_time_ref(now),
        .records = json_object_new(),
        .stamps = json_object_new(),
        .document = json_object_new(),
    };
    return job;
}

void lcd_job_free(LcdJob *job)
{
    lcd_panel_unref(job->panel);
    g_free(job->serial);
    g_free(job->notes);
    g_free(job->board);
    g_date_time_unref(job->created);
    g_date_time_unref(job->changed);
    json_object_unref(job->records);
    json_object_unref(job->stamps);
    json_object_unref(job->document);
    g_free(job);
}

void lcd_job_set_text(char **member, const char *text)
{
    G_GNUC_UNUSED g_autofree char *previous = *member;
    *member = g_utf8_make_valid(text ? text : "", -1);
}

JsonNode *lcd_job_get_record(const LcdJob *job, const char *name)
{
    JsonNode *record = json_object_get_member(job->records, name);
    return record != NULL && !JSON_NODE_HOLDS_NULL(record) ? record : NULL;
}

gboolean lcd_job_record_is_electrical(const char *name)
{
    return g_str_equal(name, lcd_job_record_names[LCD_RECORD_DIAGNOSIS]) ||
           g_str_equal(name, lcd_job_record_names[LCD_RECORD_SEQUENCE]) ||
           g_str_equal(name, lcd_job_record_names[LCD_RECORD_CYCLES]);
}

void lcd_job_set_record(LcdJob *job, const char *name, JsonNode *record)
{
    if (record == NULL) {
        json_object_remove_member(job->records, name);
        json_object_remove_member(job->stamps, name);
        return;
    }
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format_iso8601(now);
    g_autoptr(JsonBuilder) stamp = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(stamp, "date", date);
    if (lcd_job_record_is_electrical(name))
        lcd_json_add_node(stamp, "timing", lcd_timing_to_json(&job->timing));
    json_object_set_member(job->stamps, name,
                           json_builder_get_root(json_builder_end_object(stamp)));
    json_object_set_member(job->records, name, record);
}

gboolean lcd_job_is_empty(const LcdJob *job)
{
    return json_object_get_size(job->records) == 0 && *job->serial == '\0' && *job->notes == '\0';
}

char *lcd_job_title(const LcdJob *job)
{
    if (*job->serial == '\0')
        return g_strdup(job->panel->model);
    return g_strdup_printf(_("%s, serial %s"), job->panel->model, job->serial);
}

char *lcd_job_describe_date(GDateTime *date)
{
    return g_date_time_format(date, "%F %R");
}
