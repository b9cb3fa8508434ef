#include "core/plot/svg-canvas.h"

#include "core/base/number.h"

/* The viewer picks the font, so a text's width can only be estimated, in parts of the font size. */
#define REGULAR_ADVANCE 0.6
#define BOLD_ADVANCE 0.68
#define MIDDLE_TO_BASELINE 0.35

typedef struct {
    LcdCanvas canvas;
    GString *out;
} SvgCanvas;

static void append_number(GString *out, const char *attribute, double value)
{
    g_string_append_printf(out, " %s=\"%s\"", attribute, lcd_number_plain(value, 2).text);
}

static void append_paint(GString *out, const char *attribute, LcdRgba color)
{
    g_string_append_printf(out, " %s=\"#%02lx%02lx%02lx\"", attribute, lround(color.red * 255),
                           lround(color.green * 255), lround(color.blue * 255));
    if (color.alpha < 1)
        append_number(out, "opacity", color.alpha);
}

static void append_text(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    /* XML has no way to write control characters. */
    for (char *c = valid; *c != '\0'; c++)
        *c = g_ascii_iscntrl(*c) ? ' ' : *c;
    g_autofree char *escaped = g_markup_escape_text(valid, -1);
    g_string_append(out, escaped);
}

static GString *open_shape(LcdCanvas *canvas, const char *element, const LcdCanvasPoint *points,
                           gsize count)
{
    GString *out = ((SvgCanvas *)canvas)->out;
    g_string_append_printf(out, "<%s points=\"", element);
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(out, "%s%s,%s", i > 0 ? " " : "",
                               lcd_number_plain(points[i].x, 1).text,
                               lcd_number_plain(points[i].y, 1).text);
    return g_string_append_c(out, '"');
}

static void stroke(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdPen pen)
{
    GString *out = open_shape(canvas, "polyline", points, count);
    append_paint(out, "stroke", canvas->palette->inks[pen.ink]);
    append_number(out, "stroke-width", pen.width);
    g_string_append(out, pen.dashed ? " stroke-dasharray=\"4 3\"/>\n" : "/>\n");
}

static void fill(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdRgba color)
{
    GString *out = open_shape(canvas, "polygon", points, count);
    append_paint(out, "fill", color);
    g_string_append(out, "/>\n");
}

static void write_text(LcdCanvas *canvas, LcdCanvasPoint at, const char *text, LcdTextStyle style)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    GString *out = g_string_append(((SvgCanvas *)canvas)->out, "<text");
    append_number(out, "x", at.x);
    append_number(out, "y", at.y + MIDDLE_TO_BASELINE * LCD_CANVAS_FONT_SIZE);
    append_paint(out, "fill", canvas->palette->inks[style.ink]);
    g_string_append_printf(out, " text-anchor=\"%s\"%s>", anchors[style.align],
                           style.bold ? " font-weight=\"bold\"" : "");
    append_text(out, text);
    g_string_append(out, "</text>\n");
}

static double estimate_width(LcdCanvas *canvas, const char *text, gboolean bold)
{
    double width = 0;
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        const double narrow = bold ? BOLD_ADVANCE : REGULAR_ADVANCE;
        width += g_unichar_iswide(g_utf8_get_char(text)) ? 1 : narrow;
    }
    return width * LCD_CANVAS_FONT_SIZE;
}

LcdCanvas *lcd_svg_canvas_new(double width, double height, const char *title)
{
    SvgCanvas *svg = g_new(SvgCanvas, 1);
    svg->canvas = (LcdCanvas){
        width, height, lcd_palette_get(FALSE, FALSE), stroke, fill, write_text, estimate_width};
    svg->out = g_string_new("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
    append_number(svg->out, "width", width);
    append_number(svg->out, "height", height);
    append_number(svg->out, "font-size", LCD_CANVAS_FONT_SIZE);
    g_string_append_printf(svg->out,
                           " viewBox=\"0 0 %s %s\" font-family=\"sans-serif\" fill=\"none\" "
                           "stroke-linejoin=\"round\">\n<title>",
                           lcd_number_plain(width, 2).text, lcd_number_plain(height, 2).text);
    append_text(svg->out, title);
    g_string_append(svg->out, "</title>\n");
    lcd_canvas_rect(&svg->canvas, (LcdRect){0, 0, width, height}, LCD_INK_PAPER);
    return &svg->canvas;
}

char *lcd_svg_canvas_finish(LcdCanvas *canvas)
{
    g_autofree SvgCanvas *svg = (SvgCanvas *)canvas;
    return g_string_free(g_string_append(svg->out, "</svg>\n"), FALSE);
}
