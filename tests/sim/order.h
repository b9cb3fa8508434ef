/* The datasheet's sequence, judged on the simulator's pins and by nothing that the bench says. */
#pragma once

#include "sim/probe.h"

/* Names the first rule that was broken since the violations were cleared, or returns NULL. */
const char *lcd_test_broken_rule(const LcdSimState *state);
/* Names the first interval between these edges that is outside the panel's window, or returns
 * NULL. An interval whose first edge is not among them is not judged. */
char *lcd_test_broken_interval(const GArray *edges, const LcdPanel *panel);
guint lcd_test_count_edges(const GArray *edges, LcdSimSignal signal, gboolean on);

gboolean lcd_test_rails_are_off(const LcdSimState *state);
