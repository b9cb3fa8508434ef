#include "hw/rtd2660-access.h"

#include "hw/mpsse.h"
#include "hw/rtd2660.h"

#include <glib/gi18n.h>

/* Registers of the chip's processor. */
enum {
    XFR_ISP = 0x6F, /* never read-modify-write: A0 here starts programming the flash */
    XFR_RESET = 0xEE,
    XFR_WINDOW_MODE = 0xF3,
    XFR_WINDOW_ADDRESS = 0xF4,
    XFR_WINDOW_DATA = 0xF5,
};

#define ISP_HALTED 0x80

LcdI2cTarget lcd_rtd2660_target(const LcdBatch *batch)
{
    return (LcdI2cTarget){batch->bridge->board->scaler.address, LCD_I2C_DDC,
                          N_("The scaler (RTD2660)")};
}

/* One byte to a transfer: bursts are not documented. */
static LcdI2cTransfer write_xfr(LcdBatch *batch, guint8 reg, guint8 value)
{
    return lcd_i2c_queue(batch, lcd_rtd2660_target(batch), (const guint8[]){reg, value}, 2, 0);
}

/* The chip wants a STOP between the address and the read. */
static LcdI2cTransfer read_xfr(LcdBatch *batch, guint8 reg)
{
    lcd_i2c_queue(batch, lcd_rtd2660_target(batch), &reg, 1, 0);
    return lcd_i2c_queue(batch, lcd_rtd2660_target(batch), NULL, 0, 1);
}

void lcd_rtd2660_queue_command(LcdBatch *batch, LcdRtd2660Command command)
{
    static const guint8 commands[][2] = {
        [LCD_RTD2660_HALT] = {XFR_ISP, ISP_HALTED},
        [LCD_RTD2660_HOLD_ADDRESS] = {XFR_WINDOW_MODE, 0x20},
        [LCD_RTD2660_RESET_PROCESSOR] = {XFR_RESET, 0x02},
        [LCD_RTD2660_RESTART] = {XFR_ISP, 0x01},
    };
    write_xfr(batch, commands[command][0], commands[command][1]);
}

LcdBridgeSpan lcd_rtd2660_queue_bytes(LcdBatch *batch, guint8 reg, const guint8 *data, gsize size)
{
    const LcdBridgeTime from = write_xfr(batch, XFR_WINDOW_ADDRESS, reg).span.to;
    for (gsize i = 0; i < size; i++)
        write_xfr(batch, XFR_WINDOW_DATA, data[i]);
    return (LcdBridgeSpan){from, lcd_batch_now(batch)};
}

LcdBridgeSpan lcd_rtd2660_queue_write(LcdBatch *batch, guint8 reg, guint8 value)
{
    return lcd_rtd2660_queue_bytes(batch, reg, &value, 1);
}

gboolean lcd_rtd2660_run_and_read(LcdBatch *batch, guint8 reg, guint8 *value, GError **error)
{
    write_xfr(batch, XFR_WINDOW_ADDRESS, reg);
    const LcdI2cTransfer read = read_xfr(batch, XFR_WINDOW_DATA);
    if (!lcd_i2c_run(batch, error))
        return FALSE;
    *value = *lcd_i2c_result(batch, &read, NULL);
    return TRUE;
}

LcdI2cTransfer lcd_rtd2660_queue_halt_check(LcdBatch *batch)
{
    return read_xfr(batch, XFR_ISP);
}

gboolean lcd_rtd2660_halt_result(const LcdBatch *batch, const LcdI2cTransfer *check,
                                 gboolean *halted, GError **error)
{
    const guint8 *value = lcd_i2c_result(batch, check, error);
    if (value != NULL)
        *halted = (*value & ISP_HALTED) != 0;
    return value != NULL;
}
