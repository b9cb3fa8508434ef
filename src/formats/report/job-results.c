#include "formats/report/job-results.h"

#include "core/base/json-read.h"
#include "core/optics/optics-judge.h"
#include "core/pattern/defect.h"
#include "core/timing/timing-check.h"

#include <glib/gi18n.h>

const char *lcd_job_part_title(LcdRecordId id)
{
    static const char *const titles[] = {N_("Diagnosis"), N_("Power sequence"), N_("Cycle test"),
                                         N_("Optics"), N_("Marked defects")};
    return _(titles[id]);
}

gboolean lcd_job_part_is_listed(const LcdJobResults *results, LcdRecordId id)
{
    return id != LCD_RECORD_SEQUENCE || results->parts[id].present || results->diagnosis == NULL ||
           results->diagnosis->sequence == NULL;
}

static void add_title(GString *list, const char *title)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", title);
}

/* Names what earned the verdict. `sequence` may be NULL. */
static char *summarize(LcdVerdict verdict, const GPtrArray *checks,
                       const LcdSequenceResult *sequence)
{
    if (verdict == LCD_VERDICT_PASS)
        return g_strdup(_("What was measured is within its limits."));
    if (verdict == LCD_VERDICT_UNSPECIFIED)
        return g_strdup(_("The panel’s file lacks limits to judge it by."));
    g_autoptr(GString) list = g_string_new(NULL);
    for (LcdIntervalId id = 0; sequence != NULL && id < LCD_INTERVAL_COUNT; id++) {
        if (sequence->intervals[id].present && sequence->intervals[id].verdict == verdict)
            add_title(list, lcd_interval_title(id));
    }
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == verdict)
            add_title(list, check->title);
    }
    return g_strdup_printf(verdict == LCD_VERDICT_FAIL   ? _("Outside the limits: %s.")
                           : verdict == LCD_VERDICT_WARN ? _("Needs attention: %s.")
                                                         : _("Not settled: %s."),
                           list->str);
}

static void read_diagnosis(LcdJobResults *results, JsonNode *record, LcdJobPart *part,
                           GError **error)
{
    results->diagnosis = lcd_diagnosis_from_json(record, error);
    if (results->diagnosis == NULL)
        return;
    part->simulated = results->diagnosis->simulated;
    part->verdict = lcd_diagnosis_verdict(results->diagnosis);
    /* Its stamp moves when it is compared with a known-good unit. */
    part->taken = g_date_time_new_from_iso8601(results->diagnosis->time, NULL);
    part->summary = g_strdup(lcd_diagnosis_headline(results->diagnosis));
}

static LcdSequenceResult *read_run(JsonNode *record, LcdJobPart *part, GError **error)
{
    LcdSequenceResult *run = lcd_sequence_result_from_json(record, error);
    if (run != NULL) {
        part->simulated = run->simulated;
        part->verdict = lcd_sequence_result_verdict(run);
        part->summary = summarize(part->verdict, run->checks, run);
    }
    return run;
}

static void read_sequence(LcdJobResults *results, JsonNode *record, LcdJobPart *part,
                          GError **error)
{
    results->sequence = read_run(record, part, error);
}

static void read_cycles(LcdJobResults *results, JsonNode *record, LcdJobPart *part, GError **error)
{
    results->cycles = read_run(record, part, error);
    if (results->cycles == NULL)
        return;
    const LcdJsonReader root = lcd_json_reader(record, error);
    const int done = (int)results->cycles->cycles;
    results->cycles_planned = (int)lcd_json_int(&root, "cycles_planned", 0, G_MAXINT);
    results->cycles_failed = (int)lcd_json_int(&root, "cycles_failed", 0, G_MAXINT);
    if (done < results->cycles_planned)
        part->verdict = MAX(part->verdict, LCD_VERDICT_INCONCLUSIVE);
    if (results->cycles_failed > 0)
        part->verdict = LCD_VERDICT_FAIL;

    g_autofree char *worst = part->summary;
    g_autofree char *count = g_strdup_printf(_("%d of %d cycles done, %d failed"), done,
                                             results->cycles_planned, results->cycles_failed);
    part->summary = g_strdup_printf("%s. %s", count, worst);
}

static GArray *list_readings(const LcdOpticsSheet *sheet)
{
    GArray *readings = g_array_new(FALSE, FALSE, sizeof(LcdReading));
    for (LcdQuantity quantity = 0; quantity < LCD_QUANTITY_COUNT; quantity++) {
        const int points = lcd_quantity_info(quantity)->points;
        for (LcdReading reading = {quantity, MIN(1, points)}; reading.point <= points;
             reading.point++) {
            if (!isnan(lcd_optics_sheet_get(sheet, reading)))
                g_array_append_val(readings, reading);
        }
    }
    return readings;
}

static void read_optics(LcdJobResults *results, JsonNode *record, LcdJobPart *part, GError **error)
{
    if (!lcd_optics_sheet_from_json(record, &results->optics, error))
        return;
    results->optical_readings = list_readings(&results->optics);
    results->optics_checks = lcd_optics_judge(results->panel, &results->optics, NULL);
    part->verdict = lcd_checks_verdict(results->optics_checks);
    part->summary = summarize(part->verdict, results->optics_checks, NULL);
}

/* How many a unit may have is for the contract to say, so they warn. */
static void read_defects(LcdJobResults *results, JsonNode *record, LcdJobPart *part, GError **error)
{
    results->defects = lcd_defects_from_json(record, error);
    const guint count = results->defects ? results->defects->len : 0;
    part->present = count > 0;
    if (part->present) {
        part->verdict = LCD_VERDICT_WARN;
        part->summary = g_strdup_printf(
            ngettext("%u pixel is marked as faulty.", "%u pixels are marked as faulty.", count),
            count);
    }
}

/* A stamp only annotates, so one that cannot be read is passed over. */
static void read_stamp(const LcdJob *job, const char *name, LcdJobPart *part)
{
    JsonNode *stamp = json_object_get_member(job->stamps, name);
    if (stamp == NULL)
        return;
    g_autoptr(GError) ignored = NULL;
    const LcdJsonReader root = lcd_json_reader(stamp, &ignored);
    JsonNode *timing = lcd_json_member(&root, "timing");
    if (part->taken == NULL)
        part->taken = g_date_time_new_from_iso8601(lcd_json_string_or(&root, "date", ""), NULL);
    part->retimed = timing != NULL && lcd_timing_from_json(timing, &part->timing, NULL) &&
                    !lcd_timing_equal(&part->timing, &job->timing);
}

static gboolean read_part(LcdJobResults *results, const LcdJob *job, LcdRecordId id, GError **error)
{
    static void (*const readers[])(LcdJobResults *, JsonNode *, LcdJobPart *, GError **) = {
        read_diagnosis, read_sequence, read_cycles, read_optics, read_defects};
    const char *name = lcd_job_record_names[id];
    JsonNode *record = lcd_job_get_record(job, name);
    LcdJobPart *part = &results->parts[id];
    GError *fault = NULL;
    part->present = record != NULL;
    if (record != NULL)
        readers[id](results, record, part, &fault);
    if (fault != NULL) {
        g_propagate_prefixed_error(error, fault, "records.%s: ", name);
        return FALSE;
    }
    if (part->present)
        read_stamp(job, name, part);
    else
        part->summary = g_strdup(id == LCD_RECORD_DEFECTS ? _("None marked") : _("Not tested"));
    return TRUE;
}

static gboolean has_unknown_record(const LcdJob *job)
{
    guint known = 0;
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++)
        known += json_object_has_member(job->records, lcd_job_record_names[id]);
    return known < json_object_get_size(job->records);
}

/* A part without limits outranks a pass, which it would otherwise hide behind. */
static int concern_of(LcdVerdict verdict)
{
    return verdict == LCD_VERDICT_PASS ? -1 : (int)verdict;
}

static void conclude(LcdJobResults *results, const LcdJob *job)
{
    const LcdJobPart *worst = NULL;
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        const LcdJobPart *part = &results->parts[id];
        results->simulated |= part->simulated;
        if (part->present && (!worst || concern_of(part->verdict) > concern_of(worst->verdict)))
            worst = part;
    }
    results->verdict = worst ? worst->verdict : LCD_VERDICT_INCONCLUSIVE;
    const char *summary = worst ? worst->summary : _("Nothing has been measured.");
    if (results->verdict < LCD_VERDICT_FAIL && results->timing_verdict == LCD_VERDICT_FAIL) {
        results->verdict = LCD_VERDICT_FAIL;
        summary = _("The video timing is outside the panel’s limits.");
    } else if (results->verdict < LCD_VERDICT_INCONCLUSIVE && has_unknown_record(job)) {
        results->verdict = LCD_VERDICT_INCONCLUSIVE;
        summary = _("The job holds results that this version of LCDbench cannot judge.");
    }
    results->summary = g_strdup(summary);
}

LcdJobResults *lcd_job_results_new(const LcdJob *job, GError **error)
{
    g_autoptr(LcdJobResults) results = g_new0(LcdJobResults, 1);
    results->panel = lcd_panel_ref(job->panel);
    results->timing_checks =
        lcd_timing_check(job->panel, &job->timing, &job->link, NULL, &results->timing_verdict);
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        if (!read_part(results, job, id, error))
            return NULL;
    }
    conclude(results, job);
    return g_steal_pointer(&results);
}

void lcd_job_results_free(LcdJobResults *results)
{
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++) {
        g_free(results->parts[id].summary);
        g_clear_pointer(&results->parts[id].taken, g_date_time_unref);
    }
    g_clear_pointer(&results->diagnosis, lcd_diagnosis_free);
    g_clear_pointer(&results->sequence, lcd_sequence_result_unref);
    g_clear_pointer(&results->cycles, lcd_sequence_result_unref);
    g_clear_pointer(&results->optics_checks, g_ptr_array_unref);
    g_clear_pointer(&results->optical_readings, g_array_unref);
    g_clear_pointer(&results->defects, g_array_unref);
    g_ptr_array_unref(results->timing_checks);
    lcd_panel_unref(results->panel);
    g_free(results->summary);
    g_free(results);
}
