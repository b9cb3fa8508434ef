/* The I²C wires. START, STOP and bytes are decoded from their edges, as a chip would. */
#pragma once

#include "sim/targets.h"

typedef enum {
    LCD_SIM_DRIVE_LOW,
    LCD_SIM_DRIVE_HIGH, /* it overpowers a chip, so an acknowledgement is lost */
    LCD_SIM_RELEASED,
} LcdSimDrive;

typedef enum {
    LCD_SIM_BUS_IDLE,
    LCD_SIM_BUS_ADDRESS,
    LCD_SIM_BUS_WRITING,
    LCD_SIM_BUS_READING,
} LcdSimBusPhase;

typedef struct {
    LcdSimTargets targets;
    gboolean scl, sda;
    LcdSimDrive master_sda;
    gboolean chip_pulls_sda;
    LcdSimBusPhase phase;
    int clocks; /* rising edges in this byte, up to nine */
    guint8 byte;
    gboolean acknowledged;
    double first_clock_us;
} LcdSimBus;

void lcd_sim_bus_init(LcdSimBus *bus, LcdSimCircuit *circuit);
/* Where both change at once, SCL falls before SDA moves and rises after. */
void lcd_sim_bus_drive(LcdSimBus *bus, gboolean scl, LcdSimDrive sda, double now_us);
/* One pulse from a low SCL. Returns SDA while it was high. */
gboolean lcd_sim_bus_pulse(LcdSimBus *bus, LcdSimDrive sda, double now_us);

gboolean lcd_sim_bus_scl(const LcdSimBus *bus);
gboolean lcd_sim_bus_sda(const LcdSimBus *bus);
