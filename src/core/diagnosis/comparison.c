/* A suspect's readings beside those of a known-good unit. */
#include "core/base/number.h"
#include "core/diagnosis/known-good.h"

#include <glib/gi18n.h>

#define SAME_RATE_SHARE 0.02

/* A share of the known-good value, plus a fixed part that covers noise on small readings. */
typedef struct {
    double share, fixed;
    const char *unit;
    int decimals;
} Tolerance;

static const Tolerance volts_tolerance = {0.05, 0, "V", 2};
static const Tolerance amps_tolerance = {0.10, 0.01, "A", 3};
#define RAMP_TOLERANCE_SHARE 0.25

static void compare(GPtrArray *checks, const char *id, const char *title, double value, double good,
                    Tolerance tolerance)
{
    if (isnan(good))
        return;
    const double room = fabs(good) * tolerance.share + tolerance.fixed;
    const LcdRange range = {lcd_number_round(good - room, tolerance.decimals), good,
                            lcd_number_round(good + room, tolerance.decimals)};
    LcdCheck *check = NULL;
    if (isnan(value))
        check = lcd_checks_add(checks, id, title, LCD_VERDICT_INCONCLUSIVE, "%s",
                               _("It was not measured in the same way on both units."));
    else
        check =
            lcd_checks_add(checks, id, title,
                           lcd_range_contains(range, value) ? LCD_VERDICT_PASS : LCD_VERDICT_WARN,
                           _("%s %s; the known-good unit has %s %s, and %s counts as alike."),
                           lcd_number(value, tolerance.decimals).text, tolerance.unit,
                           lcd_number(good, tolerance.decimals).text, tolerance.unit,
                           lcd_number_range(range, tolerance.decimals, tolerance.unit).text);
    lcd_check_set_figures(check, value, range, tolerance.unit);
}

/* Two rates that are both unknown, as with video from outside, are taken to agree. */
static gboolean rates_agree(double a_hz, double b_hz)
{
    return isnan(a_hz) ? isnan(b_hz) : fabs(a_hz - b_hz) <= b_hz * SAME_RATE_SHARE;
}

static void compare_currents(LcdDiagnosis *suspect, const LcdDiagnosis *good)
{
    for (guint i = 0; i < good->currents->len; i++) {
        const LcdPatternReading *theirs = &g_array_index(good->currents, LcdPatternReading, i);
        const LcdPatternReading *ours = lcd_diagnosis_find_current(suspect, theirs->pattern);
        const LcdRailReading rail =
            ours != NULL && rates_agree(ours->refresh_hz, theirs->refresh_hz)
                ? ours->rail
                : (LcdRailReading){NAN, NAN};
        if (i == 0)
            compare(suspect->comparison, "panel-volts", _("Supply voltage"), rail.volts,
                    theirs->rail.volts, volts_tolerance);
        g_autofree char *id = g_strconcat(LCD_CHECK_CURRENT_PREFIX, theirs->pattern, NULL);
        g_autofree char *title = lcd_diagnosis_current_title(theirs->pattern);
        compare(suspect->comparison, id, title, rail.amps, theirs->rail.amps, amps_tolerance);
    }
}

static double backlight_amps(const LcdDiagnosis *diagnosis, double duty_percent)
{
    for (guint i = 0; i < diagnosis->dimming->len; i++) {
        const LcdDimmingReading *reading = &g_array_index(diagnosis->dimming, LcdDimmingReading, i);
        if (reading->duty_percent == duty_percent)
            return reading->rail.amps;
    }
    return NAN;
}

static void compare_dimming(LcdDiagnosis *suspect, const LcdDiagnosis *good)
{
    for (guint i = 0; i < good->dimming->len; i++) {
        const LcdDimmingReading *theirs = &g_array_index(good->dimming, LcdDimmingReading, i);
        const double duty = theirs->duty_percent;
        const gboolean alike = duty == 100 || rates_agree(suspect->dimming_hz, good->dimming_hz);
        g_autofree char *id = g_strconcat("backlight-", lcd_number_plain(duty, 0).text, NULL);
        g_autofree char *title =
            g_strdup_printf(_("Backlight current at %s %%"), lcd_number(duty, 0).text);
        compare(suspect->comparison, id, title, alike ? backlight_amps(suspect, duty) : NAN,
                theirs->rail.amps, amps_tolerance);
    }
}

static const LcdIntervalResult *find_ramp(const LcdDiagnosis *diagnosis, LcdIntervalId id)
{
    const LcdIntervalResult *ramp =
        diagnosis->sequence ? &diagnosis->sequence->intervals[id] : NULL;
    return ramp != NULL && ramp->present && ramp->bound == LCD_BOUND_EXACT ? ramp : NULL;
}

/* The other intervals are delays that the bench chose, and say nothing about the unit. */
static void compare_ramps(LcdDiagnosis *suspect, const LcdDiagnosis *good)
{
    const LcdIntervalId ids[] = {LCD_INTERVAL_VCC_RISE, LCD_INTERVAL_VCC_FALL};
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
        const LcdIntervalResult *theirs = find_ramp(good, ids[i]);
        /* A ramp depends on the board's switch as much as on the panel. */
        const LcdIntervalResult *ours =
            g_str_equal(suspect->board, good->board) ? find_ramp(suspect, ids[i]) : NULL;
        if (theirs == NULL)
            continue;
        const double doubt_ms = theirs->uncertainty_ms + fmax(ours ? ours->uncertainty_ms : 0, 0);
        compare(suspect->comparison, lcd_interval_ids[ids[i]], lcd_interval_title(ids[i]),
                ours ? ours->measured_ms : NAN, theirs->measured_ms,
                (Tolerance){RAMP_TOLERANCE_SHARE, doubt_ms, "ms", 2});
    }
}

void lcd_known_good_compare(LcdDiagnosis *suspect, const char *name, const LcdDiagnosis *good)
{
    char *earlier = suspect->reference;
    suspect->reference = g_strdup(name);
    g_free(earlier);
    g_ptr_array_set_size(suspect->comparison, 0);
    g_clear_pointer(&suspect->reference_sequence, lcd_sequence_result_unref);
    if (good == NULL)
        return;
    if (good->sequence != NULL)
        suspect->reference_sequence = lcd_sequence_result_ref(good->sequence);
    compare_currents(suspect, good);
    compare_dimming(suspect, good);
    compare_ramps(suspect, good);
}
