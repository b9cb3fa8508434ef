/* Judges steady currents. */
#pragma once

#include "bench/setup.h"
#include "core/sequence/result.h"

/* Adds "panel-current". It passes only for a pattern and a frame rate that the datasheet has a
 * figure for. It fails above a maximum that holds for a worse case, and if next to nothing flows.
 */
void lcd_current_check_panel(const LcdBenchSetup *setup, const LcdBoard *board, double amps,
                             GPtrArray *checks);
/* Adds "backlight-current" unless it was not measured: only a built-in converter has limits. Adds
 * the warning "backlight-dark" if the backlight draws next to nothing. */
void lcd_current_check_backlight(const LcdBenchSetup *setup, const LcdBoard *board,
                                 LcdRailReading reading, GPtrArray *checks);
