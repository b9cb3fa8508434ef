#include "bench/watch.h"

#include "bench/bench-private.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

/* At a low rate a transfer holds fewer rows, so that rows appear and a stop is heard promptly. */
#define LONGEST_TRANSFER_S 0.2

static gboolean can_look_on(const LcdBench *bench, GError **error)
{
    if (!lcd_bench_require_bridge(bench, error))
        return FALSE;
    if (lcd_bench_is_powered(bench))
        return lcd_fail(error, LCD_ERROR_REFUSED, _("Power the panel down first."));
    if (!bench->board->sensors[LCD_RAIL_PANEL].present)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The board “%s” has no sensor on the panel rail. Choose one that has, "
                          "such as “watch”."),
                        bench->board->id);
    return TRUE;
}

/* The same transfer again and again. `record` may be NULL. */
static gboolean look_on(LcdBench *bench, LcdScan scan, double seconds, LcdRecord *record,
                        GCancellable *cancellable, GError **error)
{
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_sweep_queue_scan(sweep, scan);

    const double end_s = lcd_timebase_now_s(&bench->timebase, bench->bridge) + seconds;
    do {
        if (!lcd_sweep_run(sweep, error))
            return FALSE;
        lcd_record_add_sweep(record, sweep, TRUE);
        for (LcdRailId rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++)
            bench->status.rails[rail] = lcd_sweep_mean(sweep, rail);
        if (!lcd_bench_finish_sweep(bench, sweep, error))
            return FALSE;
    } while (lcd_timebase_now_s(&bench->timebase, bench->bridge) < end_s &&
             !g_cancellable_is_cancelled(cancellable));
    return TRUE;
}

gboolean lcd_bench_watch(LcdBench *bench, const LcdPanel *panel, double seconds,
                         GCancellable *cancellable, LcdSequenceResult **result, GError **error)
{
    *result = NULL;
    if (!can_look_on(bench, error) || !lcd_bench_check_board(bench, error))
        return FALSE;
    g_autoptr(LcdRecord) record =
        lcd_record_new(panel, bench->bridge, &bench->timebase, LCD_SWEEP_USUAL_MODE, error);
    if (record == NULL)
        return FALSE;

    GError *failure = NULL;
    const LcdScan scan = {.rows = LCD_SCAN_MAX_WATCHFUL_ROWS, .watchful = TRUE};
    look_on(bench, scan, seconds, record, cancellable, &failure);
    *result = lcd_record_finish_watch(record);
    if (failure != NULL)
        lcd_record_add_stop(*result, failure);
    return lcd_bench_conclude(bench, failure, error);
}

gboolean lcd_bench_monitor(LcdBench *bench, double seconds, double rate_hz,
                           GCancellable *cancellable, GError **error)
{
    if (!can_look_on(bench, error) || !lcd_bench_check_board(bench, error))
        return FALSE;

    LcdScan scan = {.rows = LCD_SCAN_MAX_ROWS};
    if (rate_hz > 0) {
        scan.row_s = 1 / rate_hz;
        scan.rows = (int)CLAMP(LONGEST_TRANSFER_S * rate_hz, 1, LCD_SCAN_MAX_ROWS);
    }
    GError *failure = NULL;
    look_on(bench, scan, seconds, NULL, cancellable, &failure);
    return lcd_bench_conclude(bench, failure, error);
}
