/* Finds the totals nearest to a timing's for which a legal clock exists. Nearest is the least
 * |ΔH| ÷ H + |ΔV| ÷ V. */
#pragma once

#include "core/timing/timing-limits.h"

typedef struct {
    LcdTimingLimits limits;
    const LcdPanel *panel;
    const LcdVideoSource *source; /* makes the clock; NULL if any clock can be had */
    int channels;                 /* H total is a multiple of this */
    int porch_step;               /* and the H porches and sync of this */
    LcdTiming from;               /* progressive, with the panel's resolution */
    double refresh_hz;            /* the clock comes as near to this as the limits let it */
} LcdSolver;

/* Leaves `found` alone if no timing meets the limits. */
gboolean lcd_solver_find(const LcdSolver *solver, LcdTiming *found);
