#include "core/sequence/rail-level.h"

/* The level is steady when the means of two blocks in a row agree to this part of the nominal. */
#define BLOCK_S 0.010
#define STEADY_PART 0.005
/* A dip is over once the rail has stayed up this long, or as long as the dip took. */
#define RECOVERY_S 0.001
/* The largest of n normal samples is near sqrt(2 ln n) deviations, and rarely this much more. */
#define SPARE_SIGMAS 0.7
/* An instrument that reads nothing below 0 V shows only half its noise there. */
#define CLIPPED_NOISE_FACTOR 2

void lcd_rail_level_init(LcdRailLevel *level, double min_volts)
{
    *level = (LcdRailLevel){.min_volts = min_volts,
                            .peak_volts = -INFINITY,
                            .trough_volts = INFINITY,
                            .highest_steady_volts = NAN,
                            .deepest.lowest_volts = INFINITY,
                            .previous = {NAN, NAN},
                            .block_start_s = NAN,
                            .previous_block_volts = NAN};
}

static void follow_blocks(LcdRailLevel *level, double nominal_volts, LcdSample sample)
{
    if (!(sample.time_s - level->block_start_s < BLOCK_S)) {
        const double volts = lcd_mean_value(level->block);
        if (fabs(volts - level->previous_block_volts) <= STEADY_PART * nominal_volts)
            level->highest_steady_volts = fmax(level->highest_steady_volts, volts);
        level->previous_block_volts = volts;
        level->block = (LcdMean){0};
        level->block_start_s = sample.time_s;
    }
    lcd_mean_add(&level->block, sample.value);
}

void lcd_rail_level_add_dip(LcdRailLevel *level, LcdDip dip)
{
    if (dip.lowest_volts < level->deepest.lowest_volts)
        level->deepest = dip;
    if (dip.duration_s > level->longest.duration_s)
        level->longest = dip;
}

static void follow_dip(LcdRailLevel *level, LcdSample sample)
{
    const gboolean was_low = level->previous.value < level->min_volts;
    const gboolean is_low = sample.value < level->min_volts;
    if (!level->dipping && !is_low)
        return;
    if (!level->dipping)
        level->dip = (LcdDip){.lowest_volts = sample.value};
    level->dipping = TRUE;

    LcdDip *dip = &level->dip;
    const double gap_s = sample.time_s - level->previous.time_s;
    dip->lowest_volts = MIN(dip->lowest_volts, sample.value);
    dip->duration_s += gap_s * (was_low + is_low) / 2;
    if (was_low != is_low)
        dip->uncertainty_s = MAX(dip->uncertainty_s, gap_s);
    level->recovered_s = is_low ? 0 : level->recovered_s + gap_s;

    /* Halfway back, so that noise at the start of a fall does not end one dip after another. */
    const double recovered_volts = (level->min_volts + lcd_mean_value(level->settled)) / 2;
    if (!is_low && !(sample.value < recovered_volts) &&
        level->recovered_s >= MIN(RECOVERY_S, dip->duration_s)) {
        level->dipping = FALSE;
        lcd_rail_level_add_dip(level, *dip);
    }
}

void lcd_rail_level_add(LcdRailLevel *level, const LcdRampFinder *ramps, LcdSample sample)
{
    level->peak_volts = MAX(level->peak_volts, sample.value);
    level->trough_volts = MIN(level->trough_volts, sample.value);
    level->samples++;
    follow_blocks(level, ramps->nominal_volts, sample);

    if (ramps->on && !ramps->leaving.open)
        lcd_mean_add(&level->settled, sample.value);
    if (ramps->on)
        lcd_ripple_add(&level->ripple, sample);
    else
        lcd_ripple_break(&level->ripple);

    if (!ramps->on)
        level->in_range = level->dipping = FALSE; /* that was a power-down, and no dip */
    else if (level->in_range)
        follow_dip(level, sample);
    else
        level->in_range = !(sample.value < level->min_volts);

    level->previous = sample;
}

LcdNoise lcd_rail_noise(const LcdRampFinder *ramps, guint64 samples)
{
    const double sigmas = sqrt(2 * log((double)MAX(samples, 1))) + SPARE_SIGMAS;
    const double on_volts = fmax(lcd_ramp_finder_sigma(ramps, TRUE) * ramps->nominal_volts, 0);
    const double off_volts = lcd_ramp_finder_sigma(ramps, FALSE) * ramps->nominal_volts;
    return (LcdNoise){sigmas * fmin(on_volts, CLIPPED_NOISE_FACTOR * off_volts), sigmas * on_volts};
}
