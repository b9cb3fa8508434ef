#include "core/plot/strip-chart.h"

#include "core/base/number.h"
#include "core/plot/trace-line.h"

#include <glib/gi18n.h>

#define GUTTER_PX 54.0
#define MARGIN_PX 10.0
#define PLOT_GAP_PX 18.0
#define HEADROOM 1.05
#define LEAST_TOP 0.1
/* Readings further apart than this were not taken in one go, and are not joined. */
#define LONGEST_JOIN_S 3.0

typedef struct {
    gboolean is_amps;
    LcdRect area;
    LcdRange band;
    double trip;
} Plot;

LcdAxis lcd_strip_chart_time_axis(const LcdStripChart *chart, double width)
{
    const double end_s = MAX(chart->end_s, chart->span_s);
    return (LcdAxis){end_s - chart->span_s, end_s, GUTTER_PX, width - MARGIN_PX};
}

LcdRailReading lcd_strip_chart_reading(const LcdStripChart *chart, const LcdRailSample *sample)
{
    if (chart->rail == LCD_RAIL_PANEL)
        return (LcdRailReading){sample->panel_volts, sample->panel_amps};
    return (LcdRailReading){sample->backlight_volts, sample->backlight_amps};
}

/* The datasheet's figures for a bare LED bar or lamp are not those of its driver's supply. */
static LcdRange band_of(const LcdStripChart *chart, gboolean is_amps)
{
    const LcdPanel *panel = chart->panel;
    if (panel == NULL ||
        (chart->rail != LCD_RAIL_PANEL && panel->backlight.kind != LCD_BACKLIGHT_CONVERTER))
        return LCD_RANGE_NONE;
    if (chart->rail != LCD_RAIL_PANEL)
        return is_amps ? (LcdRange){0, NAN, panel->backlight.amps.max} : panel->backlight.volts;
    if (!is_amps)
        return panel->supply.volts;

    LcdRange amps = {0, NAN, NAN};
    for (guint i = 0; i < panel->supply.currents->len; i++)
        amps.max =
            fmax(amps.max, g_array_index(panel->supply.currents, LcdPatternCurrent, i).amps.max);
    return amps;
}

static double value_at(const LcdStripChart *chart, const Plot *plot, guint index)
{
    const LcdRailReading reading =
        lcd_strip_chart_reading(chart, lcd_history_at(chart->history, index));
    return plot->is_amps ? reading.amps : reading.volts;
}

static void draw_limits(const Plot *plot, const LcdAxis *values, LcdCanvas *canvas)
{
    const LcdRect area = plot->area;
    if (plot->band.min < plot->band.max) {
        const double top = lcd_axis_to_px(values, plot->band.max);
        lcd_canvas_rect(
            canvas,
            (LcdRect){area.x, top, area.width, lcd_axis_to_px(values, plot->band.min) - top},
            LCD_INK_BAND);
    }
    if (!isnan(plot->trip)) {
        const double y = lcd_axis_to_px(values, plot->trip);
        g_autofree char *label =
            g_strdup_printf(_("Cut-off: %s A"), lcd_number(plot->trip, 2).text);
        lcd_canvas_line(canvas, (LcdCanvasPoint){area.x, y},
                        (LcdCanvasPoint){area.x + area.width, y}, (LcdPen){LCD_INK_FAIL, 1, TRUE});
        lcd_canvas_text(canvas,
                        (LcdCanvasPoint){area.x + area.width, y - LCD_CANVAS_LINE_HEIGHT / 2},
                        label, (LcdTextStyle){LCD_INK_FAIL, LCD_ALIGN_END});
    }
}

static void draw_plot(const LcdStripChart *chart, const Plot *plot, const LcdAxis *time,
                      LcdCanvas *canvas)
{
    const LcdHistory *history = chart->history;
    const gboolean empty = lcd_history_length(history) == 0;
    const guint first = empty ? 0 : MAX(lcd_history_find(history, time->low), 1) - 1;
    const guint end = empty ? 0 : lcd_history_find(history, time->high) + 1;

    double top = fmax(fmax(plot->band.max, plot->trip), LEAST_TOP);
    for (guint i = first; i < end; i++)
        top = fmax(top, value_at(chart, plot, i));
    const LcdAxis values = {0, HEADROOM * top, plot->area.y + plot->area.height, plot->area.y};
    lcd_axis_draw_y(canvas, &values, plot->area, plot->is_amps ? "A" : "V");
    draw_limits(plot, &values, canvas);

    LcdTraceLine line =
        lcd_trace_line_begin(canvas, (LcdPen){plot->is_amps ? LCD_INK_SECOND : LCD_INK_FIRST, 1.5});
    for (guint i = first; i < end; i++) {
        const double time_s = lcd_history_at(history, i)->time_s;
        const double value = value_at(chart, plot, i);
        if (i > first && time_s - lcd_history_at(history, i - 1)->time_s > LONGEST_JOIN_S)
            lcd_trace_line_lift(&line);
        if (!isnan(value))
            lcd_trace_line_add(&line, (LcdCanvasPoint){lcd_axis_to_px(time, time_s),
                                                       lcd_axis_to_px(&values, value)});
    }
    lcd_trace_line_end(&line);
}

void lcd_strip_chart_draw(const LcdStripChart *chart, LcdCanvas *canvas)
{
    const LcdAxis time = lcd_strip_chart_time_axis(chart, canvas->width);
    const LcdRect both = {time.low_px, MARGIN_PX, time.high_px - time.low_px,
                          canvas->height - MARGIN_PX - 1.5 * LCD_CANVAS_LINE_HEIGHT};
    const double height = (both.height - PLOT_GAP_PX) / 2;
    const Plot volts = {FALSE, {both.x, both.y, both.width, height}, band_of(chart, FALSE), NAN};
    const Plot amps = {TRUE,
                       {both.x, both.y + height + PLOT_GAP_PX, both.width, height},
                       band_of(chart, TRUE),
                       chart->rail == LCD_RAIL_PANEL ? chart->trip_amps : NAN};
    lcd_axis_draw_x(canvas, &time, both, "s");
    draw_plot(chart, &volts, &time, canvas);
    draw_plot(chart, &amps, &time, canvas);

    if (chart->cursor_s >= time.low && chart->cursor_s <= time.high) {
        const double x = lcd_axis_to_px(&time, chart->cursor_s);
        lcd_canvas_line(canvas, (LcdCanvasPoint){x, both.y},
                        (LcdCanvasPoint){x, both.y + both.height}, (LcdPen){LCD_INK_TEXT, 1});
    }
    if (chart->simulated)
        lcd_canvas_text(canvas, (LcdCanvasPoint){both.x + MARGIN_PX, both.y + both.height / 2},
                        _("Simulated"), (LcdTextStyle){LCD_INK_WARN, LCD_ALIGN_START, TRUE});
}
