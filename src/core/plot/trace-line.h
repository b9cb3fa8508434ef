/* Draws any number of points from left to right as one line, with at most four to a pixel's width:
 * the first, the extremes and the last, which look the same as all of them. */
#pragma once

#include "core/plot/canvas.h"

typedef struct {
    LcdCanvas *canvas;
    LcdPen pen;
    GArray *points;
    gboolean has_column;
    LcdCanvasPoint first, top, bottom, last;
} LcdTraceLine;

LcdTraceLine lcd_trace_line_begin(LcdCanvas *canvas, LcdPen pen);
void lcd_trace_line_add(LcdTraceLine *line, LcdCanvasPoint point);
/* Leaves a gap before the next point. */
void lcd_trace_line_lift(LcdTraceLine *line);
void lcd_trace_line_end(LcdTraceLine *line);
