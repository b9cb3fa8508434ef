#include "formats/optics/optics-table.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/optics/optics-plan.h"
#include "formats/optics/row-reader.h"
#include "formats/optics/words.h"

#include <glib/gi18n.h>

#define GRID_SIDE 3
/* A row of units, or an unfilled one, may stand between a heading and its figures. */
#define LOOK_AHEAD 3

typedef struct {
    GArray *rows;
    guint index; /* of the row in hand */
    GPtrArray *warnings;
    LcdReadingStore store;
    LcdOpticsHeading heading, scratch;
    gboolean has_heading, is_below_title;
} Table;

/* NULL beyond the end. */
static const LcdOpticsRow *row_ahead(const Table *table, guint offset)
{
    const guint index = table->index + offset;
    return index < table->rows->len ? &g_array_index(table->rows, LcdOpticsRow, index) : NULL;
}

static gboolean is_all_figures(const LcdOpticsRow *row)
{
    for (int i = 0; i < row->count; i++) {
        if (!lcd_optics_cell_is_figure(row->cells[i]))
            return FALSE;
    }
    return TRUE;
}

/* Nine figures as they lie on the screen. However that is turned, the centre stays the centre. */
static gboolean is_grid(const Table *table)
{
    if (!table->is_below_title || lcd_optics_points(table->store.panel) != GRID_SIDE * GRID_SIDE)
        return FALSE;
    for (guint i = 0; i <= GRID_SIDE; i++) {
        const LcdOpticsRow *row = row_ahead(table, i);
        const gboolean fits = row != NULL && row->count == GRID_SIDE && is_all_figures(row);
        if (fits != (i < GRID_SIDE) || (fits && lcd_words_match("^[1-9]$", row->cells[0])))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_grid(Table *table, GError **error)
{
    static const LcdOpticsRole values[] = {LCD_ROLE_VALUE, LCD_ROLE_VALUE, LCD_ROLE_VALUE};
    lcd_optics_heading_assume(&table->scratch, values, GRID_SIDE);
    for (int line = 0; line < GRID_SIDE; line++) {
        table->index += line > 0;
        for (int i = 0; i < GRID_SIDE; i++)
            table->scratch.columns[i].name.point.number = GRID_SIDE * line + i + 1;
        if (!lcd_optics_row_read(row_ahead(table, 0), &table->scratch, &table->store,
                                 table->warnings, error))
            return FALSE;
    }
    return TRUE;
}

/* Without a heading a row is a name, a point or both, and then the value. */
static LcdOpticsHeading *heading_for(Table *table, const LcdOpticsRow *row)
{
    static const LcdOpticsRole named[] = {LCD_ROLE_NAME, LCD_ROLE_VALUE};
    static const LcdOpticsRole both[] = {LCD_ROLE_NAME, LCD_ROLE_POINT, LCD_ROLE_VALUE};
    if (table->heading.row != NULL)
        return &table->heading;
    if (table->store.section.title != NULL && row->count > 1 &&
        lcd_words_match("^\\d$", row->cells[0]))
        lcd_optics_heading_assume(&table->scratch, both + 1, G_N_ELEMENTS(both) - 1);
    else if (lcd_optics_cell_is_figure(lcd_optics_row_cell(row, 2)))
        lcd_optics_heading_assume(&table->scratch, both, G_N_ELEMENTS(both));
    else
        lcd_optics_heading_assume(&table->scratch, named, G_N_ELEMENTS(named));
    return &table->scratch;
}

static gboolean read_heading(Table *table, const LcdOpticsRow *row)
{
    const LcdOpticsRow *below = NULL;
    for (guint i = LOOK_AHEAD; i > 0; i--) {
        const LcdOpticsRow *ahead = row_ahead(table, i);
        below = ahead != NULL && ahead->has_figure ? ahead : below;
    }
    if (table->heading.row == row - 1 && !row->has_figure &&
        lcd_optics_heading_read_units(&table->heading, row))
        return TRUE;
    if (!lcd_optics_heading_read(&table->scratch, row, below, table->store.panel))
        return FALSE;
    lcd_optics_heading_close(&table->heading, table->warnings);
    table->heading = table->scratch;
    return table->has_heading = TRUE;
}

static gboolean is_title(Table *table, const LcdOpticsRow *row)
{
    if (row->has_figure)
        return FALSE;
    return row->is_comment || row->count == 1 ||
           !lcd_optics_row_is_known(row, heading_for(table, row), &table->store);
}

static gboolean read_row(Table *table, const LcdOpticsRow *row, GError **error)
{
    if (is_grid(table)) {
        table->is_below_title = FALSE;
        return read_grid(table, error);
    }
    table->is_below_title = FALSE;
    if (read_heading(table, row))
        return TRUE;
    if (is_title(table, row)) {
        lcd_optics_section_read(&table->store.section, row, table->store.panel);
        table->is_below_title = table->store.section.title != NULL;
        return TRUE;
    }
    if (row->is_comment)
        return TRUE;
    LcdOpticsHeading *heading = heading_for(table, row);
    if (heading->row == NULL && heading->columns[0].role == LCD_ROLE_NAME && is_all_figures(row)) {
        g_ptr_array_add(table->warnings,
                        g_strdup_printf(_("Line %d was passed over: no name or heading says what "
                                          "its figures are of, or at which point."),
                                        row->line));
        return TRUE;
    }
    return lcd_optics_row_read(row, heading, &table->store, table->warnings, error);
}

static gboolean read_rows(Table *table, GError **error)
{
    for (; table->index < table->rows->len; table->index++) {
        if (!read_row(table, row_ahead(table, 0), error)) {
            g_prefix_error(error, _("Line %d: "), row_ahead(table, 0)->line);
            return FALSE;
        }
    }
    lcd_optics_heading_close(&table->heading, table->warnings);
    return lcd_reading_store_finish(&table->store, table->warnings, error);
}

gboolean lcd_optics_table_parse(const char *text, const LcdPanel *panel, LcdOpticsSheet *sheet,
                                GPtrArray *warnings, GError **error)
{
    char decimal_mark = 0;
    g_autoptr(GArray) rows = lcd_optics_rows_split(text, &decimal_mark);
    Table table = {rows, 0, warnings, {panel, sheet, decimal_mark}};
    const guint first_warning = warnings->len;
    lcd_optics_sheet_clear(sheet);
    if (!read_rows(&table, error))
        return FALSE;

    /* An unfilled sheet is not a fault, but one whose figures were all passed over is. */
    const gboolean has_cause = warnings->len > first_warning;
    if (lcd_optics_sheet_count(sheet) > 0 || (table.has_heading && !has_cause))
        return TRUE;
    g_set_error_literal(
        error, LCD_ERROR, LCD_ERROR_NOT_FOUND,
        _("No readings were found. Each row needs a name and a value, such as "
          "“white 5,250”; “lcdbench-cli optics template” prints a sheet to fill in."));
    if (has_cause)
        g_prefix_error(error, "%s ", (const char *)warnings->pdata[first_warning]);
    return FALSE;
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

static void write_row(GString *csv, LcdReading reading, double value)
{
    g_autofree char *id = lcd_reading_id(reading);
    g_string_append_printf(csv, "%s,%s,%s\n", id, isnan(value) ? "" : lcd_number_exact(value).text,
                           lcd_quantity_info(reading.quantity)->unit);
}

char *lcd_optics_table_write(const LcdPanel *panel, const LcdOpticsSheet *sheet)
{
    GString *csv = g_string_new("reading,value,unit\n");
    LcdOpticsSheet rest = *sheet;
    g_autoptr(GArray) plan = lcd_optics_plan(panel);
    for (guint step = 0; step < plan->len; step++) {
        const GArray *readings = g_array_index(plan, LcdOpticsStep, step).readings;
        for (guint i = 0; i < readings->len; i++) {
            const LcdReading reading = g_array_index(readings, LcdReading, i);
            write_row(csv, reading, lcd_optics_sheet_get(sheet, reading));
            lcd_optics_sheet_set(&rest, reading, NAN, NULL);
        }
    }
    /* An imported reading that no step asks for may still decide the verdict. */
    LcdReading reading = {0};
    do {
        if (!isnan(lcd_optics_sheet_get(&rest, reading)))
            write_row(csv, reading, lcd_optics_sheet_get(&rest, reading));
    } while (lcd_reading_advance(&reading));
    return g_string_free(csv, FALSE);
}
