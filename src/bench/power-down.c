/* The steps down, and the emergency cut. */
#include "bench/bench-private.h"

/* The fall is captured with its edge for this many of its longest time, and followed by polls after
 * that. */
#define FALLS_CAPTURED 1.6
#define SHORTEST_CAPTURE_S 0.05
#define LONGEST_CAPTURE_S 0.5
#define FALL_FOLLOWED_US (2 * G_USEC_PER_SEC)
#define FALL_POLL_US 2000

#define SILENCE_ATTEMPTS 2

static gboolean backlight_is_on(const LcdBench *bench)
{
    return bench->status.state == LCD_POWER_LIT ||
           lcd_bridge_signal_is_on(bench->bridge, LCD_SIGNAL_BACKLIGHT_ENABLE) ||
           lcd_bridge_signal_is_on(bench->bridge, LCD_SIGNAL_BACKLIGHT_SUPPLY);
}

gboolean lcd_bench_backlight_off(LcdBench *bench, GError **error)
{
    if (!backlight_is_on(bench))
        return TRUE;
    const gboolean was_enabled =
        lcd_bridge_signal_is_on(bench->bridge, LCD_SIGNAL_BACKLIGHT_ENABLE);

    /* The reverse of switching on, with the shortest delays that the panel allows. */
    const LcdPanel *panel = bench->setup.panel;
    const double to_pwm_ms = lcd_power_delay_window(panel, LCD_INTERVAL_PWM_TO_ENABLE).min;
    const double to_supply_ms = lcd_power_delay_window(panel, LCD_INTERVAL_CONVERTER_TO_PWM).min;
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    const LcdBridgeTime at = lcd_batch_set_signal(sweep->batch, LCD_SIGNAL_BACKLIGHT_ENABLE, FALSE);
    lcd_batch_delay_us(sweep->batch, (gint64)(fmax(to_pwm_ms, 0) * 1000));
    if (bench->board->pwm.present)
        lcd_pwm_queue_off(sweep->batch, &bench->board->pwm);
    lcd_batch_delay_us(sweep->batch, (gint64)(fmax(to_supply_ms, 0) * 1000));
    lcd_batch_set_signal(sweep->batch, LCD_SIGNAL_BACKLIGHT_SUPPLY, FALSE);
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_COUNT, error))
        return FALSE;

    bench->status.state = LCD_POWER_VIDEO;
    bench->backlight_off_us = lcd_bench_now_us(bench);
    if (was_enabled)
        lcd_record_add_edge(bench->record, LCD_EDGE_BACKLIGHT_OFF,
                            lcd_sweep_edge(sweep, (LcdBridgeSpan){at, at}));
    return lcd_bench_finish_sweep(bench, sweep, error);
}

static double capture_s(const LcdPanel *panel)
{
    const double wanted_s = panel->sequence[LCD_INTERVAL_VCC_FALL].ms.max * FALLS_CAPTURED / 1000;
    return fmax(fmin(wanted_s, LONGEST_CAPTURE_S), SHORTEST_CAPTURE_S);
}

/* Whether the scaler was still halted, and took the writes that stop its signals. If some chip did
 * not answer, only reading it back can tell. */
static gboolean video_did_stop(LcdBench *bench, const LcdSweep *sweep, const LcdI2cTransfer *check)
{
    gboolean halted = TRUE;
    const gboolean answered = lcd_rtd2660_halt_result(sweep->batch, check, &halted, NULL);
    if (answered && (!halted || lcd_i2c_check_all(sweep->batch, NULL)))
        return halted;
    return lcd_bench_halt_scaler(bench, NULL) && !lcd_rtd2660_lvds_is_on(&bench->scaler);
}

static gint64 video_to_supply_us(const LcdBench *bench)
{
    if (bench->status.state == LCD_POWER_SUPPLY_ONLY)
        return 0;
    if (bench->status.trip.cause != LCD_TRIP_NO_RISE)
        return lcd_bench_delay_us(bench, LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF);
    const LcdRange window =
        lcd_power_delay_window(bench->setup.panel, LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF);
    return (gint64)(fmax(window.min, 0) * 1000);
}

/* One transfer from video to the end of the fall. */
static gboolean switch_panel_off(LcdBench *bench, GError **error)
{
    const gboolean with_video = bench->video_may_be_on && bench->scaler_halted;
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    LcdBridgeSpan video = {0};
    LcdI2cTransfer halt_check = {0};
    if (with_video)
        video = lcd_rtd2660_queue_lvds_off(&bench->scaler, sweep->batch);
    lcd_batch_delay_us(sweep->batch, video_to_supply_us(bench));
    lcd_sweep_queue_mode(sweep, LCD_RAIL_PANEL, LCD_INA226_FAST_VOLTS);
    const LcdBridgeTime opened =
        lcd_sweep_queue_ramp(sweep, LCD_RAIL_PANEL, FALSE, capture_s(bench->setup.panel));
    lcd_sweep_queue_mode(sweep, LCD_RAIL_PANEL, LCD_SWEEP_USUAL_MODE);
    if (with_video)
        halt_check = lcd_rtd2660_queue_halt_check(sweep->batch);
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_PANEL, error))
        return FALSE;

    bench->status.state = LCD_POWER_OFF;
    /* Under a panel that was found on, the board was only half prepared. */
    bench->board_ready &= !bench->status.found_on;
    bench->status.found_on = FALSE;
    bench->was_switched_off = TRUE;
    lcd_record_add_edge(bench->record, LCD_EDGE_VCC_FALL_START,
                        lcd_sweep_edge(sweep, (LcdBridgeSpan){opened, opened}));
    if (with_video && video_did_stop(bench, sweep, &halt_check)) {
        bench->video_may_be_on = FALSE;
        lcd_record_add_edge(bench->record, LCD_EDGE_VIDEO_OFF, lcd_sweep_edge(sweep, video));
    }
    bench->video_outlived_supply = bench->video_may_be_on;
    if (!lcd_bench_finish_sweep(bench, sweep, error))
        return FALSE;
    return !bench->video_may_be_on || bench->retreating || lcd_bench_report_restart(bench, error);
}

static gboolean follow_slow_fall(LcdBench *bench, GError **error)
{
    const gint64 give_up_us = lcd_bench_now_us(bench) + FALL_FOLLOWED_US;
    do {
        if (!lcd_bench_sample(bench, error))
            return FALSE;
        if (bench->fallen_us != LCD_NOT_YET || isnan(bench->status.rails[LCD_RAIL_PANEL].volts))
            return TRUE;
        lcd_bridge_sleep_us(bench->bridge, FALL_POLL_US);
    } while (lcd_bench_now_us(bench) < give_up_us);
    return TRUE;
}

/* A scaler that cannot be halted cannot be stopped, and the supply must go off all the same. */
static gboolean take_scaler(LcdBench *bench, GError **error)
{
    if (!bench->video_may_be_on || bench->scaler_halted)
        return TRUE;
    return lcd_bench_halt_scaler(bench, bench->retreating ? NULL : error) || bench->retreating;
}

gboolean lcd_bench_descend(LcdBench *bench, GError **error)
{
    if (!lcd_bench_is_powered(bench))
        return TRUE;
    /* The last sample before the video is stopped shows whether the scaler still listens. A rail
     * that has failed to rise cannot wait for one. */
    const gboolean in_haste = bench->status.trip.cause == LCD_TRIP_NO_RISE;
    return lcd_bench_backlight_off(bench, error) && take_scaler(bench, error) &&
           lcd_bench_wait_for_step(bench, LCD_STEP_VIDEO_OFF, NULL, error) &&
           (in_haste || lcd_bench_sample(bench, error)) && take_scaler(bench, error) &&
           switch_panel_off(bench, error) && follow_slow_fall(bench, error);
}

static gboolean cut_rails(LcdBench *bench, gboolean with_video, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bench->bridge);
    lcd_batch_set_signal(batch, LCD_SIGNAL_BACKLIGHT_ENABLE, FALSE);
    lcd_batch_set_signal(batch, LCD_SIGNAL_BACKLIGHT_SUPPLY, FALSE);
    lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, FALSE);
    if (with_video)
        lcd_rtd2660_queue_lvds_off(&bench->scaler, batch);
    return lcd_batch_run(batch, error);
}

void lcd_bench_cut(LcdBench *bench)
{
    const gboolean with_video = bench->video_may_be_on && bench->scaler_halted;
    /* A transfer that failed leaves the engine out of step, and the next one mends that. */
    const gboolean reached = cut_rails(bench, with_video, NULL) || cut_rails(bench, FALSE, NULL);
    bench->status.state = reached ? LCD_POWER_OFF : LCD_POWER_LOST;
    bench->status.found_on = FALSE;
    bench->was_switched_off = TRUE;
    bench->fallen_us = LCD_NOT_YET;
    bench->last_fall = (LcdEdge){0};
    bench->board_ready = FALSE;
    /* Nothing has confirmed the writes above. */
    for (int i = 0; reached && bench->video_may_be_on && i < SILENCE_ATTEMPTS; i++) {
        if (lcd_bridge_recover_bus(bench->bridge, NULL))
            lcd_bench_silence_scaler(bench, NULL);
    }
}
