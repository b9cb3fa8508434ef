#include "core/sequence/ripple.h"

#include <math.h>

/* Two periods of rectified mains, so that it holds a whole rise and a whole fall. */
#define WINDOW_S 0.020

static void close_window(LcdRipple *ripple)
{
    ripple->swings[ripple->windows++ % LCD_RIPPLE_WINDOWS] =
        fmin(ripple->window.rise, ripple->window.fall);
    double lasting = ripple->windows >= LCD_RIPPLE_WINDOWS ? INFINITY : 0;
    for (int i = 0; i < LCD_RIPPLE_WINDOWS; i++)
        lasting = fmin(lasting, ripple->swings[i]);
    if (lasting > ripple->volts) {
        ripple->volts = lasting;
        ripple->samples = ripple->window.samples;
    }
    ripple->window.samples = 0;
}

void lcd_ripple_add(LcdRipple *ripple, LcdSample sample)
{
    if (ripple->window.samples > 0 && sample.time_s - ripple->window.start_s >= WINDOW_S)
        close_window(ripple);
    if (ripple->window.samples++ == 0) {
        ripple->window.start_s = sample.time_s;
        ripple->window.lowest = ripple->window.highest = sample.value;
        ripple->window.rise = ripple->window.fall = 0;
    }
    ripple->window.lowest = MIN(ripple->window.lowest, sample.value);
    ripple->window.highest = MAX(ripple->window.highest, sample.value);
    ripple->window.rise = MAX(ripple->window.rise, sample.value - ripple->window.lowest);
    ripple->window.fall = MAX(ripple->window.fall, ripple->window.highest - sample.value);
}

void lcd_ripple_break(LcdRipple *ripple)
{
    ripple->window.samples = 0;
    ripple->windows = 0;
}
