/* An INA226 current and voltage sensor. */
#pragma once

#include "sim/rail.h"

typedef struct {
    /* This particular part */
    GRand *noise;
    double shunt_ohms;
    double slowness, gain, bus_offset_volts, shunt_offset_volts;
    /* Registers */
    guint8 pointer;
    guint16 shifting; /* the word on its way in or out */
    guint16 config, calibration, mask, limit, bus;
    gint16 shunt;
    /* The conversion under way */
    gboolean converting;
    double start_us, shunt_us, bus_us;
    int averages;
    double amp_us, volt_us;
} LcdSimIna226;

/* Draws the part's tolerances from `noise`, which must outlive it. */
void lcd_sim_ina226_init(LcdSimIna226 *chip, double shunt_ohms, GRand *noise);
void lcd_sim_ina226_reset(LcdSimIna226 *chip, double now_us);
/* Converts through a stretch of one piece of the rail, in constant time. */
void lcd_sim_ina226_advance(LcdSimIna226 *chip, const LcdSimRail *rail, double from_us,
                            double to_us);
gboolean lcd_sim_ina226_pulls_alert_low(const LcdSimIna226 *chip);

/* `index` counts the bytes after the address. */
void lcd_sim_ina226_write(LcdSimIna226 *chip, guint index, guint8 byte, double now_us);
guint8 lcd_sim_ina226_read(LcdSimIna226 *chip, guint index);
