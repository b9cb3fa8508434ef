#include "core/pattern/raster.h"

LcdRaster lcd_raster_for_panel(const LcdPanel *panel)
{
    return (LcdRaster){panel->size.hactive, panel->size.vactive, panel->link.bits,
                       panel->link.channels};
}

int lcd_level_convert(int level, int from_bits, int to_bits)
{
    if (to_bits <= from_bits)
        return level >> (from_bits - to_bits);
    const int from_top = lcd_level_top(from_bits);
    return (level * lcd_level_top(to_bits) + from_top / 2) / from_top;
}

LcdColor lcd_color_convert(LcdColor color, int from_bits, int to_bits)
{
    return (LcdColor){lcd_level_convert(color.red, from_bits, to_bits),
                      lcd_level_convert(color.green, from_bits, to_bits),
                      lcd_level_convert(color.blue, from_bits, to_bits)};
}

LcdColor lcd_color_of(LcdPrimaries primaries, int level)
{
    return (LcdColor){primaries & LCD_PRIMARIES_RED ? level : 0,
                      primaries & LCD_PRIMARIES_GREEN ? level : 0,
                      primaries & LCD_PRIMARIES_BLUE ? level : 0};
}
