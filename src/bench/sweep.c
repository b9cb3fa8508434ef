#include "bench/sweep.h"

#define NO_POINTER (-1)
#define US_PER_S 1e6

/* What a ramp may use of the reply FIFO, and what a read costs. The rest is for the reads around
 * the ramp, and for switching video. */
#define RAMP_REPLY_BYTES 840
#define READ_BYTES 5
#define READ_AGAIN_BYTES 3
#define READS_BEFORE_EDGE 2

#define SUPPLY_READS 2
/* The middle of a sensor's conversion lies this long before its result appears. */
#define HALF_CONVERSION_US 70

typedef struct {
    gboolean starts_row;
    gboolean of_pins;
    LcdPinsRead pins;
    LcdRailId rail;
    LcdIna226Register reg;
    LcdI2cTransfer transfer;
    double age_s; /* of the value when it is read, on average */
} Request;

LcdChannel lcd_channel_volts(LcdRailId rail)
{
    static const LcdChannel channels[LCD_RAIL_COUNT] = {
        LCD_CHANNEL_PANEL_VOLTS, LCD_CHANNEL_BACKLIGHT_VOLTS, LCD_CHANNEL_SUPPLY_VOLTS};
    return channels[rail];
}

LcdChannel lcd_channel_amps(LcdRailId rail)
{
    return rail == LCD_RAIL_PANEL ? LCD_CHANNEL_PANEL_AMPS : LCD_CHANNEL_BACKLIGHT_AMPS;
}

static const LcdBoard *board_of(const LcdSweep *sweep)
{
    return lcd_bridge_board(sweep->bridge);
}

static const LcdBoardSensor *sensor_of(const LcdSweep *sweep, LcdRailId rail)
{
    return &board_of(sweep)->sensors[rail];
}

LcdSweep *lcd_sweep_new(LcdBridge *bridge, LcdTimebase *timebase)
{
    LcdSweep *sweep = g_new0(LcdSweep, 1);
    sweep->batch = lcd_batch_new(bridge);
    sweep->readings = g_array_new(FALSE, FALSE, sizeof(LcdSweepReading));
    sweep->rows = g_array_new(FALSE, FALSE, sizeof(LcdRailSample));
    sweep->requests = g_array_new(FALSE, FALSE, sizeof(Request));
    sweep->bridge = bridge;
    sweep->timebase = timebase;
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        sweep->modes[rail] = LCD_SWEEP_USUAL_MODE;
        sweep->pointers[rail] = NO_POINTER;
    }
    return sweep;
}

void lcd_sweep_free(LcdSweep *sweep)
{
    lcd_batch_free(sweep->batch);
    g_array_unref(sweep->readings);
    g_array_unref(sweep->rows);
    g_array_unref(sweep->requests);
    g_free(sweep);
}

static double queued_s(const LcdSweep *sweep)
{
    return lcd_timebase_seconds(sweep->timebase, lcd_batch_now(sweep->batch));
}

static void queue_wait_until(LcdSweep *sweep, double time_s)
{
    lcd_batch_delay_us(sweep->batch, (gint64)((time_s - queued_s(sweep)) * US_PER_S));
}

static void queue_read(LcdSweep *sweep, LcdRailId rail, LcdIna226Register reg)
{
    const LcdBoardSensor *sensor = sensor_of(sweep, rail);
    if (!sensor->present || (reg == LCD_INA226_SHUNT && isnan(sensor->shunt_ohms)))
        return;

    const double period_us = (double)lcd_ina226_period_us(sweep->modes[rail]);
    const Request request = {
        .starts_row = !sweep->row_is_open,
        .rail = rail,
        .reg = reg,
        .transfer = sweep->pointers[rail] == (int)reg
                        ? lcd_ina226_queue_read_again(sweep->batch, sensor)
                        : lcd_ina226_queue_read(sweep->batch, sensor, reg),
        .age_s = (HALF_CONVERSION_US + period_us / 2) / US_PER_S,
    };
    g_array_append_val(sweep->requests, request);
    sweep->pointers[rail] = reg;
    sweep->row_is_open = TRUE;
}

static void queue_watched_pins(LcdSweep *sweep)
{
    const LcdBoardPin *pins = board_of(sweep)->pins;
    if (pins[LCD_SIGNAL_WATCH_BACKLIGHT].present || pins[LCD_SIGNAL_WATCH_VIDEO].present) {
        const Request request = {.of_pins = TRUE, .pins = lcd_batch_read_pins(sweep->batch)};
        g_array_append_val(sweep->requests, request);
    }
}

static void queue_first_conversion(LcdSweep *sweep, LcdRailId rail, LcdIna226Mode mode)
{
    const double period_us = (double)lcd_ina226_period_us(mode);
    lcd_batch_delay_us(sweep->batch, (gint64)ceil(period_us * (1 + LCD_INA226_TIME_TOLERANCE)));
    sweep->modes[rail] = mode;
    sweep->pointers[rail] = NO_POINTER;
}

void lcd_sweep_queue_mode(LcdSweep *sweep, LcdRailId rail, LcdIna226Mode mode)
{
    if (!sensor_of(sweep, rail)->present)
        return;
    lcd_ina226_queue_mode(sweep->batch, sensor_of(sweep, rail), mode);
    queue_first_conversion(sweep, rail, mode);
}

void lcd_sweep_queue_limit(LcdSweep *sweep, LcdRailId rail, double limit_amps)
{
    const LcdBoardSensor *sensor = sensor_of(sweep, rail);
    if (!sensor->present || isnan(sensor->shunt_ohms))
        return;
    lcd_ina226_queue_current_alert(sweep->batch, sensor, limit_amps);
    sweep->pointers[rail] = NO_POINTER;
}

void lcd_sweep_queue_unlatch(LcdSweep *sweep, LcdRailId rail)
{
    if (!sensor_of(sweep, rail)->present)
        return;
    lcd_ina226_queue_read(sweep->batch, sensor_of(sweep, rail), LCD_INA226_MASK);
    sweep->pointers[rail] = NO_POINTER;
}

void lcd_sweep_queue_setup(LcdSweep *sweep, LcdRailId rail, double limit_amps)
{
    const LcdBoardSensor *sensor = sensor_of(sweep, rail);
    if (!sensor->present)
        return;
    lcd_ina226_queue_setup(sweep->batch, sensor, LCD_SWEEP_USUAL_MODE);
    queue_first_conversion(sweep, rail, LCD_SWEEP_USUAL_MODE);
    lcd_sweep_queue_limit(sweep, rail, limit_amps);
    lcd_sweep_queue_unlatch(sweep, rail);
}

void lcd_sweep_queue_scan(LcdSweep *sweep, LcdScan scan)
{
    static const struct {
        LcdRailId rail;
        LcdIna226Register reg;
    } others[] = {
        {LCD_RAIL_PANEL, LCD_INA226_SHUNT},
        {LCD_RAIL_BACKLIGHT, LCD_INA226_BUS},
        {LCD_RAIL_BACKLIGHT, LCD_INA226_SHUNT},
    };
    const int per_row = G_N_ELEMENTS(others);
    const double start_s = queued_s(sweep);
    for (int tick = 0; tick < scan.rows * per_row; tick++) {
        const int column = tick % per_row;
        if (column == 0)
            sweep->row_is_open = FALSE;
        if (column == 0 || scan.watchful) {
            queue_wait_until(sweep, start_s + scan.row_s * tick / per_row);
            queue_read(sweep, LCD_RAIL_PANEL, LCD_INA226_BUS);
        }
        if (scan.watchful)
            queue_watched_pins(sweep);
        queue_read(sweep, others[column].rail, others[column].reg);
    }
    queue_wait_until(sweep, start_s + scan.row_s * scan.rows);
}

void lcd_sweep_queue_health(LcdSweep *sweep)
{
    for (int i = 0; i < SUPPLY_READS; i++)
        queue_read(sweep, LCD_RAIL_SUPPLY, LCD_INA226_BUS);
    for (LcdRailId rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++) {
        if (isnan(sensor_of(sweep, rail)->shunt_ohms))
            continue;
        queue_read(sweep, rail, LCD_INA226_CALIBRATION);
        queue_read(sweep, rail, LCD_INA226_MASK);
    }
}

static void queue_ramp_sample(LcdSweep *sweep, LcdRailId rail)
{
    sweep->row_is_open = FALSE;
    queue_read(sweep, rail, LCD_INA226_BUS);
    if (sweep->modes[rail] != LCD_INA226_FAST_VOLTS)
        queue_read(sweep, rail, LCD_INA226_SHUNT);
}

/* If samples are never closer than `sample_s`, nor than this fraction of the time since the edge,
 * then `count` of them last for `duration_s`. A ramp of any length is thus resolved to about the
 * same share of it. */
static double spread_for(double duration_s, double sample_s, int count)
{
    double spread = sample_s / duration_s;
    if (1 / spread <= count)
        return 0;
    while ((1 + log(duration_s * spread / sample_s)) / spread > count)
        spread *= 1.02;
    return spread;
}

LcdBridgeTime lcd_sweep_queue_ramp(LcdSweep *sweep, LcdRailId rail, gboolean on, double duration_s)
{
    double sample_s = 0;
    for (int i = 0; i < READS_BEFORE_EDGE; i++) {
        const double before_s = queued_s(sweep);
        queue_ramp_sample(sweep, rail);
        sample_s = queued_s(sweep) - before_s;
    }
    const LcdBridgeTime edge = lcd_batch_set_signal(
        sweep->batch,
        rail == LCD_RAIL_PANEL ? LCD_SIGNAL_PANEL_SUPPLY : LCD_SIGNAL_BACKLIGHT_SUPPLY, on);

    const double edge_s = queued_s(sweep);
    if (sensor_of(sweep, rail)->present) {
        const int sample_bytes =
            sweep->modes[rail] == LCD_INA226_FAST_VOLTS ? READ_AGAIN_BYTES : 2 * READ_BYTES;
        const double spread = spread_for(duration_s, sample_s, RAMP_REPLY_BYTES / sample_bytes);
        double next_s = 0;
        while (next_s + sample_s <= duration_s) {
            queue_wait_until(sweep, edge_s + next_s);
            queue_ramp_sample(sweep, rail);
            next_s = MAX(queued_s(sweep) - edge_s, next_s * (1 + spread));
        }
    }
    queue_wait_until(sweep, edge_s + duration_s);
    return edge;
}

static double time_of(const LcdSweep *sweep, LcdBridgeTime time)
{
    return sweep->placement.start_s + lcd_timebase_seconds(sweep->timebase, time);
}

static void add_reading(LcdSweep *sweep, LcdSweepReading reading)
{
    g_array_append_val(sweep->readings, reading);
    LcdChannelSummary *summary = &sweep->summaries[reading.channel];
    summary->count++;
    summary->mean = summary->count == 1
                        ? reading.value
                        : summary->mean + (reading.value - summary->mean) / summary->count;
    summary->peak = fmax(summary->peak, fabs(reading.value));
    summary->last = reading.value;
    summary->clipped |= reading.clipped;
}

/* A row keeps the first reading of each of its columns. */
static void add_to_row(LcdSweep *sweep, LcdSweepReading reading, gboolean starts_row)
{
    if (starts_row || sweep->rows->len == 0) {
        const LcdRailSample row = {reading.time_s, NAN, NAN, NAN, NAN};
        g_array_append_val(sweep->rows, row);
    }
    LcdRailSample *row = &g_array_index(sweep->rows, LcdRailSample, sweep->rows->len - 1);
    double *const cells[] = {&row->panel_volts, &row->panel_amps, &row->backlight_volts,
                             &row->backlight_amps};
    if (!reading.clipped && isnan(*cells[reading.channel]))
        *cells[reading.channel] = reading.value;
}

static void decode_pins(LcdSweep *sweep, LcdPinsRead read)
{
    const LcdPinBits levels = lcd_batch_pins(sweep->batch, read);
    for (int i = 0; i < 2; i++) {
        const LcdSignal signal = LCD_SIGNAL_WATCH_BACKLIGHT + i;
        if (board_of(sweep)->pins[signal].present)
            add_reading(sweep, (LcdSweepReading){
                                   .channel = LCD_CHANNEL_WATCH_BACKLIGHT + i,
                                   .time_s = time_of(sweep, read.at),
                                   .value = lcd_board_signal_is_on(board_of(sweep), signal, levels),
                               });
    }
}

static void decode_register(LcdSweep *sweep, const Request *request, guint16 raw)
{
    const LcdRailId rail = request->rail;
    if (request->reg == LCD_INA226_MASK) {
        sweep->alerts[rail] |= (raw & LCD_INA226_ALERT_FLAG) != 0;
    } else if (request->reg == LCD_INA226_CALIBRATION) {
        sweep->sensor_was_reset |= raw == 0;
    } else {
        const gboolean is_volts = request->reg == LCD_INA226_BUS;
        const LcdSweepReading reading = {
            .channel = is_volts ? lcd_channel_volts(rail) : lcd_channel_amps(rail),
            .time_s = time_of(sweep, request->transfer.data_at) - request->age_s,
            .value =
                is_volts ? lcd_ina226_volts(raw) : lcd_ina226_amps(sensor_of(sweep, rail), raw),
            .clipped = lcd_ina226_is_clipped(raw),
        };
        add_reading(sweep, reading);
        if (rail != LCD_RAIL_SUPPLY)
            add_to_row(sweep, reading, request->starts_row);
    }
}

gboolean lcd_sweep_run(LcdSweep *sweep, GError **error)
{
    g_array_set_size(sweep->readings, 0);
    g_array_set_size(sweep->rows, 0);
    for (LcdChannel channel = 0; channel < LCD_CHANNEL_COUNT; channel++)
        sweep->summaries[channel] = (LcdChannelSummary){0, NAN, NAN, NAN, FALSE};
    memset(sweep->alerts, 0, sizeof sweep->alerts);
    sweep->sensor_was_reset = FALSE;
    if (!lcd_timebase_run(sweep->timebase, sweep->bridge, sweep->batch, &sweep->placement, error))
        return FALSE;

    /* A read that only repeats the pointer is worthless if the one that set it went unanswered. */
    gboolean failed[LCD_RAIL_COUNT] = {FALSE};
    for (guint i = 0; i < sweep->requests->len; i++) {
        const Request *request = &g_array_index(sweep->requests, Request, i);
        guint16 raw = 0;
        if (request->of_pins)
            decode_pins(sweep, request->pins);
        else if (!lcd_ina226_result(sweep->batch, &request->transfer, &raw, NULL))
            failed[request->rail] = TRUE;
        else if (!failed[request->rail])
            decode_register(sweep, request, raw);
    }
    return TRUE;
}

LcdEdge lcd_sweep_edge(const LcdSweep *sweep, LcdBridgeSpan span)
{
    const double from_s = time_of(sweep, span.from);
    const double to_s = time_of(sweep, span.to);
    return (LcdEdge){LCD_BASIS_COMMANDED, LCD_BOUND_EXACT, (from_s + to_s) / 2,
                     (to_s - from_s) / 2};
}

static double measured_mean(const LcdSweep *sweep, LcdChannel channel)
{
    return sweep->summaries[channel].clipped ? NAN : sweep->summaries[channel].mean;
}

LcdRailReading lcd_sweep_mean(const LcdSweep *sweep, LcdRailId rail)
{
    return (LcdRailReading){
        measured_mean(sweep, lcd_channel_volts(rail)),
        rail == LCD_RAIL_SUPPLY ? NAN : measured_mean(sweep, lcd_channel_amps(rail)),
    };
}
