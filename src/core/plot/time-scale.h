/* The timing diagram's time axis: a column for each interval, each with a scale of its own. */
#pragma once

#include "core/sequence/edge.h"

typedef enum {
    LCD_COLUMN_LEAD_IN,
    LCD_COLUMN_RISE,
    LCD_COLUMN_TO_VIDEO,
    LCD_COLUMN_TO_BACKLIGHT,
    LCD_COLUMN_LIT,
    LCD_COLUMN_TO_VIDEO_OFF,
    LCD_COLUMN_TO_VCC_OFF,
    LCD_COLUMN_FALL,
    LCD_COLUMN_OFF,
    LCD_COLUMN_COUNT,
} LcdColumn;

/* Column n runs from entry n to entry n + 1. Times never fall. */
typedef struct {
    double x[LCD_COLUMN_COUNT + 1], time_s[LCD_COLUMN_COUNT + 1];
} LcdTimeScale;

/* LCD_INTERVAL_COUNT for a column that is no interval. */
LcdIntervalId lcd_column_interval(LcdColumn column);
/* A length of time that sits well inside an interval's limits. */
double lcd_column_usual_s(const LcdPanel *panel, LcdColumn column);

/* Puts the columns' borders at the cycle's edges, in the order in which they really came. An edge
 * that was not seen is put where it would usually be. */
LcdTimeScale lcd_time_scale_new(const LcdPanel *panel, const LcdCycle *cycle, double left,
                                double right);
double lcd_time_scale_to_px(const LcdTimeScale *scale, double time_s);
