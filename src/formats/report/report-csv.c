#include "formats/report/report-csv.h"

#include "core/base/number.h"
#include "core/pattern/defect.h"
#include "formats/csv/csv-cell.h"
#include "formats/report/job-results.h"

#define HEAD                                                                                       \
    "panel,serial,simulated,section,id,value,uncertainty,min,max,unit,verdict,source,text\n"
#define DECIMALS 6

typedef struct {
    GString *out;
    const LcdJob *job;
    const char *section;
    gboolean simulated;
} Sheet;

typedef struct {
    const char *id;
    double value, uncertainty, min, max;
    const char *unit, *verdict, *source, *text;
} Row;

static void add_row(const Sheet *sheet, const Row *row)
{
    const char *const before[] = {sheet->job->panel->id, sheet->job->serial,
                                  sheet->simulated ? "true" : "false", sheet->section, row->id};
    const double figures[] = {row->value, row->uncertainty, row->min, row->max};
    const char *const after[] = {row->unit, row->verdict, row->source, row->text};
    for (gsize i = 0; i < G_N_ELEMENTS(before); i++)
        lcd_csv_append_text(g_string_append(sheet->out, i > 0 ? "," : ""), before[i]);
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
        lcd_csv_append_number(g_string_append_c(sheet->out, ','), figures[i], DECIMALS);
    for (gsize i = 0; i < G_N_ELEMENTS(after); i++)
        lcd_csv_append_text(g_string_append_c(sheet->out, ','), after[i]);
    g_string_append_c(sheet->out, '\n');
}

static void add_value(const Sheet *sheet, const char *id, double value, const char *unit)
{
    if (!isnan(value))
        add_row(sheet, &(Row){id, value, NAN, NAN, NAN, unit});
}

static void add_text(const Sheet *sheet, const char *id, const char *verdict, const char *text)
{
    add_row(sheet, &(Row){id, NAN, NAN, NAN, NAN, .verdict = verdict, .text = text});
}

static void add_checks(const Sheet *sheet, const GPtrArray *checks)
{
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        add_row(sheet, &(Row){check->id, check->value, NAN, check->min, check->max, check->unit,
                              lcd_verdict_id(check->verdict), check->source});
    }
}

static void add_rail(const Sheet *sheet, const char *id, LcdRailReading rail)
{
    g_autofree char *volts = g_strconcat(id, "-volts", NULL);
    g_autofree char *amps = g_strconcat(id, "-amps", NULL);
    add_value(sheet, volts, rail.volts, "V");
    add_value(sheet, amps, rail.amps, "A");
}

static void add_run(const Sheet *sheet, const LcdSequenceResult *run)
{
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *time = &run->intervals[id];
        if (time->present)
            add_row(sheet,
                    &(Row){lcd_interval_ids[id], time->measured_ms, time->uncertainty_ms,
                           time->limits_ms.min, time->limits_ms.max, "ms",
                           lcd_verdict_id(time->verdict),
                           time->assumed ? "assumed" : sheet->job->panel->sequence_source,
                           time->bound == LCD_BOUND_EXACT ? NULL : lcd_bound_ids[time->bound]});
    }
    add_checks(sheet, run->checks);
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++)
        add_rail(sheet, lcd_rail_ids[id], run->rails[id]);
}

static void add_diagnosis(const Sheet *sheet, const LcdJobResults *results)
{
    const LcdDiagnosis *diagnosis = results->diagnosis;
    Sheet part = *sheet;
    add_checks(sheet, diagnosis->checks);
    for (guint i = 0; i < diagnosis->dimming->len; i++) {
        const LcdDimmingReading *reading = &g_array_index(diagnosis->dimming, LcdDimmingReading, i);
        g_autofree char *id =
            g_strconcat("duty-", lcd_number_plain(reading->duty_percent, 2).text, NULL);
        add_rail(sheet, id, reading->rail);
    }
    part.section = "diagnosis-sequence";
    if (diagnosis->sequence != NULL)
        add_run(&part, diagnosis->sequence);
    part.section = "comparison";
    add_checks(&part, diagnosis->comparison);
    part.section = "findings";
    for (guint i = 0; i < diagnosis->findings->len; i++) {
        const LcdFinding *finding = &g_array_index(diagnosis->findings, LcdFinding, i);
        add_text(&part, finding->cause, lcd_verdict_id(finding->verdict), finding->evidence);
    }
}

static void add_sequence(const Sheet *sheet, const LcdJobResults *results)
{
    add_run(sheet, results->sequence);
}

static void add_cycles(const Sheet *sheet, const LcdJobResults *results)
{
    add_value(sheet, "cycles-planned", results->cycles_planned, NULL);
    add_value(sheet, "cycles-done", results->cycles->cycles, NULL);
    add_value(sheet, "cycles-failed", results->cycles_failed, NULL);
    add_run(sheet, results->cycles);
}

static void add_optics(const Sheet *sheet, const LcdJobResults *results)
{
    add_checks(sheet, results->optics_checks);
    Sheet part = *sheet;
    part.section = "optical-readings";
    for (guint i = 0; i < results->optical_readings->len; i++) {
        const LcdReading reading = g_array_index(results->optical_readings, LcdReading, i);
        g_autofree char *id = lcd_reading_id(reading);
        add_value(&part, id, lcd_optics_sheet_get(&results->optics, reading),
                  lcd_quantity_info(reading.quantity)->unit);
    }
}

static void add_defects(const Sheet *sheet, const LcdJobResults *results)
{
    for (guint i = 0; i < results->defects->len; i++) {
        const LcdDefect *defect = &g_array_index(results->defects, LcdDefect, i);
        g_autofree char *id = g_strdup_printf("x%d-y%d", defect->x, defect->y);
        add_text(sheet, id, NULL, defect->pattern);
    }
}

gboolean lcd_job_write_csv(const LcdJob *job, const char *path, GError **error)
{
    static void (*const sections[])(const Sheet *, const LcdJobResults *) = {
        add_diagnosis, add_sequence, add_cycles, add_optics, add_defects};
    g_autoptr(LcdJobResults) results = lcd_job_results_new(job, error);
    if (results == NULL)
        return FALSE;
    g_autoptr(GString) out = g_string_new(HEAD);
    const Sheet whole = {out, job, "job", results->simulated};
    add_text(&whole, "verdict", lcd_verdict_id(results->verdict), NULL);
    add_text(&whole, "notes", NULL, job->notes);
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        const LcdJobPart *part = &results->parts[id];
        const Sheet sheet = {out, job, lcd_job_record_names[id], part->simulated};
        if (part->present) {
            add_text(&sheet, "verdict", lcd_verdict_id(part->verdict), NULL);
            sections[id](&sheet, results);
        }
    }
    add_checks(&(Sheet){out, job, "timing"}, results->timing_checks);
    return lcd_job_check_export_path(path, error) && lcd_file_write(path, out->str, -1, error);
}
