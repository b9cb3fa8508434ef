/* The EMC2301 fan controller (Microchip DS20006532A), used only for its PWM output. */
#include "core/base/error.h"
#include "hw/pwm-driver.h"

#include <glib/gi18n.h>

enum {
    REG_CONFIGURATION = 0x20,
    REG_STATUS = 0x24,
    REG_SPIN_STATUS = 0x26,
    REG_POLARITY = 0x2A,
    REG_OUTPUT_TYPE = 0x2B,
    REG_BASE = 0x2D,
    REG_DUTY = 0x30,
    REG_DIVIDER = 0x31,
    REG_SPIN_UP = 0x36,
    REG_VALID_TACH = 0x39,
    REG_PRODUCT = 0xFD,
    REG_MAKER = 0xFE,
};

#define CHIP_ID 0x375D
#define NO_ALERT_NO_TIMEOUT 0xC0
#define GENTLEST_SPIN_UP 0x20 /* no kick, 30 % for 250 ms */
#define ANY_TACH_COUNT 0xFF
#define PUSH_PULL 0x01
#define STATUS_SPIN_UP_FAILED 0x02

static gboolean identify(LcdBridge *bridge, const LcdBoardPwm *pwm, GError **error)
{
    guint8 id[2];
    if (!lcd_pwm_read(bridge, pwm, (const guint8[]){REG_PRODUCT, REG_MAKER}, id, sizeof id, error))
        return FALSE;
    const guint32 found = id[0] << 8 | id[1];
    return found == CHIP_ID || lcd_i2c_fail_identity(lcd_pwm_target(pwm), found, CHIP_ID, error);
}

static void queue_setup(LcdBatch *batch, const LcdBoardPwm *pwm)
{
    /* Only a write to the duty stops the power-up watchdog. */
    lcd_pwm_queue_write(batch, pwm, REG_DUTY, 0);
    lcd_pwm_queue_write(batch, pwm, REG_CONFIGURATION, NO_ALERT_NO_TIMEOUT);
    lcd_pwm_queue_write(batch, pwm, REG_SPIN_UP, GENTLEST_SPIN_UP);
    lcd_pwm_queue_write(batch, pwm, REG_VALID_TACH, ANY_TACH_COUNT);
    lcd_pwm_queue_write(batch, pwm, REG_POLARITY, pwm->active_low ? 1 : 0);
    lcd_pwm_queue_write(batch, pwm, REG_OUTPUT_TYPE, PUSH_PULL);
    /* With no fan, a spin-up under the reset values fails, and its flag stays until it is read. */
    lcd_i2c_queue(batch, lcd_pwm_target(pwm), (const guint8[]){REG_SPIN_STATUS}, 1, 1);
    lcd_i2c_queue(batch, lcd_pwm_target(pwm), (const guint8[]){REG_STATUS}, 1, 1);
}

static void queue_frequency(LcdBatch *batch, const LcdBoardPwm *pwm, const LcdPwmPlan *plan)
{
    lcd_pwm_queue_write(batch, pwm, REG_BASE, plan->clock_code);
    lcd_pwm_queue_write(batch, pwm, REG_DIVIDER, plan->divider);
}

static LcdBridgeSpan queue_duty(LcdBatch *batch, const LcdBoardPwm *pwm, int duty_code)
{
    return lcd_pwm_queue_write(batch, pwm, REG_DUTY, duty_code).span;
}

static gboolean verify(LcdBridge *bridge, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                       GError **error)
{
    static const guint8 registers[] = {REG_STATUS, REG_DUTY, REG_BASE, REG_DIVIDER};
    guint8 values[sizeof registers];
    if (!lcd_pwm_read(bridge, pwm, registers, values, sizeof values, error))
        return FALSE;
    if (values[0] & STATUS_SPIN_UP_FAILED)
        return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                        _("The EMC2301 keeps trying to start a fan, so its duty is not steady. "
                          "Use a PCA9685 instead."));
    if (values[1] != plan->duty_code || (values[2] & 3) != plan->clock_code ||
        values[3] != plan->divider)
        return lcd_pwm_fail_setting(pwm, error);
    return TRUE;
}

static const double bases_hz[] = {26000, 19531, 4882, 2441};

const LcdPwmDriver lcd_emc2301_driver = {
    .name = "EMC2301",
    .description = N_("The PWM chip (EMC2301)"),
    .bases_hz = bases_hz,
    .base_count = G_N_ELEMENTS(bases_hz),
    .min_divider = 1,
    .max_divider = 255,
    .full_duty_code = 255,
    .settle_us = 300000,
    .identify = identify,
    .queue_setup = queue_setup,
    .queue_frequency = queue_frequency,
    .queue_duty = queue_duty,
    .verify = verify,
};
