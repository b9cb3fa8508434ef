/* Finds when a logic signal is on. It may be a pulse train, such as PWM or a sync signal. */
#pragma once

#include "core/sequence/pulse.h"

typedef struct {
    GArray *pulses;     /* of LcdPulse */
    LcdStretch stretch; /* that the samples now come from */
    gboolean sampled, on;
    double last_sample_s;
    gboolean pending; /* `pulse` has begun */
    LcdPulse pulse;
    double off_s;
    double gap_s, gap_end_s; /* the last gap that was bridged */
} LcdLogicFinder;

void lcd_logic_finder_init(LcdLogicFinder *finder);
void lcd_logic_finder_add_sample(LcdLogicFinder *finder, double time_s, gboolean on);
void lcd_logic_finder_add_edge(LcdLogicFinder *finder, LcdEdge edge, gboolean on);
/* Adds the pulse that is under way. */
void lcd_logic_finder_finish(LcdLogicFinder *finder);
void lcd_logic_finder_clear(LcdLogicFinder *finder);
