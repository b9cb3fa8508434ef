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

typedef enum {
    LCD_PRIMARIES_NONE = 0,
    LCD_PRIMARIES_BLUE = 1,
    LCD_PRIMARIES_GREEN = 2,
    LCD_PRIMARIES_RED = 4,
    LCD_PRIMARIES_CYAN = LCD_PRIMARIES_GREEN | LCD_PRIMARIES_BLUE,
    LCD_PRIMARIES_MAGENTA = LCD_PRIMARIES_RED | LCD_PRIMARIES_BLUE,
    LCD_PRIMARIES_YELLOW = LCD_PRIMARIES_RED | LCD_PRIMARIES_GREEN,
    LCD_PRIMARIES_ALL = LCD_PRIMARIES_YELLOW | LCD_PRIMARIES_BLUE,
} LcdPrimaries;

LcdRaster lcd_raster_for_panel(const LcdPanel *panel);

static inline int lcd_level_top(int bits)
{
    return (1 << bits) - 1;
}

/* More bits: the top level stays the top, and no level is lost. Fewer: the low bits are cut. */
int lcd_level_convert(int level, int from_bits, int to_bits);
LcdColor lcd_color_convert(LcdColor color, int from_bits, int to_bits);
/* `level` in each of `primaries`, and 0 in the others. */
LcdColor lcd_color_of(LcdPrimaries primaries, int level);
