/* What happens after a failure, and at the end of every cycle. */
#include "bench/bench-private.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

static gboolean is_error(const GError *error, LcdError code)
{
    return g_error_matches(error, LCD_ERROR, code);
}

static gboolean needs_cut(const GError *failure)
{
    return is_error(failure, LCD_ERROR_BUS_STUCK) || is_error(failure, LCD_ERROR_DEVICE_TIMEOUT) ||
           is_error(failure, LCD_ERROR_DEVICE_LOST) || is_error(failure, LCD_ERROR_DEVICE_ABSENT);
}

static LcdTripCause cause_of(const GError *failure)
{
    if (is_error(failure, LCD_ERROR_BUS_STUCK))
        return LCD_TRIP_BUS_STUCK;
    return is_error(failure, LCD_ERROR_DEVICE_LOST) ? LCD_TRIP_BRIDGE_LOST : LCD_TRIP_CHIP_FAILED;
}

static void record_trouble(LcdBench *bench, const GError *failure)
{
    bench->status.trip = lcd_trip_make(cause_of(failure), LCD_RAIL_COUNT);
    lcd_trip_say(&bench->status.trip, "%s", failure->message);
}

/* Goes down in order if it can. A worse failure on the way takes the place of `*failure`. */
static void retreat(LcdBench *bench, GError **failure)
{
    GError *next = NULL;
    if (!needs_cut(*failure)) {
        bench->retreating = TRUE;
        lcd_bench_descend(bench, &next);
        bench->retreating = FALSE;
    }
    if (next != NULL && (needs_cut(next) || is_error(next, LCD_ERROR_TRIPPED))) {
        if (needs_cut(next))
            record_trouble(bench, next);
        g_clear_error(failure);
        *failure = next;
    } else {
        g_clear_error(&next);
    }

    if (lcd_bench_is_powered(bench)) {
        bench->status.trip.order_broken = TRUE;
        lcd_bench_cut(bench);
    }
}

static void name_silent_sensor(LcdBench *bench)
{
    LcdTrip *trip = &bench->status.trip;
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        if (trip->cause == LCD_TRIP_CHIP_FAILED && bench->facts.chips[rail] == LCD_CHIP_SILENT) {
            trip->cause = LCD_TRIP_NO_SENSOR;
            trip->rail = rail;
        }
    }
}

static void describe_aftermath(LcdBench *bench)
{
    LcdTrip *trip = &bench->status.trip;
    if (bench->status.state == LCD_POWER_LOST)
        lcd_trip_say(trip, "%s",
                     _("The panel was on. An unplugged bridge drops both rails at once, out of "
                       "the datasheet’s order; check that they are off."));
    else if (trip->order_broken)
        lcd_trip_say(trip, "%s",
                     _("Emergency cut: the rails are off, but the datasheet’s order was "
                       "broken."));
    else
        lcd_trip_say(trip, "%s", _("The panel was powered down in order."));

    trip->video_left_on = bench->video_may_be_on;
    if (trip->video_left_on)
        lcd_trip_say(trip, "%s",
                     _("The scaler may still be sending video: connect again, or switch it off."));
}

static void make_safe(LcdBench *bench, GError **failure)
{
    const gboolean was_on = lcd_bench_is_powered(bench) || bench->was_switched_off;
    const LcdTrip earlier = bench->status.trip;
    /* A trip has described itself. */
    if (!g_str_equal((*failure)->message, bench->status.trip.message))
        record_trouble(bench, *failure);
    if (lcd_bench_is_powered(bench))
        retreat(bench, failure);
    if (is_error(*failure, LCD_ERROR_DEVICE_LOST))
        bench->status.state = LCD_POWER_LOST;
    bench->status.trip.order_broken |= bench->video_outlived_supply;

    bench->board_ready = FALSE;
    if (bench->status.state == LCD_POWER_OFF && lcd_error_is_device_trouble(*failure)) {
        lcd_bench_ask_chips(bench, NULL);
        name_silent_sensor(bench);
    }
    if (was_on)
        describe_aftermath(bench);
    g_free((*failure)->message);
    (*failure)->message = g_strdup(bench->status.trip.message);
    /* A fault that lasts must not wipe out the record of what it did to the panel. */
    if (!was_on && earlier.cause == bench->status.trip.cause)
        bench->status.trip = earlier;
}

static void judge_cycle(LcdBench *bench, const GError *failure)
{
    LcdSequenceResult *result = NULL;
    if (bench->record != NULL) {
        result = lcd_record_finish(bench->record, &bench->setup, bench->board, &bench->status.trip);
        if (failure != NULL)
            lcd_record_add_stop(result, failure);
        const LcdEdge fall = result->shown.edges[LCD_EDGE_VCC_FALL_END];
        if (lcd_edge_is_known(fall) && bench->fallen_us != LCD_NOT_YET) {
            bench->last_fall = fall;
            bench->last_fall.uncertainty_s += fall.stretch.slack_s;
        }
    } else if (failure != NULL) {
        result = lcd_record_nothing(bench->setup.panel, bench->status.simulated, failure);
        lcd_record_set_rails(result, bench->status.rails);
    }
    g_clear_pointer(&bench->record, lcd_record_free);
    g_clear_pointer(&bench->result, lcd_sequence_result_unref);
    bench->result = result;
    bench->attempted = FALSE;
}

gboolean lcd_bench_conclude(LcdBench *bench, GError *failure, GError **error)
{
    const gboolean was_lost = bench->status.state == LCD_POWER_LOST && !bench->was_switched_off;
    if (failure != NULL && !was_lost &&
        (lcd_error_is_device_trouble(failure) || is_error(failure, LCD_ERROR_TRIPPED)))
        make_safe(bench, &failure);

    const gboolean has_ended = bench->attempted && !lcd_bench_is_powered(bench);
    if (has_ended)
        judge_cycle(bench, failure);
    if (has_ended || failure != NULL || bench->status.pending != LCD_STEP_COUNT) {
        bench->status.pending = LCD_STEP_COUNT;
        lcd_bench_notify(bench, NULL);
    }
    bench->was_switched_off = bench->video_outlived_supply = FALSE;
    return lcd_error_pass(error, failure);
}
