/* How each kind in the catalogue is drawn. `values` are its parameters, in the raster's depth. */
#pragma once

#include "core/pattern/drawing.h"

#define LCD_BLACK ((LcdColor){0, 0, 0})
#define LCD_GRAY(level) lcd_color_of(LCD_PRIMARIES_ALL, (level))

/* From the datasheets */
void lcd_draw_full(LcdDrawing *drawing, const int *values);
void lcd_draw_level(LcdDrawing *drawing, const int *values);
void lcd_draw_rgb(LcdDrawing *drawing, const int *values);
void lcd_draw_color_bars(LcdDrawing *drawing, const int *values);
void lcd_draw_ramp(LcdDrawing *drawing, const int *values);
void lcd_draw_gray_steps(LcdDrawing *drawing, const int *values);
void lcd_draw_sub_pixel_stripe(LcdDrawing *drawing, const int *values);
void lcd_draw_columns(LcdDrawing *drawing, const int *values);
void lcd_draw_lines(LcdDrawing *drawing, const int *values);
void lcd_draw_checker(LcdDrawing *drawing, const int *values);
void lcd_draw_checkerboard(LcdDrawing *drawing, const int *values);
void lcd_draw_nine_point(LcdDrawing *drawing, const int *values);
void lcd_draw_five_point(LcdDrawing *drawing, const int *values);
void lcd_draw_crosstalk(LcdDrawing *drawing, const int *values);
void lcd_draw_flicker(LcdDrawing *drawing, const int *values);
void lcd_draw_flicker_two_line(LcdDrawing *drawing, const int *values);
void lcd_draw_flicker_column(LcdDrawing *drawing, const int *values);
void lcd_draw_black_white(LcdDrawing *drawing, const int *values);
void lcd_draw_gray_to_gray(LcdDrawing *drawing, const int *values);

int lcd_locate_nine_point(const int *values, LcdPoint *points);
int lcd_locate_five_point(const int *values, LcdPoint *points);
int lcd_locate_crosstalk(const int *values, LcdPoint *points);
void lcd_step_gray_to_gray(int *values, int bits, int steps);

/* For diagnosis */
void lcd_draw_primaries(LcdDrawing *drawing, const int *values);
void lcd_draw_data_bit(LcdDrawing *drawing, const int *values);
void lcd_draw_odd_channel(LcdDrawing *drawing, const int *values);
void lcd_draw_even_channel(LcdDrawing *drawing, const int *values);
void lcd_draw_line_pairs(LcdDrawing *drawing, const int *values);
void lcd_draw_lanes(LcdDrawing *drawing, const int *values);
void lcd_draw_level_stripes(LcdDrawing *drawing, const int *values);
void lcd_draw_border(LcdDrawing *drawing, const int *values);
void lcd_draw_near_black(LcdDrawing *drawing, const int *values);
void lcd_draw_near_white(LcdDrawing *drawing, const int *values);
void lcd_draw_gamma(LcdDrawing *drawing, const int *values);
void lcd_draw_dead_pixel(LcdDrawing *drawing, const int *values);
void lcd_draw_moving_bar(LcdDrawing *drawing, const int *values);
