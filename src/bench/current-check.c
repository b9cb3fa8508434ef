#include "bench/current-check.h"

#include "core/base/number.h"
#include "core/pattern/scene.h"
#include "hw/ina226.h"

#include <glib/gi18n.h>

#define PANEL_ID "panel-current"
/* Frame rates this close count as the same. */
#define RATE_TOLERANCE 0.02
/* Below this share of its least usual current, a load is not running. */
#define DEAD_SHARE 0.25
#define DEAD_AMPS 0.005
#define USUAL_DRIVER_VOLTS 12.0

/* "white", "black" or NULL, by what is drawn and not by the pattern's name. */
static const char *shown_pattern(const LcdBenchSetup *setup, const LcdBoard *board)
{
    LcdScene scene;
    if (!board->scaler.present ||
        !lcd_scene_from_pattern(&setup->pattern, lcd_bench_setup_raster(setup), &scene, NULL))
        return NULL;
    for (int i = 0; i < LCD_SCENE_WINDOWS; i++) {
        if (scene.windows[i].enabled)
            return NULL;
    }
    const LcdColor color = scene.background;
    if ((color.red & color.green & color.blue) == G_MAXUINT8)
        return "white";
    return (color.red | color.green | color.blue) == 0 ? "black" : NULL;
}

typedef struct {
    const LcdPatternCurrent *shown;    /* the row for the pattern, nearest in rate; or NULL */
    const LcdPatternCurrent *heaviest; /* or NULL */
    double lightest_amps;
} Rows;

static Rows find_rows(const LcdPanel *panel, const char *pattern, double refresh_hz)
{
    Rows rows = {.lightest_amps = NAN};
    for (guint i = 0; i < panel->supply.currents->len; i++) {
        const LcdPatternCurrent *row = &g_array_index(panel->supply.currents, LcdPatternCurrent, i);
        rows.lightest_amps = fmin(rows.lightest_amps, fmin(row->amps.typ, row->amps.max));
        if (isnan(row->amps.max))
            continue;
        if (rows.heaviest == NULL || row->amps.max > rows.heaviest->amps.max)
            rows.heaviest = row;
        if (g_strcmp0(row->pattern, pattern) == 0 &&
            (rows.shown == NULL ||
             fabs(row->refresh_hz - refresh_hz) < fabs(rows.shown->refresh_hz - refresh_hz)))
            rows.shown = row;
    }
    return rows;
}

/* A panel draws more at a higher frame rate, so a maximum also holds at any lower one. */
static LcdVerdict judge_against(const LcdPatternCurrent *row, gboolean is_shown, double refresh_hz,
                                double amps, double uncertainty)
{
    const gboolean is_faster = !(refresh_hz <= row->refresh_hz * (1 + RATE_TOLERANCE));
    if (is_shown && !is_faster && refresh_hz >= row->refresh_hz * (1 - RATE_TOLERANCE))
        return lcd_verdict_judge(amps, uncertainty, row->amps);
    if (amps - uncertainty > row->amps.max)
        return is_faster ? LCD_VERDICT_WARN : LCD_VERDICT_FAIL;
    return LCD_VERDICT_UNSPECIFIED;
}

static const char *advice_for(LcdVerdict verdict)
{
    switch (verdict) {
    case LCD_VERDICT_PASS:
        return "";
    case LCD_VERDICT_UNSPECIFIED:
        return _("It has no limit for what is shown now.");
    case LCD_VERDICT_FAIL:
        return _("Check the cable, then replace the panel.");
    default:
        return _("Measure it again with that pattern and frame rate.");
    }
}

static LcdCheck *add_judged(const LcdBenchSetup *setup, const LcdBoard *board, double amps,
                            GPtrArray *checks)
{
    const char *title = _("Panel current");
    const double refresh_hz = board->scaler.present ? lcd_timing_refresh_hz(&setup->timing) : NAN;
    const Rows rows = find_rows(setup->panel, shown_pattern(setup, board), refresh_hz);
    const LcdPatternCurrent *row = rows.shown != NULL ? rows.shown : rows.heaviest;
    const double least_amps = fmax(rows.lightest_amps * DEAD_SHARE, DEAD_AMPS);
    LcdRange limits = LCD_RANGE_NONE;
    LcdCheck *check = NULL;

    if (amps < least_amps) {
        check = lcd_checks_add(checks, PANEL_ID, title, LCD_VERDICT_FAIL,
                               _("The panel draws %s A; a working one draws well over %s A. Check "
                                 "the cable’s supply pins and the panel’s fuse."),
                               lcd_number(fmax(amps, 0), 3).text, lcd_number(least_amps, 3).text);
    } else if (row == NULL) {
        check = lcd_checks_add(checks, PANEL_ID, title, LCD_VERDICT_UNSPECIFIED,
                               _("The panel draws %s A; the datasheet has no limit."),
                               lcd_number(amps, 3).text);
    } else {
        const double uncertainty = lcd_ina226_amps_error(&board->sensors[LCD_RAIL_PANEL], amps);
        const LcdVerdict verdict =
            judge_against(row, row == rows.shown, refresh_hz, amps, uncertainty);
        g_autofree char *figures =
            g_strdup_printf(_("The panel draws %s A; the datasheet allows %s for “%s” at %s Hz."),
                            lcd_number(amps, 3).text, lcd_number_range(row->amps, 3, "A").text,
                            row->pattern, lcd_number(row->refresh_hz, 1).text);
        check =
            lcd_checks_add(checks, PANEL_ID, title, verdict, "%s %s", figures, advice_for(verdict));
        g_strchomp(check->message);
        if (verdict != LCD_VERDICT_UNSPECIFIED)
            limits = row->amps;
    }
    lcd_check_set_figures(check, lcd_number_round(amps, 4), limits, "A");
    return check;
}

void lcd_current_check_panel(const LcdBenchSetup *setup, const LcdBoard *board, double amps,
                             GPtrArray *checks)
{
    if (isnan(amps))
        lcd_checks_add(checks, PANEL_ID, _("Panel current"), LCD_VERDICT_INCONCLUSIVE, "%s",
                       _("The panel’s current was not measured."));
    else
        lcd_check_set_source(add_judged(setup, board, amps, checks), setup->panel->supply.source);
}

/* A converter draws more current from a lower supply, so its limits are taken as power. The maximum
 * holds at any duty. Little current is no harm in itself, and only warns. */
static LcdVerdict judge_converter(const LcdBenchSetup *setup, const LcdBoard *board,
                                  LcdRailReading reading, LcdRange *limits)
{
    const LcdPanelBacklight *backlight = &setup->panel->backlight;
    const double scale = lcd_nominal_volts(backlight->volts) / reading.volts;
    if (backlight->kind != LCD_BACKLIGHT_CONVERTER || isnan(backlight->amps.max) ||
        !lcd_range_contains(backlight->volts, reading.volts) || !isfinite(scale))
        return LCD_VERDICT_UNSPECIFIED;

    const gboolean is_full = setup->dimming.duty_percent >= 100;
    const LcdRange allowed = {is_full ? lcd_number_round(backlight->amps.min * scale, 2) : NAN, NAN,
                              lcd_number_round(backlight->amps.max * scale, 2)};
    const LcdVerdict verdict = lcd_verdict_judge(
        reading.amps, lcd_ina226_amps_error(&board->sensors[LCD_RAIL_BACKLIGHT], reading.amps),
        allowed);
    if (!is_full && verdict == LCD_VERDICT_PASS)
        return LCD_VERDICT_UNSPECIFIED;
    *limits = allowed;
    return verdict == LCD_VERDICT_FAIL && reading.amps < allowed.min ? LCD_VERDICT_WARN : verdict;
}

/* At full duty. An external driver takes at least what it gives its LEDs or lamps. */
static double usual_backlight_amps(const LcdPanelBacklight *backlight, double rail_volts)
{
    if (backlight->kind == LCD_BACKLIGHT_CONVERTER)
        return backlight->amps.typ;
    return backlight->strings * backlight->volts.typ * backlight->amps.typ /
           fmax(rail_volts, USUAL_DRIVER_VOLTS);
}

void lcd_current_check_backlight(const LcdBenchSetup *setup, const LcdBoard *board,
                                 LcdRailReading reading, GPtrArray *checks)
{
    if (isnan(reading.amps))
        return;
    const LcdPanelBacklight *backlight = &setup->panel->backlight;
    LcdRange limits = LCD_RANGE_NONE;
    const LcdVerdict verdict = judge_converter(setup, board, reading, &limits);
    LcdCheck *check = lcd_checks_add(
        checks, "backlight-current", _("Backlight current"), verdict,
        verdict > LCD_VERDICT_PASS
            ? _("The backlight draws %s A at %s V; limit: %s. Check its cable, then suspect its "
                "converter.")
            : _("The backlight draws %s A at %s V."),
        lcd_number(reading.amps, 3).text, lcd_number(reading.volts, 2).text,
        lcd_number_range(limits, 2, "A").text);
    lcd_check_set_figures(check, reading.amps, limits, "A");
    lcd_check_set_source(check, backlight->source);

    const double usual_amps =
        usual_backlight_amps(backlight, reading.volts) * setup->dimming.duty_percent / 100;
    if (usual_amps * DEAD_SHARE > DEAD_AMPS && reading.amps < usual_amps * DEAD_SHARE)
        lcd_checks_add(checks, "backlight-dark", _("Backlight"), LCD_VERDICT_WARN,
                       _("The backlight seems dark: about %s A is usual at this duty. Check its "
                         "cable and its fuse."),
                       lcd_number(usual_amps, 2).text);
}
