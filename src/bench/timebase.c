#include "bench/timebase.h"

#include "hw/ina226.h"

/* Allows for the commands that are not counted, and for the bridge's crystal. */
#define LEAST_ERROR 0.02

/* A sensor's conversion is the transfer standard. Its length is known only to 10 %, but it repeats.
 * So it is timed once by a clocked delay, which is exact, and once by reads alone. The host's
 * clock, which a busy machine would upset, has no part in this. */
#define STANDARD LCD_INA226_SLOW_BOTH
#define STANDARD_EARLIEST 0.95
#define STANDARD_LATEST (1 + LCD_INA226_TIME_TOLERANCE + 0.02)
#define REPEATS_WITHIN_US 200
#define LONGEST_CREDIBLE_PIN_COMMAND_NS 10000

/* The fraction by which a run of reads is uncertain if a pin command is, by `doubt_ns`. */
static double error_of_reads(LcdBridge *bridge, double pin_command_ns, double doubt_ns)
{
    g_autoptr(LcdBatch) never_run = lcd_batch_new(bridge);
    lcd_ina226_queue_read(never_run, &lcd_bridge_board(bridge)->sensors[LCD_RAIL_PANEL],
                          LCD_INA226_BUS);
    const LcdBridgeTime read = lcd_batch_now(never_run);
    const double doubt_us = (double)read.pin_commands * doubt_ns / 1000;
    return MAX(LEAST_ERROR, doubt_us / lcd_bridge_time_us(read, pin_command_ns));
}

static void assume_between(LcdTimebase *timebase, LcdBridge *bridge, double least_ns,
                           double most_ns)
{
    timebase->pin_command_ns = (least_ns + most_ns) / 2;
    timebase->error = error_of_reads(bridge, timebase->pin_command_ns, (most_ns - least_ns) / 2);
}

/* A result that repeats but makes no sense still shows how far the clock may be off. */
static void widen_to(LcdTimebase *timebase, LcdBridge *bridge, double least_ns, double most_ns)
{
    const double assumed_ns = timebase->pin_command_ns;
    const double doubt_ns = fmax(fabs(least_ns - assumed_ns), fabs(most_ns - assumed_ns));
    timebase->error = fmax(timebase->error, error_of_reads(bridge, assumed_ns, doubt_ns));
}

LcdTimebase lcd_timebase_start(LcdBridge *bridge)
{
    LcdTimebase timebase = {.origin_us = lcd_bridge_now_us(bridge)};
    assume_between(&timebase, bridge, 0, LCD_PIN_COMMAND_MAX_NS);
    return timebase;
}

/* `end` receives the reads between which a conversion ended, counted from its start. It stays zero
 * if they did not see that. */
static gboolean time_conversion(LcdBridge *bridge, const LcdBoardSensor *sensor, gint64 delay_us,
                                LcdBridgeSpan *end, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    g_autoptr(GArray) reads = g_array_new(FALSE, FALSE, sizeof(LcdI2cTransfer));
    const LcdBridgeTime start = lcd_ina226_queue_mode(batch, sensor, STANDARD).data_at;
    const double latest_us = (double)lcd_ina226_period_us(STANDARD) * STANDARD_LATEST;
    /* This clears a flag that the previous mode left. */
    lcd_ina226_queue_read(batch, sensor, LCD_INA226_MASK);
    lcd_batch_delay_us(batch, delay_us);
    while (lcd_bridge_time_us(lcd_bridge_time_between(start, lcd_batch_now(batch)), 0) <
           latest_us) {
        const LcdI2cTransfer read = lcd_ina226_queue_read_again(batch, sensor);
        g_array_append_val(reads, read);
    }
    if (!lcd_i2c_run(batch, error))
        return FALSE;

    for (guint i = 0; i < reads->len; i++) {
        const LcdI2cTransfer *read = &g_array_index(reads, LcdI2cTransfer, i);
        guint16 mask = 0;
        if (!lcd_ina226_result(batch, read, &mask, error))
            return FALSE;
        if (mask & LCD_INA226_READY_FLAG) {
            if (i > 0)
                *end = (LcdBridgeSpan){lcd_bridge_time_between(start, read[-1].data_at),
                                       lcd_bridge_time_between(start, read->data_at)};
            break;
        }
    }
    return TRUE;
}

/* Joins a second timing to the first. FALSE if they disagree, or either saw nothing. */
static gboolean join_repeat(LcdBridgeSpan *first, LcdBridgeSpan second)
{
    const gint64 apart_ns = second.to.clocked_ns - first->to.clocked_ns;
    if (first->to.clocked_ns == 0 || ABS(apart_ns) > REPEATS_WITHIN_US * 1000)
        return FALSE;
    if (apart_ns > 0)
        first->to = second.to;
    else
        first->from = second.from;
    return TRUE;
}

/* The pin command that makes the two moments one. */
static double solve_ns(LcdBridgeTime by_delay, LcdBridgeTime by_reads)
{
    return (double)(by_delay.clocked_ns - by_reads.clocked_ns) /
           (double)(by_reads.pin_commands - by_delay.pin_commands);
}

gboolean lcd_timebase_calibrate(LcdTimebase *timebase, LcdBridge *bridge,
                                const LcdBoardSensor *sensor, GError **error)
{
    const gint64 delay_us = (gint64)((double)lcd_ina226_period_us(STANDARD) * STANDARD_EARLIEST);
    LcdBridgeSpan by_delay[2] = {0};
    LcdBridgeSpan by_reads[2] = {0};
    for (int i = 0; i < 2; i++) {
        if (!time_conversion(bridge, sensor, delay_us, &by_delay[i], error) ||
            !time_conversion(bridge, sensor, 0, &by_reads[i], error))
            return FALSE;
    }
    if (!join_repeat(&by_delay[0], by_delay[1]) || !join_repeat(&by_reads[0], by_reads[1]))
        return TRUE;

    const double least_ns = solve_ns(by_delay->from, by_reads->to);
    const double most_ns = solve_ns(by_delay->to, by_reads->from);
    if (most_ns > 0 && least_ns < most_ns && most_ns < LONGEST_CREDIBLE_PIN_COMMAND_NS &&
        most_ns - least_ns < LCD_PIN_COMMAND_MAX_NS)
        assume_between(timebase, bridge, MAX(least_ns, 0), most_ns);
    else
        widen_to(timebase, bridge, least_ns, most_ns);
    return TRUE;
}

double lcd_timebase_seconds(const LcdTimebase *timebase, LcdBridgeTime time)
{
    return lcd_bridge_time_us(time, timebase->pin_command_ns) / G_USEC_PER_SEC;
}

double lcd_timebase_now_s(const LcdTimebase *timebase, const LcdBridge *bridge)
{
    const gint64 since_us = lcd_bridge_now_us(bridge) - timebase->origin_us;
    return (double)since_us / G_USEC_PER_SEC + timebase->lead_s;
}

gboolean lcd_timebase_run(LcdTimebase *timebase, const LcdBridge *bridge, LcdBatch *batch,
                          LcdPlacement *placement, GError **error)
{
    const double sent_s = lcd_timebase_now_s(timebase, bridge);
    if (!lcd_batch_run(batch, error))
        return FALSE;

    const double spare_s = lcd_timebase_now_s(timebase, bridge) - sent_s -
                           lcd_timebase_seconds(timebase, lcd_batch_now(batch));
    /* A transfer that is reckoned a little too long must not overlap the next. */
    timebase->lead_s += MAX(-spare_s, 0);
    placement->slack_s = MAX(spare_s, 0) / 2;
    placement->start_s = sent_s + placement->slack_s;
    return TRUE;
}
