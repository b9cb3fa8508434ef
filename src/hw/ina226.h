/* The INA226 voltage and current sensor (TI SBOS547). Current is worked out from the shunt voltage,
 * so any shunt will do and a clipped reading can be told. */
#pragma once

#include "hw/i2c.h"

/* Values of the configuration register. */
typedef enum {
    LCD_INA226_FAST_VOLTS = 0x4006, /* 140 µs; the current, and so its alert, is not updated */
    LCD_INA226_FAST_BOTH = 0x4007,  /* 280 µs */
    LCD_INA226_SLOW_BOTH = 0x41FF,  /* 16.488 ms, without averaging */
    LCD_INA226_STEADY = 0x4527,     /* 35.2 ms */
} LcdIna226Mode;

typedef enum {
    LCD_INA226_CONFIG = 0x00,
    LCD_INA226_SHUNT = 0x01,
    LCD_INA226_BUS = 0x02,
    LCD_INA226_CALIBRATION = 0x05, /* reads 0 if the chip was reset since its set-up */
    LCD_INA226_MASK = 0x06,        /* reading it clears a latched alert */
    LCD_INA226_LIMIT = 0x07,
    LCD_INA226_MAKER = 0xFE,
    LCD_INA226_DIE = 0xFF,
} LcdIna226Register;

/* Bits of LCD_INA226_MASK. */
#define LCD_INA226_ALERT_FLAG 0x0010
#define LCD_INA226_READY_FLAG 0x0008

/* A conversion may take this much longer than its nominal time. */
#define LCD_INA226_TIME_TOLERANCE 0.10

/* The nominal time from one result to the next. */
gint64 lcd_ina226_period_us(LcdIna226Mode mode);

/* Checks that an INA226 answers there. It writes no register. */
gboolean lcd_ina226_identify(LcdBridge *bridge, const LcdBoardSensor *sensor, GError **error);

/* Sets the calibration register and the mode. */
void lcd_ina226_queue_setup(LcdBatch *batch, const LcdBoardSensor *sensor, LcdIna226Mode mode);
/* Conversion restarts at the transfer's `data_at`. */
LcdI2cTransfer lcd_ina226_queue_mode(LcdBatch *batch, const LcdBoardSensor *sensor,
                                     LcdIna226Mode mode);
/* Latches ALERT when one conversion exceeds `limit_amps`, or reaches full scale if that is less.
 * NAN turns the alert off. */
void lcd_ina226_queue_current_alert(LcdBatch *batch, const LcdBoardSensor *sensor,
                                    double limit_amps);

LcdI2cTransfer lcd_ina226_queue_read(LcdBatch *batch, const LcdBoardSensor *sensor,
                                     LcdIna226Register reg);
/* Reads the register that the last transfer to this sensor named, in three fifths of the time. */
LcdI2cTransfer lcd_ina226_queue_read_again(LcdBatch *batch, const LcdBoardSensor *sensor);
/* After a run. Fails as lcd_i2c_result() does. */
gboolean lcd_ina226_result(const LcdBatch *batch, const LcdI2cTransfer *read, guint16 *raw,
                           GError **error);

double lcd_ina226_volts(guint16 bus_raw);
/* NAN for a sensor without a shunt. */
double lcd_ina226_amps(const LcdBoardSensor *sensor, guint16 shunt_raw);
/* At either end of the scale: the true value lies beyond the reading. For volts and amps alike. */
gboolean lcd_ina226_is_clipped(guint16 raw);
/* The worst error of a reading at 25 °C. */
double lcd_ina226_volts_error(double volts);
double lcd_ina226_amps_error(const LcdBoardSensor *sensor, double amps);
