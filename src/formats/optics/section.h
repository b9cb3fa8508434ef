/* What the titles in a table say about the figures below them. */
#pragma once

#include "formats/optics/reading-name.h"
#include "formats/optics/row.h"

#define LCD_OPTICS_SECTION_UNITS 8

/* All zeros before the first title. */
typedef struct {
    const char *title;   /* the last that named a pattern or a reading; its row owns it */
    LcdReadingName name; /* neither a quantity nor a color if it is a pattern with no limits */
    /* One of each kind. Unlike that of "Black (mcd/m²)", they hold beyond the next title. */
    LcdOpticsUnit units[LCD_OPTICS_SECTION_UNITS];
} LcdOpticsSection;

/* Any other title changes nothing: "Second run" is still of the same pattern. */
void lcd_optics_section_read(LcdOpticsSection *section, const LcdOpticsRow *row,
                             const LcdPanel *panel);

/* What a figure of no named pattern is here. `is_luminance` if its name or heading says so. */
LcdReadingName lcd_optics_section_name(const LcdOpticsSection *section, gboolean is_luminance);
/* The unit that the titles give to readings that the sheet holds in `base`. */
LcdOpticsUnit lcd_optics_section_unit(const LcdOpticsSection *section, const char *base);
