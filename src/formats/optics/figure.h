/* Figures as spreadsheets show them: "1.400,5", "1,400.5", "1 400", "250 cd/m²". */
#pragma once

#include "formats/optics/unit.h"

/* The decimal mark that `cell` proves its file to use, or 0: "1,400" proves nothing. */
char lcd_figure_decimal_mark(const char *cell);

/* Whether it starts like a number. */
gboolean lcd_figure_is_numeric(const char *cell);

/* The figure as it stands, and the unit after it. With no `decimal_mark`, a point is one, and
 * "1,400" is refused as ambiguous. */
gboolean lcd_figure_read(const char *cell, char decimal_mark, double *value, LcdOpticsUnit *unit,
                         GError **error);
/* The same, converted to `unit`. */
gboolean lcd_figure_parse(const char *cell, const char *unit, char decimal_mark, double *value,
                          GError **error);
