#include "bench/cycle-test.h"

#include "bench/bench-private.h"
#include "bench/cycle-log.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

/* The steady reading is the end of the hold, and takes at least this long. */
#define STEADY_READING_S 0.15

typedef struct {
    LcdBench *bench;
    const LcdCycleTest *test;
    GCancellable *cancellable;
    LcdCycleLog *log;
    LcdSequenceResult *worst;
    LcdCycleProgress progress;
} Run;

static gboolean hold_lit(const Run *run, GError **error)
{
    LcdRailReading steady[LCD_RAIL_COUNT];
    return lcd_bench_hold(run->bench, MAX(run->test->on_s - STEADY_READING_S, 0), run->cancellable,
                          error) &&
           lcd_bench_read_steady(run->bench, steady, error);
}

static gboolean run_cycle(const Run *run, GError **error)
{
    if (!lcd_bench_power_up(run->bench, run->cancellable, error))
        return FALSE;
    g_autoptr(GError) failure = NULL;
    if (hold_lit(run, &failure))
        return lcd_bench_power_down(run->bench, error);

    /* Only a cancellation leaves the panel on. */
    if (lcd_bench_is_powered(run->bench)) {
        if (!lcd_bench_power_down(run->bench, error))
            return FALSE;
        lcd_record_add_stop(run->bench->result, failure);
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static gboolean count_cycle(Run *run, const LcdSequenceResult *result, double cycle_s,
                            GError **error)
{
    LcdCycleProgress *progress = &run->progress;
    lcd_sequence_result_merge(run->worst, result);
    progress->done++;
    progress->failed += lcd_sequence_result_verdict(result) == LCD_VERDICT_FAIL;
    progress->left_s = cycle_s * (progress->total - progress->done);
    if (run->log != NULL &&
        !lcd_cycle_log_write(run->log, run->bench->setup.panel, progress->done, result, error))
        return FALSE;
    if (run->test->progress != NULL)
        run->test->progress(progress, run->test->user_data);
    return TRUE;
}

static gboolean run_and_count(Run *run, GError **error)
{
    LcdBench *bench = run->bench;
    const gint64 start_us = lcd_bench_now_us(bench);
    const double waited_s = lcd_bench_status(bench).wait_s[LCD_STEP_VIDEO_ON];
    g_clear_pointer(&bench->result, lcd_sequence_result_unref);
    const gboolean ran = run_cycle(run, error);

    /* A cycle that was called off before it began says nothing about the panel. */
    if (bench->result == NULL || (bench->result->cycles == 0 && run->progress.done > 0 &&
                                  g_cancellable_is_cancelled(run->cancellable)))
        return ran;
    const double off_s = fmax(run->test->off_s, lcd_bench_status(bench).wait_s[LCD_STEP_VIDEO_ON]);
    const double on_s = (double)(lcd_bench_now_us(bench) - start_us) / G_USEC_PER_SEC - waited_s;
    return count_cycle(run, bench->result, on_s + off_s, ran ? error : NULL) && ran;
}

static gboolean run_all(Run *run, GError **error)
{
    const LcdCycleTest *test = run->test;
    if (test->cycles < 1 || test->cycles > LCD_CYCLE_TEST_MAX_CYCLES)
        return lcd_fail(error, LCD_ERROR_INPUT, _("A test has 1 to %d cycles, not %d."),
                        LCD_CYCLE_TEST_MAX_CYCLES, test->cycles);
    if (!lcd_bench_require_setup(run->bench, error) || !lcd_bench_power_down(run->bench, error))
        return FALSE;
    if (test->log_path != NULL) {
        run->log = lcd_cycle_log_open(test->log_path, error);
        if (run->log == NULL)
            return FALSE;
    }

    while (run_and_count(run, error)) {
        if (run->progress.done == test->cycles || (run->progress.failed > 0 && !test->keep_going))
            return TRUE;
        if (!lcd_bench_hold(run->bench, test->off_s, run->cancellable, error))
            return FALSE;
    }
    return FALSE;
}

gboolean lcd_cycle_test_run(LcdBench *bench, const LcdCycleTest *test, GCancellable *cancellable,
                            LcdSequenceResult **worst, GError **error)
{
    *worst = lcd_sequence_result_new();
    (*worst)->simulated = bench->status.simulated;
    Run run = {bench, test, cancellable, NULL, *worst, {.total = test->cycles, .worst = *worst}};
    GError *failure = NULL;
    run_all(&run, &failure);
    g_clear_pointer(&run.log, lcd_cycle_log_free);
    if (failure == NULL)
        return TRUE;
    lcd_record_add_stop(*worst, failure);
    g_propagate_error(error, failure);
    return FALSE;
}
