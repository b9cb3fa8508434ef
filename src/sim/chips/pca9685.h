/* A PCA9685 LED controller. */
#pragma once

#include "sim/chips/pwm.h"

#include <glib.h>

typedef struct {
    guint8 registers[256];
    guint8 pointer;
} LcdSimPca9685;

void lcd_sim_pca9685_reset(LcdSimPca9685 *chip);
LcdSimPwm lcd_sim_pca9685_output(const LcdSimPca9685 *chip, int channel);
gboolean lcd_sim_pca9685_answers_all_call(const LcdSimPca9685 *chip, guint8 address);

/* `index` counts the bytes after the address. */
void lcd_sim_pca9685_write(LcdSimPca9685 *chip, guint index, guint8 byte);
guint8 lcd_sim_pca9685_read(LcdSimPca9685 *chip);
