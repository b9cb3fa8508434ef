#include "hw/bridge.h"

#include "core/base/error.h"
#include "hw/ina226.h"
#include "hw/mpsse.h"

#include <glib/gi18n.h>

#define MPSSE_START_US 50000
/* The first attempt may only complete a command that a killed program left unfinished. */
#define SILENT_ATTEMPTS 2
/* Stray replies come from an engine that is still busy with that program's commands. */
#define SYNC_ATTEMPTS 8
/* A tenth of the lowest supply that panels use. */
#define DEAD_RAIL_VOLTS 0.25

static gboolean exchange(LcdBridge *bridge, const guint8 *commands, gsize size, guint8 *reply,
                         gsize reply_size, GError **error)
{
    return bridge->transport->ops->exchange(bridge->transport, commands, size, reply, reply_size, 0,
                                            error);
}

static gboolean sync_once(LcdBridge *bridge, GError **error)
{
    static const guint8 commands[] = {MPSSE_INVALID, MPSSE_SEND_NOW};
    guint8 reply[2];
    if (!bridge->transport->ops->flush(bridge->transport, error) ||
        !exchange(bridge, commands, sizeof commands, reply, sizeof reply, error))
        return FALSE;
    if (reply[0] != MPSSE_INVALID_REPLY || reply[1] != MPSSE_INVALID)
        return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                        _("The bridge’s reply makes no sense. Unplug it and plug it in again."));
    return TRUE;
}

static gboolean is_out_of_step(const GError *error)
{
    return g_error_matches(error, LCD_ERROR, LCD_ERROR_DEVICE_TIMEOUT) ||
           g_error_matches(error, LCD_ERROR, LCD_ERROR_DEVICE_PROTOCOL);
}

static gboolean synchronize(LcdBridge *bridge, GError **error)
{
    for (int attempt = 1, silences = 0;; attempt++) {
        g_autoptr(GError) failure = NULL;
        if (sync_once(bridge, &failure))
            return TRUE;
        silences += g_error_matches(failure, LCD_ERROR, LCD_ERROR_DEVICE_TIMEOUT);
        if (silences == SILENT_ATTEMPTS || attempt == SYNC_ATTEMPTS || !is_out_of_step(failure)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
    }
}

/* Levels and directions go in one command, so that no pin passes through a wrong level. */
static gboolean configure(LcdBridge *bridge, GError **error)
{
    const int divisor = lcd_mpsse_divisor(bridge->board->bus.local_hz);
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    LCD_BATCH_EMIT(batch, MPSSE_CLOCK_60_MHZ, MPSSE_ADAPTIVE_OFF, MPSSE_THREE_PHASE_ON,
                   MPSSE_LOOPBACK_OFF);
    if (bridge->transport->chip == LCD_BRIDGE_FT232H)
        LCD_BATCH_EMIT(batch, MPSSE_OPEN_DRAIN, MPSSE_BOTH | MPSSE_SDA_IN, 0);
    LCD_BATCH_EMIT(batch, MPSSE_DIVISOR, divisor & 0xFF, divisor >> 8);
    lcd_batch_set_lines(batch, MPSSE_BOTH, MPSSE_BOTH);
    if (bridge->mode == LCD_BRIDGE_DRIVE && bridge->outputs >> 8 != 0)
        LCD_BATCH_EMIT(batch, MPSSE_SET_HIGH, bridge->levels >> 8, bridge->outputs >> 8);
    bridge->out_of_step = FALSE;
    return lcd_batch_run(batch, error);
}

/* Keeps on the rails that are on in `found`. A passive bridge holds only those. */
static void adopt_outputs(LcdBridge *bridge, LcdPinBits found)
{
    const LcdBoard *board = bridge->board;
    bridge->outputs = bridge->levels = 0;
    for (LcdSignal signal = 0; lcd_signal_is_output(signal); signal++) {
        const gboolean on =
            signal != LCD_SIGNAL_DDC_ENABLE && lcd_board_signal_is_on(board, signal, found);
        if (board->pins[signal].present && (on || bridge->mode == LCD_BRIDGE_DRIVE)) {
            bridge->outputs |= 1U << board->pins[signal].bit;
            bridge->levels = lcd_board_set_signal(board, signal, on, bridge->levels);
        }
    }
}

static LcdPinBits levels_when_off(const LcdBoard *board)
{
    LcdPinBits levels = 0;
    for (LcdSignal signal = 0; lcd_signal_is_output(signal); signal++)
        levels = lcd_board_set_signal(board, signal, FALSE, levels);
    return levels;
}

static gboolean start_engine(LcdBridge *bridge, GError **error)
{
    if (!bridge->transport->ops->enter_mpsse(bridge->transport, error))
        return FALSE;
    lcd_bridge_sleep_us(bridge, MPSSE_START_US);
    adopt_outputs(bridge, levels_when_off(bridge->board));
    return lcd_bridge_regain_step(bridge, error);
}

/* Directions cannot be read, so a floating input may look like a switch that is on, and driving it
 * so would power the panel unchecked. This asks the rail's sensor, and leaves ACBUS alone. */
static gboolean rail_is_dead(LcdBridge *bridge)
{
    const LcdBoardSensor *sensor = &bridge->board->sensors[LCD_RAIL_PANEL];
    LcdBridge listener = *bridge;
    listener.mode = LCD_BRIDGE_PASSIVE;
    if (!sensor->present || !configure(&listener, NULL) ||
        !lcd_i2c_recover(&listener, LCD_I2C_LOCAL, NULL))
        return FALSE;

    g_autoptr(LcdBatch) batch = lcd_batch_new(&listener);
    const LcdI2cTransfer read = lcd_ina226_queue_read(batch, sensor, LCD_INA226_BUS);
    guint16 raw = 0;
    return lcd_batch_run(batch, NULL) && lcd_ina226_result(batch, &read, &raw, NULL) &&
           lcd_ina226_volts(raw) < DEAD_RAIL_VOLTS;
}

/* Whether the board's outputs are ours to drive, are all off, and stay so when they float high. */
static gboolean reset_is_harmless(const LcdBridge *bridge)
{
    return bridge->mode == LCD_BRIDGE_DRIVE &&
           bridge->board->pins[LCD_SIGNAL_PANEL_SUPPLY].present &&
           bridge->levels == levels_when_off(bridge->board) && bridge->levels == bridge->outputs;
}

static gboolean take_over(LcdBridge *bridge, GError **error)
{
    static const guint8 commands[] = {MPSSE_READ_LOW, MPSSE_READ_HIGH, MPSSE_SEND_NOW};
    guint8 pins[2];
    if (!exchange(bridge, commands, sizeof commands, pins, sizeof pins, error))
        return FALSE;
    adopt_outputs(bridge, pins[0] | pins[1] << 8);
    if (bridge->mode == LCD_BRIDGE_DRIVE &&
        lcd_bridge_signal_is_on(bridge, LCD_SIGNAL_PANEL_SUPPLY) && rail_is_dead(bridge))
        adopt_outputs(bridge, levels_when_off(bridge->board));

    /* Taking over is not documented, so it is kept for when a reset would switch something. */
    return reset_is_harmless(bridge) ? start_engine(bridge, error) : configure(bridge, error);
}

LcdBridge *lcd_bridge_open(LcdTransport *transport, const LcdBoard *board, LcdBridgeMode mode,
                           GError **error)
{
    g_autoptr(LcdBridge) bridge = g_new0(LcdBridge, 1);
    bridge->transport = transport;
    bridge->board = lcd_board_ref(board);
    bridge->mode = mode;

    /* Starting the engine releases every pin, so first see whether it is running already. */
    g_autoptr(GError) failure = NULL;
    if (synchronize(bridge, &failure))
        return take_over(bridge, error) ? g_steal_pointer(&bridge) : NULL;
    if (is_out_of_step(failure))
        return start_engine(bridge, error) ? g_steal_pointer(&bridge) : NULL;
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

void lcd_bridge_free(LcdBridge *bridge)
{
    lcd_transport_free(bridge->transport);
    lcd_board_unref(bridge->board);
    g_free(bridge);
}

gboolean lcd_bridge_regain_step(LcdBridge *bridge, GError **error)
{
    return synchronize(bridge, error) && configure(bridge, error);
}

gboolean lcd_bridge_recover_bus(LcdBridge *bridge, GError **error)
{
    return lcd_i2c_recover(bridge, LCD_I2C_LOCAL, error) &&
           (!bridge->board->scaler.present || lcd_i2c_recover(bridge, LCD_I2C_DDC, error));
}

const LcdBoard *lcd_bridge_board(const LcdBridge *bridge)
{
    return bridge->board;
}

LcdTransport *lcd_bridge_transport(const LcdBridge *bridge)
{
    return bridge->transport;
}

gint64 lcd_bridge_now_us(const LcdBridge *bridge)
{
    return bridge->transport->ops->now_us(bridge->transport);
}

void lcd_bridge_sleep_us(const LcdBridge *bridge, gint64 duration_us)
{
    bridge->transport->ops->sleep_us(bridge->transport, duration_us);
}

gboolean lcd_bridge_signal_is_on(const LcdBridge *bridge, LcdSignal signal)
{
    return (bridge->outputs & 1U << bridge->board->pins[signal].bit) &&
           lcd_board_signal_is_on(bridge->board, signal, bridge->levels);
}
