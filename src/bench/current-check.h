/* Judges steady currents. */
#pragma once

#include "bench/setup.h"
#include "core/sequence/result.h"

/* Adds "panel-current". It passes only for a pattern and a frame rate that the datasheet has a
 * figure for. It fails above a maximum that holds for a worse case, and if next to nothing flows.
 */
void lcd_current_check_panel(const LcdBenchSetup *setup, const LcdBoard *board, double amps,
                             GPtrArray *checks);
/* Adds "backlight-current", which is unspecified, unless it was not measured; and the warning
 * "backlight-dark" if a built-in converter draws next to nothing. */
void lcd_current_check_backlight(const LcdBenchSetup *setup, LcdRailReading reading,
                                 GPtrArray *checks);
