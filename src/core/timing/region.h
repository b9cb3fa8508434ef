/* The legal region of clock against frame rate: where some legal totals exist. For drawing. */
#pragma once

#include "core/timing/timing-limits.h"

/* The whole pixel clocks at one frame rate. Both ends are NAN if there are none. */
LcdRange lcd_region_clock_mhz(const LcdTimingLimits *limits, double refresh_hz);
