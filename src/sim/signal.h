/* What reaches the simulated panel, and the rules that this can break. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_SIM_PANEL_SUPPLY,
    LCD_SIM_VIDEO,
    LCD_SIM_BACKLIGHT_SUPPLY,
    LCD_SIM_PWM, /* pulses reach the backlight */
    LCD_SIM_BACKLIGHT_ENABLE,
    LCD_SIM_SIGNAL_COUNT,
} LcdSimSignal;

typedef struct {
    double time_us;
    LcdSimSignal signal;
    gboolean on;
} LcdSimEdge;

typedef enum {
    LCD_SIM_VIDEO_WITHOUT_SUPPLY,
    LCD_SIM_BACKLIGHT_WITHOUT_VIDEO,
    LCD_SIM_SUPPLY_INSIDE_OFF_TIME,
    LCD_SIM_SUPPLY_OUT_OF_RANGE, /* switched on with the wrong voltage behind the switch */
    LCD_SIM_FLASH_GUARD,         /* a write that could reach a flash or an EEPROM */
    LCD_SIM_SCALER_WRITE_WHILE_RUNNING,
    LCD_SIM_VIOLATION_COUNT,
} LcdSimViolation;
