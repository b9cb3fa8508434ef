#include "core/timing/figure.h"

#include <glib/gi18n.h>

#define MILLIHERTZ 1000
/* Enough for a limit that is given to the hertz. */
#define LIMIT_DECIMALS 6

#define PIXELS "", "pixels", "clocks per channel", 1, 1
#define LINES "", "lines", NULL, 1, 0

static const LcdFigureInfo figures[LCD_FIGURE_COUNT] = {
    [LCD_FIGURE_CLOCK] = {"clock", N_("Pixel clock"), "MHz", "MHz", "MHz per channel", 1e6, 3},
    [LCD_FIGURE_HTOTAL] = {"htotal", N_("H total"), PIXELS},
    [LCD_FIGURE_VTOTAL] = {"vtotal", N_("V total"), LINES},
    [LCD_FIGURE_REFRESH] = {"refresh", N_("Frame rate"), "Hz", "Hz", NULL, MILLIHERTZ, 2},
    [LCD_FIGURE_LINE_RATE] = {"line-rate", N_("Line rate"), "kHz", "kHz", NULL, 1e3, 2},
    [LCD_FIGURE_HACTIVE] = {"hactive", N_("H active"), PIXELS},
    [LCD_FIGURE_HFRONT] = {"hfront", N_("H front porch"), PIXELS},
    [LCD_FIGURE_HSYNC] = {"hsync", N_("H sync"), PIXELS},
    [LCD_FIGURE_HBACK] = {"hback", N_("H back porch"), PIXELS},
    [LCD_FIGURE_HSTART] = {"hstart", N_("H sync plus back porch"), PIXELS},
    [LCD_FIGURE_VACTIVE] = {"vactive", N_("V active"), LINES},
    [LCD_FIGURE_VFRONT] = {"vfront", N_("V front porch"), LINES},
    [LCD_FIGURE_VSYNC] = {"vsync", N_("V sync"), LINES},
    [LCD_FIGURE_VBACK] = {"vback", N_("V back porch"), LINES},
    [LCD_FIGURE_VSTART] = {"vstart", N_("V sync plus back porch"), LINES},
};

const LcdScanFigures lcd_scan_horizontal = {LCD_FIGURE_HACTIVE, LCD_FIGURE_HFRONT,
                                            LCD_FIGURE_HSYNC,   LCD_FIGURE_HBACK,
                                            LCD_FIGURE_HSTART,  LCD_FIGURE_HTOTAL};
const LcdScanFigures lcd_scan_vertical = {LCD_FIGURE_VACTIVE, LCD_FIGURE_VFRONT, LCD_FIGURE_VSYNC,
                                          LCD_FIGURE_VBACK,   LCD_FIGURE_VSTART, LCD_FIGURE_VTOTAL};

const LcdFigureInfo *lcd_figure_info(LcdFigure figure)
{
    return &figures[figure];
}

const LcdScanFigures *lcd_figure_scan(LcdFigure figure)
{
    if (*figures[figure].symbol != '\0')
        return NULL;
    return figures[figure].channel_unit ? &lcd_scan_horizontal : &lcd_scan_vertical;
}

int *lcd_figure_member(LcdFigure figure, LcdTiming *timing)
{
    int *const members[LCD_FIGURE_COUNT] = {
        [LCD_FIGURE_HACTIVE] = &timing->hactive, [LCD_FIGURE_HFRONT] = &timing->hfront,
        [LCD_FIGURE_HSYNC] = &timing->hsync,     [LCD_FIGURE_HBACK] = &timing->hback,
        [LCD_FIGURE_VACTIVE] = &timing->vactive, [LCD_FIGURE_VFRONT] = &timing->vfront,
        [LCD_FIGURE_VSYNC] = &timing->vsync,     [LCD_FIGURE_VBACK] = &timing->vback,
    };
    return members[figure];
}

int lcd_figure_count(LcdFigure figure, const LcdTiming *timing)
{
    LcdTiming copy = *timing;
    switch (figure) {
    case LCD_FIGURE_HTOTAL:
        return lcd_timing_htotal(timing);
    case LCD_FIGURE_VTOTAL:
        return lcd_timing_vtotal(timing);
    case LCD_FIGURE_HSTART:
        return timing->hsync + timing->hback;
    case LCD_FIGURE_VSTART:
        return timing->vsync + timing->vback;
    default:
        return *lcd_figure_member(figure, &copy);
    }
}

/* Negative porches can leave a total at nothing. */
static gint64 positive(int total)
{
    return MAX(total, 1);
}

double lcd_figure_value(LcdFigure figure, const LcdTiming *timing)
{
    const double scale = figures[figure].scale;
    switch (figure) {
    case LCD_FIGURE_CLOCK:
        return (double)timing->clock_hz / scale;
    case LCD_FIGURE_REFRESH:
        return lcd_timing_refresh_hz(timing);
    case LCD_FIGURE_LINE_RATE:
        return (double)timing->clock_hz / (scale * (double)positive(lcd_timing_htotal(timing)));
    default:
        return lcd_figure_count(figure, timing);
    }
}

static double shown(gint64 exact, double scale)
{
    return exact == LCD_ABSENT ? NAN : (double)exact / scale;
}

LcdRange lcd_figure_range(LcdFigure figure, LcdIntRange limit, int channels)
{
    const double scale = figures[figure].scale * (figures[figure].channel_unit ? channels : 1);
    return (LcdRange){shown(limit.min, scale), shown(limit.typ, scale), shown(limit.max, scale)};
}

/* The integers within limit × factor ÷ divisor. */
static LcdIntRange scale_inwards(LcdIntRange limit, gint64 factor, gint64 divisor)
{
    LcdIntRange scaled = LCD_INT_RANGE_NONE;
    if (limit.min != LCD_ABSENT)
        scaled.min = (limit.min * factor + divisor - 1) / divisor;
    if (limit.max != LCD_ABSENT)
        scaled.max = limit.max * factor / divisor;
    return scaled;
}

LcdIntRange lcd_figure_clock_hz(LcdFigure figure, const LcdTiming *timing, LcdIntRange limit)
{
    const gint64 line = positive(lcd_timing_htotal(timing));
    if (figure == LCD_FIGURE_LINE_RATE)
        return scale_inwards(limit, line, 1);
    if (figure == LCD_FIGURE_REFRESH)
        return scale_inwards(limit, line * positive(lcd_timing_vtotal(timing)),
                             timing->interlaced ? 2 * MILLIHERTZ : MILLIHERTZ);
    return limit;
}

gboolean lcd_figure_is_within(LcdFigure figure, const LcdTiming *timing, LcdIntRange limit)
{
    if (lcd_figure_scan(figure) != NULL)
        return lcd_int_range_contains(limit, lcd_figure_count(figure, timing));
    return lcd_int_range_contains(lcd_figure_clock_hz(figure, timing, limit), timing->clock_hz);
}

LcdNumberText lcd_figure_text(LcdFigure figure, double value, int decimals)
{
    return lcd_number_range((LcdRange){value, NAN, value}, decimals, figures[figure].symbol);
}

LcdNumberText lcd_figure_limit_text(LcdFigure figure, LcdIntRange limit)
{
    return lcd_number_range(lcd_figure_range(figure, limit, 1), LIMIT_DECIMALS,
                            figures[figure].symbol);
}
