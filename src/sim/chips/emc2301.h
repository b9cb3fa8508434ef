/* An EMC2301 fan controller with no fan. */
#pragma once

#include "sim/chips/pwm.h"

#include <glib.h>

typedef struct {
    guint8 registers[256];
    guint8 pointer;
    double watchdog_us; /* when it fires */
    double spin_up_us;  /* when that began, or NAN */
} LcdSimEmc2301;

void lcd_sim_emc2301_reset(LcdSimEmc2301 *chip, double now_us);
LcdSimPwm lcd_sim_emc2301_output(LcdSimEmc2301 *chip, double now_us);

/* `index` counts the bytes after the address. */
void lcd_sim_emc2301_write(LcdSimEmc2301 *chip, guint index, guint8 byte, double now_us);
guint8 lcd_sim_emc2301_read(LcdSimEmc2301 *chip, double now_us);
