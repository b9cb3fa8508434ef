/* The panel and its backlight as electrical loads, healthy or faulty. Where a panel file lacks a
 * figure, or there is no panel, a usual one stands in. */
#pragma once

#include "core/panel/panel.h"
#include "sim/fault.h"
#include "sim/rail.h"

typedef struct {
    const LcdPanel *panel; /* or NULL */
    double faults[LCD_FAULT_COUNT];
    double picture_level; /* the mean, from black at 0 to white at 1 */
    double refresh_hz;    /* 0 without video */
    double backlight_duty;
} LcdSimLoad;

/* The datasheet's window for an interval, in ms. */
LcdRange lcd_sim_load_window(const LcdSimLoad *load, LcdIntervalId id);
/* `usual_ms` if that lies well inside the window, or else a time that does. */
double lcd_sim_load_fit_ms(const LcdSimLoad *load, LcdIntervalId id, double usual_ms);
/* 10 to 90 % and 90 to 10 % of the panel's rail, with any fault. */
double lcd_sim_load_rise_ms(const LcdSimLoad *load);
double lcd_sim_load_fall_ms(const LcdSimLoad *load);

gboolean lcd_sim_load_supply_is_right(const LcdSimLoad *load);

/* `on_us` is how long the switch has been on. The answer holds until `*until_us` on that scale. */
LcdSimRailSpec lcd_sim_load_panel_rail(const LcdSimLoad *load, double on_us, double *until_us);
LcdSimRailSpec lcd_sim_load_backlight_rail(const LcdSimLoad *load);
