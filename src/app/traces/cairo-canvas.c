#include "app/traces/cairo-canvas.h"

typedef struct {
    LcdCanvas canvas;
    cairo_t *cairo;
    PangoLayout *layout;
    PangoFontDescription *font;
} CairoCanvas;

static cairo_t *begin_path(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count,
                           LcdRgba color)
{
    cairo_t *cairo = ((CairoCanvas *)canvas)->cairo;
    cairo_set_source_rgba(cairo, color.red, color.green, color.blue, color.alpha);
    cairo_new_path(cairo);
    for (gsize i = 0; i < count; i++)
        cairo_line_to(cairo, points[i].x, points[i].y);
    return cairo;
}

static void stroke(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdPen pen)
{
    static const double dashes[] = {4, 3};
    cairo_t *cairo = begin_path(canvas, points, count, canvas->palette->inks[pen.ink]);
    cairo_set_line_width(cairo, pen.width);
    cairo_set_dash(cairo, dashes, pen.dashed ? G_N_ELEMENTS(dashes) : 0, 0);
    cairo_stroke(cairo);
}

static void fill(LcdCanvas *canvas, const LcdCanvasPoint *points, gsize count, LcdRgba color)
{
    cairo_fill(begin_path(canvas, points, count, color));
}

static PangoRectangle lay_out(CairoCanvas *self, const char *text, gboolean bold)
{
    PangoRectangle size;
    pango_font_description_set_weight(self->font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(self->layout, self->font);
    pango_layout_set_text(self->layout, text, -1);
    pango_layout_get_pixel_extents(self->layout, NULL, &size);
    return size;
}

static void write_text(LcdCanvas *canvas, LcdCanvasPoint at, const char *text, LcdTextStyle style)
{
    static const double part_before[] = {
        [LCD_ALIGN_START] = 0, [LCD_ALIGN_CENTER] = 0.5, [LCD_ALIGN_END] = 1};
    CairoCanvas *self = (CairoCanvas *)canvas;
    const PangoRectangle size = lay_out(self, text, style.bold);
    const LcdCanvasPoint corner = {at.x - part_before[style.align] * size.width,
                                   at.y - size.height / 2.0};
    pango_cairo_show_layout(begin_path(canvas, &corner, 1, canvas->palette->inks[style.ink]),
                            self->layout);
}

static double measure_text(LcdCanvas *canvas, const char *text, gboolean bold)
{
    return lay_out((CairoCanvas *)canvas, text, bold).width;
}

LcdCanvas *lcd_cairo_canvas_new(cairo_t *cairo, PangoContext *fonts, double width, double height,
                                const LcdPalette *palette)
{
    CairoCanvas *self = g_new(CairoCanvas, 1);
    self->canvas = (LcdCanvas){width, height, palette, stroke, fill, write_text, measure_text};
    self->cairo = cairo;
    self->layout = pango_layout_new(fonts);
    self->font = pango_font_description_new();
    pango_font_description_set_absolute_size(self->font, LCD_CANVAS_FONT_SIZE * PANGO_SCALE);
    pango_layout_set_single_paragraph_mode(self->layout, TRUE);
    cairo_save(cairo);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    return &self->canvas;
}

void lcd_cairo_canvas_free(LcdCanvas *canvas)
{
    g_autofree CairoCanvas *self = (CairoCanvas *)canvas;
    cairo_restore(self->cairo);
    g_object_unref(self->layout);
    pango_font_description_free(self->font);
}
