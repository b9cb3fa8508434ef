/* What the bridge, the batch and the I²C master share. Private to this folder. */
#pragma once

#include "hw/i2c.h"

/* Opcodes, from FTDI's AN_108. */
enum {
    MPSSE_BYTES_OUT = 0x11,
    MPSSE_BITS_OUT = 0x13,
    MPSSE_BYTES_IN = 0x20,
    MPSSE_BITS_IN = 0x22,
    MPSSE_SET_LOW = 0x80,
    MPSSE_READ_LOW = 0x81,
    MPSSE_SET_HIGH = 0x82,
    MPSSE_READ_HIGH = 0x83,
    MPSSE_LOOPBACK_OFF = 0x85,
    MPSSE_DIVISOR = 0x86,
    MPSSE_SEND_NOW = 0x87,
    MPSSE_CLOCK_60_MHZ = 0x8A,
    MPSSE_THREE_PHASE_ON = 0x8C,
    MPSSE_THREE_PHASE_OFF = 0x8D,
    MPSSE_CLOCK_BITS = 0x8E,
    MPSSE_CLOCK_BYTES = 0x8F,
    MPSSE_ADAPTIVE_OFF = 0x97,
    MPSSE_OPEN_DRAIN = 0x9E,
    MPSSE_INVALID = 0xAA,
    MPSSE_INVALID_REPLY = 0xFA,
};

/* The I²C pins on ADBUS. */
enum {
    MPSSE_SCL = 0x01,
    MPSSE_SDA = 0x02,
    MPSSE_SDA_IN = 0x04,
    MPSSE_BOTH = MPSSE_SCL | MPSSE_SDA,
};

struct LcdBridge {
    LcdTransport *transport;
    const LcdBoard *board;
    LcdBridgeMode mode;
    LcdPinBits outputs, levels; /* of the profile's pins, without I²C */
    gboolean out_of_step;       /* a transfer failed, so stale bytes may wait in the FIFOs */
};

struct LcdBatch {
    LcdBridge *bridge;
    GByteArray *commands;
    guint8 *reply; /* NULL until the batch has been closed by a run */
    guint reply_size;
    LcdBridgeTime now;
    LcdPinBits first_levels, levels;
    LcdPinBits ever_changed; /* the levels that differed from the first at some point */
    LcdI2cSegment segment;
    GArray *transfers;  /* of LcdI2cTransfer */
    GArray *ddc_checks; /* of guint: where the reply has ADBUS, just before the DDC segment left */
    LcdPinsRead final_pins;
};

/* With three-phase clocking a bit takes 3 × (divisor + 1) cycles of 60 MHz. */
#define MPSSE_BIT_NS_PER_DIVISION 50

static inline int lcd_mpsse_divisor(int bus_hz)
{
    const int fastest_hz = 1000000000 / MPSSE_BIT_NS_PER_DIVISION;
    return (fastest_hz + bus_hz - 1) / bus_hz - 1;
}

static inline gboolean lcd_mpsse_bus_is_idle(guint8 low_pins)
{
    return (low_pins & MPSSE_SCL) && (low_pins & MPSSE_SDA_IN);
}

/* Empties the FIFOs and sets the engine up again, keeping the outputs as the bridge has them. */
gboolean lcd_bridge_regain_step(LcdBridge *bridge, GError **error);

/* Appends one whole command. */
void lcd_batch_emit(LcdBatch *batch, const guint8 *command, gsize size);
#define LCD_BATCH_EMIT(batch, ...)                                                                 \
    lcd_batch_emit((batch), (const guint8[]){__VA_ARGS__}, sizeof((const guint8[]){__VA_ARGS__}))

/* Sets SCL and SDA, and which of them are driven, keeping the rest of ADBUS. */
void lcd_batch_set_lines(LcdBatch *batch, guint8 levels, guint8 driven);
/* Lets both lines rise, as far as this chip can, and reads ADBUS. Returns the reply's offset. */
guint lcd_batch_read_lines(LcdBatch *batch);
void lcd_batch_use_segment(LcdBatch *batch, LcdI2cSegment segment);
/* Counts `bits` cycles of the segment's clock. */
void lcd_batch_count_bits(LcdBatch *batch, int bits);
