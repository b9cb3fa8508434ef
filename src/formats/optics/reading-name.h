/* The names that people and datasheets give to optical readings. */
#pragma once

#include "core/optics/optics-sheet.h"

typedef struct {
    gboolean has_quantity; /* "red" alone names only a color */
    LcdQuantity quantity;
    gboolean has_color;
    LcdPrimary color;
    int point; /* 0 if the name has none */
} LcdReadingName;

/* "white 3", "L3", "Rx", "transition 0-31" and so on, in any case and spacing. Whatever stands in
 * brackets is passed over, unless it is a point's number. FALSE for an unknown name. */
gboolean lcd_reading_name_parse(const char *text, LcdReadingName *name);

/* "3", "P3", "point 3", "centre", "0-31". -1 if it is none of these. */
int lcd_reading_point_parse(const char *text);
