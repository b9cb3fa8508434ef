#include "core/timing/timing-plot.h"

#include "core/plot/axis.h"
#include "core/timing/region.h"

#include <glib/gi18n.h>

#define LINE_PX LCD_CANVAS_LINE_HEIGHT
#define GAP_PX 4.0
#define KEY_PX 10.0
#define LEFT_MARGIN_PX 42.0
#define AXIS_MARGIN_PX 64.0
#define NARROWEST_PART_PX 27.0
#define POINT_PX 5.0
#define SAMPLES 96
/* Where the panel does not limit the frame rate, this much of the usual one is shown either way. */
#define OPEN_RATE_SPAN 0.4
#define PADDING 0.04

static const LcdPen outline = {LCD_INK_MUTED, 1};

static void draw_text(LcdCanvas *canvas, double x, double y, const char *text, LcdAlign align)
{
    lcd_canvas_text(canvas, (LcdCanvasPoint){x, y}, text, (LcdTextStyle){LCD_INK_TEXT, align});
}

/* An entry of the legend along the bottom. Returns where the next starts. */
static double draw_key(LcdCanvas *canvas, double x, LcdInk ink, const char *text)
{
    const double y = canvas->height - LINE_PX / 2 - GAP_PX / 2;
    const LcdRect swatch = {x, y - KEY_PX / 2, KEY_PX, KEY_PX};
    lcd_canvas_rect(canvas, swatch, ink);
    lcd_canvas_frame(canvas, swatch, outline);
    draw_text(canvas, x + KEY_PX + GAP_PX, y, text, LCD_ALIGN_START);
    return x + KEY_PX + 4 * GAP_PX + lcd_canvas_text_width(canvas, text, FALSE);
}

/* In the order in which they are sent. */
enum {
    SYNC,
    BACK,
    ACTIVE,
    FRONT,
    PART_COUNT
};

typedef struct {
    int counts[PART_COUNT];
    double edges_px[PART_COUNT + 1];
} Parts;

static Parts lay_out(const LcdTiming *timing, const LcdScanFigures *scan, double from_px,
                     double length_px, double narrowest_px)
{
    const LcdFigure figures[PART_COUNT] = {scan->sync, scan->back, scan->active, scan->front};
    Parts parts = {.edges_px = {from_px}};
    double total = 0;
    double shared_px = length_px;
    for (int i = 0; i < PART_COUNT; i++) {
        parts.counts[i] = lcd_figure_count(figures[i], timing);
        total += MAX(parts.counts[i], 0);
        shared_px -= parts.counts[i] > 0 ? narrowest_px : 0;
    }
    for (int i = 0; i < PART_COUNT; i++) {
        const int count = parts.counts[i];
        parts.edges_px[i + 1] =
            parts.edges_px[i] + (count > 0 ? round(narrowest_px + shared_px * count / total) : 0);
    }
    return parts;
}

static LcdRect rect_of(const Parts *h, const Parts *v, int first, int last)
{
    return (LcdRect){h->edges_px[first], v->edges_px[first],
                     h->edges_px[last + 1] - h->edges_px[first],
                     v->edges_px[last + 1] - v->edges_px[first]};
}

static double middle_px(const Parts *parts, int part)
{
    return (parts->edges_px[part] + parts->edges_px[part + 1]) / 2;
}

void lcd_timing_plot_frame(LcdCanvas *canvas, const LcdTiming *timing, int channels)
{
    const double top_px = LINE_PX + GAP_PX;
    const Parts h = lay_out(timing, &lcd_scan_horizontal, LEFT_MARGIN_PX,
                            canvas->width - LEFT_MARGIN_PX - 2 * GAP_PX, NARROWEST_PART_PX);
    const Parts v = lay_out(timing, &lcd_scan_vertical, top_px,
                            canvas->height - 2 * top_px - GAP_PX, LINE_PX - 1);
    const struct {
        int first, last;
        LcdInk ink;
        const char *name;
    } layers[] = {{SYNC, FRONT, LCD_INK_GRID, _("Sync")},
                  {BACK, FRONT, LCD_INK_PAPER, _("Porches")},
                  {ACTIVE, ACTIVE, LCD_INK_BAND, _("Active")}};
    double key_x = 2 * GAP_PX;
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++) {
        const LcdRect rect = rect_of(&h, &v, layers[i].first, layers[i].last);
        lcd_canvas_rect(canvas, rect, layers[i].ink);
        lcd_canvas_frame(canvas, rect, outline);
        key_x = draw_key(canvas, key_x, layers[i].ink, layers[i].name);
    }
    for (int i = 0; i < PART_COUNT; i++) {
        if (h.counts[i] > 0)
            draw_text(canvas, middle_px(&h, i), LINE_PX / 2,
                      lcd_number((double)h.counts[i] / channels, 1).text, LCD_ALIGN_CENTER);
        if (v.counts[i] > 0)
            draw_text(canvas, LEFT_MARGIN_PX - GAP_PX, middle_px(&v, i),
                      lcd_number(v.counts[i], 0).text, LCD_ALIGN_END);
    }
}

typedef struct {
    LcdAxis x, y;
    LcdRange rates_hz; /* that the regions are sampled over */
    int channels;
} Scales;

static double sample_hz(LcdRange rates_hz, int i)
{
    return i == SAMPLES - 1 ? rates_hz.max
                            : rates_hz.min + (rates_hz.max - rates_hz.min) * i / (SAMPLES - 1);
}

static LcdCanvasPoint place(const Scales *scales, double refresh_hz, double clock_mhz)
{
    return (LcdCanvasPoint){lcd_axis_to_px(&scales->x, refresh_hz),
                            lcd_axis_to_px(&scales->y, clock_mhz / scales->channels)};
}

static LcdAxis axis_over(double low, double high, double low_px, double high_px)
{
    const double padding = PADDING * fmax(high - low, high / 10);
    return (LcdAxis){fmax(low - padding, 0), high + padding, low_px, high_px};
}

static Scales scales_for(const LcdRegionPlot *plot, LcdRect area)
{
    LcdRange rates_hz =
        lcd_figure_range(LCD_FIGURE_REFRESH, plot->of_panel.of[LCD_FIGURE_REFRESH], 1);
    if (isnan(rates_hz.min))
        rates_hz.min = plot->usual_refresh_hz * (1 - OPEN_RATE_SPAN);
    if (isnan(rates_hz.max))
        rates_hz.max = plot->usual_refresh_hz * (1 + OPEN_RATE_SPAN);

    const double clock_mhz = lcd_figure_value(LCD_FIGURE_CLOCK, &plot->timing);
    LcdRange clocks_mhz = {clock_mhz, NAN, clock_mhz};
    for (int i = 0; i < SAMPLES; i++) {
        const LcdRange legal = lcd_region_clock_mhz(&plot->of_panel, sample_hz(rates_hz, i));
        clocks_mhz.min = fmin(clocks_mhz.min, legal.min);
        clocks_mhz.max = fmax(clocks_mhz.max, legal.max);
    }
    const double refresh_hz = lcd_timing_refresh_hz(&plot->timing);
    return (Scales){axis_over(fmin(rates_hz.min, refresh_hz), fmax(rates_hz.max, refresh_hz),
                              area.x, area.x + area.width),
                    axis_over(clocks_mhz.min / plot->channels, clocks_mhz.max / plot->channels,
                              area.y + area.height, area.y),
                    rates_hz, plot->channels};
}

/* Along the top edge, and back along the bottom to the start. */
static GArray *trace_region(const Scales *scales, const LcdTimingLimits *limits)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(LcdCanvasPoint));
    for (int i = 0; i < SAMPLES; i++) {
        const double refresh_hz = sample_hz(scales->rates_hz, i);
        const LcdRange legal = lcd_region_clock_mhz(limits, refresh_hz);
        if (!lcd_range_has_limit(legal))
            continue;
        const LcdCanvasPoint ends[] = {place(scales, refresh_hz, legal.max),
                                       place(scales, refresh_hz, legal.min)};
        g_array_insert_vals(points, points->len / 2, ends, G_N_ELEMENTS(ends));
    }
    if (points->len > 0) {
        const LcdCanvasPoint start = g_array_index(points, LcdCanvasPoint, 0);
        g_array_append_val(points, start);
    }
    return points;
}

static void draw_regions(LcdCanvas *canvas, const Scales *scales, const LcdRegionPlot *plot)
{
    g_autoptr(GArray) panel = trace_region(scales, &plot->of_panel);
    g_autoptr(GArray) both = trace_region(scales, &plot->of_both);
    const LcdCanvasPoint *panel_points = (const LcdCanvasPoint *)panel->data;
    const LcdCanvasPoint *both_points = (const LcdCanvasPoint *)both->data;
    if (both->len == 0 && panel->len == 0)
        return;
    const double key_x = draw_key(canvas, 2 * GAP_PX, LCD_INK_BAND, _("Legal"));
    if (panel->len != both->len ||
        memcmp(panel->data, both->data, panel->len * sizeof(LcdCanvasPoint)) != 0) {
        lcd_canvas_polygon(canvas, panel_points, panel->len, LCD_INK_GRID);
        lcd_canvas_polyline(canvas, panel_points, panel->len, (LcdPen){LCD_INK_MUTED, 1, TRUE});
        draw_key(canvas, key_x, LCD_INK_GRID, _("Beyond the board"));
    }
    if (both->len > 0) {
        lcd_canvas_polygon(canvas, both_points, both->len, LCD_INK_BAND);
        lcd_canvas_polyline(canvas, both_points, both->len, outline);
    }
}

/* The ends of the legal range say more than round figures would. */
static void draw_rate_ticks(LcdCanvas *canvas, const Scales *scales, LcdRect area)
{
    const double ends_hz[] = {scales->rates_hz.min, scales->rates_hz.max};
    const double bottom = area.y + area.height;
    double free_from_px = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(ends_hz); i++) {
        const double x = lcd_axis_to_px(&scales->x, ends_hz[i]);
        lcd_canvas_line(canvas, (LcdCanvasPoint){x, area.y}, (LcdCanvasPoint){x, bottom},
                        (LcdPen){LCD_INK_GRID, 1});
        const LcdNumberText text = lcd_figure_text(LCD_FIGURE_REFRESH, ends_hz[i], 1);
        const double half_px = lcd_canvas_text_width(canvas, text.text, FALSE) / 2;
        const double middle = fmin(x, canvas->width - half_px - GAP_PX);
        if (middle - half_px >= free_from_px)
            draw_text(canvas, middle, bottom + LINE_PX / 2 + GAP_PX / 2, text.text,
                      LCD_ALIGN_CENTER);
        free_from_px = middle + half_px;
    }
}

void lcd_timing_plot_region(LcdCanvas *canvas, const LcdRegionPlot *plot)
{
    const double refresh_hz = lcd_timing_refresh_hz(&plot->timing);
    if (isnan(refresh_hz) || !lcd_int_range_has_limit(plot->of_panel.of[LCD_FIGURE_CLOCK])) {
        draw_text(canvas, canvas->width / 2, canvas->height / 2, _("No clock limits are known"),
                  LCD_ALIGN_CENTER);
        return;
    }
    const LcdRect area = {AXIS_MARGIN_PX, LINE_PX / 2, canvas->width - AXIS_MARGIN_PX - LINE_PX,
                          canvas->height - 3 * LINE_PX - GAP_PX};
    const Scales scales = scales_for(plot, area);
    draw_rate_ticks(canvas, &scales, area);
    lcd_axis_draw_y(canvas, &scales.y, area, "MHz");
    draw_regions(canvas, &scales, plot);

    const LcdCanvasPoint at =
        place(&scales, refresh_hz, lcd_figure_value(LCD_FIGURE_CLOCK, &plot->timing));
    const LcdCanvasPoint diamond[] = {{at.x - POINT_PX, at.y},
                                      {at.x, at.y - POINT_PX},
                                      {at.x + POINT_PX, at.y},
                                      {at.x, at.y + POINT_PX}};
    lcd_canvas_polygon(canvas, diamond, G_N_ELEMENTS(diamond), LCD_INK_TEXT);
}
