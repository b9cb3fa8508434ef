/* The bench's life, its status and its setup. */
#include "bench/bench-private.h"

#include "bench/current-check.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

/* Outside video may start this long after the supply where the panel file does not say. */
#define USUAL_VIDEO_START_MS 50.0
/* Without a sensor, the rail is given this long to fall where the panel file does not say. */
#define USUAL_FALL_MS 200.0

LcdBench *lcd_bench_connect(LcdBridge *bridge, LcdBridgeMode mode, GError **error)
{
    g_autoptr(LcdBench) bench = g_new(LcdBench, 1);
    *bench = (LcdBench){
        .bridge = bridge,
        .board = lcd_bridge_board(bridge),
        .passive = mode == LCD_BRIDGE_PASSIVE,
        .timebase = lcd_timebase_start(bridge),
        .status = {.simulated = lcd_bridge_transport(bridge)->simulated,
                   .pending = LCD_STEP_COUNT,
                   .trip = lcd_trip_make(LCD_TRIP_NONE, LCD_RAIL_COUNT)},
        .video_may_be_on = lcd_bridge_board(bridge)->scaler.present,
        /* Nobody knows what an earlier run did, or how it ended. So every wait counts from now. */
        .backlight_off_us = lcd_bridge_now_us(bridge),
        .fallen_us = LCD_NOT_YET,
    };
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        bench->status.rails[rail] = (LcdRailReading){NAN, NAN};

    if (!bench->passive && lcd_bridge_signal_is_on(bridge, LCD_SIGNAL_PANEL_SUPPLY)) {
        bench->status.found_on = TRUE;
        bench->status.state = lcd_bridge_signal_is_on(bridge, LCD_SIGNAL_BACKLIGHT_ENABLE)
                                  ? LCD_POWER_LIT
                                  : LCD_POWER_VIDEO;
    } else if (!bench->board->sensors[LCD_RAIL_PANEL].present) {
        bench->fallen_us = lcd_bench_now_us(bench);
    }

    g_autoptr(GError) failure = NULL;
    if (!lcd_bench_prepare_board(bench, &failure) &&
        g_error_matches(failure, LCD_ERROR, LCD_ERROR_DEVICE_LOST)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    return g_steal_pointer(&bench);
}

void lcd_bench_free(LcdBench *bench)
{
    bench->observer = NULL;
    if (lcd_bench_is_powered(bench))
        lcd_bench_power_down(bench, NULL);
    lcd_bridge_free(bench->bridge);
    g_clear_pointer(&bench->record, lcd_record_free);
    g_clear_pointer(&bench->result, lcd_sequence_result_unref);
    g_clear_pointer(&bench->setup.panel, lcd_panel_unref);
    g_free(bench);
}

void lcd_bench_set_observer(LcdBench *bench, LcdBenchObserver observer, gpointer user_data)
{
    bench->observer = observer;
    bench->observer_data = user_data;
}

void lcd_bench_notify(LcdBench *bench, const GArray *rows)
{
    if (bench->observer == NULL)
        return;
    const LcdBenchStatus status = lcd_bench_status(bench);
    bench->observer(&status, rows != NULL ? (const LcdRailSample *)rows->data : NULL,
                    rows != NULL ? rows->len : 0, bench->observer_data);
}

LcdBridge *lcd_bench_bridge(const LcdBench *bench)
{
    return bench->bridge;
}

LcdBoardFacts lcd_bench_facts(const LcdBench *bench)
{
    return bench->facts;
}

const LcdBenchSetup *lcd_bench_setup(const LcdBench *bench)
{
    return bench->setup.panel != NULL ? &bench->setup : NULL;
}

const LcdSequenceResult *lcd_bench_result(const LcdBench *bench)
{
    return bench->result;
}

void lcd_bench_check_current(const LcdBench *bench, double amps, GPtrArray *checks)
{
    lcd_current_check_panel(&bench->setup, bench->board, amps, checks);
}

static gint64 us_from_ms(double ms)
{
    return isnan(ms) ? 0 : (gint64)ceil(ms * 1000);
}

gint64 lcd_bench_delay_us(const LcdBench *bench, LcdIntervalId id)
{
    if (bench->setup.panel == NULL)
        return 0;
    /* A power-down checks no settings, and must keep to the datasheet whatever they are. */
    const LcdRange window = lcd_power_delay_window(bench->setup.panel, id);
    if (!lcd_range_has_limit(window))
        return 0;
    return us_from_ms(fmin(fmax(bench->setup.settings.delays_ms[id], window.min), window.max));
}

static gint64 longest_us(const LcdBench *bench, LcdIntervalId id, double usual_ms)
{
    const LcdPanel *panel = bench->setup.panel;
    const double max_ms = panel != NULL ? panel->sequence[id].ms.max : NAN;
    return us_from_ms(isnan(max_ms) ? usual_ms : max_ms);
}

/* On a bridge that could not be calibrated, the shortest wait would be too short to prove. */
static gint64 wait_us(const LcdBench *bench, LcdIntervalId id)
{
    const LcdPanel *panel = bench->setup.panel;
    const double shortest_ms = panel != NULL ? lcd_power_delay_window(panel, id).min : NAN;
    return MAX(lcd_bench_delay_us(bench, id),
               us_from_ms(shortest_ms * (1 + bench->timebase.error)));
}

gint64 lcd_bench_step_due_us(const LcdBench *bench, LcdPowerStep step)
{
    switch (step) {
    case LCD_STEP_VIDEO_ON: {
        const gint64 unseen_fall_us =
            bench->board->sensors[LCD_RAIL_PANEL].present
                ? 0
                : 2 * longest_us(bench, LCD_INTERVAL_VCC_FALL, USUAL_FALL_MS);
        return MIN(bench->fallen_us, lcd_bench_now_us(bench)) + unseen_fall_us +
               wait_us(bench, LCD_INTERVAL_OFF_TIME);
    }
    case LCD_STEP_BACKLIGHT_ON: {
        const gint64 unseen_start_us =
            bench->board->scaler.present
                ? 0
                : longest_us(bench, LCD_INTERVAL_VCC_TO_VIDEO, USUAL_VIDEO_START_MS);
        return bench->video_on_us + unseen_start_us +
               wait_us(bench, LCD_INTERVAL_VIDEO_TO_BACKLIGHT);
    }
    case LCD_STEP_VIDEO_OFF:
        return bench->backlight_off_us + wait_us(bench, LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF);
    default:
        return LCD_LONG_AGO;
    }
}

static double seconds_until(const LcdBench *bench, gint64 moment_us)
{
    return (double)MAX(moment_us - lcd_bench_now_us(bench), 0) / G_USEC_PER_SEC;
}

LcdBenchStatus lcd_bench_status(const LcdBench *bench)
{
    LcdBenchStatus status = bench->status;
    for (LcdPowerStep step = 0; step < LCD_STEP_COUNT; step++)
        status.wait_s[step] = lcd_bench_step_follows(bench, step)
                                  ? seconds_until(bench, lcd_bench_step_due_us(bench, step))
                                  : NAN;
    if (status.state == LCD_POWER_SUPPLY_ONLY)
        status.supply_only_left_s = seconds_until(bench, bench->supply_only_until_us);
    status.cable_safe = !bench->passive && status.state == LCD_POWER_OFF &&
                        bench->board->pins[LCD_SIGNAL_PANEL_SUPPLY].present &&
                        !bench->video_may_be_on && bench->fallen_us != LCD_NOT_YET;
    return status;
}

gboolean lcd_bench_require_bridge(const LcdBench *bench, GError **error)
{
    return bench->status.state != LCD_POWER_LOST ||
           lcd_fail(error, LCD_ERROR_DEVICE_LOST, "%s", bench->status.trip.message);
}

gboolean lcd_bench_require_setup(const LcdBench *bench, GError **error)
{
    if (!lcd_bench_require_bridge(bench, error))
        return FALSE;
    if (bench->passive)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("This connection only watches, and switches nothing."));
    return bench->setup.panel != NULL ||
           lcd_fail(error, LCD_ERROR_REFUSED, _("Choose a panel first."));
}
