#include "core/plot/axis.h"

#include "core/base/number.h"

#define LEAST_X_SPACING_PX 70
#define LEAST_Y_SPACING_PX 22
#define LABEL_GAP_PX 5
#define MOST_TICKS 100
#define MOST_DECIMALS 9
/* Of a step, so that a tick on the very end is not lost to rounding. */
#define TOLERANCE 1e-6

double lcd_axis_to_px(const LcdAxis *axis, double value)
{
    const double part = (value - axis->low) / (axis->high - axis->low);
    return axis->low_px + fmin(fmax(part, 0), 1) * (axis->high_px - axis->low_px);
}

double lcd_axis_from_px(const LcdAxis *axis, double px)
{
    const LcdAxis inverse = {axis->low_px, axis->high_px, axis->low, axis->high};
    return lcd_axis_to_px(&inverse, px);
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(const LcdAxis *axis)
{
    const double length_px = axis->high_px - axis->low_px;
    const double ticks =
        length_px < 0 ? -length_px / LEAST_Y_SPACING_PX : length_px / LEAST_X_SPACING_PX;
    const double least = (axis->high - axis->low) / MAX(ticks, 1);
    const double decade = pow(10, floor(log10(least)));
    const double digit = least / decade;
    if (digit <= 2)
        return decade * ceil(digit);
    return decade * (digit <= 5 ? 5 : 10);
}

void lcd_axis_round_out(LcdAxis *axis)
{
    if (!(axis->high > axis->low))
        axis->high = axis->low + 1;
    const double step = tick_step(axis);
    axis->low = step * floor(axis->low / step + TOLERANCE);
    axis->high = step * ceil(axis->high / step - TOLERANCE);
}

static void draw_ticks(LcdCanvas *canvas, const LcdAxis *axis, LcdRect area, const char *unit,
                       gboolean is_x)
{
    const LcdPen grid = {LCD_INK_GRID, 1};
    const double step = tick_step(axis);
    const double first = ceil(axis->low / step - TOLERANCE);
    const int decimals = (int)fmin(fmax(ceil(-log10(step)), 0), MOST_DECIMALS);
    for (int i = 0; i < MOST_TICKS && (first + i - TOLERANCE) * step <= axis->high; i++) {
        const double value = (first + i) * step;
        const double px = floor(lcd_axis_to_px(axis, value)) + 0.5;
        g_autofree char *label = g_strjoin(" ", lcd_number(value, decimals).text, unit, NULL);
        if (is_x) {
            const double bottom = area.y + area.height;
            lcd_canvas_line(canvas, (LcdCanvasPoint){px, area.y}, (LcdCanvasPoint){px, bottom},
                            grid);
            const double margin = lcd_canvas_text_width(canvas, label, FALSE) / 2 + 1;
            lcd_canvas_text(canvas,
                            (LcdCanvasPoint){MIN(px, canvas->width - margin),
                                             bottom + LCD_CANVAS_LINE_HEIGHT * 0.75},
                            label, (LcdTextStyle){LCD_INK_MUTED, LCD_ALIGN_CENTER});
        } else {
            lcd_canvas_line(canvas, (LcdCanvasPoint){area.x, px},
                            (LcdCanvasPoint){area.x + area.width, px}, grid);
            lcd_canvas_text(canvas, (LcdCanvasPoint){area.x - LABEL_GAP_PX, px}, label,
                            (LcdTextStyle){LCD_INK_MUTED, LCD_ALIGN_END});
        }
    }
}

void lcd_axis_draw_x(LcdCanvas *canvas, const LcdAxis *axis, LcdRect area, const char *unit)
{
    draw_ticks(canvas, axis, area, unit, TRUE);
}

void lcd_axis_draw_y(LcdCanvas *canvas, const LcdAxis *axis, LcdRect area, const char *unit)
{
    draw_ticks(canvas, axis, area, unit, FALSE);
}
