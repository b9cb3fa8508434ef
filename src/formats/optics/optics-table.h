/* Optical readings as a table: a CSV file, or cells copied from a spreadsheet. docs/optics.md
 * describes the layouts. */
#pragma once

#include "core/optics/optics-sheet.h"

#define LCD_OPTICS_TABLE_LIMIT_BYTES ((gsize)256 * 1024)

/* Fills `sheet` with the table's readings alone. Rows and columns whose figures were not used are
 * named in `warnings`, an array that frees strings. A table without readings is
 * LCD_ERROR_NOT_FOUND. */
gboolean lcd_optics_table_parse(const char *text, const LcdPanel *panel, LcdOpticsSheet *sheet,
                                GPtrArray *warnings, GError **error);
gboolean lcd_optics_table_load(const char *path, const LcdPanel *panel, LcdOpticsSheet *sheet,
                               GPtrArray *warnings, GError **error);

/* CSV with a row for each reading that the panel asks for, empty where `sheet` has none, and for
 * any other that it has. */
char *lcd_optics_table_write(const LcdPanel *panel, const LcdOpticsSheet *sheet);
