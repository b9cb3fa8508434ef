/* The RTD2660 scaler, with its own firmware halted, as a source of LVDS. Nothing here can reach its
 * flash. Every function needs a board that has the scaler.
 *
 * The order is halt, LVDS off, set-up, picture, LVDS on. Leave it halted on exit: its firmware
 * drives LVDS whether or not the panel has a supply. */
#pragma once

#include "core/pattern/scene.h"
#include "hw/i2c.h"

typedef struct {
    guint8 display_control; /* its register 28, as last read or queued */
} LcdRtd2660;

typedef enum {
    LCD_RTD2660_RUNNING, /* its own firmware is in charge: never halted, or restarted since */
    LCD_RTD2660_HALTED,  /* but not set up since its last reset */
    LCD_RTD2660_READY,
} LcdRtd2660Status;

/* Writes nothing to a chip that is running. */
gboolean lcd_rtd2660_read_status(LcdBridge *bridge, LcdRtd2660Status *status, GError **error);
/* The cheap half of that, for a polling batch: 0.6 ms. */
LcdI2cTransfer lcd_rtd2660_queue_halt_check(LcdBatch *batch);
gboolean lcd_rtd2660_halt_result(const LcdBatch *batch, const LcdI2cTransfer *check,
                                 gboolean *halted, GError **error);

/* Halts the firmware if it runs, checks the chip's id and fills in `scaler`. LVDS stays as it was,
 * so that a lit panel can be brought down in order; otherwise turn it off at once. */
gboolean lcd_rtd2660_halt(LcdRtd2660 *scaler, LcdBridge *bridge, GError **error);
gboolean lcd_rtd2660_lvds_is_on(const LcdRtd2660 *scaler);

/* Resets the chip and sets its clock, timing and LVDS format, leaving LVDS off and the picture
 * black. The clock is the one that the board's video source delivers for `allowed_hz`, the panel's
 * whole-clock range. A timing or link that does not fit the registers is LCD_ERROR_REFUSED. */
gboolean lcd_rtd2660_set_up(LcdRtd2660 *scaler, LcdBridge *bridge, const LcdTiming *timing,
                            const LcdLink *link, LcdIntRange allowed_hz, GError **error);

/* The signals start, or stop, somewhere within the span. */
LcdBridgeSpan lcd_rtd2660_queue_lvds_on(LcdRtd2660 *scaler, LcdBatch *batch, const LcdLink *link);
LcdBridgeSpan lcd_rtd2660_queue_lvds_off(LcdRtd2660 *scaler, LcdBatch *batch);

/* Shows a background colour and its windows, with LVDS on or off. `timing` is the one set up. */
void lcd_rtd2660_queue_scene(LcdBatch *batch, const LcdScene *scene, const LcdTiming *timing);

/* Restarts its firmware, and waits the 2 s that this takes. Only on the user's request, and with
 * the panel unplugged. */
gboolean lcd_rtd2660_release(LcdBridge *bridge, GError **error);
