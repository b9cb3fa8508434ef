/* The only way to the RTD2660's registers. Private to this folder.
 *
 * Its I²C address reaches the flash engine as well as the scaler, and one wrong byte there starts
 * programming. That is why no function here takes the address of such a register: the scaler's own
 * are reached through a window, and the rest are the fixed commands below. */
#pragma once

#include "hw/i2c.h"

typedef enum {
    LCD_RTD2660_HALT,
    LCD_RTD2660_HOLD_ADDRESS, /* repeated data bytes feed one scaler register */
    LCD_RTD2660_RESET_PROCESSOR,
    LCD_RTD2660_RESTART,
} LcdRtd2660Command;

void lcd_rtd2660_queue_command(LcdBatch *batch, LcdRtd2660Command command);

/* Writes each byte to the same scaler register, and returns the span of those writes. */
LcdBridgeSpan lcd_rtd2660_queue_bytes(LcdBatch *batch, guint8 reg, const guint8 *data, gsize size);
LcdBridgeSpan lcd_rtd2660_queue_write(LcdBatch *batch, guint8 reg, guint8 value);
/* Runs the batch, with a read of a scaler register at its end. */
gboolean lcd_rtd2660_run_and_read(LcdBatch *batch, guint8 reg, guint8 *value, GError **error);

LcdI2cTarget lcd_rtd2660_target(const LcdBatch *batch);
