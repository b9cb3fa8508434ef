/* A job's records, read and judged: what its page, its report and `job show` all say. */
#pragma once

#include "core/diagnosis/diagnosis.h"
#include "core/optics/optics-sheet.h"
#include "formats/report/job.h"

typedef struct {
    gboolean present, simulated;
    LcdVerdict verdict;
    char *summary;    /* one line; never NULL */
    GDateTime *taken; /* or NULL */
    gboolean retimed; /* the job's timing has been changed since */
    LcdTiming timing; /* as it was then, if `retimed` */
} LcdJobPart;

typedef struct {
    const LcdPanel *panel;
    /* The worst of the parts. Nothing measured is inconclusive. A timing counts only if it fails,
     * since good figures say nothing about the unit. */
    LcdVerdict verdict;
    char *summary;
    gboolean simulated; /* any part is */
    LcdJobPart parts[LCD_RECORD_COUNT];

    /* Each is NULL unless its part is present. */
    LcdDiagnosis *diagnosis;
    LcdSequenceResult *sequence, *cycles;
    GPtrArray *optics_checks;
    GArray *optical_readings; /* of LcdReading: those that were taken */
    GArray *defects;

    int cycles_planned, cycles_failed;
    LcdOpticsSheet optics;
    GPtrArray *timing_checks;
    LcdVerdict timing_verdict;
} LcdJobResults;

/* Fails, naming it, on a record that cannot be read. */
LcdJobResults *lcd_job_results_new(const LcdJob *job, GError **error);
void lcd_job_results_free(LcdJobResults *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdJobResults, lcd_job_results_free)

/* Whether a summary has a line for it. One that a diagnosis covers is not "not tested". */
gboolean lcd_job_part_is_listed(const LcdJobResults *results, LcdRecordId id);
const char *lcd_job_part_title(LcdRecordId id);
