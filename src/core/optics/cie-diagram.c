#include "core/optics/cie-diagram.h"

#include "core/plot/axis.h"

#include <glib/gi18n.h>

#define MARGIN_LEFT_PX 40
#define MARGIN_PX 24
#define MARK_PX 4
#define HIGHEST_X 0.8
#define HIGHEST_Y 0.9

/* The spectral locus of the CIE 1931 2° observer, from 380 to 700 nm. */
static const LcdCanvasPoint locus[] = {
    {0.1741, 0.0050}, {0.1644, 0.0109}, {0.1440, 0.0297}, {0.1241, 0.0578}, {0.1096, 0.0868},
    {0.0913, 0.1327}, {0.0687, 0.2007}, {0.0454, 0.2950}, {0.0235, 0.4127}, {0.0082, 0.5384},
    {0.0039, 0.6548}, {0.0139, 0.7502}, {0.0389, 0.8120}, {0.0743, 0.8338}, {0.1142, 0.8262},
    {0.1547, 0.8059}, {0.2296, 0.7543}, {0.3016, 0.6923}, {0.3731, 0.6245}, {0.5125, 0.4866},
    {0.6270, 0.3725}, {0.6915, 0.3083}, {0.7347, 0.2653},
};

typedef struct {
    LcdCanvas *canvas;
    LcdAxis x, y;
} Diagram;

static LcdCanvasPoint place(const Diagram *diagram, LcdCanvasPoint color)
{
    return (LcdCanvasPoint){lcd_axis_to_px(&diagram->x, color.x),
                            lcd_axis_to_px(&diagram->y, color.y)};
}

/* Draws nothing if a corner is absent. */
static void draw_outline(const Diagram *diagram, const LcdCanvasPoint *colors, gsize count,
                         LcdPen pen)
{
    g_autofree LcdCanvasPoint *points = g_new(LcdCanvasPoint, count + 1);
    for (gsize i = 0; i <= count; i++) {
        if (isnan(colors[i % count].x + colors[i % count].y))
            return;
        points[i] = place(diagram, colors[i % count]);
    }
    lcd_canvas_polyline(diagram->canvas, points, count + 1, pen);
}

static void draw_tolerance(const Diagram *diagram, const LcdChromaticity *limits)
{
    if (isnan(limits->x.min + limits->x.max + limits->y.min + limits->y.max))
        return;
    const LcdCanvasPoint low = place(diagram, (LcdCanvasPoint){limits->x.min, limits->y.max});
    const LcdCanvasPoint high = place(diagram, (LcdCanvasPoint){limits->x.max, limits->y.min});
    const LcdRect box = {low.x, low.y, high.x - low.x, high.y - low.y};
    lcd_canvas_rect(diagram->canvas, box, LCD_INK_BAND);
    lcd_canvas_frame(diagram->canvas, box, (LcdPen){LCD_INK_MUTED, 1});
}

static void draw_reading(const Diagram *diagram, LcdCanvasPoint color,
                         const LcdChromaticity *limits, const char *name)
{
    if (isnan(color.x + color.y))
        return;
    const gboolean inside =
        lcd_range_contains(limits->x, color.x) && lcd_range_contains(limits->y, color.y);
    const LcdPen pen = {inside ? LCD_INK_TEXT : LCD_INK_FAIL, 2};
    const LcdCanvasPoint at = place(diagram, color);
    lcd_canvas_line(diagram->canvas, (LcdCanvasPoint){at.x - MARK_PX, at.y},
                    (LcdCanvasPoint){at.x + MARK_PX, at.y}, pen);
    lcd_canvas_line(diagram->canvas, (LcdCanvasPoint){at.x, at.y - MARK_PX},
                    (LcdCanvasPoint){at.x, at.y + MARK_PX}, pen);
    g_autofree char *label = inside ? g_strdup(name) : g_strdup_printf(_("%s: outside"), name);
    lcd_canvas_text(diagram->canvas, (LcdCanvasPoint){at.x, at.y - 1.3 * LCD_CANVAS_LINE_HEIGHT},
                    label, (LcdTextStyle){pen.ink, LCD_ALIGN_CENTER, !inside});
}

void lcd_cie_diagram_draw(const LcdPanel *panel, const LcdOpticsSheet *sheet, LcdCanvas *canvas)
{
    static const char *const names[LCD_PRIMARY_COUNT] = {N_("Red"), N_("Green"), N_("Blue"),
                                                         N_("White")};
    const LcdRect area = {MARGIN_LEFT_PX, MARGIN_PX, canvas->width - MARGIN_LEFT_PX - MARGIN_PX,
                          canvas->height - 2 * MARGIN_PX};
    const Diagram diagram = {canvas,
                             {0, HIGHEST_X, area.x, area.x + area.width},
                             {0, HIGHEST_Y, area.y + area.height, area.y}};
    lcd_axis_draw_x(canvas, &diagram.x, area, NULL);
    lcd_axis_draw_y(canvas, &diagram.y, area, NULL);
    lcd_canvas_text(canvas, (LcdCanvasPoint){area.x, MARGIN_PX / 2.0},
                    _("CIE 1931 x, y; limits shaded"), (LcdTextStyle){LCD_INK_MUTED});
    draw_outline(&diagram, locus, G_N_ELEMENTS(locus), (LcdPen){LCD_INK_MUTED, 1.5});

    const LcdChromaticity *limits = panel->optics.chromaticity;
    LcdCanvasPoint typical[LCD_PRIMARY_COUNT];
    LcdCanvasPoint read[LCD_PRIMARY_COUNT];
    for (int primary = 0; primary < LCD_PRIMARY_COUNT; primary++) {
        const LcdQuantity x = lcd_quantity_of_primary(primary);
        typical[primary] = (LcdCanvasPoint){limits[primary].x.typ, limits[primary].y.typ};
        read[primary] = (LcdCanvasPoint){lcd_optics_sheet_get(sheet, (LcdReading){x}),
                                         lcd_optics_sheet_get(sheet, (LcdReading){x + 1})};
        draw_tolerance(&diagram, &limits[primary]);
    }
    draw_outline(&diagram, typical, LCD_PRIMARY_WHITE, (LcdPen){LCD_INK_MUTED, 1, TRUE});
    draw_outline(&diagram, read, LCD_PRIMARY_WHITE, (LcdPen){LCD_INK_FIRST, 1.5});
    for (int primary = 0; primary < LCD_PRIMARY_COUNT; primary++)
        draw_reading(&diagram, read[primary], &limits[primary], _(names[primary]));
}
