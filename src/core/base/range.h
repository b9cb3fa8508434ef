/* A datasheet row: minimum, typical and maximum, any of which may be absent. Limits are inclusive.
 */
#pragma once

#include <glib.h>
#include <math.h>

/* An absent figure is NAN. */
typedef struct {
    double min, typ, max;
} LcdRange;

/* For figures that are judged exactly. An absent one is LCD_ABSENT. */
typedef struct {
    gint64 min, typ, max;
} LcdIntRange;

#define LCD_ABSENT G_MININT64
#define LCD_RANGE_NONE ((LcdRange){NAN, NAN, NAN})
#define LCD_INT_RANGE_NONE ((LcdIntRange){LCD_ABSENT, LCD_ABSENT, LCD_ABSENT})

static inline gboolean lcd_range_has_limit(LcdRange range)
{
    return !isnan(range.min) || !isnan(range.max);
}

static inline gboolean lcd_range_contains(LcdRange range, double value)
{
    return !isnan(value) && !(value < range.min) && !(value > range.max);
}

static inline gboolean lcd_int_range_has_limit(LcdIntRange range)
{
    return range.min != LCD_ABSENT || range.max != LCD_ABSENT;
}

static inline gboolean lcd_int_range_contains(LcdIntRange range, gint64 value)
{
    return value >= range.min && (range.max == LCD_ABSENT || value <= range.max);
}
