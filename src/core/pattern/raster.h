/* The grid that a pattern is drawn on, and its levels. */
#pragma once

#include "core/panel/panel.h"

typedef struct {
    int width, height;
    int bits;     /* per colour: 6, 8 or 10 */
    int channels; /* LVDS channels or V-by-One lanes, which take the columns in turn; 0 if unknown
                   */
} LcdRaster;

typedef struct {
    guint16 red, green, blue;
} LcdColor;

LcdRaster lcd_raster_for_panel(const LcdPanel *panel);

static inline int lcd_level_top(int bits)
{
    return (1 << bits) - 1;
}

/* More bits: the top level stays the top, and no level is lost. Fewer: the low bits are cut. */
int lcd_level_convert(int level, int from_bits, int to_bits);
LcdColor lcd_color_convert(LcdColor color, int from_bits, int to_bits);
