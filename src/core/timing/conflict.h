/* Explains why no timing exists. */
#pragma once

#include "core/base/check.h"
#include "core/timing/solver.h"

/* `solver` finds nothing within the limits of its panel, those of its source for `link`, and the
 * frame rates `asked_millihz`. Adds a failed check for each of a set of these limits that cannot be
 * met together, and from which none can be spared. */
void lcd_conflict_explain(GPtrArray *conflicts, const LcdSolver *solver, const LcdLink *link,
                          LcdIntRange asked_millihz);
