/* A running mean. All zero is empty. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double sum;
    guint64 count;
} LcdMean;

static inline void lcd_mean_add(LcdMean *mean, double value)
{
    mean->sum += value;
    mean->count++;
}

static inline double lcd_mean_value(LcdMean mean)
{
    return mean.count > 0 ? mean.sum / (double)mean.count : NAN;
}
