/* Changing the setup, also under a lit panel. */
#include "bench/bench-private.h"

static void store(LcdBench *bench, const LcdBenchSetup *setup)
{
    const LcdPanel *previous = bench->setup.panel;
    /* What counted as fallen for the last panel may be well above 10 % for this one. */
    if (previous != NULL && bench->board->sensors[LCD_RAIL_PANEL].present &&
        !(setup->panel->supply.volts.min >= previous->supply.volts.min))
        bench->fallen_us = LCD_NOT_YET;

    bench->setup = *setup;
    lcd_panel_ref(setup->panel);
    if (previous != NULL)
        lcd_panel_unref(previous);
}

static gboolean apply_limit(LcdBench *bench, GError **error)
{
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_sweep_queue_limit(sweep, LCD_RAIL_PANEL, lcd_bench_limit_amps(bench, LCD_RAIL_PANEL));
    return lcd_i2c_run(sweep->batch, error);
}

static gboolean apply_dimming(LcdBench *bench, GError **error)
{
    const LcdBoardPwm *pwm = &bench->board->pwm;
    if (!pwm->present || bench->status.state != LCD_POWER_LIT)
        return TRUE;

    const LcdPwmPlan previous = bench->pwm;
    g_autoptr(LcdBatch) batch = lcd_batch_new(bench->bridge);
    bench->pwm = lcd_pwm_plan(pwm, bench->setup.panel, bench->setup.dimming);
    lcd_pwm_queue_set(batch, pwm, &bench->pwm, &previous);
    return lcd_i2c_run(batch, error);
}

static gboolean change_live(LcdBench *bench, const LcdBenchSetup *setup, GError **error)
{
    const LcdBenchSetup old = bench->setup;
    const double old_limit_amps = lcd_bench_limit_amps(bench, LCD_RAIL_PANEL);
    store(bench, setup);

    if (lcd_bench_limit_amps(bench, LCD_RAIL_PANEL) != old_limit_amps && !apply_limit(bench, error))
        return FALSE;
    if ((old.dimming.frequency_hz != setup->dimming.frequency_hz ||
         old.dimming.duty_percent != setup->dimming.duty_percent) &&
        !apply_dimming(bench, error))
        return FALSE;
    if (memcmp(&old.pattern, &setup->pattern, sizeof old.pattern) == 0)
        return TRUE;
    /* The sample makes sure that the scaler is still halted before it is written to. */
    return lcd_bench_sample(bench, error) && lcd_bench_show_pattern(bench, error);
}

static gboolean retime(LcdBench *bench, const LcdBenchSetup *setup, GCancellable *cancellable,
                       GError **error)
{
    const gboolean was_lit = bench->status.state == LCD_POWER_LIT;
    if (!lcd_bench_power_down(bench, error))
        return FALSE;
    store(bench, setup);
    return was_lit ? lcd_bench_power_up(bench, cancellable, error)
                   : lcd_bench_step(bench, LCD_STEP_VIDEO_ON, cancellable, error);
}

gboolean lcd_bench_configure(LcdBench *bench, const LcdBenchSetup *setup, GCancellable *cancellable,
                             GError **error)
{
    const LcdBenchSetup wanted = *setup; /* which may be the bench's own */
    const LcdBenchSetup *current = &bench->setup;
    if (!lcd_bench_is_powered(bench) || bench->status.found_on) {
        store(bench, &wanted);
        return TRUE;
    }
    if (wanted.panel != current->panel) {
        const gboolean went_down = lcd_bench_power_down(bench, error);
        store(bench, &wanted);
        return went_down;
    }

    if (!lcd_bench_setup_check(&wanted, bench->board, NULL, error))
        return FALSE;
    if (bench->board->scaler.present && (!lcd_timing_equal(&wanted.timing, &current->timing) ||
                                         !lcd_link_equal(&wanted.link, &current->link)))
        return retime(bench, &wanted, cancellable, error);

    GError *failure = NULL;
    change_live(bench, &wanted, &failure);
    return lcd_bench_conclude(bench, failure, error);
}
