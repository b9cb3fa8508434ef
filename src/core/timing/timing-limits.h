/* What a panel or a board allows for each figure, always for whole lines. */
#pragma once

#include "core/panel/panel.h"
#include "core/timing/figure.h"
#include "core/timing/video-source.h"

typedef struct {
    LcdIntRange of[LCD_FIGURE_COUNT];
} LcdTimingLimits;

/* What both allow. */
LcdIntRange lcd_limit_meet(LcdIntRange a, LcdIntRange b);
gboolean lcd_limit_is_empty(LcdIntRange limit);
gint64 lcd_limit_clamp(LcdIntRange limit, gint64 value);

LcdTimingLimits lcd_timing_limits_none(void);
LcdTimingLimits lcd_timing_limits_of_panel(const LcdPanel *panel);
/* No limits if `source` is NULL or cannot drive `link` at all. */
LcdTimingLimits lcd_timing_limits_of_source(const LcdVideoSource *source, const LcdLink *link);
LcdTimingLimits lcd_timing_limits_of_both(const LcdPanel *panel, const LcdLink *link,
                                          const LcdVideoSource *source);
LcdTimingLimits lcd_timing_limits_meet(const LcdTimingLimits *a, const LcdTimingLimits *b);

/* The clocks at which the totals of `timing` meet the clock limit and both rate limits. */
LcdIntRange lcd_timing_limits_clock_hz(const LcdTimingLimits *limits, const LcdTiming *timing);

/* How many channels share the figures that the panel's datasheet prints. */
int lcd_timing_limits_channels(const LcdPanel *panel);
/* FALSE if nothing bounds the clock, so that only the panel's own timing is known to work. */
gboolean lcd_timing_limits_are_known(const LcdPanel *panel);
/* The clocks that the datasheet's limits on the clock period allow. */
LcdIntRange lcd_timing_limits_period_hz(const LcdPanel *panel);
/* What a modulated clock should stay within. */
LcdIntRange lcd_timing_limits_modulated_hz(const LcdPanel *panel);
/* The clocks that leave room for all the spread spectrum that the panel takes. */
LcdIntRange lcd_timing_limits_full_spread_hz(const LcdPanel *panel);

gboolean lcd_video_source_drives(const LcdVideoSource *source, const LcdLink *link);
