/* Every pattern at 3840×2160, against a plain fill of the same buffer. */
#include "core/pattern/picture.h"

#include <string.h>

#define RUNS 7
#define FRAME_MS 16.0

/* The fastest run, since the others measure the machine's load. NULL is the plain fill. */
static double time_ms(LcdPicture *picture, const LcdPattern *pattern)
{
    gint64 best_us = G_MAXINT64;
    for (int run = 0; run < RUNS; run++) {
        const gint64 start_us = g_get_monotonic_time();
        if (pattern != NULL)
            lcd_picture_render(picture, pattern, run);
        else
            memset(picture->pixels, run, picture->stride * picture->raster.height);
        const gint64 took_us = g_get_monotonic_time() - start_us;
        best_us = MIN(best_us, took_us);
    }
    return (double)best_us / G_TIME_SPAN_MILLISECOND;
}

static void measure(int bits)
{
    g_autoptr(LcdPicture) picture =
        lcd_picture_new((LcdRaster){3840, 2160, bits, 8}, lcd_samples_for_depth(bits));
    const double fill_ms = time_ms(picture, NULL);
    const double budget_ms = MAX(FRAME_MS, 2 * fill_ms);
    int count = 0;
    const LcdPatternKind *kinds = lcd_pattern_kinds(&count);
    const char *slowest = kinds[0].id;
    double slowest_ms = 0;
    for (int kind = 0; kind < count; kind++) {
        const LcdPattern pattern = lcd_pattern_preset(kind, bits);
        const double ms = time_ms(picture, &pattern);
        if (ms > slowest_ms) {
            slowest_ms = ms;
            slowest = kinds[kind].id;
        }
    }
    g_print("%d-bit: plain fill %.1f ms; slowest of %d patterns: %s, %.1f ms; ratio to the budget "
            "of %.1f ms: %.2f (target: at most 1)\n",
            bits, fill_ms, count, slowest, slowest_ms, budget_ms, slowest_ms / budget_ms);
}

int main(void)
{
    measure(8);
    measure(10);
    return 0;
}
