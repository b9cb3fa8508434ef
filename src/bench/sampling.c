/* Reading the rails, with every trip armed. All waiting is done here. */
#include "bench/bench-private.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

/* The rows' period shares no factor with the usual PWM frequencies, so that their mean is fair. */
static const LcdScan scan_while_on = {.rows = 5, .row_s = 0.00213, .watchful = TRUE};
static const LcdScan scan_while_off = {.rows = 1};
static const LcdScan scan_for_mean = {.rows = 20};
#define PAUSE_WHILE_OFF_US 20000

#define SETTLE_US 50000
#define MEAN_SWEEPS 10
/* How much of a poll goes into the backlight current that is shown, which PWM chops. */
#define CHOPPED_WEIGHT 0.15

#define FALLEN_SHARE 0.1
/* A tenth of the lowest supply that panels use. */
#define FALLEN_VOLTS_WITHOUT_PANEL 0.25

static void follow_fall(LcdBench *bench, const LcdSweep *sweep)
{
    const double volts = sweep->summaries[LCD_CHANNEL_PANEL_VOLTS].last;
    const LcdPanel *panel = bench->setup.panel;
    const double nominal = panel != NULL ? lcd_nominal_volts(panel->supply.volts) : NAN;
    const double fallen_volts =
        isnan(nominal) ? FALLEN_VOLTS_WITHOUT_PANEL : nominal * FALLEN_SHARE;

    if (lcd_bridge_signal_is_on(bench->bridge, LCD_SIGNAL_PANEL_SUPPLY) || volts >= fallen_volts) {
        bench->fallen_us = LCD_NOT_YET;
        bench->last_fall = (LcdEdge){0};
    } else if (bench->fallen_us == LCD_NOT_YET &&
               (!isnan(volts) || !bench->board->sensors[LCD_RAIL_PANEL].present)) {
        bench->fallen_us = lcd_bench_now_us(bench);
        bench->last_fall = (LcdEdge){LCD_BASIS_MEASURED, LCD_BOUND_AT_MOST,
                                     lcd_timebase_now_s(&bench->timebase, bench->bridge)};
    }
}

gboolean lcd_bench_run_sweep(LcdBench *bench, LcdSweep *sweep, LcdRailId ramping, GError **error)
{
    if (!lcd_sweep_run(sweep, error))
        return FALSE;

    /* Nothing may come between seeing a danger and the cut. */
    LcdTrip trip = lcd_bench_find_danger(bench, sweep, ramping);
    if (trip.cause != LCD_TRIP_NONE)
        lcd_bench_cut(bench);
    lcd_record_add_sweep(bench->record, sweep, FALSE);
    if (trip.cause == LCD_TRIP_NONE) {
        follow_fall(bench, sweep);
        return TRUE;
    }
    trip.order_broken = TRUE;
    lcd_bench_notify(bench, sweep->rows);
    return lcd_bench_trip(bench, &trip, error);
}

gboolean lcd_bench_finish_sweep(LcdBench *bench, const LcdSweep *sweep, GError **error)
{
    lcd_bench_notify(bench, sweep->rows);
    g_autoptr(GError) failure = NULL;
    if (lcd_i2c_check_all(sweep->batch, &failure) ||
        (bench->retreating && failure->code == LCD_ERROR_BUS_NACK))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static void keep_readings(LcdBench *bench, const LcdRailReading *rails)
{
    memcpy(bench->status.rails, rails, sizeof bench->status.rails);
    lcd_record_keep_rails(bench->record, &bench->status, &bench->setup);
}

static void keep_means(LcdBench *bench, const LcdSweep *sweep)
{
    LcdRailReading rails[LCD_RAIL_COUNT];
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        rails[rail] = lcd_sweep_mean(sweep, rail);

    const double shown_amps = bench->status.rails[LCD_RAIL_BACKLIGHT].amps;
    double *amps = &rails[LCD_RAIL_BACKLIGHT].amps;
    if (bench->status.state == LCD_POWER_LIT && !isnan(shown_amps))
        *amps = shown_amps + (*amps - shown_amps) * CHOPPED_WEIGHT;
    keep_readings(bench, rails);
}

/* A sensor that lost its supply for a moment has forgotten its alert limit. */
static gboolean rearm_sensors(LcdBench *bench, GError **error)
{
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_bench_queue_sensors(bench, sweep);
    return lcd_bench_run_sweep(bench, sweep, LCD_RAIL_COUNT, error) &&
           lcd_bench_finish_sweep(bench, sweep, error);
}

static gboolean follow_scaler(LcdBench *bench, const LcdSweep *sweep, const LcdI2cTransfer *check,
                              GError **error)
{
    gboolean halted = TRUE;
    if (!lcd_rtd2660_halt_result(sweep->batch, check, &halted, NULL))
        return TRUE;
    if (!halted) {
        bench->scaler_halted = FALSE;
        bench->video_may_be_on = TRUE;
    }
    if (!lcd_bench_is_powered(bench))
        return !bench->video_may_be_on || lcd_bench_silence_scaler(bench, error);
    return halted || bench->retreating || lcd_bench_report_restart(bench, error);
}

/* One silent chip lets the panel go down in order. With none left, nothing guards it meanwhile. */
static gboolean check_bus_alive(const LcdBench *bench, const LcdSweep *sweep, GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (!lcd_bench_is_powered(bench) || sweep->readings->len > 0 ||
        !bench->board->sensors[LCD_RAIL_PANEL].present ||
        lcd_i2c_check_all(sweep->batch, &failure) || failure->code != LCD_ERROR_BUS_NACK)
        return TRUE;
    return lcd_fail(error, LCD_ERROR_BUS_STUCK,
                    _("The I²C bus is dead: no sensor answers. Check its wires and the sensors’ "
                      "supply."));
}

/* `means` receives this sweep's own, unless it is NULL. */
static gboolean scan_rails(LcdBench *bench, LcdScan scan, LcdRailReading *means, GError **error)
{
    const gboolean has_scaler = bench->board->scaler.present && !bench->passive;
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    LcdI2cTransfer halt_check = {0};
    if (has_scaler)
        halt_check = lcd_rtd2660_queue_halt_check(sweep->batch);
    lcd_sweep_queue_scan(sweep, scan);
    lcd_sweep_queue_health(sweep);
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_COUNT, error) ||
        !check_bus_alive(bench, sweep, error))
        return FALSE;

    for (LcdRailId rail = 0; means != NULL && rail < LCD_RAIL_COUNT; rail++)
        means[rail] = lcd_sweep_mean(sweep, rail);
    keep_means(bench, sweep);
    return lcd_bench_finish_sweep(bench, sweep, error) &&
           (!has_scaler || follow_scaler(bench, sweep, &halt_check, error)) &&
           (!sweep->sensor_was_reset || rearm_sensors(bench, error));
}

gboolean lcd_bench_sample(LcdBench *bench, GError **error)
{
    return scan_rails(bench, lcd_bench_is_powered(bench) ? scan_while_on : scan_while_off, NULL,
                      error);
}

gboolean lcd_bench_go_on(GCancellable *cancellable, GError **error)
{
    return !g_cancellable_is_cancelled(cancellable) ||
           lcd_fail(error, LCD_ERROR_CANCELLED, _("Stopped before the end."));
}

gboolean lcd_bench_sample_until(LcdBench *bench, gint64 until_us, GCancellable *cancellable,
                                GError **error)
{
    while (lcd_bench_go_on(cancellable, error)) {
        const gint64 left_us = until_us - lcd_bench_now_us(bench);
        if (left_us <= 0)
            return TRUE;
        if (!lcd_bench_is_powered(bench))
            lcd_bridge_sleep_us(bench->bridge, MIN(left_us, PAUSE_WHILE_OFF_US));
        if (!lcd_bench_sample(bench, error))
            return FALSE;
    }
    return FALSE;
}

gboolean lcd_bench_wait_for_step(LcdBench *bench, LcdPowerStep step, GCancellable *cancellable,
                                 GError **error)
{
    bench->status.pending = step;
    const gboolean waited =
        lcd_bench_sample_until(bench, lcd_bench_step_due_us(bench, step), cancellable, error);
    bench->status.pending = LCD_STEP_COUNT;
    return waited;
}

gboolean lcd_bench_poll(LcdBench *bench, GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_bridge(bench, &failure))
        lcd_bench_sample(bench, &failure);
    return lcd_bench_conclude(bench, failure, error);
}

gboolean lcd_bench_hold(LcdBench *bench, double seconds, GCancellable *cancellable, GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_bridge(bench, &failure))
        lcd_bench_sample_until(bench, lcd_bench_now_us(bench) + (gint64)(seconds * G_USEC_PER_SEC),
                               cancellable, &failure);
    return lcd_bench_conclude(bench, failure, error);
}

static gboolean average_rails(LcdBench *bench, LcdRailReading *rails, GError **error)
{
    if (!lcd_bench_sample_until(bench, lcd_bench_now_us(bench) + SETTLE_US, NULL, error))
        return FALSE;

    LcdRailReading sums[LCD_RAIL_COUNT] = {0};
    for (int i = 0; i < MEAN_SWEEPS; i++) {
        LcdRailReading means[LCD_RAIL_COUNT];
        if (!scan_rails(bench, scan_for_mean, means, error))
            return FALSE;
        for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
            sums[rail].volts += means[rail].volts / MEAN_SWEEPS;
            sums[rail].amps += means[rail].amps / MEAN_SWEEPS;
        }
    }
    memcpy(rails, sums, sizeof sums);
    keep_readings(bench, sums);
    return TRUE;
}

gboolean lcd_bench_read_steady(LcdBench *bench, LcdRailReading rails[LCD_RAIL_COUNT],
                               GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_bridge(bench, &failure))
        average_rails(bench, rails, &failure);
    return lcd_bench_conclude(bench, failure, error);
}
