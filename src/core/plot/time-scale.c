#include "core/plot/time-scale.h"

#include "core/plot/axis.h"
#include "core/sequence/interval.h"

#include <stdlib.h>

#define NARROW_COLUMN 0.4
#define USUAL_WITHOUT_LIMITS_S 0.1
#define USUAL_OVER_MINIMUM 1.4
/* The columns at either end show this many lengths of the ramp beside them. */
#define LEAD_IN_RISES 0.4
#define LEAD_OUT_FALLS 1.5
#define SHORTEST_END_S 0.001

LcdIntervalId lcd_column_interval(LcdColumn column)
{
    static const LcdIntervalId intervals[LCD_COLUMN_COUNT] = {
        LCD_INTERVAL_COUNT,
        LCD_INTERVAL_VCC_RISE,
        LCD_INTERVAL_VCC_TO_VIDEO,
        LCD_INTERVAL_VIDEO_TO_BACKLIGHT,
        LCD_INTERVAL_COUNT,
        LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF,
        LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF,
        LCD_INTERVAL_VCC_FALL,
        LCD_INTERVAL_OFF_TIME,
    };
    return intervals[column];
}

double lcd_column_usual_s(const LcdPanel *panel, LcdColumn column)
{
    const LcdIntervalId id = lcd_column_interval(column);
    const LcdRange ms =
        id == LCD_INTERVAL_COUNT ? LCD_RANGE_NONE : lcd_interval_limits(panel, id).ms;
    if (ms.max > 0)
        return (fmax(ms.min, 0) + 3 * ms.max) / 4 / 1000;
    return ms.min > 0 ? USUAL_OVER_MINIMUM * ms.min / 1000 : USUAL_WITHOUT_LIMITS_S;
}

static double weight_of(LcdColumn column)
{
    return lcd_column_interval(column) == LCD_INTERVAL_COUNT ? NARROW_COLUMN : 1;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The edge at the left border of a column. */
static LcdEdge edge_before(const LcdCycle *cycle, LcdColumn column)
{
    if (column == LCD_COLUMN_LIT || column == LCD_COLUMN_OFF)
        return cycle->edges[lcd_interval_edges(lcd_column_interval(column - 1)).to];
    return cycle->edges[lcd_interval_edges(lcd_column_interval(column)).from];
}

static void place_edges(LcdTimeScale *scale, const LcdPanel *panel, const LcdCycle *cycle)
{
    double *times = scale->time_s;
    double known[LCD_COLUMN_COUNT];
    gsize count = 0;
    for (LcdColumn column = LCD_COLUMN_RISE; column < LCD_COLUMN_COUNT; column++) {
        const LcdEdge edge = edge_before(cycle, column);
        times[column] = lcd_edge_is_known(edge) ? edge.time_s : NAN;
        if (lcd_edge_is_known(edge))
            known[count++] = edge.time_s;
    }
    qsort(known, count, sizeof *known, compare_times);
    known[count] = count > 0 ? INFINITY : 0;

    /* Forwards from the first known edge, but never past the next one; then backwards from it. */
    gsize next = 0;
    for (LcdColumn column = LCD_COLUMN_RISE; column < LCD_COLUMN_COUNT; column++) {
        if (!isnan(times[column]) || (count == 0 && column == LCD_COLUMN_OFF))
            times[column] = known[next++];
        else if (next > 0)
            times[column] = MIN(times[column - 1] + lcd_column_usual_s(panel, column - 1),
                                (times[column - 1] + known[next]) / 2);
    }
    for (LcdColumn column = LCD_COLUMN_FALL; column >= LCD_COLUMN_RISE; column--) {
        if (isnan(times[column]))
            times[column] = times[column + 1] - lcd_column_usual_s(panel, column);
    }
}

LcdTimeScale lcd_time_scale_new(const LcdPanel *panel, const LcdCycle *cycle, double left,
                                double right)
{
    LcdTimeScale scale = {.x = {left}};
    double total = 0;
    for (LcdColumn column = 0; column < LCD_COLUMN_COUNT; column++)
        total += weight_of(column);
    for (LcdColumn column = 0; column < LCD_COLUMN_COUNT; column++)
        scale.x[column + 1] = scale.x[column] + (right - left) * weight_of(column) / total;

    place_edges(&scale, panel, cycle);
    double *times = scale.time_s;
    const double rise_s = times[LCD_COLUMN_RISE + 1] - times[LCD_COLUMN_RISE];
    const double fall_s = times[LCD_COLUMN_FALL + 1] - times[LCD_COLUMN_FALL];
    times[LCD_COLUMN_LEAD_IN] =
        times[LCD_COLUMN_RISE] - MAX(LEAD_IN_RISES * rise_s, SHORTEST_END_S);
    times[LCD_COLUMN_COUNT] = times[LCD_COLUMN_OFF] + MAX(LEAD_OUT_FALLS * fall_s, SHORTEST_END_S);
    return scale;
}

double lcd_time_scale_to_px(const LcdTimeScale *scale, double time_s)
{
    LcdColumn column = 0;
    while (column + 1 < LCD_COLUMN_COUNT && time_s >= scale->time_s[column + 1])
        column++;
    const LcdAxis axis = {scale->time_s[column], scale->time_s[column + 1], scale->x[column],
                          scale->x[column + 1]};
    return lcd_axis_to_px(&axis, time_s);
}
