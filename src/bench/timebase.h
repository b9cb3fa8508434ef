/* Puts moments inside USB transfers on one time axis. Within a transfer, time is counted on the
 * bridge's clock. The host's clock only says roughly where the transfer lies. */
#pragma once

#include "hw/batch.h"

typedef struct {
    double pin_command_ns;
    double error; /* of a length of time within a transfer, as a fraction of it */
    gint64 origin_us;
    double lead_s; /* how far the axis has run ahead of the host's clock */
} LcdTimebase;

/* Where one transfer began, to within its slack either way. */
typedef struct {
    double start_s, slack_s;
} LcdPlacement;

/* Starts the axis now, allowing for any length of pin command that the bridge may have. */
LcdTimebase lcd_timebase_start(LcdBridge *bridge);

/* Measures the pin command, which narrows the error, and leaves `sensor` in a slow mode. A result
 * that does not repeat is dropped, and is no error. */
gboolean lcd_timebase_calibrate(LcdTimebase *timebase, LcdBridge *bridge,
                                const LcdBoardSensor *sensor, GError **error);

double lcd_timebase_seconds(const LcdTimebase *timebase, LcdBridgeTime time);
double lcd_timebase_now_s(const LcdTimebase *timebase, const LcdBridge *bridge);

/* lcd_batch_run(), and where that was on the axis. */
gboolean lcd_timebase_run(LcdTimebase *timebase, const LcdBridge *bridge, LcdBatch *batch,
                          LcdPlacement *placement, GError **error);
