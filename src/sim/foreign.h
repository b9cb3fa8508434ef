/* Somebody else's board, which powers the panel up and down for as long as it is watched. */
#pragma once

#include "sim/load.h"
#include "sim/signal.h"

typedef struct {
    LcdForeignHabit habit;
    gboolean running;
    double cycle_start_us, cycle_end_us;
    double on_us[LCD_SIM_SIGNAL_COUNT], off_us[LCD_SIM_SIGNAL_COUNT];
} LcdSimForeign;

/* It leaves the watcher a moment to get ready. */
void lcd_sim_foreign_start(LcdSimForeign *board, double now_us);
/* Sets each signal, and returns when one next changes. A new habit shows from the next cycle. */
double lcd_sim_foreign_drive(LcdSimForeign *board, const LcdSimLoad *load, double now_us,
                             gboolean on[LCD_SIM_SIGNAL_COUNT]);
