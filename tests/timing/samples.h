/* Timings and panels that the timing tests share. Timings read active, front, sync, back. */
#pragma once

#include "core/panel/panel.h"
#include "core/timing/video-source.h"

#define CEA_1080P60 ((LcdTiming){148500000, 1920, 88, 44, 148, 1080, 4, 5, 36, TRUE, TRUE})
#define CVT_REDUCED ((LcdTiming){138500000, 1920, 48, 32, 80, 1080, 3, 5, 23, TRUE, FALSE})
#define PER_CHANNEL ((LcdTiming){70930000, 960, 52, 48, 53, 1080, 15, 3, 15})
#define CLOCK_PER_CHANNEL ((LcdTiming){70930000, 1920, 104, 96, 106, 1080, 15, 3, 15})
#define WHOLE_LINE ((LcdTiming){141860000, 1920, 104, 96, 106, 1080, 15, 3, 15})

LcdPanel *sample_panel(const char *id);
/* A one-channel panel with nothing but `timing` and the members given as JSON in `limits`. */
LcdPanel *sample_panel_with(const LcdTiming *timing, const char *limits);
/* The reference board's scaler. */
LcdVideoSource sample_source(void);
/* The panel's default with these totals, made up in the back porches, and this clock. */
LcdTiming sample_with_totals(const LcdPanel *panel, gint64 clock_hz, int htotal, int vtotal);

void assert_same_timing(const LcdTiming *actual, const LcdTiming *expected);
