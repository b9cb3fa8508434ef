/* Diagnoses a simulated unit on the virtual clock. */
#pragma once

#include "bench/diagnosis/diagnose.h"
#include "core/base/error.h"
#include "support/test.h"

typedef struct {
    const char *panel;  /* what the bench is told */
    const char *actual; /* what is plugged in; NULL for the same */
    const char *board;  /* NULL for the usual one for this panel */
    const char *wiring; /* what the board really is; NULL for the same */
    const char *faults; /* separated by spaces; may be NULL */
    guint32 seed;
    double limit_amps;   /* 0 for the default */
    int cancel_at_stage; /* counted from 1 */
} Unit;

/* Fails the test unless it ends with everything off, and after a cancellation in order. */
LcdDiagnosis *unit_diagnose(Unit unit);
/* The causes in their order, separated by spaces. */
char *unit_list_causes(const LcdDiagnosis *diagnosis);

#define G215 "g215hcj-lh1"
#define G215_FILE "panels/innolux/g215hcj-lh1.json"

/* Copies a file of the source tree with `from`, which must occur, replaced; returns the path. */
char *unit_write_variant(const char *source, const char *from, const char *to);

static inline const LcdFinding *unit_first(const LcdDiagnosis *diagnosis)
{
    g_assert_cmpuint(diagnosis->findings->len, >, 0);
    return &g_array_index(diagnosis->findings, LcdFinding, 0);
}
