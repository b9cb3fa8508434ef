/* The steps up. */
#include "bench/bench-private.h"

#include "core/base/number.h"
#include "core/timing/timing-check.h"

#include <glib/gi18n.h>

#define RISEN_SHARE 0.9
/* How long a rail that has not fallen is waited for. */
#define FALL_PATIENCE_US (5 * G_USEC_PER_SEC)

/* The current is first read this long before video starts. */
#define CURRENT_CHECK_S 0.001
/* A converter's rail is followed for this many of its longest rise, and another driver's for about
 * as long as the board's switch takes. */
#define CONVERTER_RISES 1.4
#define DRIVER_RAMP_S 0.045

static gboolean set_up_video(LcdBench *bench, GError **error)
{
    const LcdBenchSetup *setup = &bench->setup;
    if (!bench->board->scaler.present)
        return TRUE;
    return lcd_bench_silence_scaler(bench, error) &&
           lcd_rtd2660_set_up(&bench->scaler, bench->bridge, &setup->timing, &setup->link,
                              lcd_timing_allowed_clock_hz(setup->panel, &setup->timing), error) &&
           lcd_bench_show_pattern(bench, error);
}

/* The scaler may have restarted during the off time. */
static gboolean confirm_video(LcdBench *bench, GError **error)
{
    LcdRtd2660Status status = LCD_RTD2660_READY;
    if (bench->board->scaler.present && !lcd_rtd2660_read_status(bench->bridge, &status, error))
        return FALSE;
    return status == LCD_RTD2660_READY || set_up_video(bench, error);
}

static gboolean refuse_charged_rail(LcdBench *bench, GError **error)
{
    LcdTrip trip = lcd_trip_make(LCD_TRIP_RAIL_CHARGED, LCD_RAIL_PANEL);
    trip.volts = bench->status.rails[LCD_RAIL_PANEL].volts;
    lcd_trip_say(&trip,
                 _("The panel rail is still at %s V with its switch open, so the off time has not "
                   "started. Check the switch, and whether the signal pins feed the panel."),
                 lcd_number(trip.volts, 2).text);
    return lcd_bench_trip(bench, &trip, error);
}

/* The wait starts again if the rail comes back up during it. */
static gboolean wait_off_time(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    const gint64 give_up_us = lcd_bench_now_us(bench) + FALL_PATIENCE_US +
                              lcd_bench_delay_us(bench, LCD_INTERVAL_OFF_TIME);
    while (lcd_bench_step_due_us(bench, LCD_STEP_VIDEO_ON) > lcd_bench_now_us(bench)) {
        if (bench->fallen_us == LCD_NOT_YET && lcd_bench_now_us(bench) > give_up_us)
            return refuse_charged_rail(bench, error);
        if (!lcd_bench_wait_for_step(bench, LCD_STEP_VIDEO_ON, cancellable, error))
            return FALSE;
    }
    return TRUE;
}

/* A transfer cannot branch, so all that the next one relies on is written and checked here. */
static gboolean arm(LcdBench *bench, GError **error)
{
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    if (bench->board->pwm.present)
        lcd_pwm_queue_setup(sweep->batch, &bench->board->pwm);
    lcd_bench_queue_sensors(bench, sweep);
    return lcd_i2c_run(sweep->batch, error);
}

static gboolean supply_suits(LcdBench *bench, GError **error)
{
    return lcd_bench_sample(bench, error) && lcd_bench_check_supply(bench, error);
}

/* The supply is looked at twice: at once, so that nobody waits for a refusal, and last of all. */
static gboolean pass_interlocks(LcdBench *bench, gboolean with_video, GCancellable *cancellable,
                                GError **error)
{
    bench->status.trip = lcd_trip_make(LCD_TRIP_NONE, LCD_RAIL_COUNT);
    bench->attempted = TRUE;
    return lcd_bench_setup_check(&bench->setup, bench->board, NULL, error) &&
           lcd_bench_prepare_board(bench, error) && supply_suits(bench, error) &&
           (!with_video || set_up_video(bench, error)) &&
           wait_off_time(bench, cancellable, error) &&
           (!with_video || confirm_video(bench, error)) && arm(bench, error) &&
           supply_suits(bench, error) &&
           (bench->fallen_us != LCD_NOT_YET || refuse_charged_rail(bench, error)) &&
           lcd_bench_go_on(cancellable, error);
}

static gboolean start_record(LcdBench *bench, LcdIna226Mode mode, GError **error)
{
    bench->record =
        lcd_record_new(bench->setup.panel, bench->bridge, &bench->timebase, mode, error);
    lcd_record_add_edge(bench->record, LCD_EDGE_PREVIOUS_OFF, bench->last_fall);
    if (bench->record != NULL)
        bench->record->rails[LCD_RAIL_SUPPLY] = bench->status.rails[LCD_RAIL_SUPPLY];
    bench->collapsed_polls = 0;
    bench->backlight_off_us = LCD_LONG_AGO;
    return bench->record != NULL;
}

static gboolean check_rise(LcdBench *bench, double volts, GError **error)
{
    const LcdPanel *panel = bench->setup.panel;
    const double full_volts =
        fmin(lcd_nominal_volts(panel->supply.volts), bench->status.rails[LCD_RAIL_SUPPLY].volts);
    if (!(volts < full_volts * RISEN_SHARE))
        return TRUE;

    LcdTrip trip = lcd_trip_make(LCD_TRIP_NO_RISE, LCD_RAIL_PANEL);
    trip.volts = volts;
    trip.limits.min = full_volts * RISEN_SHARE;
    trip.at_switch_on = TRUE;
    /* Video was already on its way, in the same transfer. */
    trip.order_broken = bench->board->scaler.present;
    lcd_trip_say(&trip,
                 _("The panel rail rises too slowly: it was at %s V, not %s V, when video was due "
                   "after %s ms. “Supply only” shows the whole ramp."),
                 lcd_number(volts, 2).text, lcd_number(trip.limits.min, 2).text,
                 lcd_number(bench->setup.settings.delays_ms[LCD_INTERVAL_VCC_TO_VIDEO], 1).text);
    return lcd_bench_trip(bench, &trip, error);
}

/* One transfer from the switch to video. It ends as soon as it can after that, since a short is not
 * seen before it does. */
static gboolean switch_panel_on(LcdBench *bench, LcdPowerState state, GError **error)
{
    /* Reading the current as well halves the rate, which a rise of 0.5 ms cannot spare. */
    const LcdIna226Mode mode =
        state == LCD_POWER_SUPPLY_ONLY ? LCD_INA226_FAST_BOTH : LCD_INA226_FAST_VOLTS;
    if (!start_record(bench, mode, error))
        return FALSE;
    const gboolean with_video = state == LCD_POWER_VIDEO && bench->board->scaler.present;
    const double delay_s =
        (double)lcd_bench_delay_us(bench, LCD_INTERVAL_VCC_TO_VIDEO) / G_USEC_PER_SEC;

    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_sweep_queue_mode(sweep, LCD_RAIL_PANEL, mode);
    lcd_sweep_queue_ramp(sweep, LCD_RAIL_PANEL, TRUE, delay_s - CURRENT_CHECK_S);
    /* The limit is for a settled rail, and a legal inrush may have passed it. */
    lcd_sweep_queue_unlatch(sweep, LCD_RAIL_PANEL);
    lcd_sweep_queue_mode(sweep, LCD_RAIL_PANEL, LCD_SWEEP_USUAL_MODE);
    lcd_sweep_queue_scan(sweep, (LcdScan){.rows = 1});
    LcdBridgeSpan video = {lcd_batch_now(sweep->batch), lcd_batch_now(sweep->batch)};
    if (with_video)
        video = lcd_rtd2660_queue_lvds_on(&bench->scaler, sweep->batch, &bench->setup.link);

    bench->status.state = state;
    bench->video_may_be_on |= with_video;
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_PANEL, error))
        return FALSE;
    bench->video_on_us = lcd_bench_now_us(bench);
    bench->supply_only_until_us = LCD_LONG_AGO;
    if (with_video && lcd_i2c_check_all(sweep->batch, NULL))
        lcd_record_add_edge(bench->record, LCD_EDGE_VIDEO_ON, lcd_sweep_edge(sweep, video));
    return lcd_bench_finish_sweep(bench, sweep, error) &&
           (state == LCD_POWER_SUPPLY_ONLY ||
            check_rise(bench, sweep->summaries[LCD_CHANNEL_PANEL_VOLTS].last, error));
}

gboolean lcd_bench_video_on(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    return pass_interlocks(bench, TRUE, cancellable, error) &&
           switch_panel_on(bench, LCD_POWER_VIDEO, error);
}

gboolean lcd_bench_supply_on(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    return pass_interlocks(bench, FALSE, cancellable, error) &&
           switch_panel_on(bench, LCD_POWER_SUPPLY_ONLY, error);
}

/* The alert is off during the ramp, where a legal inrush may pass the board's limit. */
static gboolean switch_backlight_supply_on(LcdBench *bench, GError **error)
{
    const LcdInterval *rise = &bench->setup.panel->sequence[LCD_INTERVAL_CONVERTER_RISE];
    const double ramp_s = rise->present && !isnan(rise->ms.max)
                              ? rise->ms.max * CONVERTER_RISES / 1000
                              : DRIVER_RAMP_S;
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    lcd_sweep_queue_limit(sweep, LCD_RAIL_BACKLIGHT, NAN);
    lcd_sweep_queue_ramp(sweep, LCD_RAIL_BACKLIGHT, TRUE, ramp_s);
    lcd_sweep_queue_limit(sweep, LCD_RAIL_BACKLIGHT,
                          lcd_bench_limit_amps(bench, LCD_RAIL_BACKLIGHT));
    lcd_sweep_queue_scan(sweep, (LcdScan){.rows = 1});
    lcd_sweep_queue_health(sweep);
    return lcd_bench_run_sweep(bench, sweep, LCD_RAIL_BACKLIGHT, error) &&
           lcd_bench_finish_sweep(bench, sweep, error);
}

static gboolean sample_for(LcdBench *bench, gint64 duration_us, GCancellable *cancellable,
                           GError **error)
{
    return lcd_bench_sample_until(bench, lcd_bench_now_us(bench) + duration_us, cancellable, error);
}

static gboolean start_pwm(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    const LcdBoardPwm *pwm = &bench->board->pwm;
    if (!pwm->present)
        return TRUE;
    if (!sample_for(bench, lcd_bench_delay_us(bench, LCD_INTERVAL_CONVERTER_TO_PWM), cancellable,
                    error))
        return FALSE;

    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    bench->pwm = lcd_pwm_plan(pwm, bench->setup.panel, bench->setup.dimming);
    const LcdBridgeSpan start = lcd_pwm_queue_set(sweep->batch, pwm, &bench->pwm, NULL);
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_COUNT, error) ||
        !lcd_bench_finish_sweep(bench, sweep, error))
        return FALSE;
    lcd_record_add_edge(bench->record, LCD_EDGE_PWM_ON, lcd_sweep_edge(sweep, start));

    const gint64 settle_us =
        MAX(lcd_pwm_settle_us(pwm), lcd_bench_delay_us(bench, LCD_INTERVAL_PWM_TO_ENABLE));
    return sample_for(bench, settle_us, cancellable, error) &&
           lcd_pwm_verify(bench->bridge, pwm, &bench->pwm, error);
}

static gboolean enable_backlight(LcdBench *bench, GError **error)
{
    g_autoptr(LcdSweep) sweep = lcd_bench_new_sweep(bench);
    const LcdBridgeTime at = lcd_batch_set_signal(sweep->batch, LCD_SIGNAL_BACKLIGHT_ENABLE, TRUE);
    bench->status.state = LCD_POWER_LIT;
    bench->status.rails[LCD_RAIL_BACKLIGHT].amps = NAN;
    if (!lcd_bench_run_sweep(bench, sweep, LCD_RAIL_COUNT, error))
        return FALSE;
    if (bench->board->pins[LCD_SIGNAL_BACKLIGHT_ENABLE].present)
        lcd_record_add_edge(bench->record, LCD_EDGE_BACKLIGHT_ON,
                            lcd_sweep_edge(sweep, (LcdBridgeSpan){at, at}));
    return lcd_bench_sample(bench, error);
}

gboolean lcd_bench_backlight_on(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    /* The supply and the PWM get ready during the wait, unless no enable pin keeps them dark. */
    const gboolean can_prepare = bench->board->pins[LCD_SIGNAL_BACKLIGHT_ENABLE].present;
    bench->status.pending = LCD_STEP_BACKLIGHT_ON;
    return lcd_bench_sample(bench, error) && lcd_bench_go_on(cancellable, error) &&
           (can_prepare ||
            lcd_bench_wait_for_step(bench, LCD_STEP_BACKLIGHT_ON, cancellable, error)) &&
           switch_backlight_supply_on(bench, error) && start_pwm(bench, cancellable, error) &&
           lcd_bench_wait_for_step(bench, LCD_STEP_BACKLIGHT_ON, cancellable, error) &&
           enable_backlight(bench, error);
}
