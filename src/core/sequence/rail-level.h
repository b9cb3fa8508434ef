/* Follows a supply's level between its ramps: its mean, its peak, its noise, ripple and dips. */
#pragma once

#include "core/sequence/ramp-finder.h"
#include "core/sequence/ripple.h"

typedef struct {
    double lowest_volts;
    double duration_s, uncertainty_s; /* below the minimum */
} LcdDip;

typedef struct {
    double min_volts;
    LcdMean settled;
    double peak_volts, trough_volts, highest_steady_volts;
    guint64 samples;
    LcdRipple ripple;
    LcdDip deepest, longest; /* of those that recovered */

    LcdSample previous;
    LcdMean block;
    double block_start_s, previous_block_volts;
    gboolean in_range; /* since the last rise */
    gboolean dipping;
    LcdDip dip;
    double recovered_s;
} LcdRailLevel;

void lcd_rail_level_init(LcdRailLevel *level, double min_volts);
/* `ramps` has had the sample already. */
void lcd_rail_level_add(LcdRailLevel *level, const LcdRampFinder *ramps, LcdSample sample);
/* A dip that the samples alone did not show to be one. */
void lcd_rail_level_add_dip(LcdRailLevel *level, LcdDip dip);

/* How far noise may have thrown the worst sample. */
typedef struct {
    double instrument_volts; /* what also shows with the supply off */
    double possible_volts;   /* with what could as well be ripple too fast to resolve */
} LcdNoise;

LcdNoise lcd_rail_noise(const LcdRampFinder *ramps, guint64 samples);
