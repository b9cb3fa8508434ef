#include "core/optics/optics-plan.h"

#include "core/pattern/raster.h"

#include <glib/gi18n.h>

#define FIVE_POINTS 5
#define NINE_POINTS 9
#define CROSSTALK_GRAY 127

int lcd_optics_points(const LcdPanel *panel)
{
    return panel->optics.points == FIVE_POINTS ? FIVE_POINTS : NINE_POINTS;
}

static void step_clear(gpointer step)
{
    g_array_unref(((LcdOpticsStep *)step)->readings);
}

static GArray *add_step(GArray *plan, const char *title, const char *instruction)
{
    const LcdOpticsStep step = {title, instruction, g_array_new(FALSE, FALSE, sizeof(LcdReading))};
    g_array_append_val(plan, step);
    return step.readings;
}

/* With no `points`, the single reading. */
static void add_readings(GArray *readings, LcdQuantity quantity, int points)
{
    for (LcdReading reading = {quantity, MIN(points, 1)}; reading.point <= points; reading.point++)
        g_array_append_val(readings, reading);
}

static gboolean is_stated(LcdRange range)
{
    return lcd_range_has_limit(range) || !isnan(range.typ);
}

static void plan_luminance(GArray *plan, const LcdPanel *panel)
{
    const LcdPanelOptics *optics = &panel->optics;
    const gboolean cell =
        is_stated(optics->transmittance_percent) || is_stated(optics->transmittance_variation);
    if (cell || is_stated(optics->luminance_nits) || is_stated(optics->uniformity_percent) ||
        is_stated(optics->contrast))
        add_readings(add_step(plan, _("White"),
                              _("At full brightness in a dark room, read the luminance at each "
                                "point, with the meter square to the glass.")),
                     LCD_QUANTITY_WHITE, lcd_optics_points(panel));
    if (is_stated(optics->contrast))
        add_readings(add_step(plan, _("Black"),
                              _("With the backlight still at full brightness, read the luminance "
                                "at the centre.")),
                     LCD_QUANTITY_BLACK, 0);
    if (cell)
        add_readings(add_step(plan, _("Bare backlight"),
                              _("Take the cell off, and read the backlight’s own luminance at the "
                                "same points.")),
                     LCD_QUANTITY_BACKLIGHT, lcd_optics_points(panel));
}

static void plan_colors(GArray *plan, const LcdPanelOptics *optics)
{
    GArray *readings = NULL;
    for (int primary = 0; primary < LCD_PRIMARY_COUNT; primary++) {
        if (!is_stated(optics->chromaticity[primary].x) &&
            !is_stated(optics->chromaticity[primary].y))
            continue;
        if (readings == NULL)
            readings = add_step(plan, _("Chromaticity"),
                                _("Read CIE 1931 x and y at the centre, for each colour."));
        add_readings(readings, lcd_quantity_of_primary(primary), 0);
        add_readings(readings, lcd_quantity_of_primary(primary) + 1, 0);
    }
}

static void plan_artefacts(GArray *plan, const LcdPanelOptics *optics)
{
    if (is_stated(optics->crosstalk_percent)) {
        GArray *readings = add_step(plan, _("Crosstalk"),
                                    _("At 60 Hz, read each spot on plain gray, and again with the "
                                      "black box, without moving the meter."));
        const int spots = lcd_quantity_info(LCD_QUANTITY_CROSSTALK_WITH)->points;
        add_readings(readings, LCD_QUANTITY_CROSSTALK_WITHOUT, spots);
        add_readings(readings, LCD_QUANTITY_CROSSTALK_WITH, spots);
    }
    if (is_stated(optics->flicker_db)) {
        GArray *readings = add_step(plan, _("Flicker"),
                                    _("Read a photodetector’s 30 Hz component and its DC level in "
                                      "the same unit, or give the figure of a flicker meter."));
        add_readings(readings, LCD_QUANTITY_FLICKER_AC, 0);
        add_readings(readings, LCD_QUANTITY_FLICKER_DC, 0);
        add_readings(readings, LCD_QUANTITY_FLICKER, 0);
    }
}

static void plan_response(GArray *plan, const LcdPanelOptics *optics)
{
    if (is_stated(optics->rise_ms) || is_stated(optics->fall_ms) ||
        is_stated(optics->rise_plus_fall_ms)) {
        GArray *readings = add_step(plan, _("Response time"),
                                    _("With a photodetector on an oscilloscope, time the light "
                                      "between 10 % and 90 %, in both directions."));
        add_readings(readings, LCD_QUANTITY_RISE, 0);
        add_readings(readings, LCD_QUANTITY_FALL, 0);
    }
    if (is_stated(optics->gray_to_gray_ms)) {
        GArray *readings = add_step(plan, _("Gray to gray"),
                                    _("Give an instrument’s average over the nine levels, or time "
                                      "each transition."));
        add_readings(readings, LCD_QUANTITY_GRAY_TO_GRAY, 0);
        add_readings(readings, LCD_QUANTITY_TRANSITION, LCD_OPTICS_TRANSITIONS);
    }
}

static void plan_results(GArray *plan, const LcdPanelOptics *optics)
{
    const struct {
        LcdQuantity quantity;
        LcdRange limits;
    } results[] = {
        {LCD_QUANTITY_CONTRAST, optics->contrast},
        {LCD_QUANTITY_UNIFORMITY, optics->uniformity_percent},
        {LCD_QUANTITY_TRANSMITTANCE_MEAN, optics->transmittance_percent},
        {LCD_QUANTITY_TRANSMITTANCE_VARIATION, optics->transmittance_variation},
        {LCD_QUANTITY_CROSSTALK, optics->crosstalk_percent},
        {LCD_QUANTITY_RESPONSE_TOTAL, optics->rise_plus_fall_ms},
    };
    GArray *readings = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++) {
        if (!lcd_range_has_limit(results[i].limits))
            continue;
        if (readings == NULL)
            readings = add_step(plan, _("Given results"),
                                _("Optional: results that an instrument has worked out. If their "
                                  "readings are there too, the worse result counts."));
        add_readings(readings, results[i].quantity, 0);
    }
}

GArray *lcd_optics_plan(const LcdPanel *panel)
{
    GArray *plan = g_array_new(FALSE, FALSE, sizeof(LcdOpticsStep));
    g_array_set_clear_func(plan, step_clear);
    plan_luminance(plan, panel);
    plan_colors(plan, &panel->optics);
    plan_artefacts(plan, &panel->optics);
    plan_response(plan, &panel->optics);
    plan_results(plan, &panel->optics);
    return plan;
}

char *lcd_optics_pattern_for(const LcdPanel *panel, LcdReading reading)
{
    static const char *const colors[LCD_PRIMARY_COUNT] = {"red", "green", "blue", "white"};
    const int bits = panel->link.bits;
    int from = 0;
    int to = 0;
    switch (reading.quantity) {
    case LCD_QUANTITY_WHITE:
    case LCD_QUANTITY_BACKLIGHT:
    case LCD_QUANTITY_TRANSMITTANCE:
    case LCD_QUANTITY_TRANSMITTANCE_MEAN:
    case LCD_QUANTITY_TRANSMITTANCE_VARIATION:
    case LCD_QUANTITY_UNIFORMITY:
    case LCD_QUANTITY_CONTRAST:
        return g_strdup("white");
    case LCD_QUANTITY_BLACK:
        return g_strdup("black");
    case LCD_QUANTITY_CROSSTALK_WITHOUT:
        return g_strdup_printf("gray:%d", lcd_level_convert(CROSSTALK_GRAY, 8, bits));
    case LCD_QUANTITY_CROSSTALK_WITH:
    case LCD_QUANTITY_CROSSTALK:
    case LCD_QUANTITY_CROSSTALK_SPOT:
        return g_strdup_printf("crosstalk:%d", lcd_level_convert(CROSSTALK_GRAY, 8, bits));
    case LCD_QUANTITY_FLICKER_AC:
    case LCD_QUANTITY_FLICKER_DC:
    case LCD_QUANTITY_FLICKER:
        return g_strdup("flicker");
    case LCD_QUANTITY_RISE:
    case LCD_QUANTITY_FALL:
    case LCD_QUANTITY_RESPONSE_TOTAL:
        return g_strdup("black-white");
    case LCD_QUANTITY_GRAY_TO_GRAY:
        return g_strdup("gray-to-gray");
    case LCD_QUANTITY_TRANSITION:
        lcd_transition_levels(reading.point, &from, &to);
        return g_strdup_printf("gray-to-gray:%d,%d", lcd_level_convert(from, 8, bits),
                               lcd_level_convert(to, 8, bits));
    default:
        return g_strdup(colors[reading.quantity / 2]);
    }
}

const char *lcd_optics_target_for(const LcdPanel *panel, LcdQuantity quantity)
{
    if (quantity == LCD_QUANTITY_CROSSTALK_WITHOUT || quantity == LCD_QUANTITY_CROSSTALK_WITH)
        return "crosstalk";
    if (quantity == LCD_QUANTITY_TRANSITION || lcd_quantity_info(quantity)->points == 0)
        return NULL;
    return lcd_optics_points(panel) == FIVE_POINTS ? "five-point" : "nine-point";
}
