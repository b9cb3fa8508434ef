/* The names that people and datasheets give to optical readings. */
#pragma once

#include "core/optics/optics-sheet.h"
#include "formats/optics/unit.h"

typedef struct {
    int number; /* 0 if there is none */
    gboolean is_transition;
} LcdReadingPoint;

typedef struct {
    gboolean has_quantity; /* "red" alone names only a color */
    LcdQuantity quantity;
    gboolean has_color;
    LcdPrimary color;
    gboolean is_plain; /* a luminance of no named pattern: white, unless a title says otherwise */
    LcdReadingPoint point;
    LcdOpticsUnit unit;
} LcdReadingName;

/* "white 3", "L3", "Rx", "Rise time (µs)", "transition 0-31" and so on, in any case and spacing.
 * Brackets that hold no part of a name are taken for its unit. FALSE for an unknown name. */
gboolean lcd_reading_name_parse(const char *text, const LcdPanel *panel, LcdReadingName *name);

/* The luminance of no named pattern. */
LcdReadingName lcd_reading_name_plain(void);
gboolean lcd_reading_name_is_luminance(const LcdReadingName *name);
/* Narrows `name` by its symbol: "Response time" and "Tr", or "Red" and "Rx". */
void lcd_reading_name_narrow(LcdReadingName *name, const LcdReadingName *symbol);

/* "3", "P3", "point 3", "centre", "top left", "0-31". */
gboolean lcd_reading_point_parse(const char *text, const LcdPanel *panel, LcdReadingPoint *point);
