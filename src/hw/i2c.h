/* The I²C master. A batch joins the DDC segment and slows the clock for a transfer there, and
 * undoes both before the next local transfer and at its end. */
#pragma once

#include "hw/batch.h"

typedef enum {
    LCD_I2C_LOCAL,
    LCD_I2C_DDC,
} LcdI2cSegment;

typedef struct {
    guint8 address; /* 7 bits */
    LcdI2cSegment segment;
    const char *name; /* for messages; static, and marked with N_() */
} LcdI2cTarget;

/* A queued transfer, and the handle to its reply. */
typedef struct {
    LcdI2cTarget target;
    guint offset, ack_count, read_size; /* in the reply: the ACK bits, then the data */
    LcdBridgeSpan span;                 /* START to STOP */
    LcdBridgeTime data_at;              /* the start of the first byte read, else the last ACK */
} LcdI2cTransfer;

typedef struct {
    guint8 address;
    const guint8 *data;
    gsize size;
} LcdI2cWrite;

/* Writes, then reads after a repeated START. Either size may be 0; both are, for a probe. */
LcdI2cTransfer lcd_i2c_queue(LcdBatch *batch, LcdI2cTarget target, const guint8 *data, gsize size,
                             gsize read_size);
/* The same with several writes, which may go to other addresses, and no STOP between them. */
LcdI2cTransfer lcd_i2c_queue_chain(LcdBatch *batch, LcdI2cTarget target, const LcdI2cWrite *writes,
                                   gsize write_count, gsize read_size);

/* After a run: the bytes read, which belong to the batch. NULL with LCD_ERROR_BUS_NACK if a byte
 * was not acknowledged, or with LCD_ERROR_BUS_STUCK if the batch ended with a line held low, which
 * reads as acknowledged zeros. */
const guint8 *lcd_i2c_result(const LcdBatch *batch, const LcdI2cTransfer *transfer, GError **error);
/* The same test on every transfer of the batch. */
gboolean lcd_i2c_check_all(const LcdBatch *batch, GError **error);
/* lcd_batch_run(), then lcd_i2c_check_all(). */
gboolean lcd_i2c_run(LcdBatch *batch, GError **error);

/* One transfer in a round trip of its own. */
gboolean lcd_i2c_transfer(LcdBridge *bridge, LcdI2cTarget target, const guint8 *data, gsize size,
                          guint8 *read, gsize read_size, GError **error);

/* Clocks a chip that holds SDA low to the end of its byte, or fails with LCD_ERROR_BUS_STUCK. */
gboolean lcd_i2c_recover(LcdBridge *bridge, LcdI2cSegment segment, GError **error);

/* For drivers: reports a chip whose id is not the expected one, and returns FALSE. */
gboolean lcd_i2c_fail_identity(LcdI2cTarget target, guint32 found, guint32 expected,
                               GError **error);
