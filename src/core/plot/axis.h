/* A linear scale from values to pixels, with round ticks. */
#pragma once

#include "core/plot/canvas.h"

typedef struct {
    double low, high;       /* values */
    double low_px, high_px; /* where they are drawn; for a y axis the first is the greater */
} LcdAxis;

/* A value beyond the axis is drawn at its end. */
double lcd_axis_to_px(const LcdAxis *axis, double value);
double lcd_axis_from_px(const LcdAxis *axis, double px);
/* Widens the values to the ticks around them. */
void lcd_axis_round_out(LcdAxis *axis);

/* Grid lines across `area`, with their figures below it or to its left. `unit` may be NULL. */
void lcd_axis_draw_x(LcdCanvas *canvas, const LcdAxis *axis, LcdRect area, const char *unit);
void lcd_axis_draw_y(LcdCanvas *canvas, const LcdAxis *axis, LcdRect area, const char *unit);
