#include "core/optics/optics-sheet.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

#define NITS LCD_OPTICS_NITS
#define BRIGHTEST_NITS 1e6
#define SLOWEST_MS 1e4
#define CHROMATICITY_DECIMALS 6
#define QUIETEST_DB (-200)
#define LOUDEST_DB 20
/* Highest over lowest may be 1. Less is the inverse ratio, which would pass any limit. */
#define JUST_BELOW_ONE (1 - 1e-9)

static const LcdQuantityInfo quantities[LCD_QUANTITY_COUNT] = {
    {"red-x", N_("Red x"), "", 0, 0, 1},
    {"red-y", N_("Red y"), "", 0, 0, 1},
    {"green-x", N_("Green x"), "", 0, 0, 1},
    {"green-y", N_("Green y"), "", 0, 0, 1},
    {"blue-x", N_("Blue x"), "", 0, 0, 1},
    {"blue-y", N_("Blue y"), "", 0, 0, 1},
    {"white-x", N_("White x"), "", 0, 0, 1},
    {"white-y", N_("White y"), "", 0, 0, 1},
    {"white", N_("White"), NITS, 9, 0, BRIGHTEST_NITS},
    {"black", N_("Black"), NITS, 0, 0, BRIGHTEST_NITS},
    {"backlight", N_("Bare backlight"), NITS, 9, 0, BRIGHTEST_NITS},
    {"crosstalk-without", N_("Gray without the box"), NITS, 4, 0, BRIGHTEST_NITS},
    {"crosstalk-with", N_("Gray beside the box"), NITS, 4, 0, BRIGHTEST_NITS},
    {"flicker-ac", N_("AC level at 30 Hz"), "", 0, 0, G_MAXDOUBLE},
    {"flicker-dc", N_("DC level"), "", 0, 0, G_MAXDOUBLE},
    {"rise", N_("Rise time"), "ms", 0, 0, SLOWEST_MS},
    {"fall", N_("Fall time"), "ms", 0, 0, SLOWEST_MS},
    {"transition", N_("Gray transition"), "ms", LCD_OPTICS_TRANSITIONS, 0, SLOWEST_MS},
    {"transmittance", N_("Transmittance"), "%", 9, 0, 100},
    {"flicker", N_("Flicker"), "dB", 0, QUIETEST_DB, LOUDEST_DB},
    {"gray-to-gray", N_("Gray-to-gray average"), "ms", 0, 0, SLOWEST_MS},
    {"contrast", N_("Contrast ratio"), "", 0, 0, G_MAXDOUBLE},
    {"uniformity", N_("Uniformity"), "%", 0, 0, 100},
    {"transmittance-mean", N_("Transmittance"), "%", 0, 0, 100},
    {"transmittance-variation", N_("Transmittance variation"), "", 0, JUST_BELOW_ONE, G_MAXDOUBLE},
    {"crosstalk", N_("Crosstalk"), "%", 0, -100, G_MAXDOUBLE},
    {"crosstalk-spot", N_("Crosstalk"), "%", 4, -100, G_MAXDOUBLE},
    {"response-total", N_("Rise plus fall time"), "ms", 0, 0, SLOWEST_MS},
};

static const int gray_levels[LCD_OPTICS_GRAY_LEVELS] = {0, 31, 63, 95, 127, 159, 191, 223, 255};

const LcdQuantityInfo *lcd_quantity_info(LcdQuantity quantity)
{
    return &quantities[quantity];
}

LcdQuantity lcd_quantity_of_primary(LcdPrimary primary)
{
    return LCD_QUANTITY_RED_X + 2 * primary;
}

void lcd_transition_levels(int point, int *from, int *to)
{
    const int first = (point - 1) / (LCD_OPTICS_GRAY_LEVELS - 1);
    const int other = (point - 1) % (LCD_OPTICS_GRAY_LEVELS - 1);
    *from = gray_levels[first];
    *to = gray_levels[other < first ? other : other + 1];
}

int lcd_transition_point(int from, int to)
{
    for (int point = 1; point <= LCD_OPTICS_TRANSITIONS; point++) {
        int first = 0;
        int second = 0;
        lcd_transition_levels(point, &first, &second);
        if (first == from && second == to)
            return point;
    }
    return 0;
}

static char *name_reading(LcdReading reading, const char *name, const char *point_format)
{
    if (reading.point == 0)
        return g_strdup(name);
    if (reading.quantity != LCD_QUANTITY_TRANSITION)
        return g_strdup_printf(point_format, name, reading.point);
    int from = 0;
    int to = 0;
    lcd_transition_levels(reading.point, &from, &to);
    return g_strdup_printf("%s %d-%d", name, from, to);
}

char *lcd_reading_id(LcdReading reading)
{
    return name_reading(reading, quantities[reading.quantity].id, "%s %d");
}

char *lcd_reading_title(LcdReading reading)
{
    return name_reading(reading, _(quantities[reading.quantity].title), _("%s, point %d"));
}

gboolean lcd_reading_advance(LcdReading *reading)
{
    if (reading->point < quantities[reading->quantity].points) {
        reading->point++;
        return TRUE;
    }
    if (++reading->quantity == LCD_QUANTITY_COUNT)
        return FALSE;
    reading->point = MIN(quantities[reading->quantity].points, 1);
    return TRUE;
}

void lcd_optics_sheet_clear(LcdOpticsSheet *sheet)
{
    for (int quantity = 0; quantity < LCD_QUANTITY_COUNT; quantity++) {
        for (int point = 0; point <= LCD_OPTICS_TRANSITIONS; point++)
            sheet->values[quantity][point] = NAN;
    }
}

double lcd_optics_sheet_get(const LcdOpticsSheet *sheet, LcdReading reading)
{
    return sheet->values[reading.quantity][reading.point];
}

static gboolean refuse_luminance(const char *title, double nits, GError **error)
{
    return lcd_fail(error, LCD_ERROR_INPUT,
                    _("%s is %s cd/m², but a luminance must be above zero. Check the meter’s "
                      "range and its dark calibration, and measure again."),
                    title, lcd_number(nits, 4).text);
}

gboolean lcd_chromaticity_from_xyz(const double xyz[3], double xy[2], GError **error)
{
    const double sum = xyz[0] + xyz[1] + xyz[2];
    for (int axis = 0; axis < 2; axis++)
        xy[axis] = lcd_number_round(xyz[axis] / sum, CHROMATICITY_DECIMALS);
    /* Three negative values would divide to a plausible colour. */
    return !(xyz[1] <= 0) || refuse_luminance("Y", xyz[1], error);
}

gboolean lcd_optics_sheet_set(LcdOpticsSheet *sheet, LcdReading reading, double value,
                              GError **error)
{
    const LcdQuantityInfo *info = &quantities[reading.quantity];
    if (!(value <= info->lowest) && !(value > info->highest)) {
        sheet->values[reading.quantity][reading.point] = value;
        return TRUE;
    }
    g_autofree char *title = lcd_reading_title(reading);
    if (value <= 0 && g_str_equal(info->unit, NITS))
        return refuse_luminance(title, value, error);
    return lcd_fail(error, LCD_ERROR_INPUT,
                    value <= info->lowest ? _("%s is %s, but it must be above %s.")
                                          : _("%s is %s, but it can be at most %s."),
                    title, lcd_number(value, 4).text,
                    lcd_number(value <= info->lowest ? info->lowest : info->highest, 0).text);
}

int lcd_optics_sheet_count(const LcdOpticsSheet *sheet)
{
    int count = 0;
    LcdReading reading = {0};
    do
        count += !isnan(lcd_optics_sheet_get(sheet, reading));
    while (lcd_reading_advance(&reading));
    return count;
}

void lcd_optics_sheet_merge(LcdOpticsSheet *sheet, const LcdOpticsSheet *from)
{
    LcdReading reading = {0};
    do {
        if (!isnan(lcd_optics_sheet_get(from, reading)))
            lcd_optics_sheet_set(sheet, reading, lcd_optics_sheet_get(from, reading), NULL);
    } while (lcd_reading_advance(&reading));
}

JsonNode *lcd_optics_sheet_to_json(const LcdOpticsSheet *sheet)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    LcdReading reading = {0};
    do {
        g_autofree char *id = lcd_reading_id(reading);
        if (!isnan(lcd_optics_sheet_get(sheet, reading)))
            lcd_json_add_number(json, id, lcd_optics_sheet_get(sheet, reading));
    } while (lcd_reading_advance(&reading));
    return json_builder_get_root(json_builder_end_object(json));
}

gboolean lcd_optics_sheet_from_json(JsonNode *object, LcdOpticsSheet *sheet, GError **error)
{
    GError *failure = NULL;
    const LcdJsonReader reader = lcd_json_reader(object, &failure);
    lcd_optics_sheet_clear(sheet);
    LcdReading reading = {0};
    do {
        g_autofree char *id = lcd_reading_id(reading);
        const double value = lcd_json_number_or(&reader, id, -INFINITY, INFINITY, NAN);
        lcd_optics_sheet_set(sheet, reading, value, failure ? NULL : &failure);
    } while (lcd_reading_advance(&reading));
    return lcd_error_pass(error, failure);
}
