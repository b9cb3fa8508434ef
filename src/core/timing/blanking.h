/* Shares out the blanking of a line or a frame among front porch, sync and back porch. */
#pragma once

#include "core/timing/timing-limits.h"

/* The totals that can be shared out within `limits`, in parts that are multiples of `step`. Both
 * ends are always present; where there is no such total, min > max. */
LcdIntRange lcd_blanking_totals(const LcdTimingLimits *limits, const LcdScanFigures *scan,
                                int active, int step);

/* Gives `timing` one of those totals. The back porch takes up the difference as far as it can. */
void lcd_blanking_share(const LcdTimingLimits *limits, const LcdScanFigures *scan, int step,
                        int total, LcdTiming *timing);
