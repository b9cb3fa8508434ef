#include "formats/timing/linux-names.h"

#include <string.h>

static const LcdLinuxMapping mappings[] = {
    {LCD_MAPPING_JEIDA, 6, "jeida-18", "RGB666_1X7X3_SPWG"},
    {LCD_MAPPING_VESA, 8, "vesa-24", "RGB888_1X7X4_SPWG"},
    {LCD_MAPPING_JEIDA, 8, "jeida-24", "RGB888_1X7X4_JEIDA"},
    {LCD_MAPPING_VESA, 10, "vesa-30", "RGB101010_1X7X5_SPWG"},
    {LCD_MAPPING_JEIDA, 10, "jeida-30", "RGB101010_1X7X5_JEIDA"},
};

const LcdLinuxMapping *lcd_linux_mapping(LcdMapping mapping, int bits)
{
    for (gsize i = 0; i < G_N_ELEMENTS(mappings); i++) {
        /* Six bits have one mapping, whatever it is called. */
        if (mappings[i].bits == bits && (mappings[i].mapping == mapping || bits == 6))
            return &mappings[i];
    }
    return NULL;
}

void lcd_hints_set_mapping(LcdPanelHints *hints, const char *text)
{
    for (gsize i = 0; i < G_N_ELEMENTS(mappings); i++) {
        if (strcasestr(text, mappings[i].data_mapping) ||
            strcasestr(text, mappings[i].bus_format)) {
            hints->has_mapping = TRUE;
            hints->mapping = mappings[i].mapping;
            hints->bits = mappings[i].bits;
        }
    }
}

void lcd_hints_set_size(LcdPanelHints *hints, gint64 width_mm, gint64 height_mm)
{
    if (MIN(width_mm, height_mm) > 0 && MAX(width_mm, height_mm) <= G_MAXUINT16) {
        hints->width_mm = (int)width_mm;
        hints->height_mm = (int)height_mm;
    }
}
