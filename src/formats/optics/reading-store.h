/* Puts the figures of a table into a sheet: in its units, at its points, and each only once. */
#pragma once

#include "formats/optics/section.h"

typedef struct {
    const LcdPanel *panel;
    LcdOpticsSheet *sheet;
    char decimal_mark;
    LcdOpticsSection section;
    gboolean is_in_volts[LCD_QUANTITY_COUNT];
    int off_centre_line[LCD_QUANTITY_COUNT]; /* the first that was passed over */
} LcdReadingStore;

typedef struct {
    LcdReadingName name;
    const char *cell;
    int line;
    LcdOpticsUnit row_unit, column_unit;
} LcdReadingEntry;

gboolean lcd_reading_store_add(LcdReadingStore *store, const LcdReadingEntry *entry,
                               GError **error);
/* For a figure that is already in the sheet's unit. */
gboolean lcd_reading_store_set(LcdReadingStore *store, const LcdReadingEntry *entry, double value,
                               GError **error);
/* What can be said only after the last row. */
gboolean lcd_reading_store_finish(const LcdReadingStore *store, GPtrArray *warnings,
                                  GError **error);
