/* Judges a timing and its link settings against a panel and, if one is named, a board. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"
#include "core/timing/video-source.h"

/* Returns the checks. `link` is NULL for the panel's own settings. With a `source`, the clock that
 * it delivers is judged; NULL stands for no board, or one without video. `verdict` may be NULL.
 * It is the checks' highest, except that a timing which the panel has no limits for is
 * unspecified. */
GPtrArray *lcd_timing_check(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                            const LcdVideoSource *source, LcdVerdict *verdict);

/* The check that best explains `verdict`; NULL for a pass. */
const LcdCheck *lcd_timing_check_reason(const GPtrArray *checks, LcdVerdict verdict);

/* The whole pixel clocks at which the totals of `timing` meet the panel's clock, frame-rate and
 * line-rate limits together. Drivers pass it as `allowed_hz`. Where there is none, min > max. */
LcdIntRange lcd_timing_allowed_clock_hz(const LcdPanel *panel, const LcdTiming *timing);

/* `timing` with the clock that `source` makes of it; unchanged if it is NULL or can make none. */
LcdTiming lcd_timing_delivered(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                               const LcdVideoSource *source);

/* How far the clock may be spread either way; NAN if the panel has no clock limits. */
double lcd_timing_spread_headroom_percent(const LcdPanel *panel, const LcdTiming *timing);
