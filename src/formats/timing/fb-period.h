/* fbset gives the clock as a period in picoseconds. */
#pragma once

#include <glib.h>

/* Hertz to picoseconds or back, to the nearest. 0 for a figure that is not positive. */
static inline gint64 lcd_fb_invert(gint64 figure)
{
    return figure > 0 ? (G_GINT64_CONSTANT(1000000000000) + figure / 2) / figure : 0;
}
