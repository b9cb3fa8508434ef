/* Something to draw on, so that the window (cairo) and the report (SVG) share every plot.
 * Units are pixels, from the top left. */
#pragma once

#include <glib.h>

/* Colours by purpose; each palette picks the shades. */
typedef enum {
    LCD_INK_PAPER,
    LCD_INK_TEXT,
    LCD_INK_MUTED, /* axes and minor text */
    LCD_INK_GRID,
    LCD_INK_FIRST, /* traces */
    LCD_INK_SECOND,
    LCD_INK_THIRD,
    LCD_INK_REFERENCE, /* a known-good trace */
    LCD_INK_BAND,      /* translucent: what a limit allows */
    LCD_INK_PASS,
    LCD_INK_WARN,
    LCD_INK_FAIL,
    LCD_INK_COUNT,
} LcdInk;

/* Each from 0 to 1. */
typedef struct {
    double red, green, blue, alpha;
} LcdRgba;

typedef struct {
    LcdRgba inks[LCD_INK_COUNT];
} LcdPalette;

const LcdPalette *lcd_palette_get(gboolean dark, gboolean high_contrast);

typedef struct {
    double x, y;
} LcdCanvasPoint;

typedef struct {
    double x, y, width, height;
} LcdRect;

typedef struct {
    LcdInk ink;
    double width;
    gboolean dashed;
} LcdPen;

typedef enum {
    LCD_ALIGN_START,
    LCD_ALIGN_CENTER,
    LCD_ALIGN_END,
} LcdAlign;

typedef struct {
    LcdInk ink;
    LcdAlign align;
    gboolean bold;
} LcdTextStyle;

/* The height of a line of text. There is one size. */
#define LCD_CANVAS_LINE_HEIGHT 15.0
#define LCD_CANVAS_FONT_SIZE 12.0

/* A backend embeds this as its first member. */
typedef struct LcdCanvas LcdCanvas;
struct LcdCanvas {
    double width, height;
    const LcdPalette *palette;
    void (*stroke)(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdPen pen);
    void (*fill)(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdRgba color);
    void (*text)(LcdCanvas *canvas, LcdCanvasPoint at, const char *text, LcdTextStyle style);
    double (*text_width)(LcdCanvas *canvas, const char *text, gboolean bold);
};

void lcd_canvas_line(LcdCanvas *canvas, LcdCanvasPoint from, LcdCanvasPoint to, LcdPen pen);
void lcd_canvas_polyline(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdPen pen);
void lcd_canvas_polygon(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdInk ink);
void lcd_canvas_frame(LcdCanvas *canvas, LcdRect rect, LcdPen pen);
void lcd_canvas_rect(LcdCanvas *canvas, LcdRect rect, LcdInk ink);
/* One line of plain text, never markup, with its middle at the height of `at`. */
void lcd_canvas_text(LcdCanvas *canvas, LcdCanvasPoint at, const char *text, LcdTextStyle style);
double lcd_canvas_text_width(LcdCanvas *canvas, const char *text, gboolean bold);
