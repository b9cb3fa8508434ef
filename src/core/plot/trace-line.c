#include "core/plot/trace-line.h"

#include <math.h>

LcdTraceLine lcd_trace_line_begin(LcdCanvas *canvas, LcdPen pen)
{
    return (LcdTraceLine){canvas, pen, g_array_new(FALSE, FALSE, sizeof(LcdCanvasPoint))};
}

static void close_column(LcdTraceLine *line)
{
    const gboolean top_first = line->top.x <= line->bottom.x;
    const LcdCanvasPoint points[] = {line->first, top_first ? line->top : line->bottom,
                                     top_first ? line->bottom : line->top, line->last};
    for (gsize i = 0; line->has_column && i < G_N_ELEMENTS(points); i++) {
        if (i == 0 || points[i].y != points[i - 1].y)
            g_array_append_val(line->points, points[i]);
    }
    line->has_column = FALSE;
}

void lcd_trace_line_add(LcdTraceLine *line, LcdCanvasPoint point)
{
    if (!line->has_column || floor(point.x) != floor(line->first.x)) {
        close_column(line);
        line->has_column = TRUE;
        line->first = line->top = line->bottom = point;
    }
    if (point.y < line->top.y)
        line->top = point;
    if (point.y > line->bottom.y)
        line->bottom = point;
    line->last = point;
}

void lcd_trace_line_lift(LcdTraceLine *line)
{
    close_column(line);
    lcd_canvas_polyline(line->canvas, (LcdCanvasPoint *)line->points->data, line->points->len,
                        line->pen);
    g_array_set_size(line->points, 0);
}

void lcd_trace_line_end(LcdTraceLine *line)
{
    lcd_trace_line_lift(line);
    g_clear_pointer(&line->points, g_array_unref);
}
