/* The chips on the I²C bus, a byte at a time: who answers an address, and what a byte does. */
#pragma once

#include "sim/circuit.h"

typedef enum {
    LCD_SIM_TARGET_NONE,
    LCD_SIM_TARGET_SENSOR,
    LCD_SIM_TARGET_EMC2301,
    LCD_SIM_TARGET_PCA9685,
    /* On the DDC segment */
    LCD_SIM_TARGET_SCALER,
    LCD_SIM_TARGET_SEGMENT,
    LCD_SIM_TARGET_EDID,
    LCD_SIM_TARGET_MONITOR,
} LcdSimTarget;

typedef struct {
    LcdSimCircuit *circuit;
    LcdSimTarget selected;
    LcdSimIna226 *sensor;
    guint index; /* bytes since the address */
    guint nacks[128];
    guint64 register_reads;
} LcdSimTargets;

/* FALSE if nobody answers. No chip follows a clock that is too fast for it. */
gboolean lcd_sim_targets_select(LcdSimTargets *targets, guint8 address, double bit_us,
                                double now_us);
void lcd_sim_targets_write(LcdSimTargets *targets, guint8 byte, double now_us);
guint8 lcd_sim_targets_read(LcdSimTargets *targets, double now_us);
void lcd_sim_targets_stop(LcdSimTargets *targets);
