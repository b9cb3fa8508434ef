/* Finding the board's chips, and putting them in a known state. */
#include "bench/bench-private.h"

#include "core/base/error.h"

G_STATIC_ASSERT((int)LCD_CHIP_SUPPLY_SENSOR == (int)LCD_RAIL_SUPPLY);

static gboolean is_fitted(const LcdBoard *board, LcdChip chip)
{
    if (chip == LCD_CHIP_PWM)
        return board->pwm.present;
    if (chip == LCD_CHIP_SCALER)
        return board->scaler.present;
    return board->sensors[chip].present;
}

gboolean lcd_bench_halt_scaler(LcdBench *bench, GError **error)
{
    bench->scaler_halted = lcd_rtd2660_halt(&bench->scaler, bench->bridge, error);
    return bench->scaler_halted;
}

gboolean lcd_bench_silence_scaler(LcdBench *bench, GError **error)
{
    if (!bench->board->scaler.present)
        return TRUE;
    if (!lcd_bench_halt_scaler(bench, error))
        return FALSE;

    g_autoptr(LcdBatch) batch = lcd_batch_new(bench->bridge);
    lcd_rtd2660_queue_lvds_off(&bench->scaler, batch);
    bench->video_may_be_on = !lcd_i2c_run(batch, error);
    return !bench->video_may_be_on;
}

gboolean lcd_bench_show_pattern(LcdBench *bench, GError **error)
{
    if (!bench->board->scaler.present)
        return TRUE;
    const LcdBenchSetup *setup = &bench->setup;
    LcdScene scene;
    if (!lcd_scene_from_pattern(&setup->pattern, lcd_bench_setup_raster(setup), &scene, error))
        return FALSE;

    g_autoptr(LcdBatch) batch = lcd_batch_new(bench->bridge);
    lcd_rtd2660_queue_scene(batch, &scene, &setup->timing);
    return lcd_i2c_run(batch, error);
}

/* The scaler shows that it is there by halting. */
static gboolean ask_chip(LcdBench *bench, LcdChip chip, GError **error)
{
    if (chip == LCD_CHIP_PWM)
        return lcd_pwm_identify(bench->bridge, &bench->board->pwm, error);
    if (chip == LCD_CHIP_SCALER)
        return lcd_bench_is_powered(bench) ? lcd_bench_halt_scaler(bench, error)
                                           : lcd_bench_silence_scaler(bench, error);
    return lcd_ina226_identify(bench->bridge, &bench->board->sensors[chip], error);
}

gboolean lcd_bench_ask_chips(LcdBench *bench, GError **error)
{
    LcdBoardFacts *facts = &bench->facts;
    gboolean any_fitted = FALSE;
    for (LcdChip chip = 0; chip < LCD_CHIP_COUNT; chip++) {
        facts->chips[chip] =
            is_fitted(bench->board, chip) ? LCD_CHIP_NOT_ASKED : LCD_CHIP_NOT_FITTED;
        any_fitted |= is_fitted(bench->board, chip);
    }

    GError *first = NULL;
    const gboolean bus_works = !any_fitted || lcd_bridge_recover_bus(bench->bridge, &first);
    const LcdChip end = bench->passive ? LCD_CHIP_PWM : LCD_CHIP_COUNT;
    for (LcdChip chip = 0; bus_works && chip < end; chip++) {
        if (!is_fitted(bench->board, chip))
            continue;
        g_autoptr(GError) failure = NULL;
        facts->chips[chip] = ask_chip(bench, chip, &failure) ? LCD_CHIP_ANSWERS : LCD_CHIP_SILENT;
        if (first == NULL || g_error_matches(failure, LCD_ERROR, LCD_ERROR_DEVICE_LOST)) {
            g_clear_error(&first);
            first = g_steal_pointer(&failure);
        }
    }
    facts->bus_stuck = g_error_matches(first, LCD_ERROR, LCD_ERROR_BUS_STUCK);
    return lcd_error_pass(error, first);
}

void lcd_bench_queue_sensors(LcdBench *bench, LcdSweep *sweep)
{
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        lcd_sweep_queue_setup(sweep, rail, lcd_bench_limit_amps(bench, rail));
}

/* A killed program may have left the backlight's pins on, and the PWM chip wakes up at 100 %. */
static gboolean darken_backlight(LcdBench *bench, GError **error)
{
    if (bench->passive || lcd_bench_is_powered(bench))
        return TRUE;
    g_autoptr(LcdBatch) batch = lcd_batch_new(bench->bridge);
    lcd_batch_set_signal(batch, LCD_SIGNAL_BACKLIGHT_ENABLE, FALSE);
    lcd_batch_set_signal(batch, LCD_SIGNAL_BACKLIGHT_SUPPLY, FALSE);
    if (bench->facts.chips[LCD_CHIP_PWM] == LCD_CHIP_ANSWERS)
        lcd_pwm_queue_setup(batch, &bench->board->pwm);
    return lcd_i2c_run(batch, error);
}

static gboolean start_sensors(LcdBench *bench, GError **error)
{
    const LcdBoardSensor *standard = &bench->board->sensors[LCD_RAIL_PANEL];
    if (standard->present && !lcd_bench_is_powered(bench) &&
        !lcd_timebase_calibrate(&bench->timebase, bench->bridge, standard, error))
        return FALSE;

    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_bench_queue_sensors(bench, sweep);
    return lcd_i2c_run(sweep->batch, error);
}

gboolean lcd_bench_prepare_board(LcdBench *bench, GError **error)
{
    if (bench->board_ready)
        return TRUE;
    if (!lcd_bench_ask_chips(bench, error)) {
        darken_backlight(bench, NULL);
        return FALSE;
    }
    /* One sample, so that the off time starts now if the rail is down. */
    bench->board_ready = darken_backlight(bench, error) && start_sensors(bench, error) &&
                         (lcd_bench_is_powered(bench) || lcd_bench_sample(bench, error));
    return bench->board_ready;
}

gboolean lcd_bench_check_board(LcdBench *bench, GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_bridge(bench, &failure))
        lcd_bench_prepare_board(bench, &failure);
    return lcd_bench_conclude(bench, failure, error);
}
