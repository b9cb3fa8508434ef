/* Judging the time between two edges. */
#pragma once

#include "core/sequence/judge.h"

/* The figures and the verdict for the time from one edge to another; no label and no message. */
LcdIntervalResult lcd_interval_measure(const LcdInterval *limits, LcdEdge from, LcdEdge to,
                                       const LcdInstrument *instrument);
/* The same for one of a panel's intervals, in one cycle. */
LcdIntervalResult lcd_interval_judge(const LcdPanel *panel, LcdIntervalId id, const LcdCycle *cycle,
                                     const LcdInstrument *instrument);
/* The datasheet's figures, or none where the panel file lacks the interval. */
LcdInterval lcd_interval_limits(const LcdPanel *panel, LcdIntervalId id);

/* Whether it is inconclusive because an edge is missing, and not because it is close to a limit. */
gboolean lcd_interval_is_open(const LcdIntervalResult *interval);
/* By verdict, and then by how little room it leaves to a limit. */
gboolean lcd_interval_is_worse(const LcdIntervalResult *interval, const LcdIntervalResult *than);

/* Names the value, the limit and the next step. */
char *lcd_interval_explain(const LcdPanel *panel, LcdIntervalId id,
                           const LcdIntervalResult *interval);
