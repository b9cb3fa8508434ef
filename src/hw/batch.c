#include "hw/batch.h"

#include "core/base/error.h"
#include "hw/mpsse.h"

#include <glib/gi18n.h>

#define USB_PACKET_SIZE 512
/* 1 MHz without three-phase clocking, whose effect on a delay is not documented. */
#define DELAY_DIVISOR 29
/* A delay that has begun cannot be flushed, and whoever takes over the bridge must wait it out. */
#define LONGEST_DELAY_COMMAND_US 100000

LcdBatch *lcd_batch_new(LcdBridge *bridge)
{
    LcdBatch *batch = g_new0(LcdBatch, 1);
    batch->bridge = bridge;
    batch->commands = g_byte_array_new();
    batch->first_levels = batch->levels = bridge->levels;
    batch->transfers = g_array_new(FALSE, FALSE, sizeof(LcdI2cTransfer));
    batch->ddc_checks = g_array_new(FALSE, FALSE, sizeof(guint));
    return batch;
}

void lcd_batch_free(LcdBatch *batch)
{
    g_byte_array_unref(batch->commands);
    g_array_unref(batch->transfers);
    g_array_unref(batch->ddc_checks);
    g_free(batch->reply);
    g_free(batch);
}

LcdBridgeTime lcd_batch_now(const LcdBatch *batch)
{
    return batch->now;
}

void lcd_batch_emit(LcdBatch *batch, const guint8 *command, gsize size)
{
    g_return_if_fail(batch->reply == NULL);

    /* No command straddles two USB packets. A killed process ends a transfer between packets, and
     * the engine would take the next program's first bytes for the missing operands. */
    static const guint8 no_operation = MPSSE_LOOPBACK_OFF;
    while (batch->commands->len % USB_PACKET_SIZE + size > USB_PACKET_SIZE)
        g_byte_array_append(batch->commands, &no_operation, 1);
    g_byte_array_append(batch->commands, command, size);
}

void lcd_batch_set_lines(LcdBatch *batch, guint8 levels, guint8 driven)
{
    LCD_BATCH_EMIT(batch, MPSSE_SET_LOW, (batch->levels & 0xFF) | levels,
                   (batch->bridge->outputs & 0xFF) | driven);
    batch->now.pin_commands++;
}

guint lcd_batch_read_lines(LcdBatch *batch)
{
    if (batch->bridge->transport->chip != LCD_BRIDGE_FT232H)
        lcd_batch_set_lines(batch, MPSSE_BOTH, MPSSE_SCL);
    LCD_BATCH_EMIT(batch, MPSSE_READ_LOW);
    return batch->reply_size++;
}

static int segment_divisor(const LcdBatch *batch)
{
    const LcdBoardBus *bus = &batch->bridge->board->bus;
    return lcd_mpsse_divisor(batch->segment == LCD_I2C_DDC ? bus->ddc_hz : bus->local_hz);
}

static void set_divisor(LcdBatch *batch, int divisor)
{
    LCD_BATCH_EMIT(batch, MPSSE_DIVISOR, divisor & 0xFF, divisor >> 8);
}

void lcd_batch_count_bits(LcdBatch *batch, int bits)
{
    batch->now.clocked_ns +=
        (gint64)bits * (segment_divisor(batch) + 1) * MPSSE_BIT_NS_PER_DIVISION;
}

void lcd_batch_use_segment(LcdBatch *batch, LcdI2cSegment segment)
{
    if (segment == batch->segment)
        return;
    if (segment == LCD_I2C_LOCAL) {
        const guint offset = lcd_batch_read_lines(batch);
        g_array_append_val(batch->ddc_checks, offset);
    }
    batch->segment = segment;
    lcd_batch_set_signal(batch, LCD_SIGNAL_DDC_ENABLE, segment == LCD_I2C_DDC);
    set_divisor(batch, segment_divisor(batch));
}

LcdBridgeTime lcd_batch_set_signal(LcdBatch *batch, LcdSignal signal, gboolean on)
{
    const LcdBridge *bridge = batch->bridge;
    const LcdBoardPin *pin = &bridge->board->pins[signal];
    if (!pin->present || !lcd_signal_is_output(signal) || bridge->mode == LCD_BRIDGE_PASSIVE)
        return batch->now;

    batch->levels = lcd_board_set_signal(bridge->board, signal, on, batch->levels);
    batch->ever_changed |= batch->levels ^ batch->first_levels;
    if (pin->bit < 8) {
        lcd_batch_set_lines(batch, MPSSE_BOTH, MPSSE_BOTH);
    } else {
        LCD_BATCH_EMIT(batch, MPSSE_SET_HIGH, batch->levels >> 8, bridge->outputs >> 8);
        batch->now.pin_commands++;
    }
    return batch->now;
}

void lcd_batch_delay_us(LcdBatch *batch, gint64 duration_us)
{
    if (duration_us <= 0)
        return;

    /* SCL is an input meanwhile, so that the chips do not see the clock that counts the time. */
    lcd_batch_set_lines(batch, MPSSE_BOTH, 0);
    LCD_BATCH_EMIT(batch, MPSSE_THREE_PHASE_OFF);
    set_divisor(batch, DELAY_DIVISOR);
    gint64 left_us = duration_us;
    while (left_us >= 8) {
        const int bytes = (int)(MIN(left_us, LONGEST_DELAY_COMMAND_US) / 8);
        LCD_BATCH_EMIT(batch, MPSSE_CLOCK_BYTES, (bytes - 1) & 0xFF, (bytes - 1) >> 8);
        left_us -= (gint64)bytes * 8;
    }
    if (left_us > 0)
        LCD_BATCH_EMIT(batch, MPSSE_CLOCK_BITS, left_us - 1);
    batch->now.clocked_ns += duration_us * 1000;
    LCD_BATCH_EMIT(batch, MPSSE_THREE_PHASE_ON);
    set_divisor(batch, segment_divisor(batch));
    lcd_batch_set_lines(batch, MPSSE_BOTH, MPSSE_BOTH);
}

LcdPinsRead lcd_batch_read_pins(LcdBatch *batch)
{
    const guint offset = lcd_batch_read_lines(batch);
    LCD_BATCH_EMIT(batch, MPSSE_READ_HIGH);
    batch->reply_size++;
    return (LcdPinsRead){offset, batch->now};
}

static void close_batch(LcdBatch *batch)
{
    lcd_batch_use_segment(batch, LCD_I2C_LOCAL);
    batch->final_pins = lcd_batch_read_pins(batch);
    LCD_BATCH_EMIT(batch, MPSSE_SEND_NOW);
    batch->reply = g_malloc0(batch->reply_size);
}

/* Nobody knows how far a failed batch got. No later command may switch on again what it cut. */
static LcdPinBits levels_after_failure(const LcdBatch *batch)
{
    const LcdBoard *board = batch->bridge->board;
    LcdPinBits levels = batch->first_levels;
    for (LcdSignal signal = 0; lcd_signal_is_output(signal); signal++) {
        if (board->pins[signal].present && (batch->ever_changed & 1U << board->pins[signal].bit))
            levels = lcd_board_set_signal(board, signal, FALSE, levels);
    }
    return levels;
}

gboolean lcd_batch_run(LcdBatch *batch, GError **error)
{
    LcdBridge *bridge = batch->bridge;
    if (batch->first_levels != bridge->levels)
        return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                        _("The outputs changed after these commands were prepared, so they were "
                          "not sent."));
    if (batch->reply == NULL)
        close_batch(batch);
    if (bridge->out_of_step && !lcd_bridge_regain_step(bridge, error))
        return FALSE;

    const gint64 engine_us = (gint64)ceil(lcd_bridge_time_us(batch->now, LCD_PIN_COMMAND_MAX_NS));
    const gboolean done = bridge->transport->ops->exchange(bridge->transport, batch->commands->data,
                                                           batch->commands->len, batch->reply,
                                                           batch->reply_size, engine_us, error);
    bridge->levels = done ? batch->levels : levels_after_failure(batch);
    bridge->out_of_step = !done;
    return done;
}

LcdPinBits lcd_batch_pins(const LcdBatch *batch, LcdPinsRead read)
{
    return batch->reply[read.offset] | batch->reply[read.offset + 1] << 8;
}
