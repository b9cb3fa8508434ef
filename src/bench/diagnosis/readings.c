/* Judges the steady readings of a diagnosis. */
#include "bench/diagnosis/examination.h"
#include "core/base/number.h"
#include "hw/ina226.h"

#include <glib/gi18n.h>

/* A driver that takes less than this share of the power of its LEDs or lamps is not running. */
#define RUNNING_SHARE 0.1
#define RUNNING_AMPS 0.02
/* No outside driver runs on less. */
#define LEAST_DRIVER_VOLTS 2.0

void lcd_examination_judge_supply(LcdExamination *exam, double volts)
{
    const LcdPanelSupply *supply = &exam->setup.panel->supply;
    if (isnan(volts))
        return;
    LcdCheck *check = lcd_checks_add(
        exam->diagnosis->checks, "supply", _("Supply"),
        lcd_range_contains(supply->volts, volts) ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL,
        _("The supply is %s V ahead of the switch; limit: %s."), lcd_number(volts, 2).text,
        lcd_number_range(supply->volts, 2, "V").text);
    lcd_check_set_figures(check, lcd_number_round(volts, 3), supply->volts, "V");
    lcd_check_set_source(check, supply->source);
}

static const LcdPatternCurrent *find_limit(const LcdPanel *panel, const char *pattern)
{
    for (guint i = 0; i < panel->supply.currents->len; i++) {
        const LcdPatternCurrent *row = &g_array_index(panel->supply.currents, LcdPatternCurrent, i);
        if (g_str_equal(row->pattern, pattern) && !isnan(row->amps.max))
            return row;
    }
    return NULL;
}

void lcd_examination_judge_current(LcdExamination *exam, const LcdPatternReading *reading)
{
    GPtrArray *checks = exam->diagnosis->checks;
    lcd_bench_check_current(exam->bench, reading->rail.amps, checks);
    LcdCheck *check = checks->pdata[checks->len - 1];
    g_free(check->id);
    g_free(check->title);
    check->id = g_strconcat(LCD_CHECK_CURRENT_PREFIX, reading->pattern, NULL);
    check->title = lcd_diagnosis_current_title(reading->pattern);

    /* The datasheet has a limit for this pattern, and it could not be applied. */
    const LcdPatternCurrent *row = find_limit(exam->setup.panel, reading->pattern);
    if (row != NULL && check->verdict == LCD_VERDICT_UNSPECIFIED) {
        check->verdict = LCD_VERDICT_INCONCLUSIVE;
        g_free(check->message);
        check->message = g_strdup_printf(
            _("The panel draws %s A at %s Hz. The limit of %s A holds at %s Hz, which this run "
              "could not make."),
            lcd_number(reading->rail.amps, 3).text, lcd_number(reading->refresh_hz, 1).text,
            lcd_number(row->amps.max, 3).text, lcd_number(row->refresh_hz, 1).text);
    }
}

static void add_backlight_check(LcdExamination *exam, const char *id, const char *title,
                                LcdVerdict verdict, double value, LcdRange limits, const char *unit)
{
    LcdCheck *check = lcd_checks_add(exam->diagnosis->checks, id, title, verdict,
                                     _("%s: %s %s; limit: %s."), title, lcd_number(value, 2).text,
                                     unit, lcd_number_range(limits, 2, unit).text);
    lcd_check_set_figures(check, value, limits, unit);
    lcd_check_set_source(check, exam->setup.panel->backlight.source);
}

static LcdVerdict judge_converter_supply(LcdExamination *exam, double volts)
{
    const LcdRange limits = exam->setup.panel->backlight.volts;
    const LcdVerdict verdict = lcd_verdict_judge(volts, lcd_ina226_volts_error(volts), limits);
    add_backlight_check(exam, LCD_CHECK_BACKLIGHT_SUPPLY, _("Backlight supply"), verdict, volts,
                        limits, "V");
    return verdict;
}

/* Both return whether the backlight runs. */
static gboolean judge_converter(LcdExamination *exam, LcdRailReading rail, gboolean at_full_duty)
{
    if (judge_converter_supply(exam, rail.volts) == LCD_VERDICT_FAIL)
        return FALSE;
    LcdRange limits = exam->setup.panel->backlight.amps;
    const double least_amps = fmax(fmin(limits.typ, limits.min) * RUNNING_SHARE, RUNNING_AMPS);
    const gboolean runs = rail.amps >= least_amps;
    if (!runs)
        limits.min = fmax(limits.min, least_amps);
    const double doubt =
        lcd_ina226_amps_error(&exam->board->sensors[LCD_RAIL_BACKLIGHT], rail.amps);
    if (at_full_duty || !runs)
        add_backlight_check(exam, LCD_CHECK_BACKLIGHT_LOAD, _("Backlight current"),
                            runs ? lcd_verdict_judge(rail.amps, doubt, limits) : LCD_VERDICT_FAIL,
                            rail.amps, limits, "A");
    return runs;
}

/* The datasheet has no limit for an outside driver, but its load needs a known power. */
static gboolean judge_driver(LcdExamination *exam, LcdRailReading rail)
{
    const LcdPanelBacklight *backlight = &exam->setup.panel->backlight;
    GPtrArray *checks = exam->diagnosis->checks;
    if (rail.volts < LEAST_DRIVER_VOLTS) {
        lcd_checks_add(checks, LCD_CHECK_BACKLIGHT_SUPPLY, _("Backlight supply"),
                       LCD_VERDICT_INCONCLUSIVE,
                       _("The backlight rail reads %s V, so the backlight could not be tested."),
                       lcd_number(rail.volts, 2).text);
        return FALSE;
    }
    const double watts = backlight->strings * backlight->volts.typ * backlight->amps.typ;
    const double least_amps = fmax(watts / rail.volts * RUNNING_SHARE, RUNNING_AMPS);
    if (rail.amps >= least_amps)
        return TRUE;
    LcdCheck *check = lcd_checks_add(
        checks, LCD_CHECK_BACKLIGHT_LOAD, _("Backlight current"),
        backlight->kind == LCD_BACKLIGHT_UNKNOWN ? LCD_VERDICT_INCONCLUSIVE : LCD_VERDICT_FAIL,
        _("The backlight rail gives %s A at %s V; a running driver takes well over %s A. That "
          "does not tell the driver from its LEDs or lamps, and means nothing if the driver has "
          "another supply."),
        lcd_number(fmax(rail.amps, 0), 3).text, lcd_number(rail.volts, 2).text,
        lcd_number(least_amps, 2).text);
    lcd_check_set_figures(check, rail.amps, (LcdRange){least_amps, NAN, NAN}, "A");
    return FALSE;
}

/* Its value is the current at the lowest duty, as a share of that at the highest. */
static void judge_dimming(LcdExamination *exam, const LcdDimmingReading *full,
                          const LcdDimmingReading *low)
{
    const double share = low->rail.amps / fmax(full->rail.amps, RUNNING_AMPS);
    const LcdRange limits = {NAN, NAN, LCD_DIMMED_SHARE * 100};
    LcdCheck *check =
        lcd_checks_add(exam->diagnosis->checks, LCD_CHECK_DIMMING, _("Dimming"),
                       share <= LCD_DIMMED_SHARE ? LCD_VERDICT_PASS : LCD_VERDICT_WARN,
                       _("The backlight draws %s A at %s %% duty and %s A at %s %%."),
                       lcd_number(full->rail.amps, 2).text, lcd_number(full->duty_percent, 0).text,
                       lcd_number(low->rail.amps, 2).text, lcd_number(low->duty_percent, 0).text);
    lcd_check_set_figures(check, lcd_number_round(share * 100, 1), limits, "%");
}

void lcd_examination_judge_backlight(LcdExamination *exam)
{
    const GArray *sweep = exam->diagnosis->dimming;
    const LcdBacklightKind kind = exam->setup.panel->backlight.kind;
    if (sweep->len == 0 || kind == LCD_BACKLIGHT_NONE)
        return;
    const LcdDimmingReading *full = &g_array_index(sweep, LcdDimmingReading, 0);
    const LcdDimmingReading *low = &g_array_index(sweep, LcdDimmingReading, sweep->len - 1);
    if (isnan(full->rail.amps) || isnan(low->rail.amps)) {
        lcd_checks_add(exam->diagnosis->checks, "backlight", _("Backlight"),
                       LCD_VERDICT_INCONCLUSIVE, "%s",
                       _("The backlight’s current was not measured."));
        return;
    }

    /* With its polarity reversed, a sound backlight is dark at full duty. */
    const gboolean reversed = full->rail.amps < low->rail.amps * LCD_DIMMED_SHARE;
    const LcdRailReading brightest = reversed ? low->rail : full->rail;
    const gboolean runs = kind == LCD_BACKLIGHT_CONVERTER
                              ? judge_converter(exam, brightest, !reversed)
                              : judge_driver(exam, brightest);
    if (runs && sweep->len > 1)
        judge_dimming(exam, full, low);
}
