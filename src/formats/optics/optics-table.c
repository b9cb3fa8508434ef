#include "formats/optics/optics-table.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/optics/optics-plan.h"
#include "formats/csv/csv-split.h"
#include "formats/optics/figure.h"
#include "formats/optics/reading-name.h"

#include <glib/gi18n.h>

#define MAX_COLUMNS 32
#define NO_COLUMN (-1)

typedef enum {
    COLUMN_NAME,
    COLUMN_POINT,
    COLUMN_VALUE,
    COLUMN_X,
    COLUMN_Y,
    COLUMN_UNIT,
    COLUMN_COUNT,
} Column;

typedef struct {
    const LcdPanel *panel;
    LcdOpticsSheet *sheet;
    GPtrArray *warnings;
    char delimiter, decimal_mark;
    guint width; /* of the heading; 0 before there is one */
    int columns[COLUMN_COUNT];
    gboolean is_named[MAX_COLUMNS]; /* a column headed by the name of a reading */
    LcdReadingName named[MAX_COLUMNS];
} Table;

typedef struct {
    char *text;
    char *cells[MAX_COLUMNS];
    guint count;
} Row;

static void row_clear(Row *row)
{
    g_free(row->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, row_clear)

static void split_row(Row *row, const char *line, char delimiter)
{
    row->text = g_strdup(line);
    row->count = lcd_csv_split(row->text, delimiter, row->cells, MAX_COLUMNS);
}

static const char *cell_at(const Row *row, int column)
{
    return column != NO_COLUMN && (guint)column < row->count ? row->cells[column] : "";
}

static gboolean is_blank(const char *cell)
{
    return *cell == '\0' || g_regex_match_simple("(?i)^(-+|n/?a)$", cell, 0, 0);
}

static gboolean has_figure(const Row *row)
{
    for (guint i = 0; i < row->count; i++) {
        if (lcd_figure_is_numeric(row->cells[i]))
            return TRUE;
    }
    return FALSE;
}

static int classify_heading(const char *cell)
{
    /* Only here does case matter: Y is the luminance, and y the chromaticity. */
    static const char *const patterns[COLUMN_COUNT] = {
        "(?i)^(reading|pattern|item|name|measurement|quantity|colou?r|test|parameter)\\b",
        "(?i)^(point|position|spot|location)(\\b|_)",
        "^(Y|Lv?|(?i:value|luminance|nits?|result|cd ?/ ?m.))(\\b|_|$)",
        "(?i)^(cie\\W*)?x$",
        "^((?i:cie)\\W*[Yy]|y)$",
        "(?i)^units?$",
    };
    for (int column = 0; column < COLUMN_COUNT; column++) {
        if (g_regex_match_simple(patterns[column], cell, 0, 0))
            return column;
    }
    return NO_COLUMN;
}

static gboolean read_heading(Table *table, const Row *row)
{
    Table headed = *table;
    gboolean has_figures = FALSE;
    for (int column = 0; column < COLUMN_COUNT; column++)
        headed.columns[column] = NO_COLUMN;
    memset(headed.is_named, 0, sizeof headed.is_named);

    for (guint i = 0; i < row->count; i++) {
        int column = classify_heading(row->cells[i]);
        /* In a heading typed in capitals, the Y after X is the chromaticity. */
        if (g_str_equal(row->cells[i], "Y") && headed.columns[COLUMN_X] == (int)i - 1 && i > 0)
            column = COLUMN_Y;
        if (column == COLUMN_NAME && headed.columns[COLUMN_NAME] != NO_COLUMN)
            column = COLUMN_VALUE;
        if (column != NO_COLUMN && headed.columns[column] == NO_COLUMN)
            headed.columns[column] = (int)i;
        else if (column == NO_COLUMN)
            headed.is_named[i] = lcd_reading_name_parse(row->cells[i], &headed.named[i]);
        has_figures =
            has_figures || headed.is_named[i] || column == COLUMN_VALUE || column == COLUMN_X;
    }
    if (!has_figures ||
        (headed.columns[COLUMN_NAME] == NO_COLUMN && headed.columns[COLUMN_POINT] == NO_COLUMN))
        return FALSE;
    headed.width = row->count;
    *table = headed;
    return TRUE;
}

static gboolean store(Table *table, LcdReading reading, const char *cell, GError **error)
{
    double value = 0;
    if (!lcd_figure_parse(cell, lcd_quantity_info(reading.quantity)->unit, table->decimal_mark,
                          &value, error))
        return FALSE;
    const double earlier = lcd_optics_sheet_get(table->sheet, reading);
    if (!isnan(earlier) && earlier != value) {
        g_autofree char *title = lcd_reading_title(reading);
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s is given twice, as %s and as %s. Keep one."),
                        title, lcd_number(earlier, 6).text, lcd_number(value, 6).text);
    }
    return lcd_optics_sheet_set(table->sheet, reading, value, error);
}

static gboolean store_value(Table *table, LcdReadingName name, const char *cell, GError **error)
{
    if (!name.has_quantity || is_blank(cell))
        return TRUE;
    LcdReading reading = {name.quantity, name.point};
    if (reading.quantity == LCD_QUANTITY_GRAY_TO_GRAY && reading.point > 0)
        reading.quantity = LCD_QUANTITY_TRANSITION;
    const LcdQuantityInfo *info = lcd_quantity_info(reading.quantity);

    /* The datasheets take single readings at the centre. */
    if (info->points == 0)
        return (reading.point > 1 && reading.point != LCD_OPTICS_CENTRE) ||
               (reading.point == 1 && table->columns[COLUMN_NAME] == NO_COLUMN) ||
               store(table, (LcdReading){reading.quantity}, cell, error);

    const gboolean on_grid =
        info->points > LCD_OPTICS_CENTRE && reading.quantity != LCD_QUANTITY_TRANSITION;
    const int points = on_grid ? lcd_optics_points(table->panel) : info->points;
    if (reading.point == 0 && on_grid)
        reading.point = LCD_OPTICS_CENTRE;
    if (reading.point < 1 || reading.point > points)
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” needs a point from 1 to %d for %s."),
                        info->id, points, table->panel->model);
    return store(table, reading, cell, error);
}

static gboolean store_color(Table *table, const Row *row, LcdReadingName name, GError **error)
{
    if (!name.has_color || (name.point != 0 && name.point != LCD_OPTICS_CENTRE))
        return TRUE;
    for (int axis = 0; axis < 2; axis++) {
        const char *cell = cell_at(row, table->columns[COLUMN_X + axis]);
        if (!is_blank(cell) &&
            !store(table, (LcdReading){lcd_quantity_of_primary(name.color) + axis}, cell, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_figures(Table *table, const Row *row, LcdReadingName name, GError **error)
{
    for (guint i = table->width; i < row->count; i++) {
        if (lcd_figure_is_numeric(row->cells[i]))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            _("It has more figures than the heading has columns. With decimal "
                              "commas, separate the cells by semicolons."));
    }
    for (guint i = 0; i < row->count; i++) {
        LcdReadingName column = table->named[i];
        column.point = column.point ? column.point : name.point;
        if (table->is_named[i] && !store_value(table, column, row->cells[i], error))
            return FALSE;
    }
    const char *value = cell_at(row, table->columns[COLUMN_VALUE]);
    const char *unit = cell_at(row, table->columns[COLUMN_UNIT]);
    const gboolean takes_unit =
        name.has_quantity && *lcd_quantity_info(name.quantity)->unit != '\0' && !is_blank(value) &&
        !is_blank(unit) && g_ascii_isdigit(value[strlen(value) - 1]);
    g_autofree char *figure = g_strjoin(" ", value, takes_unit ? unit : NULL, NULL);
    return store_value(table, name, figure, error) && store_color(table, row, name, error);
}

/* Without a heading a row is a name and its value, or a name, a point and the value. */
static void assume_columns(Table *table, const Row *row)
{
    const gboolean has_point = row->count > 2 && lcd_figure_is_numeric(row->cells[2]);
    for (int column = 0; column < COLUMN_COUNT; column++)
        table->columns[column] = NO_COLUMN;
    table->columns[COLUMN_NAME] = 0;
    table->columns[COLUMN_POINT] = has_point ? 1 : NO_COLUMN;
    table->columns[COLUMN_VALUE] = has_point ? 2 : 1;
}

static gboolean read_row(Table *table, const Row *row, int line, GError **error)
{
    if (!has_figure(row) && read_heading(table, row))
        return TRUE;
    Table unheaded = *table;
    if (table->width == 0) {
        assume_columns(&unheaded, row);
        unheaded.width = unheaded.columns[COLUMN_VALUE] + 1;
    }
    Table *layout = table->width == 0 ? &unheaded : table;

    const char *point_cell = cell_at(row, layout->columns[COLUMN_POINT]);
    const char *name_cell = cell_at(row, layout->columns[COLUMN_NAME]);
    const int point = is_blank(point_cell) ? 0 : lcd_reading_point_parse(point_cell);
    const gboolean is_white = layout->columns[COLUMN_NAME] == NO_COLUMN && point > 0;
    LcdReadingName name;
    if (is_white || lcd_reading_name_parse(name_cell, &name) ||
        (*name_cell == '\0' && point < 0 && lcd_reading_name_parse(point_cell, &name))) {
        if (is_white)
            lcd_reading_name_parse("white", &name);
        else if (*name_cell != '\0' && (point < 0 || (point > 0 && name.point > 0)))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            _("“%s” is not a point of “%s”. With decimal commas, separate the "
                              "cells by semicolons."),
                            point_cell, name_cell);
        name.point = MAX(name.point, point);
        return read_figures(layout, row, name, error);
    }
    if (has_figure(row) && (table->width > 0 || lcd_optics_sheet_count(table->sheet) > 0))
        g_ptr_array_add(table->warnings,
                        g_strdup_printf(_("Line %d was passed over: “%s” is not a known reading."),
                                        line, *name_cell ? name_cell : point_cell));
    return TRUE;
}

/* The one that splits the most lines; titles and decimal commas may hold others. */
static char guess_delimiter(char **lines)
{
    guint votes[G_MAXUINT8 + 1] = {0};
    guchar best = ',';
    for (; *lines != NULL; lines++) {
        const guchar delimiter = (guchar)lcd_csv_guess_delimiter(*lines);
        if (delimiter != ' ' && ++votes[delimiter] > votes[best])
            best = delimiter;
    }
    return votes[best] > 0 ? (char)best : ' ';
}

static char guess_decimal_mark(char **lines, char delimiter)
{
    int commas_ahead = 0;
    for (; *lines != NULL; lines++) {
        g_auto(Row) row = {0};
        split_row(&row, *lines, delimiter);
        for (guint i = 0; i < row.count; i++) {
            const char mark = lcd_figure_decimal_mark(row.cells[i]);
            commas_ahead += (mark == ',') - (mark == '.');
        }
    }
    if (commas_ahead == 0)
        return 0;
    return commas_ahead > 0 ? ',' : '.';
}

gboolean lcd_optics_table_parse(const char *text, const LcdPanel *panel, LcdOpticsSheet *sheet,
                                GPtrArray *warnings, GError **error)
{
    g_autofree char *tidy = lcd_text_tidy(text);
    g_auto(GStrv) lines = g_strsplit(tidy, "\n", -1);
    Table table = {panel, sheet, warnings, guess_delimiter(lines)};
    table.decimal_mark = guess_decimal_mark(lines, table.delimiter);
    lcd_optics_sheet_clear(sheet);

    for (int i = 0; lines[i] != NULL; i++) {
        g_auto(Row) row = {0};
        split_row(&row, lines[i], table.delimiter);
        if (row.count > 0 && *row.cells[0] != '#' && !read_row(&table, &row, i + 1, error)) {
            g_prefix_error(error, _("Line %d: "), i + 1);
            return FALSE;
        }
    }
    return lcd_optics_sheet_count(sheet) > 0 || table.width > 0 ||
           lcd_fail(error, LCD_ERROR_NOT_FOUND,
                    _("No readings were found. Each row needs a name and a value, such as "
                      "“white 5,250”; “lcdbench-cli optics template” prints a sheet to fill in."));
}

gboolean lcd_optics_table_load(const char *path, const LcdPanel *panel, LcdOpticsSheet *sheet,
                               GPtrArray *warnings, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_OPTICS_TABLE_LIMIT_BYTES, error);
    if (bytes == NULL)
        return FALSE;
    g_autofree char *text = lcd_text_decode(bytes, error);
    if (text != NULL && lcd_optics_table_parse(text, panel, sheet, warnings, error))
        return TRUE;
    lcd_file_prefix_error(error, path);
    return FALSE;
}

char *lcd_optics_table_write(const LcdPanel *panel, const LcdOpticsSheet *sheet)
{
    GString *csv = g_string_new("reading,value,unit\n");
    g_autoptr(GArray) plan = lcd_optics_plan(panel);
    for (guint step = 0; step < plan->len; step++) {
        const GArray *readings = g_array_index(plan, LcdOpticsStep, step).readings;
        for (guint i = 0; i < readings->len; i++) {
            const LcdReading reading = g_array_index(readings, LcdReading, i);
            const double value = lcd_optics_sheet_get(sheet, reading);
            g_autofree char *id = lcd_reading_id(reading);
            g_string_append_printf(csv, "%s,%s,%s\n", id,
                                   isnan(value) ? "" : lcd_number_exact(value).text,
                                   lcd_quantity_info(reading.quantity)->unit);
        }
    }
    return g_string_free(csv, FALSE);
}
