/* The rules for dimming a backlight by PWM. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

typedef struct {
    double frequency_hz;
    double duty_percent;
} LcdDimming;

/* Inside the usual window of a converter, with room for an oscillator's tolerance. */
#define LCD_DIMMING_DEFAULT_HZ 200.0

/* In all of these, `driver_min_pulse_us` is the shortest pulse that an external LED driver follows,
 * or NAN. */

/* Checks `pwm-frequency` and `pwm-duty`, and `pwm-pulse` where a shortest pulse is known. */
GPtrArray *lcd_backlight_check(const LcdPanel *panel, LcdDimming dimming,
                               double driver_min_pulse_us);
/* The worst verdict of those checks, without their cost. */
LcdVerdict lcd_backlight_judge(const LcdPanel *panel, LcdDimming dimming,
                               double driver_min_pulse_us);
/* The lowest duty that passes at this frequency: 0 if nothing limits it, 100 for no dimming. */
double lcd_backlight_min_duty_percent(const LcdPanel *panel, double frequency_hz,
                                      double driver_min_pulse_us);
