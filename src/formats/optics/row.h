/* The text of a table of readings, cut into rows and cells. */
#pragma once

#include <glib.h>

#define LCD_OPTICS_MAX_COLUMNS 96

typedef struct {
    int line;
    char *text;
    GStrv cells; /* one more than LCD_OPTICS_MAX_COLUMNS at most, so that an excess shows */
    int count;
    gboolean has_figure, is_comment;
} LcdOpticsRow;

/* An array of LcdOpticsRow, without the empty ones. `decimal_mark` is 0 if no figure shows it. */
GArray *lcd_optics_rows_split(const char *text, char *decimal_mark);

/* Empty for a column that the row lacks, or a negative one. */
const char *lcd_optics_row_cell(const LcdOpticsRow *row, int column);

/* Nothing, a dash, or a verdict such as "OK". */
gboolean lcd_optics_cell_is_blank(const char *cell);
/* "<0.01" counts, and the title "2. Black" does not. */
gboolean lcd_optics_cell_is_figure(const char *cell);
