/* The latest readings, in a ring of fixed size. */
#pragma once

#include "core/sequence/rail-sample.h"

#include <glib.h>

#define LCD_HISTORY_SAMPLES 65536

typedef struct LcdHistory LcdHistory;

LcdHistory *lcd_history_new(void);
void lcd_history_free(LcdHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdHistory, lcd_history_free)

/* Stores it on the history's own clock, which starts at 0 and carries on when the given one jumps
 * back. Returns it as stored. */
const LcdRailSample *lcd_history_append(LcdHistory *history, LcdRailSample sample);
guint lcd_history_length(const LcdHistory *history);
/* 0 is the oldest. */
const LcdRailSample *lcd_history_at(const LcdHistory *history, guint index);
/* The index of the first sample from `time_s` on, or else of the last. It must not be empty. */
guint lcd_history_find(const LcdHistory *history, double time_s);
