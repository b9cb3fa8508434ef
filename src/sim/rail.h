/* A switched rail as a chain of closed-form pieces, so that idle time costs nothing. */
#pragma once

#include <glib.h>

/* The supply, the switch and the load as they are at one moment. */
typedef struct {
    double source_volts, source_ohms;
    double ceiling_volts; /* a dip or a short holds the rail down to here */
    double slew_volts_per_us;
    double load_amps;  /* drawn above `knee_volts` */
    double knee_volts; /* where the load starts and stops */
    double extra_amps; /* drawn whenever the switch is on */
    double short_siemens;
    double microfarads;
    double decay_us; /* the time constant below the knee */
    double discharged_volts;
} LcdSimRailSpec;

/* From `start_us` to `end_us` the voltage is one ramp or one decay, and the current follows it. */
typedef struct {
    double start_us, end_us;
    double start_volts, slope_volts_per_us, decay_us;
    double amps, siemens;
} LcdSimRail;

typedef struct {
    double volts, amps;
} LcdSimReading;

/* Starts the next piece from the voltage that the rail has at `now_us`. */
void lcd_sim_rail_plan(LcdSimRail *rail, double now_us, gboolean on, const LcdSimRailSpec *spec);
gboolean lcd_sim_rail_is_discharged(const LcdSimRail *rail, const LcdSimRailSpec *spec);

/* The mean over a stretch of the present piece, which may be one instant. */
LcdSimReading lcd_sim_rail_mean(const LcdSimRail *rail, double from_us, double to_us);
