/* Results go to standard output; errors and progress to standard error. Both are UTF-8 in every
 * locale, which g_print() would not give. */
#pragma once

#include "core/base/check.h"

void lcd_print(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* One line on standard error, after the program's name. */
void lcd_print_note(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Prints the value that `json` has built. */
void lcd_print_json(JsonBuilder *json);
void lcd_print_checks(const GPtrArray *checks);
void lcd_print_verdict(LcdVerdict verdict);
/* Adds "verdict" and "checks" to the open object. */
void lcd_json_add_checks(JsonBuilder *json, LcdVerdict verdict, const GPtrArray *checks);

/* Aligned columns. Every row has as many cells as the first, and ends in NULL. */
typedef GPtrArray LcdTable;
LcdTable *lcd_table_new(void);
void lcd_table_add_row(LcdTable *table, const char *first_cell, ...) G_GNUC_NULL_TERMINATED;
void lcd_table_print(const LcdTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTable, g_ptr_array_unref)
