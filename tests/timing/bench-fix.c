/* A fix must take less than one frame. This times the slowest of many, on every built-in panel. */
#include "core/panel/panel-library.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-fix.h"
#include "timing/samples.h"

#include <stdio.h>

#define TARGET_MS 16.0
#define RUNS 3

/* The best of a few runs, since the machine may be busy. Negative if the answer is wrong. */
static double time_fix_ms(const LcdPanel *panel, const LcdTiming *timing,
                          const LcdVideoSource *source, double refresh_hz)
{
    double best_ms = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        const gint64 start_us = g_get_monotonic_time();
        g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, timing, NULL, source, refresh_hz);
        best_ms = fmin(best_ms, (double)(g_get_monotonic_time() - start_us) / 1000);

        LcdVerdict verdict;
        g_ptr_array_unref(lcd_timing_check(panel, &fix->timing, NULL, source, &verdict));
        if (fix->conflicts->len == 0 && verdict == LCD_VERDICT_FAIL)
            return -1;
    }
    return best_ms;
}

int main(void)
{
    const LcdVideoSource board = sample_source();
    const LcdTiming timings[] = {CVT_REDUCED, PER_CHANNEL, {1, 1, 65535, 0, 0, 1, 65535, 0, 0}};
    const double rates_hz[] = {NAN, LCD_FIX_MIN_REFRESH_HZ, 60, 76, LCD_FIX_MAX_REFRESH_HZ};
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    double slowest_ms = 0;
    double total_ms = 0;
    int count = 0;
    for (guint p = 0; p < library->entries->len; p++) {
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(library->entries->pdata[p], NULL);
        for (gsize t = 0; t < G_N_ELEMENTS(timings); t++) {
            for (gsize r = 0; r < 2 * G_N_ELEMENTS(rates_hz); r++, count++) {
                const double ms =
                    time_fix_ms(panel, &timings[t], r % 2 ? &board : NULL, rates_hz[r / 2]);
                if (ms < 0) {
                    fprintf(stderr, "%s: a fixed timing fails its check\n", panel->id);
                    return 1;
                }
                slowest_ms = fmax(slowest_ms, ms);
                total_ms += ms;
            }
        }
    }
    printf("timing fix: %d cases, mean %.3f ms, slowest %.3f ms; target %.0f ms; ratio %.3f\n",
           count, total_ms / count, slowest_ms, TARGET_MS, slowest_ms / TARGET_MS);
    return 0;
}
