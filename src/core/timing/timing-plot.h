/* Pictures of a timing. */
#pragma once

#include "core/plot/canvas.h"
#include "core/timing/timing-limits.h"

/* The frame: active area, porches and sync. Thin parts are widened so that they can be read.
 * Horizontal figures are given for one of `channels`. */
void lcd_timing_plot_frame(LcdCanvas *canvas, const LcdTiming *timing, int channels);

typedef struct {
    LcdTiming timing;
    LcdTimingLimits of_panel, of_both; /* the latter with the board's */
    int channels;                      /* the clock is given for one of these */
    double usual_refresh_hz;
} LcdRegionPlot;

/* The legal region of clock against frame rate, and the timing's place in it. */
void lcd_timing_plot_region(LcdCanvas *canvas, const LcdRegionPlot *plot);
