/* The figures of a timing that a panel or a board can limit. They count whole lines. A limit is in
 * the figure's exact unit (hertz; millihertz for the frame rate), a value in the unit shown. */
#pragma once

#include "core/base/number.h"
#include "core/timing/timing.h"

typedef enum {
    LCD_FIGURE_CLOCK,
    LCD_FIGURE_HTOTAL,
    LCD_FIGURE_VTOTAL,
    LCD_FIGURE_REFRESH,
    LCD_FIGURE_LINE_RATE,
    LCD_FIGURE_HACTIVE,
    LCD_FIGURE_HFRONT,
    LCD_FIGURE_HSYNC,
    LCD_FIGURE_HBACK,
    LCD_FIGURE_HSTART, /* sync plus back porch */
    LCD_FIGURE_VACTIVE,
    LCD_FIGURE_VFRONT,
    LCD_FIGURE_VSYNC,
    LCD_FIGURE_VBACK,
    LCD_FIGURE_VSTART,
    LCD_FIGURE_COUNT,
} LcdFigure;

typedef struct {
    const char *id;
    const char *title;  /* marked with N_() */
    const char *symbol; /* "MHz"; empty for a count */
    const char *unit;   /* in JSON */
    /* In JSON, where a datasheet gives the figure per channel. NULL if channels do not share it. */
    const char *channel_unit;
    double scale; /* exact units in one shown unit */
    int decimals;
} LcdFigureInfo;

const LcdFigureInfo *lcd_figure_info(LcdFigure figure);

/* The figures along a line, or down a frame. */
typedef struct {
    LcdFigure active, front, sync, back, start, total;
} LcdScanFigures;

extern const LcdScanFigures lcd_scan_horizontal, lcd_scan_vertical;

const LcdScanFigures *lcd_figure_scan(LcdFigure figure);

/* Where `timing` stores an active size, a porch or a sync width. NULL for any other figure. */
int *lcd_figure_member(LcdFigure figure, LcdTiming *timing);
/* Any figure but the clock and the two rates. */
int lcd_figure_count(LcdFigure figure, const LcdTiming *timing);
double lcd_figure_value(LcdFigure figure, const LcdTiming *timing);
/* `limit` in the unit shown, for one of `channels`. */
LcdRange lcd_figure_range(LcdFigure figure, LcdIntRange limit, int channels);

/* The clocks at which the totals of `timing` keep the clock or a rate within `limit`. */
LcdIntRange lcd_figure_clock_hz(LcdFigure figure, const LcdTiming *timing, LcdIntRange limit);
/* Exact. */
gboolean lcd_figure_is_within(LcdFigure figure, const LcdTiming *timing, LcdIntRange limit);

/* For people, with the unit: "148.5 MHz", "2100 to 2300". */
LcdNumberText lcd_figure_text(LcdFigure figure, double value, int decimals);
LcdNumberText lcd_figure_limit_text(LcdFigure figure, LcdIntRange limit);
