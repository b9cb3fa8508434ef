/* What Linux calls the LVDS mappings, and the hints that are read from such names. */
#pragma once

#include "formats/timing/import.h"

typedef struct {
    LcdMapping mapping;
    int bits;
    const char *data_mapping; /* in a device tree */
    const char *bus_format;   /* after MEDIA_BUS_FMT_ */
} LcdLinuxMapping;

/* NULL for a depth that Linux has no mapping for. */
const LcdLinuxMapping *lcd_linux_mapping(LcdMapping mapping, int bits);

/* These leave `hints` alone unless `text` holds one of the names above, or the size is plausible.
 */
void lcd_hints_set_mapping(LcdPanelHints *hints, const char *text);
void lcd_hints_set_size(LcdPanelHints *hints, gint64 width_mm, gint64 height_mm);
