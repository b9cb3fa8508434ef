#include "core/plot/canvas.h"

#define RGBA(hex, alpha)                                                                           \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0, alpha            \
    }
#define RGB(hex) RGBA(hex, 1)
#define RECT_CORNERS 4

/* Blue, orange and purple stay apart for colour-blind readers. */
#define LIGHT_COLORS                                                                               \
    [LCD_INK_PAPER] = RGB(0xffffff), [LCD_INK_FIRST] = RGB(0x1a5fb4),                              \
    [LCD_INK_SECOND] = RGB(0xb54700), [LCD_INK_THIRD] = RGB(0x813d9c),                             \
    [LCD_INK_REFERENCE] = RGB(0x63452c), [LCD_INK_PASS] = RGB(0x17753f),                           \
    [LCD_INK_WARN] = RGB(0x8a5a00), [LCD_INK_FAIL] = RGB(0xc01c28)
#define DARK_COLORS                                                                                \
    [LCD_INK_PAPER] = RGB(0x1e1e1e), [LCD_INK_FIRST] = RGB(0x78aeed),                              \
    [LCD_INK_SECOND] = RGB(0xffa348), [LCD_INK_THIRD] = RGB(0xdc8add),                             \
    [LCD_INK_REFERENCE] = RGB(0xcdab8f), [LCD_INK_PASS] = RGB(0x8ff0a4),                           \
    [LCD_INK_WARN] = RGB(0xf8e45c), [LCD_INK_FAIL] = RGB(0xff7b63)
#define SHADES(text, muted, grid, band_alpha)                                                      \
    [LCD_INK_TEXT] = RGB(text), [LCD_INK_MUTED] = RGB(muted), [LCD_INK_GRID] = RGB(grid),          \
    [LCD_INK_BAND] = RGBA(0x2ec27e, band_alpha)

const LcdPalette *lcd_palette_get(gboolean dark, gboolean high_contrast)
{
    static const LcdPalette light = {{LIGHT_COLORS, SHADES(0x241f31, 0x5e5c64, 0xdeddda, 0.22)}};
    static const LcdPalette hard_light = {
        {LIGHT_COLORS, SHADES(0x000000, 0x000000, 0x9a9996, 0.35)}};
    static const LcdPalette night = {{DARK_COLORS, SHADES(0xffffff, 0xb0afac, 0x404040, 0.22)}};
    static const LcdPalette hard_night = {
        {DARK_COLORS, SHADES(0xffffff, 0xffffff, 0x77767b, 0.35)}};
    if (dark)
        return high_contrast ? &hard_night : &night;
    return high_contrast ? &hard_light : &light;
}

void lcd_canvas_line(LcdCanvas *canvas, LcdCanvasPoint from, LcdCanvasPoint to, LcdPen pen)
{
    canvas->stroke(canvas, (LcdCanvasPoint[]){from, to}, 2, pen);
}

void lcd_canvas_polyline(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdPen pen)
{
    if (count > 1)
        canvas->stroke(canvas, points, count, pen);
}

void lcd_canvas_polygon(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdInk ink)
{
    if (count > 2)
        canvas->fill(canvas, points, count, canvas->palette->inks[ink]);
}

static void walk_around(LcdRect rect, LcdCanvasPoint *points, gsize count)
{
    for (gsize i = 0; i < count; i++)
        points[i] = (LcdCanvasPoint){rect.x + (i == 1 || i == 2 ? rect.width : 0),
                                     rect.y + (i == 2 || i == 3 ? rect.height : 0)};
}

void lcd_canvas_frame(LcdCanvas *canvas, LcdRect rect, LcdPen pen)
{
    LcdCanvasPoint points[RECT_CORNERS + 1];
    walk_around(rect, points, G_N_ELEMENTS(points));
    canvas->stroke(canvas, points, G_N_ELEMENTS(points), pen);
}

void lcd_canvas_rect(LcdCanvas *canvas, LcdRect rect, LcdInk ink)
{
    LcdCanvasPoint points[RECT_CORNERS];
    walk_around(rect, points, G_N_ELEMENTS(points));
    lcd_canvas_polygon(canvas, points, G_N_ELEMENTS(points), ink);
}

void lcd_canvas_text(LcdCanvas *canvas, LcdCanvasPoint at, const char *text, LcdTextStyle style)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    canvas->text(canvas, at, valid, style);
}

double lcd_canvas_text_width(LcdCanvas *canvas, const char *text, gboolean bold)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return canvas->text_width(canvas, valid, bold);
}
