#include "formats/optics/reading-store.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/optics/optics-plan.h"
#include "formats/optics/figure.h"

#include <glib/gi18n.h>

/* With a point, the name of a result means one of its parts. */
static const struct {
    LcdQuantity whole, part;
} parts[] = {
    {LCD_QUANTITY_GRAY_TO_GRAY, LCD_QUANTITY_TRANSITION},
    {LCD_QUANTITY_TRANSMITTANCE_MEAN, LCD_QUANTITY_TRANSMITTANCE},
    {LCD_QUANTITY_CROSSTALK, LCD_QUANTITY_CROSSTALK_SPOT},
};

/* The datasheets ask for the centre of these, though they can be read at any point. */
static gboolean is_of_centre(LcdQuantity quantity)
{
    return quantity <= LCD_QUANTITY_WHITE_Y || quantity == LCD_QUANTITY_BLACK ||
           quantity == LCD_QUANTITY_CONTRAST;
}

static gboolean set_once(LcdReadingStore *store, LcdReading reading, double value, GError **error)
{
    const double earlier = lcd_optics_sheet_get(store->sheet, reading);
    if (!isnan(earlier) && earlier != value) {
        g_autofree char *title = lcd_reading_title(reading);
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s is given twice, as %s and as %s. Keep one."),
                        title, lcd_number(earlier, 6).text, lcd_number(value, 6).text);
    }
    return lcd_optics_sheet_set(store->sheet, reading, value, error);
}

static gboolean is_off_centre(LcdReadingStore *store, const LcdReadingEntry *entry)
{
    const LcdReadingName *name = &entry->name;
    if (!is_of_centre(name->quantity) || name->point.number == 0 ||
        name->point.number == LCD_OPTICS_CENTRE)
        return FALSE;
    if (store->off_centre_line[name->quantity] == 0)
        store->off_centre_line[name->quantity] = entry->line;
    return TRUE;
}

gboolean lcd_reading_store_set(LcdReadingStore *store, const LcdReadingEntry *entry, double value,
                               GError **error)
{
    if (is_off_centre(store, entry))
        return TRUE;
    const LcdReadingPoint point = entry->name.point;
    LcdReading reading = {entry->name.quantity, point.number};
    for (gsize i = 0; i < G_N_ELEMENTS(parts) && point.number > 0; i++)
        reading.quantity = reading.quantity == parts[i].whole ? parts[i].part : reading.quantity;
    const LcdQuantityInfo *info = lcd_quantity_info(reading.quantity);
    const gboolean is_transition = reading.quantity == LCD_QUANTITY_TRANSITION;
    if (is_transition != point.is_transition)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("A gray-to-gray time, and nothing else, needs two of the levels 0, 31, "
                          "63, 95, 127, 159, 191, 223 and 255."));
    if (info->points == 0)
        return set_once(store, (LcdReading){reading.quantity}, value, error);

    const gboolean on_grid = info->points > LCD_OPTICS_CENTRE && !is_transition;
    const int points = on_grid ? lcd_optics_points(store->panel) : info->points;
    if (reading.point == 0 && on_grid)
        reading.point = LCD_OPTICS_CENTRE;
    if (reading.point < 1 || reading.point > points)
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” needs a point from 1 to %d for %s."),
                        info->id, points, store->panel->model);
    return set_once(store, reading, value, error);
}

/* Takes `other` as the unit unless there is one, with which it must then agree. */
static gboolean agree(LcdOpticsUnit *unit, const LcdOpticsUnit *other, GError **error)
{
    if (*unit->text == '\0')
        *unit = *other;
    return *other->text == '\0' ||
           (lcd_optics_unit_is(unit, other->base) && unit->scale == other->scale) ||
           lcd_fail(error, LCD_ERROR_INPUT, _("One figure has two units, “%s” and “%s”. Keep one."),
                    unit->text, other->text);
}

/* A heading's unit cannot be meant for every row: results follow below a list of luminances, and
 * a row may have a unit of another kind. */
static gboolean column_unit_applies(const LcdOpticsUnit *column, const LcdOpticsUnit *row,
                                    const char *base)
{
    return column->base == NULL || lcd_optics_unit_is(column, base) ||
           (*row->text == '\0' && *base != '\0' && !lcd_optics_unit_is(column, LCD_OPTICS_NITS));
}

gboolean lcd_reading_store_add(LcdReadingStore *store, const LcdReadingEntry *entry, GError **error)
{
    if (is_off_centre(store, entry))
        return TRUE;
    const LcdQuantity quantity = entry->name.quantity;
    const gboolean is_level =
        quantity == LCD_QUANTITY_FLICKER_AC || quantity == LCD_QUANTITY_FLICKER_DC;
    const char *base = is_level ? LCD_OPTICS_VOLTS : lcd_quantity_info(quantity)->unit;
    double value = 0;
    LcdOpticsUnit unit;
    if (!lcd_figure_read(entry->cell, store->decimal_mark, &value, &unit, error) ||
        !agree(&unit, &entry->name.unit, error) || !agree(&unit, &entry->row_unit, error) ||
        (column_unit_applies(&entry->column_unit, &unit, base) &&
         !agree(&unit, &entry->column_unit, error)))
        return FALSE;
    if (*unit.text == '\0')
        unit = lcd_optics_section_unit(&store->section, base);
    store->is_in_volts[quantity] = lcd_optics_unit_is(&unit, LCD_OPTICS_VOLTS);
    return lcd_optics_unit_convert(&unit, base, &value, error) &&
           lcd_reading_store_set(store, entry, value, error);
}

static gboolean has(const LcdReadingStore *store, LcdQuantity quantity)
{
    return !isnan(lcd_optics_sheet_get(store->sheet, (LcdReading){quantity}));
}

gboolean lcd_reading_store_finish(const LcdReadingStore *store, GPtrArray *warnings, GError **error)
{
    for (LcdQuantity quantity = 0; quantity < LCD_QUANTITY_COUNT; quantity++) {
        if (store->off_centre_line[quantity] > 0 && !has(store, quantity))
            g_ptr_array_add(
                warnings,
                g_strdup_printf(
                    _("Line %d was passed over: “%s” is judged only at the centre, point 5."),
                    store->off_centre_line[quantity], lcd_quantity_info(quantity)->id));
    }
    return !has(store, LCD_QUANTITY_FLICKER_AC) || !has(store, LCD_QUANTITY_FLICKER_DC) ||
           store->is_in_volts[LCD_QUANTITY_FLICKER_AC] ==
               store->is_in_volts[LCD_QUANTITY_FLICKER_DC] ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    _("Only one of the two flicker levels has a unit. Give one for both, or for "
                      "neither."));
}
