#include "core/sequence/ramp-finder.h"

/* Rises and falls share one code: "progress" runs from 0 to 1 along either. */

/* This far past a threshold, the signal is no longer chattering on it. */
#define CLEAR_MARGIN 0.075
/* Nor is it after it has been beyond the second threshold for this part of the ramp's length. */
#define SETTLED_PART 0.25
/* A ramp that reached its end and came back this far has been followed by the opposite one. */
#define TURNED_BACK 0.7
/* A rise that stops short of these is noise. */
#define SMALLEST_RISE 0.25
#define FEWEST_RISING_SAMPLES 3
/* A fall that turns back is a power cycle, and no mere dip, if it was this deep and this long. */
#define SMALLEST_FALL 0.3
#define SHORTEST_FALL_S 0.1
#define NEAR_PEAK 0.97
/* Between samples this far apart, the signal need not have been a straight line. */
#define UNRESOLVED_STEP 0.55
/* Roughness is how far a sample lies outside its two neighbours, which is 0 on any edge or ramp.
 * For white noise it averages this many standard deviations: 1 / sqrt(pi). */
#define ROUGHNESS_PER_SIGMA 0.564
/* Fewer samples cannot tell noise from signal. */
#define FEWEST_NOISE_SAMPLES 32
/* An edge is uncertain by the time that its ramp takes to cover this much noise. */
#define EDGE_SIGMAS 2

void lcd_ramp_finder_init(LcdRampFinder *finder, double nominal_volts, double edge_uncertainty_s)
{
    *finder = (LcdRampFinder){.pulses = g_array_new(FALSE, FALSE, sizeof(LcdPulse)),
                              .nominal_volts = nominal_volts,
                              .edge_uncertainty_s = edge_uncertainty_s};
}

void lcd_ramp_finder_clear(LcdRampFinder *finder)
{
    g_clear_pointer(&finder->pulses, g_array_unref);
}

double lcd_ramp_finder_sigma(const LcdRampFinder *finder, gboolean on)
{
    const LcdMean roughness = finder->roughness[on];
    return roughness.count < FEWEST_NOISE_SAMPLES ? NAN
                                                  : lcd_mean_value(roughness) / ROUGHNESS_PER_SIGMA;
}

static void spend(LcdCrossing *crossing, gboolean beyond, double duration_s)
{
    *(beyond ? &crossing->beyond_s : &crossing->behind_s) += duration_s;
    crossing->stay_s += duration_s;
}

/* The edge is placed where a clean signal with the same time on each side would have it. Noise then
 * cancels out, and a lone spike moves the edge only by its own width. */
static void follow(LcdCrossing *crossing, double threshold, LcdSample from, LcdSample to,
                   LcdStretch stretch)
{
    const gboolean was_beyond = from.value >= threshold;
    const gboolean is_beyond = to.value >= threshold;
    const double gap_s = to.time_s - from.time_s;
    if (was_beyond == is_beyond) {
        if (crossing->open)
            spend(crossing, is_beyond, gap_s);
        return;
    }

    const double step = to.value - from.value;
    const double before_s = gap_s * (threshold - from.value) / step;
    if (crossing->open)
        spend(crossing, was_beyond, before_s);
    else
        *crossing = (LcdCrossing){.open = TRUE, .first_s = from.time_s + before_s};

    const double spacing_s =
        fabs(step) > UNRESOLVED_STEP ? MAX(before_s, gap_s - before_s) : gap_s / 2;
    crossing->spacing_s = MAX(crossing->spacing_s, spacing_s);
    if (is_beyond)
        crossing->edge =
            (LcdEdge){LCD_BASIS_MEASURED, LCD_BOUND_EXACT, crossing->first_s + crossing->behind_s,
                      crossing->spacing_s + MIN(crossing->behind_s, crossing->beyond_s), stretch};
    crossing->stay_s = 0;
    spend(crossing, is_beyond, gap_s - before_s);
}

static LcdEdge edge_of(const LcdRampFinder *finder, const LcdCrossing *crossing)
{
    LcdEdge edge = crossing->edge;
    edge.uncertainty_s += finder->edge_uncertainty_s;
    if (finder->arriving.open) {
        const double ramp_s = fabs(finder->arriving.edge.time_s - finder->leaving.edge.time_s);
        const double sigma = fmax(lcd_ramp_finder_sigma(finder, finder->on), 0);
        edge.uncertainty_s += EDGE_SIGMAS * sigma * ramp_s / (LCD_RAMP_HIGH - LCD_RAMP_LOW);
    }
    return edge;
}

static LcdSample progress_of(const LcdRampFinder *finder, LcdSample level)
{
    return (LcdSample){level.time_s, finder->on ? 1 - level.value : level.value};
}

static void forget_ramp(LcdRampFinder *finder)
{
    finder->leaving = finder->arriving = (LcdCrossing){0};
    finder->peak = 0;
    finder->rising_samples = 0;
}

/* `progress` is where the signal is now: it may already be on its way back. */
static void complete_ramp(LcdRampFinder *finder, LcdSample progress)
{
    LcdPulse *pulse = &finder->pulse;
    *(finder->on ? &pulse->fall_start : &pulse->rise_start) = edge_of(finder, &finder->leaving);
    *(finder->on ? &pulse->fall_end : &pulse->rise_end) = edge_of(finder, &finder->arriving);
    if (finder->on)
        lcd_pulses_append(finder->pulses, pulse);
    finder->on = !finder->on;

    const LcdCrossing last = finder->arriving;
    forget_ramp(finder);
    if (progress.value <= LCD_RAMP_HIGH) {
        const double left_s = progress.time_s - last.stay_s;
        finder->leaving = (LcdCrossing){
            .open = TRUE,
            .first_s = left_s,
            .beyond_s = last.stay_s,
            .edge = {LCD_BASIS_MEASURED, LCD_BOUND_EXACT, left_s, last.spacing_s, finder->stretch}};
    }
}

static void add_unfinished_rise(LcdRampFinder *finder, LcdEdge fall_end)
{
    const LcdPulse pulse = {.rise_start = edge_of(finder, &finder->leaving),
                            .rise_end = lcd_edge_bounded(LCD_BOUND_AT_LEAST, finder->near_peak_s),
                            .fall_end = fall_end};
    if (finder->peak >= SMALLEST_RISE && finder->rising_samples >= FEWEST_RISING_SAMPLES)
        lcd_pulses_append(finder->pulses, &pulse);
}

static void add_unfinished_fall(LcdRampFinder *finder, LcdEdge rise_end)
{
    if (finder->peak < SMALLEST_FALL || finder->leaving.beyond_s < SHORTEST_FALL_S)
        return;
    finder->pulse.fall_start = edge_of(finder, &finder->leaving);
    finder->pulse.fall_end = lcd_edge_bounded(LCD_BOUND_AT_LEAST, finder->near_peak_s);
    lcd_pulses_append(finder->pulses, &finder->pulse);
    finder->pulse =
        (LcdPulse){.rise_start = lcd_edge_bounded(LCD_BOUND_AT_MOST, finder->near_peak_s),
                   .rise_end = rise_end};
}

static void abandon_ramp(LcdRampFinder *finder, double now_s)
{
    const LcdEdge back = {LCD_BASIS_MEASURED, LCD_BOUND_EXACT, now_s - finder->leaving.stay_s,
                          finder->leaving.spacing_s + finder->edge_uncertainty_s, finder->stretch};
    if (finder->on)
        add_unfinished_fall(finder, back);
    else
        add_unfinished_rise(finder, back);
    forget_ramp(finder);
}

static void start(LcdRampFinder *finder, LcdSample level)
{
    const LcdEdge earlier = lcd_edge_bounded(LCD_BOUND_AT_MOST, level.time_s);
    finder->started = TRUE;
    finder->on = level.value > LCD_RAMP_HIGH;
    if (finder->on)
        finder->pulse = (LcdPulse){.rise_start = earlier, .rise_end = earlier};
    else if (level.value >= LCD_RAMP_LOW)
        finder->leaving = (LcdCrossing){.open = TRUE, .first_s = level.time_s, .edge = earlier};
}

static gboolean has_arrived(const LcdRampFinder *finder, double progress)
{
    const double ramp_s = finder->arriving.first_s - finder->leaving.edge.time_s;
    return progress >= LCD_RAMP_HIGH + CLEAR_MARGIN || progress < TURNED_BACK ||
           (progress > LCD_RAMP_HIGH && finder->arriving.beyond_s >= SETTLED_PART * ramp_s);
}

static gboolean has_returned(const LcdCrossing *leaving, double progress)
{
    return progress <= LCD_RAMP_LOW - CLEAR_MARGIN ||
           (progress < LCD_RAMP_LOW && leaving->stay_s >= leaving->beyond_s);
}

void lcd_ramp_finder_add(LcdRampFinder *finder, double time_s, double volts)
{
    const LcdSample level = {time_s, volts / finder->nominal_volts};
    const LcdSample from = progress_of(finder, finder->previous);
    const LcdSample to = progress_of(finder, level);
    finder->previous = level;
    if (!finder->started) {
        start(finder, level);
        return;
    }

    follow(&finder->leaving, LCD_RAMP_LOW, from, to, finder->stretch);
    const double step = to.value - from.value;
    const double roughness =
        step * finder->previous_step < 0 ? fmin(fabs(step), fabs(finder->previous_step)) : 0;
    finder->previous_step = step;
    if (!finder->leaving.open) {
        lcd_mean_add(&finder->roughness[finder->on], roughness);
        return;
    }
    follow(&finder->arriving, LCD_RAMP_HIGH, from, to, finder->stretch);
    finder->peak = MAX(finder->peak, to.value);
    if (to.value >= NEAR_PEAK * finder->peak)
        finder->near_peak_s = time_s;
    finder->rising_samples += to.value >= LCD_RAMP_LOW;

    if (finder->arriving.open && has_arrived(finder, to.value))
        complete_ramp(finder, to);
    else if (has_returned(&finder->leaving, to.value))
        abandon_ramp(finder, time_s);
}

void lcd_ramp_finder_finish(LcdRampFinder *finder)
{
    const LcdSample last = progress_of(finder, finder->previous);
    if (finder->arriving.open)
        complete_ramp(finder, last);
    else if (finder->leaving.open && last.value < LCD_RAMP_LOW)
        abandon_ramp(finder, last.time_s);

    const LcdEdge later = lcd_edge_bounded(LCD_BOUND_AT_LEAST, last.time_s);
    if (finder->on) {
        finder->pulse.fall_start = finder->leaving.open ? edge_of(finder, &finder->leaving) : later;
        finder->pulse.fall_end = later;
        lcd_pulses_append(finder->pulses, &finder->pulse);
    } else if (finder->leaving.open) {
        add_unfinished_rise(finder, later);
    }
}
