/* Sorts the pulses of all signals into power cycles. */
#pragma once

#include "core/sequence/pulse.h"

/* The arrays hold LcdPulse, in time order. */
typedef struct {
    const GArray *vcc, *video, *backlight, *converter, *pwm;
    LcdEdge previous_off;
    double vcc_until_s, video_until_s; /* the last samples, or NAN */
} LcdPulseSet;

/* An array of LcdCycle: one for each pulse of the supply, and never none. Where a signal goes on
 * and off several times in a cycle, its first and last edges count. */
GArray *lcd_cycles_from_pulses(const LcdPulseSet *pulses);
