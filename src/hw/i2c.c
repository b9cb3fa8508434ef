#include "hw/i2c.h"

#include "core/base/error.h"
#include "hw/mpsse.h"

#include <glib/gi18n.h>

#define BITS_PER_FRAME 9 /* a byte and its acknowledgement */

/* The engine has no delay this short, so a level is held by repeating it. */
static void hold_lines(LcdBatch *batch, guint8 levels)
{
    const LcdBoardBus *bus = &batch->bridge->board->bus;
    const int count = batch->segment == LCD_I2C_DDC ? bus->ddc_hold : bus->local_hold;
    for (int i = 0; i < count; i++)
        lcd_batch_set_lines(batch, levels, MPSSE_BOTH);
}

static void start(LcdBatch *batch, gboolean repeated)
{
    if (repeated)
        hold_lines(batch, MPSSE_SDA);
    hold_lines(batch, MPSSE_BOTH);
    hold_lines(batch, MPSSE_SCL);
    hold_lines(batch, 0);
}

static void stop(LcdBatch *batch)
{
    hold_lines(batch, 0);
    hold_lines(batch, MPSSE_SCL);
    hold_lines(batch, MPSSE_BOTH);
}

static gboolean has_open_drain(const LcdBatch *batch)
{
    return batch->bridge->transport->chip == LCD_BRIDGE_FT232H;
}

static void drive_sda(LcdBatch *batch)
{
    lcd_batch_set_lines(batch, MPSSE_SDA, MPSSE_BOTH);
}

/* A chip without open drain makes SDA an input, or it would fight the answer. */
static void release_sda(LcdBatch *batch)
{
    if (has_open_drain(batch))
        drive_sda(batch);
    else
        lcd_batch_set_lines(batch, 0, MPSSE_SCL);
}

static void write_byte(LcdBatch *batch, guint8 byte)
{
    LCD_BATCH_EMIT(batch, MPSSE_BYTES_OUT, 0, 0, byte);
    release_sda(batch);
    LCD_BATCH_EMIT(batch, MPSSE_BITS_IN, 0);
    if (!has_open_drain(batch))
        drive_sda(batch);
    lcd_batch_count_bits(batch, BITS_PER_FRAME);
    batch->reply_size++;
}

static void read_byte(LcdBatch *batch, gboolean last)
{
    if (!has_open_drain(batch))
        release_sda(batch);
    LCD_BATCH_EMIT(batch, MPSSE_BYTES_IN, 0, 0);
    if (!has_open_drain(batch))
        drive_sda(batch);
    LCD_BATCH_EMIT(batch, MPSSE_BITS_OUT, 0, last ? 0xFF : 0x00);
    drive_sda(batch);
    lcd_batch_count_bits(batch, BITS_PER_FRAME);
    batch->reply_size++;
}

LcdI2cTransfer lcd_i2c_queue_chain(LcdBatch *batch, LcdI2cTarget target, const LcdI2cWrite *writes,
                                   gsize write_count, gsize read_size)
{
    lcd_batch_use_segment(batch, target.segment);
    LcdI2cTransfer transfer = {
        .target = target,
        .offset = batch->reply_size,
        .read_size = read_size,
        .span.from = batch->now,
    };
    for (gsize i = 0; i < write_count; i++) {
        start(batch, i > 0);
        write_byte(batch, writes[i].address << 1);
        for (gsize j = 0; j < writes[i].size; j++)
            write_byte(batch, writes[i].data[j]);
    }
    if (read_size > 0) {
        start(batch, write_count > 0);
        write_byte(batch, target.address << 1 | 1);
    }
    transfer.ack_count = batch->reply_size - transfer.offset;
    transfer.data_at = batch->now;
    for (gsize i = 0; i < read_size; i++)
        read_byte(batch, i + 1 == read_size);
    stop(batch);
    transfer.span.to = batch->now;
    g_array_append_val(batch->transfers, transfer);
    return transfer;
}

LcdI2cTransfer lcd_i2c_queue(LcdBatch *batch, LcdI2cTarget target, const guint8 *data, gsize size,
                             gsize read_size)
{
    const LcdI2cWrite write = {target.address, data, size};
    return lcd_i2c_queue_chain(batch, target, &write, size > 0 || read_size == 0, read_size);
}

static gboolean fail_stuck(LcdI2cSegment segment, GError **error)
{
    if (segment == LCD_I2C_DDC)
        return lcd_fail(error, LCD_ERROR_BUS_STUCK,
                        _("The DDC bus is stuck: SDA or SCL stays low. Check the cable, its +5 V "
                          "and its pull-up resistors."));
    return lcd_fail(error, LCD_ERROR_BUS_STUCK,
                    _("The I²C bus is stuck: SDA or SCL stays low. Look for a short or a missing "
                      "pull-up resistor, then power the board off and on."));
}

static gboolean check_lines(const LcdBatch *batch, LcdI2cSegment segment, GError **error)
{
    if (!lcd_mpsse_bus_is_idle(batch->reply[batch->final_pins.offset])) {
        const gboolean gated = batch->bridge->board->pins[LCD_SIGNAL_DDC_ENABLE].present;
        return fail_stuck(gated ? LCD_I2C_LOCAL : segment, error);
    }
    for (guint i = 0; segment == LCD_I2C_DDC && i < batch->ddc_checks->len; i++) {
        if (!lcd_mpsse_bus_is_idle(batch->reply[g_array_index(batch->ddc_checks, guint, i)]))
            return fail_stuck(segment, error);
    }
    return TRUE;
}

const guint8 *lcd_i2c_result(const LcdBatch *batch, const LcdI2cTransfer *transfer, GError **error)
{
    if (!check_lines(batch, transfer->target.segment, error))
        return NULL;

    const guint8 *acks = batch->reply + transfer->offset;
    for (guint i = 0; i < transfer->ack_count; i++) {
        if (acks[i] & 1) {
            g_set_error(error, LCD_ERROR, LCD_ERROR_BUS_NACK,
                        _("%s does not answer at I²C address 0x%02X. Check its supply and wiring, "
                          "and that the board profile is the right one."),
                        _(transfer->target.name), transfer->target.address);
            return NULL;
        }
    }
    return acks + transfer->ack_count;
}

gboolean lcd_i2c_check_all(const LcdBatch *batch, GError **error)
{
    for (guint i = 0; i < batch->transfers->len; i++) {
        if (!lcd_i2c_result(batch, &g_array_index(batch->transfers, LcdI2cTransfer, i), error))
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_i2c_run(LcdBatch *batch, GError **error)
{
    return lcd_batch_run(batch, error) && lcd_i2c_check_all(batch, error);
}

gboolean lcd_i2c_transfer(LcdBridge *bridge, LcdI2cTarget target, const guint8 *data, gsize size,
                          guint8 *read, gsize read_size, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    const LcdI2cTransfer transfer = lcd_i2c_queue(batch, target, data, size, read_size);
    const guint8 *result =
        lcd_batch_run(batch, error) ? lcd_i2c_result(batch, &transfer, error) : NULL;
    if (result != NULL && read_size > 0)
        memcpy(read, result, read_size);
    return result != NULL;
}

gboolean lcd_i2c_recover(LcdBridge *bridge, LcdI2cSegment segment, GError **error)
{
    /* One clock at a time: more than it takes could clock a byte into a chip being written. */
    for (int clocks = 0; clocks <= BITS_PER_FRAME; clocks++) {
        g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
        lcd_batch_use_segment(batch, segment);
        if (clocks > 0) {
            release_sda(batch);
            LCD_BATCH_EMIT(batch, MPSSE_CLOCK_BITS, 0);
            lcd_batch_count_bits(batch, 1);
            stop(batch);
        } else {
            hold_lines(batch, MPSSE_BOTH);
        }
        if (!lcd_batch_run(batch, error))
            return FALSE;
        if (check_lines(batch, segment, NULL))
            return TRUE;
    }
    return fail_stuck(segment, error);
}

gboolean lcd_i2c_fail_identity(LcdI2cTarget target, guint32 found, guint32 expected, GError **error)
{
    return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                    _("%s should be at I²C address 0x%02X, but the chip there has id %X, not %X. "
                      "Check the board profile."),
                    _(target.name), target.address, found, expected);
}
