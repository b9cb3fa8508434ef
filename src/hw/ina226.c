#include "hw/ina226.h"

#include <glib/gi18n.h>

#define MAKER_ID 0x5449
#define DIE_ID 0x2260
#define DIE_REVISION_BITS 0x000F

#define BUS_STEP_VOLTS 1.25e-3
#define SHUNT_STEP_VOLTS 2.5e-6
#define FULL_SCALE 0x7FFF
/* Makes the current register equal the shunt register, whatever the shunt. */
#define CALIBRATION 0x0800

#define ALERT_SHUNT_OVER 0x8000
#define ALERT_LATCH 0x0001

#define GAIN_ERROR 0.001
#define BUS_OFFSET_VOLTS 7.5e-3
#define SHUNT_OFFSET_VOLTS 10e-6

static LcdI2cTarget target_of(const LcdBoardSensor *sensor)
{
    static const char *const names[LCD_RAIL_COUNT] = {
        [LCD_RAIL_PANEL] = N_("The panel sensor (INA226)"),
        [LCD_RAIL_BACKLIGHT] = N_("The backlight sensor (INA226)"),
        [LCD_RAIL_SUPPLY] = N_("The supply sensor (INA226)"),
    };
    return (LcdI2cTarget){sensor->address, LCD_I2C_LOCAL, names[sensor->rail]};
}

gint64 lcd_ina226_period_us(LcdIna226Mode mode)
{
    static const int averages[] = {1, 4, 16, 64, 128, 256, 512, 1024};
    static const int conversion_us[] = {140, 204, 332, 588, 1100, 2116, 4156, 8244};
    const int shunt_us = mode & 1 ? conversion_us[mode >> 3 & 7] : 0;
    const int bus_us = mode & 2 ? conversion_us[mode >> 6 & 7] : 0;
    return (gint64)averages[mode >> 9 & 7] * (shunt_us + bus_us);
}

static LcdI2cTransfer queue_write(LcdBatch *batch, const LcdBoardSensor *sensor,
                                  LcdIna226Register reg, guint16 value)
{
    const guint8 data[] = {reg, value >> 8, value & 0xFF};
    return lcd_i2c_queue(batch, target_of(sensor), data, sizeof data, 0);
}

LcdI2cTransfer lcd_ina226_queue_read(LcdBatch *batch, const LcdBoardSensor *sensor,
                                     LcdIna226Register reg)
{
    const guint8 pointer = reg;
    return lcd_i2c_queue(batch, target_of(sensor), &pointer, 1, sizeof(guint16));
}

LcdI2cTransfer lcd_ina226_queue_read_again(LcdBatch *batch, const LcdBoardSensor *sensor)
{
    return lcd_i2c_queue(batch, target_of(sensor), NULL, 0, sizeof(guint16));
}

gboolean lcd_ina226_result(const LcdBatch *batch, const LcdI2cTransfer *read, guint16 *raw,
                           GError **error)
{
    const guint8 *data = lcd_i2c_result(batch, read, error);
    if (data != NULL)
        *raw = data[0] << 8 | data[1];
    return data != NULL;
}

gboolean lcd_ina226_identify(LcdBridge *bridge, const LcdBoardSensor *sensor, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    const LcdI2cTransfer maker_read = lcd_ina226_queue_read(batch, sensor, LCD_INA226_MAKER);
    const LcdI2cTransfer die_read = lcd_ina226_queue_read(batch, sensor, LCD_INA226_DIE);
    guint16 maker = 0, die = 0;
    if (!lcd_batch_run(batch, error) || !lcd_ina226_result(batch, &maker_read, &maker, error) ||
        !lcd_ina226_result(batch, &die_read, &die, error))
        return FALSE;
    if (maker != MAKER_ID || (die & ~DIE_REVISION_BITS) != DIE_ID)
        return lcd_i2c_fail_identity(target_of(sensor), (guint32)maker << 16 | die,
                                     (guint32)MAKER_ID << 16 | DIE_ID, error);
    return TRUE;
}

void lcd_ina226_queue_setup(LcdBatch *batch, const LcdBoardSensor *sensor, LcdIna226Mode mode)
{
    queue_write(batch, sensor, LCD_INA226_CALIBRATION, CALIBRATION);
    lcd_ina226_queue_mode(batch, sensor, mode);
}

LcdI2cTransfer lcd_ina226_queue_mode(LcdBatch *batch, const LcdBoardSensor *sensor,
                                     LcdIna226Mode mode)
{
    return queue_write(batch, sensor, LCD_INA226_CONFIG, mode);
}

void lcd_ina226_queue_current_alert(LcdBatch *batch, const LcdBoardSensor *sensor,
                                    double limit_amps)
{
    const double limit_steps = limit_amps * sensor->shunt_ohms / SHUNT_STEP_VOLTS;
    if (isnan(limit_steps)) {
        queue_write(batch, sensor, LCD_INA226_MASK, 0);
        return;
    }
    /* The chip alerts above the limit, so a limit of full scale could never be passed. */
    const double steps = CLAMP(round(limit_steps), 0, FULL_SCALE - 1);
    queue_write(batch, sensor, LCD_INA226_LIMIT, (guint16)steps);
    queue_write(batch, sensor, LCD_INA226_MASK, ALERT_SHUNT_OVER | ALERT_LATCH);
}

double lcd_ina226_volts(guint16 bus_raw)
{
    return bus_raw * BUS_STEP_VOLTS;
}

double lcd_ina226_amps(const LcdBoardSensor *sensor, guint16 shunt_raw)
{
    return (gint16)shunt_raw * SHUNT_STEP_VOLTS / sensor->shunt_ohms;
}

gboolean lcd_ina226_is_clipped(guint16 raw)
{
    return ABS((gint16)raw) >= FULL_SCALE;
}

double lcd_ina226_volts_error(double volts)
{
    return fabs(volts) * GAIN_ERROR + BUS_OFFSET_VOLTS;
}

double lcd_ina226_amps_error(const LcdBoardSensor *sensor, double amps)
{
    return fabs(amps) * (GAIN_ERROR + sensor->shunt_tolerance_percent / 100) +
           SHUNT_OFFSET_VOLTS / sensor->shunt_ohms;
}
