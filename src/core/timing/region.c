#include "core/timing/region.h"

#include "core/timing/blanking.h"

static LcdIntRange totals_of(const LcdTimingLimits *limits, const LcdScanFigures *scan)
{
    return lcd_blanking_totals(limits, scan, (int)limits->of[scan->active].min, 1);
}

/* `figure`'s limit, narrowed to `rate` times `totals`. fmin() and fmax() pass over absent ends. */
static LcdRange narrow(const LcdTimingLimits *limits, LcdFigure figure, LcdRange rate,
                       LcdIntRange totals)
{
    const LcdRange limit = lcd_figure_range(figure, limits->of[figure], 1);
    return (LcdRange){fmax(limit.min, rate.min * (double)totals.min / 1e3), NAN,
                      fmin(limit.max, rate.max * (double)totals.max / 1e3)};
}

LcdRange lcd_region_clock_mhz(const LcdTimingLimits *limits, double refresh_hz)
{
    const LcdRange line_khz =
        narrow(limits, LCD_FIGURE_LINE_RATE, (LcdRange){refresh_hz, NAN, refresh_hz},
               totals_of(limits, &lcd_scan_vertical));
    const LcdRange clock_mhz =
        narrow(limits, LCD_FIGURE_CLOCK, line_khz, totals_of(limits, &lcd_scan_horizontal));
    const LcdRange rates_hz =
        lcd_figure_range(LCD_FIGURE_REFRESH, limits->of[LCD_FIGURE_REFRESH], 1);
    const gboolean exists = lcd_range_contains(rates_hz, refresh_hz) &&
                            line_khz.min <= line_khz.max && clock_mhz.min <= clock_mhz.max;
    return exists ? clock_mhz : LCD_RANGE_NONE;
}
