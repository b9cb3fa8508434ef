/* Follows a supply's level between its ramps: its mean, its peak, its noise and its dips. */
#pragma once

#include "core/sequence/ramp-finder.h"

typedef struct {
    double lowest_volts;
    double duration_s, uncertainty_s; /* below the minimum */
} LcdDip;

typedef struct {
    double min_volts;
    LcdMean settled;
    double sigma_volts; /* of the noise while it is on */
    double peak_volts, highest_steady_volts;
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
/* How far the instrument's noise alone may have thrown the worst sample. */
double lcd_rail_level_noise_volts(const LcdRailLevel *level);
