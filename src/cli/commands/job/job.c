#include "cli/command.h"
#include "cli/output.h"
#include "core/base/error.h"
#include "core/base/json-write.h"
#include "formats/report/job-results.h"
#include "formats/report/report-csv.h"
#include "formats/report/report-html.h"

#include <glib/gi18n.h>

static void print_json(const LcdJob *job, const LcdJobResults *results)
{
    g_autofree char *created = g_date_time_format_iso8601(job->created);
    g_autofree char *changed = g_date_time_format_iso8601(job->changed);
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "verdict", lcd_verdict_id(results->verdict));
    lcd_json_add_string(json, "summary", results->summary);
    lcd_json_add_bool(json, "simulated", results->simulated);
    lcd_json_add_string(json, "panel", job->panel->id);
    lcd_json_add_string(json, "serial", job->serial);
    lcd_json_add_string(json, "notes", job->notes);
    lcd_json_add_string(json, "created", created);
    lcd_json_add_string(json, "changed", changed);
    lcd_json_add_node(json, "timing", lcd_timing_to_json(&job->timing));
    lcd_json_add_node(json, "link", lcd_link_to_json(&job->link));
    lcd_json_begin_array(json, "records");
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        const LcdJobPart *part = &results->parts[id];
        if (!part->present)
            continue;
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", lcd_job_record_names[id]);
        lcd_json_add_string(json, "verdict", lcd_verdict_id(part->verdict));
        lcd_json_add_string(json, "summary", part->summary);
        lcd_json_add_bool(json, "simulated", part->simulated);
        json_builder_end_object(json);
    }
    lcd_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_summary(const LcdJob *job, const LcdJobResults *results)
{
    g_autofree char *title = lcd_job_title(job);
    g_autofree char *date = lcd_job_describe_date(job->changed);
    lcd_print("%s (%s)\n\n", title, date);
    if (*job->notes != '\0')
        lcd_print("%s\n\n", job->notes);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        const LcdJobPart *part = &results->parts[id];
        if (lcd_job_part_is_listed(results, id))
            lcd_table_add_row(table, lcd_job_part_title(id),
                              part->present ? lcd_verdict_label(part->verdict) : "", part->summary,
                              NULL);
    }
    lcd_table_print(table);
    lcd_print("\n%s\n", results->summary);
    if (results->simulated)
        lcd_print("%s\n", _("These readings are simulated."));
    lcd_print_verdict(results->verdict);
}

static LcdExit run_show(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job =
        lcd_call_parse(call, &error, NULL) ? lcd_job_load(call->arguments[0], &error) : NULL;
    g_autoptr(LcdJobResults) results = job ? lcd_job_results_new(job, &error) : NULL;
    if (results == NULL)
        return lcd_exit_for_error(error);
    if (call->json)
        print_json(job, results);
    else
        print_summary(job, results);
    return lcd_exit_for_verdict(results->verdict);
}

static gboolean write_report(const LcdJob *job, const char *format, const char *path,
                             GError **error)
{
    if (g_str_equal(format, "html"))
        return lcd_job_write_html(job, path, error);
    if (g_str_equal(format, "csv"))
        return lcd_job_write_csv(job, path, error);
    return lcd_fail(error, LCD_ERROR_INPUT,
                    _("The format “%s” is not html or csv. For PDF, open the job in the window."),
                    format);
}

static const char *format_for(const char *path)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    return g_str_has_suffix(name, ".csv") ? "csv" : g_str_has_suffix(name, ".pdf") ? "pdf" : "html";
}

static LcdExit run_report(LcdCall *call)
{
    g_autofree char *format = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"to", 0, 0, G_OPTION_ARG_STRING, &format,
         N_("html or csv (default: by the name of OUT, or html)"), "FORMAT"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("Write to OUT instead of standard output"), "OUT"},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job = lcd_call_parse(call, &error, options, NULL)
                                ? lcd_job_load(call->arguments[0], &error)
                                : NULL;
    const char *path = output ? output : "-";
    if (job == NULL || !write_report(job, format ? format : format_for(path), path, &error))
        return lcd_exit_for_error(error);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_job_commands[] = {
    {"job show", "FILE", N_("Show what a job holds, and its verdict"), 1, 1, TRUE, run_show},
    {"job report", "FILE [-o OUT] [--to FORMAT]", N_("Write a job’s report as HTML or CSV"), 1, 1,
     FALSE, run_report},
    {NULL},
};
