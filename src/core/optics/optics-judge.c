#include "core/optics/optics-judge.h"

#include "core/base/number.h"
#include "core/optics/optics-plan.h"

#include <glib/gi18n.h>

/* Sheds the binary rounding of a quotient, so that a reading exactly on its limit passes. */
#define EXACT_DECIMALS 9
#define MOST_NAMED 9
#define DB_PER_DECADE 20

typedef struct {
    const LcdPanel *panel;
    const LcdOpticsSheet *sheet;
    GPtrArray *checks;
    GPtrArray *missing; /* ids, over all checks */
    GArray *lacking;    /* of LcdReading, for the check in hand */
} Judge;

typedef struct {
    const char *id, *title, *unit;
    int decimals;
    LcdRange limits;
    const char *advice; /* on a failure */
} Limit;

static double peek(const Judge *judge, LcdQuantity quantity, int point)
{
    return lcd_optics_sheet_get(judge->sheet, (LcdReading){quantity, point});
}

/* NAN, and noted as missing, if there is none. */
static double need(Judge *judge, LcdQuantity quantity, int point)
{
    const double value = peek(judge, quantity, point);
    if (isnan(value))
        g_array_append_val(judge->lacking, ((LcdReading){quantity, point}));
    return value;
}

static char *describe_lacking(Judge *judge)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < judge->lacking->len; i++) {
        const LcdReading reading = g_array_index(judge->lacking, LcdReading, i);
        g_autofree char *title = lcd_reading_title(reading);
        if (i <= MOST_NAMED)
            g_string_append_printf(names, "%s%s", i > 0 ? "; " : "", i < MOST_NAMED ? title : "…");
        g_autofree char *id = lcd_reading_id(reading);
        if (judge->missing &&
            !g_ptr_array_find_with_equal_func(judge->missing, id, g_str_equal, NULL))
            g_ptr_array_add(judge->missing, g_steal_pointer(&id));
    }
    return g_string_free(names, FALSE);
}

static char *describe_value(const Judge *judge, const Limit *limit, double value,
                            LcdVerdict verdict)
{
    /* A miss must not print as its own limit. */
    int decimals = limit->decimals;
    while (verdict == LCD_VERDICT_FAIL && decimals < EXACT_DECIMALS &&
           lcd_range_contains(limit->limits, lcd_number_round(value, decimals)))
        decimals++;
    g_autofree char *figure =
        g_strchomp(g_strjoin(" ", lcd_number(value, decimals).text, limit->unit, NULL));
    if (verdict == LCD_VERDICT_UNSPECIFIED)
        return g_strdup_printf(_("%s is %s; %s states no limit."), limit->title, figure,
                               judge->panel->model);
    g_autofree char *text =
        g_strdup_printf(_("%s is %s; %s needs %s."), limit->title, figure, judge->panel->model,
                        lcd_number_range(limit->limits, decimals, limit->unit).text);
    return g_strjoin(" ", text, verdict == LCD_VERDICT_FAIL ? limit->advice : NULL, NULL);
}

/* `value` is NAN, or one that further readings could only make worse. */
static void add_check(Judge *judge, const Limit *limit, double value)
{
    const gboolean limited = lcd_range_has_limit(limit->limits);
    if (!limited && isnan(value)) {
        g_array_set_size(judge->lacking, 0);
        return;
    }
    value = lcd_number_round(value, EXACT_DECIMALS);
    LcdVerdict verdict = lcd_verdict_judge(value, 0, limit->limits);
    g_autofree char *lacking = limited ? describe_lacking(judge) : NULL;
    g_autofree char *message = NULL;
    if (limited && judge->lacking->len > 0 && verdict != LCD_VERDICT_FAIL) {
        verdict = LCD_VERDICT_INCONCLUSIVE;
        value = NAN;
        message = g_strdup_printf(_("Not judged. Missing: %s."), lacking);
    } else {
        message = describe_value(judge, limit, value, verdict);
    }
    LcdCheck *check =
        lcd_checks_add(judge->checks, limit->id, limit->title, verdict, "%s", message);
    lcd_check_set_figures(check, value, limit->limits, limit->unit);
    lcd_check_set_source(check, judge->panel->optics.source);
    g_array_set_size(judge->lacking, 0);
}

static double margin(LcdRange limits, double value)
{
    return fmin(value - limits.min, limits.max - value);
}

/* Either may be NAN. */
static double worse(LcdRange limits, double one, double other)
{
    return isnan(one) || margin(limits, other) < margin(limits, one) ? other : one;
}

/* A result that is `given` stands in for missing readings, but never hides bad ones. */
static void add_result(Judge *judge, const Limit *limit, double given, double worked_out)
{
    if (!isnan(given))
        g_array_set_size(judge->lacking, 0);
    add_check(judge, limit, worse(limit->limits, given, worked_out));
}

/* Without a limit, a result is shown only if the sheet gives it. */
static gboolean is_wanted(const Judge *judge, LcdRange limits, LcdQuantity result)
{
    return lcd_range_has_limit(limits) || !isnan(peek(judge, result, 0));
}

typedef struct {
    double min, max, mean; /* the mean is NAN unless every point is there */
} Spread;

typedef double (*PointValue)(Judge *judge, int point);

static Spread spread_over(Judge *judge, PointValue value_at, int points)
{
    Spread spread = {NAN, NAN, 0};
    for (int point = 1; point <= points; point++) {
        const double value = value_at(judge, point);
        spread = (Spread){fmin(spread.min, value), fmax(spread.max, value),
                          spread.mean + value / points};
    }
    return spread;
}

static double white_at(Judge *judge, int point)
{
    return need(judge, LCD_QUANTITY_WHITE, point);
}

static double transmittance_at(Judge *judge, int point)
{
    if (!isnan(peek(judge, LCD_QUANTITY_TRANSMITTANCE, point)) &&
        isnan(peek(judge, LCD_QUANTITY_WHITE, point) + peek(judge, LCD_QUANTITY_BACKLIGHT, point)))
        return peek(judge, LCD_QUANTITY_TRANSMITTANCE, point);
    const double white = white_at(judge, point);
    return 100 * white / need(judge, LCD_QUANTITY_BACKLIGHT, point);
}

/* The same, but a given transmittance comes first. */
static double given_transmittance_at(Judge *judge, int point)
{
    const double given = peek(judge, LCD_QUANTITY_TRANSMITTANCE, point);
    return isnan(given) ? 100 * peek(judge, LCD_QUANTITY_WHITE, point) /
                              peek(judge, LCD_QUANTITY_BACKLIGHT, point)
                        : given;
}

static double crosstalk_at(Judge *judge, int point)
{
    const double given = fabs(peek(judge, LCD_QUANTITY_CROSSTALK_SPOT, point));
    const guint lacking = judge->lacking->len;
    const double without = need(judge, LCD_QUANTITY_CROSSTALK_WITHOUT, point);
    const double with = need(judge, LCD_QUANTITY_CROSSTALK_WITH, point);
    if (!isnan(given))
        g_array_set_size(judge->lacking, lacking);
    return fmax(given, 100 * fabs(with - without) / without);
}

static double transition_at(Judge *judge, int point)
{
    return need(judge, LCD_QUANTITY_TRANSITION, point);
}

static void judge_luminance(Judge *judge, const LcdPanelOptics *optics)
{
    const int points = lcd_optics_points(judge->panel);
    const char *uneven =
        _("Look for a dead LED or lamp, or a warped diffuser, at the darkest point.");

    add_check(judge,
              &(Limit){"luminance", _("Centre luminance"), "cd/m²", 1, optics->luminance_nits,
                       _("Check that the backlight has full duty and its full current.")},
              white_at(judge, LCD_OPTICS_CENTRE));

    const double white = white_at(judge, LCD_OPTICS_CENTRE);
    add_result(judge,
               &(Limit){"contrast", _("Contrast ratio"), "", 0, optics->contrast,
                        _("Make sure that no room light reaches the meter, and read black again.")},
               peek(judge, LCD_QUANTITY_CONTRAST, 0), white / need(judge, LCD_QUANTITY_BLACK, 0));

    if (is_wanted(judge, optics->uniformity_percent, LCD_QUANTITY_UNIFORMITY)) {
        const Spread whites = spread_over(judge, white_at, points);
        add_result(
            judge,
            &(Limit){"uniformity", _("Uniformity"), "%", 1, optics->uniformity_percent, uneven},
            peek(judge, LCD_QUANTITY_UNIFORMITY, 0), 100 * whites.min / whites.max);
    }
}

static void judge_transmittance(Judge *judge, const LcdPanelOptics *optics)
{
    const int points = lcd_optics_points(judge->panel);
    const Spread given = spread_over(judge, given_transmittance_at, points);
    add_result(judge,
               &(Limit){"transmittance", _("Transmittance"), "%", 2, optics->transmittance_percent},
               peek(judge, LCD_QUANTITY_TRANSMITTANCE_MEAN, 0),
               worse(optics->transmittance_percent,
                     spread_over(judge, transmittance_at, points).mean, given.mean));
    if (is_wanted(judge, optics->transmittance_variation, LCD_QUANTITY_TRANSMITTANCE_VARIATION)) {
        const Spread cell = spread_over(judge, transmittance_at, points);
        add_result(judge,
                   &(Limit){"transmittance-variation", _("Transmittance variation"), "", 2,
                            optics->transmittance_variation,
                            _("Look for mura at the darkest point.")},
                   peek(judge, LCD_QUANTITY_TRANSMITTANCE_VARIATION, 0),
                   fmax(cell.max / cell.min, given.max / given.min));
    }
}

static void judge_colors(Judge *judge, const LcdPanelOptics *optics)
{
    const char *advice =
        judge->panel->backlight.kind == LCD_BACKLIGHT_NONE
            ? _("An open cell’s limits hold under illuminant C: convert the reading first.")
            : _("Check the warm-up, and that the source applies no colour correction.");
    for (LcdQuantity quantity = LCD_QUANTITY_RED_X; quantity <= LCD_QUANTITY_WHITE_Y; quantity++) {
        const LcdChromaticity *limits = &optics->chromaticity[quantity / 2];
        const LcdQuantityInfo *info = lcd_quantity_info(quantity);
        add_check(
            judge,
            &(Limit){info->id, _(info->title), "", 3, quantity % 2 ? limits->y : limits->x, advice},
            need(judge, quantity, 0));
    }
}

static void judge_artefacts(Judge *judge, const LcdPanelOptics *optics)
{
    const int spots = lcd_quantity_info(LCD_QUANTITY_CROSSTALK_WITH)->points;
    add_result(judge,
               &(Limit){"crosstalk", _("Crosstalk"), "%", 2, optics->crosstalk_percent,
                        _("Check that the meter did not move between the two readings.")},
               fabs(peek(judge, LCD_QUANTITY_CROSSTALK, 0)),
               spread_over(judge, crosstalk_at, spots).max);

    const double ac = need(judge, LCD_QUANTITY_FLICKER_AC, 0);
    add_result(judge,
               &(Limit){"flicker", _("Flicker"), "dB", 1, optics->flicker_db,
                        _("If it stays at full duty, the panel’s VCOM is off.")},
               peek(judge, LCD_QUANTITY_FLICKER, 0),
               DB_PER_DECADE * log10(ac / need(judge, LCD_QUANTITY_FLICKER_DC, 0)));
}

static void judge_response(Judge *judge, const LcdPanelOptics *optics)
{
    const char *cold = _("A cold panel is slow: check that it is at 25 °C.");
    add_check(judge, &(Limit){"response-rise", _("Rise time"), "ms", 2, optics->rise_ms, cold},
              need(judge, LCD_QUANTITY_RISE, 0));
    add_check(judge, &(Limit){"response-fall", _("Fall time"), "ms", 2, optics->fall_ms, cold},
              need(judge, LCD_QUANTITY_FALL, 0));
    if (is_wanted(judge, optics->rise_plus_fall_ms, LCD_QUANTITY_RESPONSE_TOTAL)) {
        const double rise_ms = need(judge, LCD_QUANTITY_RISE, 0);
        add_result(judge,
                   &(Limit){"response-total", _("Rise plus fall time"), "ms", 2,
                            optics->rise_plus_fall_ms, cold},
                   peek(judge, LCD_QUANTITY_RESPONSE_TOTAL, 0),
                   rise_ms + need(judge, LCD_QUANTITY_FALL, 0));
    }

    const double average_ms = fmax(peek(judge, LCD_QUANTITY_GRAY_TO_GRAY, 0),
                                   spread_over(judge, transition_at, LCD_OPTICS_TRANSITIONS).mean);
    /* An average stands for the transitions, and with none of them taken it is what to ask for. */
    if (!isnan(average_ms) || judge->lacking->len == LCD_OPTICS_TRANSITIONS)
        g_array_set_size(judge->lacking, 0);
    if (isnan(average_ms) && judge->lacking->len == 0)
        need(judge, LCD_QUANTITY_GRAY_TO_GRAY, 0);
    add_check(
        judge,
        &(Limit){"gray-to-gray", _("Gray-to-gray average"), "ms", 2, optics->gray_to_gray_ms, cold},
        average_ms);
}

GPtrArray *lcd_optics_judge(const LcdPanel *panel, const LcdOpticsSheet *sheet, GPtrArray *missing)
{
    g_autoptr(GArray) lacking = g_array_new(FALSE, FALSE, sizeof(LcdReading));
    Judge judge = {panel, sheet, lcd_checks_new(), missing, lacking};
    judge_luminance(&judge, &panel->optics);
    judge_transmittance(&judge, &panel->optics);
    judge_colors(&judge, &panel->optics);
    judge_artefacts(&judge, &panel->optics);
    judge_response(&judge, &panel->optics);
    return judge.checks;
}
