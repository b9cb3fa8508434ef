/* Both rails at one moment: a row of a log, and a column of the strip chart. */
#pragma once

/* A value that was not measured, or that clipped, is NAN. */
typedef struct {
    double time_s;
    double panel_volts, panel_amps;
    double backlight_volts, backlight_amps;
} LcdRailSample;
