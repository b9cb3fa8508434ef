/* One stretch for which a signal was on: what the edge finders find. */
#pragma once

#include "core/sequence/edge.h"

/* A logic signal's ramps start and end at the same moment. */
typedef struct {
    LcdEdge rise_start, rise_end, fall_start, fall_end;
} LcdPulse;

/* Keeps memory bounded, whatever the input. The judge says so if a signal has more. */
#define LCD_MAX_PULSES 50000

static inline void lcd_pulses_append(GArray *pulses, const LcdPulse *pulse)
{
    if (pulses->len < LCD_MAX_PULSES)
        g_array_append_vals(pulses, pulse, 1);
}

/* The edge that had, or had not yet, happened when a sample was taken. */
static inline LcdEdge lcd_edge_bounded(LcdBound bound, double time_s)
{
    return (LcdEdge){LCD_BASIS_MEASURED, bound, time_s, 0};
}
