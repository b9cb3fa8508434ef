/* The checks that go with the intervals. Each adds to `result->checks` only where it applies. */
#pragma once

#include "core/sequence/cycle.h"
#include "core/sequence/judge.h"
#include "core/sequence/rail-level.h"

typedef struct {
    const LcdPanel *panel;
    const LcdInstrument *instrument;
    const LcdPulseSet *pulses;
    const GArray *cycles;       /* of LcdCycle */
    const LcdRampFinder *ramps; /* of the supply */
    const LcdRailLevel *level;
    double peak_panel_amps, peak_backlight_amps; /* NAN if not measured */
    LcdEdge switched_off;
} LcdEvidence;

/* "rail-range", "absolute-maximum", "absolute-minimum", "dip", "ripple", "inrush" and
 * "backlight-inrush" */
void lcd_sequence_check_rails(const LcdEvidence *evidence, LcdSequenceResult *result);
/* "rail-decay", "back-feed", "vcc-to-backlight", "backlight-off-to-vcc-off", "video-dropout" and
 * "coverage". The result has its traces already. */
void lcd_sequence_check_order(const LcdEvidence *evidence, LcdSequenceResult *result);
