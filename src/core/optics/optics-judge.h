/* Judges optical readings, each by the formula of the panel's datasheet. */
#pragma once

#include "core/base/check.h"
#include "core/optics/optics-sheet.h"

/* Returns the checks. One that lacks readings is inconclusive, unless those at hand already fail
 * it. The ids of the missing readings are added to `missing`, an array that frees strings, unless
 * that is NULL. The instruments' own errors are not known, and so not allowed for. */
GPtrArray *lcd_optics_judge(const LcdPanel *panel, const LcdOpticsSheet *sheet, GPtrArray *missing);
