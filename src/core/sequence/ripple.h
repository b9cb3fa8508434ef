/* Finds the ripple on a supply: a swing that goes both ways and lasts. A ramp goes one way, and a
 * dip or an overshoot ends. */
#pragma once

#include "core/sequence/waveform.h"

#define LCD_RIPPLE_WINDOWS 3

/* All zero is one that has seen nothing. */
typedef struct {
    double volts;    /* peak to peak, noise included */
    guint64 samples; /* in the window that gave `volts` */

    struct {
        double start_s, lowest, highest, rise, fall;
        guint64 samples;
    } window;
    double swings[LCD_RIPPLE_WINDOWS];
    guint64 windows; /* since the last break */
} LcdRipple;

void lcd_ripple_add(LcdRipple *ripple, LcdSample sample);
/* The supply is off, so what follows does not continue what came before. */
void lcd_ripple_break(LcdRipple *ripple);
