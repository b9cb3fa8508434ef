/* lcd_report_new(): what a service report says, and in which order. */
#include "config.h"

#include "formats/report/report-blocks.h"
#include "formats/report/report-measurements.h"

#include <glib/gi18n.h>

static void add_unit(LcdReport *report, const LcdJob *job)
{
    g_autofree char *panel = g_strjoin(" ", job->panel->vendor, job->panel->model, NULL);
    g_autofree char *date = lcd_job_describe_date(job->changed);
    LcdReportBlock *facts = lcd_report_add_facts(report);
    lcd_report_add_fact(facts, _("Panel"), panel);
    lcd_report_add_fact(facts, _("Serial"), job->serial);
    lcd_report_add_fact(facts, _("Date"), date);
    lcd_report_add_fact(facts, _("Limits from"), job->panel->origin);
    lcd_report_add_fact(facts, _("Board profile"), job->board);
    lcd_report_add_fact(facts, _("Program"), "LCDbench " LCD_VERSION);
}

static void add_findings(LcdReport *report, const GArray *findings)
{
    if (findings->len > 0)
        lcd_report_add(report, LCD_BLOCK_HEADING, _("Findings"));
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = &g_array_index(findings, LcdFinding, i);
        g_autofree char *title = g_strdup_printf("%u. %s", i + 1, finding->title);
        lcd_report_add(report, LCD_BLOCK_SUBHEADING, title);
        LcdReportBlock *facts = lcd_report_add_facts(report);
        lcd_report_add_fact(facts, _("Evidence"), finding->evidence);
        lcd_report_add_fact(facts, _("Next step"), finding->next_step);
    }
}

static void add_overview(LcdReport *report)
{
    static const LcdReportColumn columns[] = {
        {N_("Test"), 22}, {N_("Result"), 62}, {N_("Verdict"), 16, TRUE}, {NULL}};
    lcd_report_add(report, LCD_BLOCK_HEADING, _("Summary"));
    LcdReportBlock *table = lcd_report_add_table(report, columns);
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        const LcdJobPart *part = &report->results->parts[id];
        const char *cells[] = {lcd_job_part_title(id), part->summary,
                               part->present ? lcd_verdict_label(part->verdict) : NULL};
        if (lcd_job_part_is_listed(report->results, id))
            lcd_report_add_row(table, cells)->verdict = part->verdict;
    }
}

static void add_not_covered(LcdReportBlock *facts, LcdRecordId id, const LcdSequenceResult *run)
{
    g_autofree char *text = run ? lcd_sequence_result_describe_not_covered(run) : NULL;
    for (guint i = 0; i < facts->rows->len; i++) {
        if (g_strcmp0(((const LcdReportRow *)facts->rows->pdata[i])->cells[1], text) == 0)
            return;
    }
    lcd_report_add_fact(facts, lcd_job_part_title(id), text);
}

static void add_untested(LcdReport *report)
{
    const LcdJobResults *results = report->results;
    const LcdDiagnosis *diagnosis = results->diagnosis;
    lcd_report_add(report, LCD_BLOCK_HEADING, _("Not tested"));
    lcd_report_add(report, LCD_BLOCK_CAPTION,
                   _("The verdict covers only the measurements in this report."));
    LcdReportBlock *facts = lcd_report_add_facts(report);
    for (guint i = 0; diagnosis != NULL && i < diagnosis->untested->len; i++) {
        const LcdUntested *untested = &g_array_index(diagnosis->untested, LcdUntested, i);
        lcd_report_add_fact(facts, untested->title, untested->reason);
    }
    add_not_covered(facts, LCD_RECORD_SEQUENCE, results->sequence);
    add_not_covered(facts, LCD_RECORD_CYCLES, results->cycles);
    if (!results->parts[LCD_RECORD_OPTICS].present)
        lcd_report_add_fact(facts, lcd_job_part_title(LCD_RECORD_OPTICS),
                            _("No optical readings were entered."));
}

static char *describe_link(const LcdLink *link)
{
    GString *text = g_string_new(lcd_interface_name(link->interface));
    if (link->channels > 0)
        g_string_append_printf(text, " × %d", link->channels);
    if (link->interface == LCD_INTERFACE_LVDS)
        g_string_append_printf(text, ", %s", lcd_mapping_name(link->mapping));
    g_string_append_printf(g_string_append(text, ", "), _("%d bits per colour"), link->bits);
    return g_string_free(text, FALSE);
}

static void add_timing(LcdReport *report, const LcdJob *job)
{
    g_autofree char *timing = lcd_timing_describe(&job->timing);
    g_autofree char *link = describe_link(&job->link);
    lcd_report_add(report, LCD_BLOCK_HEADING, _("Video timing"));
    lcd_report_add(report, LCD_BLOCK_CAPTION, _("These are settings, not measurements."));
    LcdReportBlock *facts = lcd_report_add_facts(report);
    lcd_report_add_fact(facts, _("Timing"), timing);
    lcd_report_add_fact(facts, _("Link"), link);
    lcd_report_add_checks(report, report->results->timing_checks);
}

LcdReport *lcd_report_new(const LcdJob *job, GError **error)
{
    LcdJobResults *results = lcd_job_results_new(job, error);
    if (results == NULL)
        return NULL;
    LcdReport *report = lcd_report_new_empty(results);
    report->title = g_strdup(_("Service report"));
    report->unit = g_strdelimit(lcd_job_title(job), "\n\r\t", ' ');
    if (results->simulated)
        report->banner = _("SIMULATED RUN: not evidence about a real panel");

    lcd_report_add(report, LCD_BLOCK_VERDICT, results->summary)->verdict = results->verdict;
    add_unit(report, job);
    if (results->diagnosis != NULL)
        add_findings(report, results->diagnosis->findings);
    add_overview(report);
    if (*job->notes != '\0') {
        lcd_report_add(report, LCD_BLOCK_HEADING, _("Notes"));
        lcd_report_add(report, LCD_BLOCK_TEXT, job->notes);
    }
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        if (results->parts[id].present)
            lcd_report_add_part(report, id);
    }
    add_untested(report);
    add_timing(report, job);
    return report;
}
