/* What a board's video output can make. A board profile supplies it, so that checks and the solver
 * need not know any chip. Counts are for whole lines. */
#pragma once

#include "core/base/range.h"
#include "core/timing/link.h"
#include "core/timing/timing.h"

typedef struct LcdVideoSource LcdVideoSource;

struct LcdVideoSource {
    const char *name; /* the board's id, for messages */
    LcdInterface interface;
    int max_channels;
    int max_bits;
    LcdIntRange clock_hz; /* the whole pixel clock */
    gint64 max_channel_clock_hz;
    LcdIntRange htotal, vtotal;
    LcdIntRange hfront, hsync, vfront, vsync;
    LcdIntRange hstart, vstart; /* sync plus back porch */
    int horizontal_step;        /* porches and sync should be multiples of this */
    gboolean can_hold_sync_low;

    /* The clock that the board delivers, to the nearest hertz, when asked for `wanted_hz`: the
     * nearest it can make, and one inside `allowed_hz` if `wanted_hz` is and such a clock exists.
     * 0 if it can make nothing near. */
    gint64 (*deliver_clock_hz)(const LcdVideoSource *source, gint64 wanted_hz,
                               LcdIntRange allowed_hz);
};
