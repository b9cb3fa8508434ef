/* Pin changes, pin reads, delays and I²C transfers (hw/i2c.h) that go out as one USB transfer, so
 * that the bridge and not the host times them. The engine cannot branch: everything queued runs,
 * and replies are looked at afterwards. */
#pragma once

#include "hw/bridge.h"

/* A point in a batch, on the bridge's clock. Clocked time is exact, but how long the engine takes
 * over one pin command is only known to be no more than this. */
typedef struct {
    gint64 clocked_ns;
    gint64 pin_commands;
} LcdBridgeTime;

#define LCD_PIN_COMMAND_MAX_NS 500

static inline double lcd_bridge_time_us(LcdBridgeTime time, double pin_command_ns)
{
    return ((double)time.clocked_ns + (double)time.pin_commands * pin_command_ns) / 1000;
}

static inline LcdBridgeTime lcd_bridge_time_between(LcdBridgeTime from, LcdBridgeTime to)
{
    return (LcdBridgeTime){to.clocked_ns - from.clocked_ns, to.pin_commands - from.pin_commands};
}

/* Something that takes several steps happens no sooner than `from` and no later than `to`. */
typedef struct {
    LcdBridgeTime from, to;
} LcdBridgeSpan;

typedef struct LcdBatch LcdBatch;

/* A batch builds on the outputs as they are now, so run it before any other batch changes them. */
LcdBatch *lcd_batch_new(LcdBridge *bridge);
void lcd_batch_free(LcdBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdBatch, lcd_batch_free)

/* Where the next thing queued will start. */
LcdBridgeTime lcd_batch_now(const LcdBatch *batch);

/* Switches an output and returns the moment of its edge. Does nothing if the board lacks the pin or
 * the bridge is passive. */
LcdBridgeTime lcd_batch_set_signal(LcdBatch *batch, LcdSignal signal, gboolean on);
/* Waits on the bridge's clock, for any length. */
void lcd_batch_delay_us(LcdBatch *batch, gint64 duration_us);

typedef struct {
    guint offset; /* in the reply */
    LcdBridgeTime at;
} LcdPinsRead;

LcdPinsRead lcd_batch_read_pins(LcdBatch *batch);

/* One round trip, which returns when the engine has finished the whole batch. It fails only if the
 * bridge does: see lcd_i2c_check_all() for the chips. Nothing can be queued afterwards, but a batch
 * that leaves the outputs as it found them may be run again and again. After a failure the next run
 * first brings the engine back in step. */
gboolean lcd_batch_run(LcdBatch *batch, GError **error);

/* After a run. Give the result to lcd_board_signal_is_on(). */
LcdPinBits lcd_batch_pins(const LcdBatch *batch, LcdPinsRead read);
