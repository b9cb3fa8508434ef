/* Splitting one line of CSV into cells. */
#pragma once

#include <glib.h>

/* The delimiter that `line` uses outside quotes: a tab, else ';', else '|', else ','. With none of
 * them it is ' ', which stands for any run of blanks. */
char lcd_csv_guess_delimiter(const char *line);

/* Cuts `line` up in place, and points `cells` at its first `max_cells` cells, unquoted and trimmed.
 * Returns how many that is, not counting empty cells at the end. */
guint lcd_csv_split(char *line, char delimiter, char **cells, guint max_cells);
