/* Writing cells of CSV. The caller adds the commas and the line ends. */
#pragma once

#include <glib.h>

/* Text stays text: it is quoted where needed, and an apostrophe goes before anything that a
 * spreadsheet would run as a formula. NULL is an empty cell. */
void lcd_csv_append_text(GString *out, const char *text);
/* The same in every locale. NAN is an empty cell. */
void lcd_csv_append_number(GString *out, double value, int decimals);
