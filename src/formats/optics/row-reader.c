#include "formats/optics/row-reader.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/optics/optics-plan.h"
#include "formats/optics/figure.h"
#include "formats/optics/words.h"

#include <glib/gi18n.h>

typedef struct {
    const LcdOpticsRow *row;
    LcdOpticsHeading *heading;
    LcdReadingStore *store;
    gboolean is_named; /* by more than a point */
    LcdReadingName name;
    gboolean has_stray_point, is_used;
} Reader;

static int find(const Reader *reader, LcdOpticsRole role)
{
    return lcd_optics_heading_find(reader->heading, role);
}

static const char *cell_of(const Reader *reader, LcdOpticsRole role)
{
    return lcd_optics_row_cell(reader->row, find(reader, role));
}

/* The name may be spread over columns: "Red" and "x". */
static char *join_names(const Reader *reader)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < MIN(reader->heading->width, reader->row->count); i++) {
        const LcdOpticsRole role = reader->heading->columns[i].role;
        const char *cell = reader->row->cells[i];
        if (!lcd_optics_cell_is_blank(cell) && (role == LCD_ROLE_NAME || role == LCD_ROLE_LEVEL))
            lcd_text_add_item(text, " ", "%s%s", role == LCD_ROLE_LEVEL ? "gray " : "", cell);
    }
    return g_string_free(text, FALSE);
}

/* Any two levels; the store refuses those that are no transition. */
static void name_transition(const Reader *reader, const char *to, LcdReadingName *name)
{
    g_autofree char *levels = g_strjoin("-", cell_of(reader, LCD_ROLE_FROM), to, NULL);
    *name = (LcdReadingName){TRUE, LCD_QUANTITY_TRANSITION};
    if (!lcd_reading_point_parse(levels, reader->store->panel, &name->point))
        name->point.is_transition = FALSE;
}

static gboolean identify(Reader *reader)
{
    const LcdPanel *panel = reader->store->panel;
    if (lcd_optics_cell_is_figure(cell_of(reader, LCD_ROLE_FROM))) {
        name_transition(reader, cell_of(reader, LCD_ROLE_TO), &reader->name);
        return reader->is_named = TRUE;
    }
    g_autofree char *text = join_names(reader);
    LcdReadingName symbol;
    const gboolean has_symbol =
        lcd_reading_name_parse(cell_of(reader, LCD_ROLE_SYMBOL), panel, &symbol);
    reader->is_named = lcd_reading_name_parse(text, panel, &reader->name);
    if (has_symbol && reader->is_named)
        lcd_reading_name_narrow(&reader->name, &symbol);
    else if (has_symbol)
        reader->name = symbol;
    else if (!reader->is_named && (*text != '\0' || find(reader, LCD_ROLE_FROM) >= 0 ||
                                   !lcd_optics_cell_is_blank(cell_of(reader, LCD_ROLE_SYMBOL))))
        return FALSE;
    reader->is_named |= has_symbol;

    const char *cell = cell_of(reader, LCD_ROLE_POINT);
    if (lcd_optics_cell_is_blank(cell))
        return reader->is_named ||
               (find(reader, LCD_ROLE_POINT) < 0 && find(reader, LCD_ROLE_NAME) < 0 &&
                find(reader, LCD_ROLE_SYMBOL) < 0 && find(reader, LCD_ROLE_LEVEL) < 0);
    LcdReadingPoint point;
    const gboolean is_point = lcd_reading_point_parse(cell, panel, &point);
    if (!is_point && !reader->is_named && !lcd_optics_cell_is_figure(cell))
        return reader->is_named = lcd_reading_name_parse(cell, panel, &reader->name);
    const int earlier = reader->is_named ? reader->name.point.number : 0;
    reader->has_stray_point =
        !is_point || (earlier > 0 && (earlier != point.number || reader->heading->row == NULL));
    reader->has_stray_point |= reader->heading->row == NULL && !point.is_transition &&
                               point.number > lcd_quantity_info(LCD_QUANTITY_WHITE)->points;
    reader->name.point = point;
    /* An empty name below "black" may stand for black again, so it is not taken for white. */
    return reader->is_named || find(reader, LCD_ROLE_NAME) < 0;
}

/* What the row's figures are of, where the column does not say. */
static LcdReadingName row_subject(const Reader *reader, gboolean is_luminance)
{
    if (reader->is_named && !reader->name.is_plain)
        return reader->name;
    LcdReadingName name =
        lcd_optics_section_name(&reader->store->section, is_luminance || reader->is_named);
    if (reader->name.point.is_transition && name.is_plain)
        name = (LcdReadingName){TRUE, LCD_QUANTITY_TRANSITION};
    name.point = reader->name.point;
    name.unit = reader->name.unit;
    return name;
}

/* From the next cell if that is a unit, and otherwise from the column of units. */
static LcdOpticsUnit unit_beside(const Reader *reader, int column)
{
    const char *next = lcd_optics_row_cell(reader->row, column + 1);
    const gboolean is_last = column + 1 == reader->heading->width;
    const LcdOpticsRole role = is_last ? LCD_ROLE_OTHER : reader->heading->columns[column + 1].role;
    const gboolean is_unit = role == LCD_ROLE_UNIT ||
                             (is_last && find(reader, LCD_ROLE_UNIT) < 0) ||
                             (role == LCD_ROLE_OTHER && lcd_optics_unit_parse(next).base != NULL);
    const char *cell = is_unit ? next : cell_of(reader, LCD_ROLE_UNIT);
    return lcd_optics_unit_parse(lcd_optics_cell_is_blank(cell) ? "" : cell);
}

/* FALSE if the cell holds no reading that is judged. */
static gboolean make_entry(const Reader *reader, int index, LcdReadingEntry *entry)
{
    const LcdOpticsColumn *column = &reader->heading->columns[index];
    const char *cell = lcd_optics_row_cell(reader->row, index);
    if (column->role < LCD_ROLE_VALUE || column->role > LCD_ROLE_TO_LEVEL ||
        lcd_optics_cell_is_blank(cell) ||
        (column->role == LCD_ROLE_DOUBTFUL && !lcd_optics_cell_is_figure(cell)))
        return FALSE;
    *entry = (LcdReadingEntry){row_subject(reader, column->name.is_plain), cell, reader->row->line,
                               unit_beside(reader, index), column->name.unit};

    const char *to = column->role == LCD_ROLE_TO_LEVEL ? reader->heading->row->cells[index]
                                                       : cell_of(reader, LCD_ROLE_TO);
    if (*to != '\0' && g_str_equal(to, cell_of(reader, LCD_ROLE_FROM)))
        return FALSE;
    if (column->role == LCD_ROLE_TO_LEVEL) {
        name_transition(reader, to, &entry->name);
    } else if (column->role == LCD_ROLE_NAMED && find(reader, LCD_ROLE_FROM) < 0) {
        /* Under "White", the row "Rise time" holds no luminance. */
        if (reader->is_named && !reader->name.is_plain &&
            lcd_reading_name_is_luminance(&column->name) &&
            column->name.quantity != reader->name.quantity)
            return FALSE;
        entry->name = column->name;
        entry->name.point = reader->name.point;
        entry->column_unit = reader->name.unit;
        if (entry->name.quantity <= LCD_QUANTITY_WHITE_Y ||
            entry->name.quantity == LCD_QUANTITY_CONTRAST)
            entry->row_unit = (LcdOpticsUnit){0};
    }
    if (column->name.point.number > 0)
        entry->name.point = column->name.point;
    return entry->name.has_quantity;
}

static gboolean is_same_reading(const LcdReadingName *one, const LcdReadingName *other)
{
    return one->quantity == other->quantity && one->point.number == other->point.number;
}

static void mark_used(Reader *reader, int column)
{
    reader->heading->columns[column].is_used = reader->is_used = TRUE;
}

static gboolean read_values(Reader *reader, GError **error)
{
    const LcdOpticsHeading *heading = reader->heading;
    g_autofree LcdReadingEntry *entries = g_new(LcdReadingEntry, heading->width);
    for (int i = 0; i < heading->width; i++) {
        if (!make_entry(reader, i, &entries[i]))
            entries[i].cell = NULL;
        for (int before = 0; entries[i].cell != NULL && before < i; before++) {
            if (entries[before].cell == NULL || heading->columns[i].role == LCD_ROLE_TO_LEVEL ||
                !is_same_reading(&entries[before].name, &entries[i].name))
                continue;
            /* "Result" may be a column of verdicts. */
            if (!lcd_optics_cell_is_figure(entries[i].cell))
                entries[i].cell = NULL;
            else if (!lcd_optics_cell_is_figure(entries[before].cell))
                entries[before].cell = NULL;
            else
                return lcd_fail(error, LCD_ERROR_INPUT,
                                _("It is ambiguous whether “%s” or “%s” holds the reading. Keep "
                                  "one of the two columns."),
                                heading->row->cells[before], heading->row->cells[i]);
        }
    }
    for (int i = 0; i < heading->width; i++) {
        if (entries[i].cell == NULL || heading->columns[i].role == LCD_ROLE_DOUBTFUL)
            continue;
        if (!lcd_reading_store_add(reader->store, &entries[i], error))
            return FALSE;
        mark_used(reader, i);
    }
    return TRUE;
}

/* NAN for a blank cell. */
static gboolean read_axis(const Reader *reader, int column, double *value, GError **error)
{
    const char *cell = lcd_optics_row_cell(reader->row, column);
    LcdOpticsUnit unit;
    *value = NAN;
    return lcd_optics_cell_is_blank(cell) ||
           lcd_figure_read(cell, reader->store->decimal_mark, value, &unit, error);
}

static gboolean is_fraction(double value)
{
    return value > 0 && value < 1;
}

static gboolean read_color(Reader *reader, GError **error)
{
    const LcdReadingName subject = row_subject(reader, TRUE);
    const int first = find(reader, LCD_ROLE_TRISTIMULUS_X);
    const gboolean is_xyz = first >= 0 && find(reader, LCD_ROLE_X) < 0;
    const int columns[] = {is_xyz ? first : find(reader, LCD_ROLE_X),
                           is_xyz ? first + 1 : find(reader, LCD_ROLE_Y),
                           is_xyz ? first + 2 : LCD_OPTICS_NO_COLUMN};
    if (!subject.has_color)
        return TRUE;
    double axes[G_N_ELEMENTS(columns)];
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
        if (!read_axis(reader, columns[i], &axes[i], error))
            return FALSE;
    }
    /* Beside points, x and y may say where they are. */
    if (!is_xyz && find(reader, LCD_ROLE_POINT) >= 0 && !isnan(axes[0] + axes[1]) &&
        !is_fraction(axes[0]) && !is_fraction(axes[1]))
        return TRUE;

    double xy[] = {axes[0], axes[1]};
    if (is_xyz && !lcd_chromaticity_from_xyz(axes, xy, error))
        return FALSE;
    for (int axis = 0; axis < 2; axis++) {
        const double value = xy[axis];
        const LcdReadingEntry entry = {
            {TRUE, lcd_quantity_of_primary(subject.color) + axis, .point = subject.point},
            .line = reader->row->line};
        if (isnan(value))
            continue;
        if (!lcd_reading_store_set(reader->store, &entry, value, error))
            return FALSE;
        mark_used(reader, columns[axis]);
        if (is_xyz)
            mark_used(reader, columns[2]);
    }
    return TRUE;
}

/* Without a heading, "fall,5,1" is more likely 5.1 ms than 1 ms at point 5. */
static gboolean has_split_figure(const Reader *reader)
{
    const LcdQuantity quantity = reader->name.quantity;
    for (int i = reader->heading->width; i < reader->row->count; i++) {
        if (lcd_optics_cell_is_figure(reader->row->cells[i]))
            return TRUE;
    }
    if (reader->heading->row != NULL || !reader->is_named || reader->has_stray_point ||
        !lcd_optics_cell_is_figure(cell_of(reader, LCD_ROLE_POINT)))
        return lcd_words_match("^\\d+$", cell_of(reader, LCD_ROLE_UNIT));
    return lcd_quantity_info(quantity)->points == 0 &&
           quantity != LCD_QUANTITY_TRANSMITTANCE_MEAN && quantity != LCD_QUANTITY_CONTRAST &&
           !reader->name.point.is_transition &&
           lcd_words_match("^\\d+$", cell_of(reader, LCD_ROLE_VALUE));
}

static void pass_over(const Reader *reader, const char *name, GPtrArray *warnings)
{
    g_ptr_array_add(warnings,
                    g_strdup_printf(_("Line %d was passed over: “%s” is not a known reading."),
                                    reader->row->line, name));
}

static char *row_label(const Reader *reader)
{
    static const LcdOpticsRole keys[] = {LCD_ROLE_SYMBOL, LCD_ROLE_POINT};
    g_autofree char *names = join_names(reader);
    const char *label = names;
    for (gsize i = 0; i < G_N_ELEMENTS(keys) && *label == '\0'; i++)
        label = cell_of(reader, keys[i]);
    return g_strdup(*label ? label : reader->row->text);
}

static gboolean has_value(const Reader *reader)
{
    for (int i = 0; i < reader->heading->width; i++) {
        const LcdOpticsColumn *column = &reader->heading->columns[i];
        if ((column->role == LCD_ROLE_VALUE || column->role == LCD_ROLE_NAMED) &&
            lcd_optics_cell_is_figure(lcd_optics_row_cell(reader->row, i)))
            return TRUE;
    }
    return FALSE;
}

gboolean lcd_optics_row_is_known(const LcdOpticsRow *row, LcdOpticsHeading *heading,
                                 LcdReadingStore *store)
{
    Reader reader = {row, heading, store};
    return identify(&reader) && !reader.has_stray_point &&
           (reader.is_named || reader.name.point.number > 0);
}

gboolean lcd_optics_row_read(const LcdOpticsRow *row, LcdOpticsHeading *heading,
                             LcdReadingStore *store, GPtrArray *warnings, GError **error)
{
    Reader reader = {row, heading, store};
    g_autofree char *label = row_label(&reader);
    if (!identify(&reader)) {
        pass_over(&reader, label, warnings);
        return TRUE;
    }
    if (reader.has_stray_point && !reader.is_named)
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” needs a point from 1 to %d for %s."),
                        row->text, lcd_optics_points(store->panel), store->panel->model);
    if (reader.has_stray_point)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("“%s” is not a point of “%s”. With decimal commas, separate the "
                          "cells by semicolons."),
                        cell_of(&reader, LCD_ROLE_POINT), label);
    if (has_split_figure(&reader))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("It has more figures than the heading has columns. With decimal "
                          "commas, separate the cells by semicolons."));
    for (int i = 0; i < heading->width; i++)
        heading->columns[i].has_figures |= lcd_optics_cell_is_figure(lcd_optics_row_cell(row, i));
    if (!read_values(&reader, error) || !read_color(&reader, error))
        return FALSE;
    if (!reader.is_used && has_value(&reader) && find(&reader, LCD_ROLE_FROM) < 0) {
        const gboolean by_title =
            store->section.title != NULL && (!reader.is_named || reader.name.is_plain);
        pass_over(&reader, by_title ? store->section.title : label, warnings);
    }
    return TRUE;
}
