#include "core/base/number.h"
#include "core/sequence/checks.h"

#include <glib/gi18n.h>

#define DECIMALS 4

static void add_figures(LcdCheck *check, const LcdEvidence *evidence, double value, LcdRange limits,
                        const char *unit)
{
    lcd_check_set_figures(check, lcd_number_round(value, DECIMALS), limits, unit);
    lcd_check_set_source(check, evidence->panel->supply.source);
}

/* The mean while on; but a level held above the range, or one that never reached 90 %, comes first.
 */
static double steady_volts(const LcdEvidence *evidence)
{
    const LcdRange limits = evidence->panel->supply.volts;
    const double mean = lcd_mean_value(evidence->level->settled);
    const double highest = evidence->level->highest_steady_volts;
    if (highest > limits.max ||
        (isnan(mean) && highest >= LCD_RAMP_LOW * lcd_nominal_volts(limits)))
        return highest;
    return mean;
}

static void check_range(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdRange limits = evidence->panel->supply.volts;
    const double volts = lcd_number_round(steady_volts(evidence), DECIMALS);
    const LcdVerdict verdict =
        lcd_verdict_judge(volts, evidence->instrument->volts_uncertainty, limits);
    const LcdNumberText allowed = lcd_number_range(limits, 2, "V");
    const char *title = _("Supply voltage");

    LcdCheck *check = NULL;
    if (isnan(volts))
        check =
            lcd_checks_add(checks, "rail-range", title, verdict,
                           _("No steady supply voltage was measured; limit: %s."), allowed.text);
    else
        check = lcd_checks_add(checks, "rail-range", title, verdict,
                               verdict > LCD_VERDICT_PASS
                                   ? _("The supply settles at %s V; limit: %s. Check its setting "
                                       "and the drop in the cable.")
                                   : _("The supply settles at %s V; limit: %s."),
                               lcd_number(volts, 2).text, allowed.text);
    add_figures(check, evidence, volts, limits, "V");
}

static LcdNoise settled_noise(const LcdEvidence *evidence)
{
    return lcd_rail_noise(evidence->ramps, evidence->level->settled.count);
}

/* Judges the worst sample, which lies `excess` past a limit and `excursion` from the mean. One that
 * noise alone explains says nothing about the rail. */
static LcdVerdict judge_extreme(const LcdEvidence *evidence, double excess, double excursion)
{
    const LcdNoise noise = settled_noise(evidence);
    const double error = evidence->instrument->volts_uncertainty;
    if (excess > noise.possible_volts + error)
        return LCD_VERDICT_FAIL;
    const gboolean only_noise = excursion <= noise.instrument_volts && excess < excursion - error;
    return excess <= -error || only_noise ? LCD_VERDICT_PASS : LCD_VERDICT_INCONCLUSIVE;
}

static void check_absolute_maximum(const LcdEvidence *evidence, GPtrArray *checks)
{
    const double limit = evidence->panel->supply.absolute_max_volts;
    const double peak = evidence->level->peak_volts;
    if (isnan(limit) || !isfinite(peak))
        return;
    const LcdVerdict verdict =
        judge_extreme(evidence, peak - limit, peak - lcd_mean_value(evidence->level->settled));
    const char *format = _("The supply peaks at %s V; the absolute maximum is %s V.");
    if (verdict > LCD_VERDICT_PASS)
        format = _("The supply peaks at %s V; the absolute maximum is %s V. Check the supply, and "
                   "damp any overshoot.");
    else if (peak > limit)
        format = _("Only the instrument’s noise reaches %s V; the absolute maximum is %s V.");
    add_figures(lcd_checks_add(checks, "absolute-maximum", _("Absolute maximum"), verdict, format,
                               lcd_number(peak, 2).text, lcd_number(limit, 2).text),
                evidence, peak, (LcdRange){NAN, NAN, limit}, "V");
}

static void check_absolute_minimum(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdRailLevel *level = evidence->level;
    const double limit = evidence->panel->supply.absolute_min_volts;
    const double doubt = lcd_rail_noise(evidence->ramps, level->samples).possible_volts +
                         evidence->instrument->volts_uncertainty;
    if (!(level->trough_volts + doubt < limit))
        return;
    add_figures(lcd_checks_add(checks, "absolute-minimum", _("Absolute minimum"), LCD_VERDICT_FAIL,
                               _("The supply swings down to %s V; the absolute minimum is %s V. "
                                 "Check the probe’s ground, then clamp the rail with a diode."),
                               lcd_number(level->trough_volts, 2).text, lcd_number(limit, 2).text),
                evidence, level->trough_volts, (LcdRange){limit, NAN, NAN}, "V");
}

/* Ripple may be faster than the samples, so they can show too much of it and never clear it. */
static void check_ripple(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdRipple *ripple = &evidence->level->ripple;
    const LcdNoise noise = lcd_rail_noise(evidence->ramps, ripple->samples);
    const double limit = evidence->panel->supply.ripple_max_volts;
    const double excess = lcd_number_round(ripple->volts - limit, DECIMALS);
    if (!(excess > 2 * noise.instrument_volts))
        return;
    const gboolean resolved = excess > 2 * noise.possible_volts;
    LcdCheck *check = lcd_checks_add(
        checks, "ripple", _("Ripple"), resolved ? LCD_VERDICT_FAIL : LCD_VERDICT_INCONCLUSIVE,
        resolved ? _("The supply ripples by %s V peak to peak; limit: %s V. Check its capacitors.")
                 : _("The supply scatters by %s V peak to peak; the limit for ripple is %s V. "
                     "Sample faster to tell ripple from noise."),
        lcd_number(ripple->volts, 2).text, lcd_number(limit, 2).text);
    add_figures(check, evidence, ripple->volts, (LcdRange){NAN, NAN, limit}, "V");
}

static void report_dip(const LcdEvidence *evidence, LcdDip dip, LcdVerdict verdict,
                       gboolean by_length, GPtrArray *checks)
{
    const LcdPanelSupply *supply = &evidence->panel->supply;
    const double floor_volts = fmin(supply->dip_min_volts, supply->volts.min);
    g_autofree char *rule =
        isnan(supply->dip_max_ms)
            ? g_strdup(lcd_number_range((LcdRange){floor_volts, NAN, NAN}, 2, "V").text)
            : g_strdup_printf(_("down to %s V for %s ms"), lcd_number(floor_volts, 2).text,
                              lcd_number(supply->dip_max_ms, 1).text);
    LcdCheck *check = lcd_checks_add(
        checks, "dip", _("Supply dips"), verdict,
        verdict > LCD_VERDICT_PASS ? _("The supply dips to %s V for %s ms; limit: %s. Check the "
                                       "supply’s current limit and "
                                       "the cable, or add capacitance.")
                                   : _("The supply dips to %s V for %s ms; limit: %s."),
        lcd_number(dip.lowest_volts, 2).text, lcd_number(dip.duration_s * 1000, 2).text, rule);
    if (by_length)
        add_figures(check, evidence, dip.duration_s * 1000,
                    (LcdRange){NAN, NAN, supply->dip_max_ms}, "ms");
    else
        add_figures(check, evidence, dip.lowest_volts, (LcdRange){floor_volts, NAN, NAN}, "V");
}

static void check_dips(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdPanelSupply *supply = &evidence->panel->supply;
    const LcdRailLevel *level = evidence->level;
    if (level->settled.count == 0 || isnan(supply->volts.min))
        return;

    const double lowest = level->deepest.lowest_volts;
    const double depth = lcd_mean_value(level->settled) - lowest;
    const double length_s = level->longest.duration_s;
    const double doubt_s =
        level->longest.uncertainty_s + evidence->instrument->timebase_error * length_s;
    const LcdVerdict by_length = lcd_verdict_judge(length_s * 1000, doubt_s * 1000,
                                                   (LcdRange){NAN, NAN, supply->dip_max_ms});
    const LcdVerdict by_depth =
        judge_extreme(evidence, fmin(supply->dip_min_volts, supply->volts.min) - lowest, depth);

    if (by_length > by_depth)
        report_dip(evidence, level->longest, by_length, TRUE, checks);
    else if (by_depth > LCD_VERDICT_PASS || depth > settled_noise(evidence).instrument_volts)
        report_dip(evidence, level->deepest, by_depth, FALSE, checks);
    else
        add_figures(
            lcd_checks_add(checks, "dip", _("Supply dips"), LCD_VERDICT_PASS,
                           _("No dip below %s V was seen; one between samples would not show."),
                           lcd_number(supply->volts.min, 2).text),
            evidence, NAN, (LcdRange){supply->volts.min, NAN, NAN}, "V");
}

typedef struct {
    const char *id, *title, *source;
    double peak_amps, full_scale_amps, max_amps;
    gboolean missed;
} Inrush;

/* A sampled peak is only a lower bound, so it can fail and never pass. */
static void check_inrush(const Inrush *inrush, GPtrArray *checks)
{
    if (isnan(inrush->peak_amps) || isnan(inrush->max_amps))
        return;
    const gboolean clipped =
        inrush->full_scale_amps > 0 && inrush->peak_amps >= inrush->full_scale_amps;
    const gboolean over = inrush->peak_amps > inrush->max_amps;
    const char *format = _("At least %s A; limit: %s A. The sensor is too slow for the true peak: "
                           "use a current probe.");
    if (over)
        format = _("At least %s A; limit: %s A. Look for a short, or slow the switch down.");
    else if (clipped)
        format = _("The sensor clipped at %s A; limit: %s A. Use a current probe.");
    else if (inrush->missed)
        format = _("At least %s A; limit: %s A. The sensor is too slow to read volts and amps in "
                   "one rise: use “Supply only”, or a current probe.");

    LcdCheck *check = lcd_checks_add(
        checks, inrush->id, inrush->title, over ? LCD_VERDICT_FAIL : LCD_VERDICT_INCONCLUSIVE,
        format, lcd_number(inrush->peak_amps, 2).text, lcd_number(inrush->max_amps, 2).text);
    lcd_check_set_figures(check, clipped ? NAN : lcd_number_round(inrush->peak_amps, DECIMALS),
                          (LcdRange){NAN, NAN, inrush->max_amps}, "A");
    lcd_check_set_source(check, inrush->source);
}

void lcd_sequence_check_rails(const LcdEvidence *evidence, LcdSequenceResult *result)
{
    const LcdPanel *panel = evidence->panel;
    check_range(evidence, result->checks);
    check_absolute_maximum(evidence, result->checks);
    check_absolute_minimum(evidence, result->checks);
    check_dips(evidence, result->checks);
    check_ripple(evidence, result->checks);
    check_inrush(&(Inrush){"inrush", _("Panel inrush"), panel->supply.source,
                           evidence->peak_panel_amps, evidence->instrument->panel_full_scale_amps,
                           panel->supply.inrush_max_amps, evidence->instrument->misses_inrush},
                 result->checks);
    check_inrush(&(Inrush){"backlight-inrush", _("Backlight inrush"), panel->backlight.source,
                           evidence->peak_backlight_amps,
                           evidence->instrument->backlight_full_scale_amps,
                           panel->backlight.inrush_max_amps},
                 result->checks);
}
