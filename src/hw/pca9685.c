/* The PCA9685 LED controller. Registers are written one at a time, which needs no auto-increment.
 */
#include "hw/pwm-driver.h"

#include <glib/gi18n.h>

enum {
    REG_MODE1 = 0x00,
    REG_MODE2 = 0x01,
    REG_FIRST_CHANNEL = 0x06,
    REG_PRESCALE = 0xFE,
};

enum {
    ON_LOW,
    ON_HIGH,
    OFF_LOW,
    OFF_HIGH,
    CHANNEL_SIZE,
};

/* Both clear the all-call bit, which would have the chip answer at 0x70 too. */
#define MODE1_ASLEEP 0x10
#define MODE1_AWAKE 0x20
#define MODE2_INVERT 0x10
#define MODE2_PUSH_PULL 0x04
#define FULLY 0x10 /* in a high byte: fully on, or fully off */
#define STEPS 4096
#define OSCILLATOR_START_US 500

static guint8 channel_register(const LcdBoardPwm *pwm, int field)
{
    return REG_FIRST_CHANNEL + CHANNEL_SIZE * pwm->channel + field;
}

static void encode_duty(int duty_code, guint8 fields[CHANNEL_SIZE])
{
    fields[ON_LOW] = 0;
    fields[ON_HIGH] = duty_code == STEPS ? FULLY : 0;
    fields[OFF_LOW] = duty_code & 0xFF;
    fields[OFF_HIGH] = duty_code == 0 ? FULLY : duty_code % STEPS >> 8;
}

/* It has no id register: an answer is all that can be checked. */
static gboolean identify(LcdBridge *bridge, const LcdBoardPwm *pwm, GError **error)
{
    guint8 mode = 0;
    return lcd_pwm_read(bridge, pwm, (const guint8[]){REG_MODE1}, &mode, 1, error);
}

static LcdBridgeSpan queue_duty(LcdBatch *batch, const LcdBoardPwm *pwm, int duty_code)
{
    guint8 fields[CHANNEL_SIZE];
    encode_duty(duty_code, fields);
    /* "Fully off" overrides the other fields: it alone goes dark, and it is cleared last. */
    LcdBridgeSpan span = {0};
    for (int field = duty_code == 0 ? OFF_HIGH : ON_LOW; field < CHANNEL_SIZE; field++)
        span = lcd_pwm_queue_write(batch, pwm, channel_register(pwm, field), fields[field]).span;
    return span;
}

static void queue_setup(LcdBatch *batch, const LcdBoardPwm *pwm)
{
    queue_duty(batch, pwm, 0);
    lcd_pwm_queue_write(batch, pwm, REG_MODE2,
                        MODE2_PUSH_PULL | (pwm->active_low ? MODE2_INVERT : 0));
    lcd_pwm_queue_write(batch, pwm, REG_MODE1, MODE1_AWAKE);
}

static void queue_frequency(LcdBatch *batch, const LcdBoardPwm *pwm, const LcdPwmPlan *plan)
{
    lcd_pwm_queue_write(batch, pwm, REG_MODE1, MODE1_ASLEEP);
    lcd_pwm_queue_write(batch, pwm, REG_PRESCALE, plan->divider - 1);
    lcd_pwm_queue_write(batch, pwm, REG_MODE1, MODE1_AWAKE);
    lcd_batch_delay_us(batch, OSCILLATOR_START_US);
}

static gboolean verify(LcdBridge *bridge, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                       GError **error)
{
    guint8 registers[CHANNEL_SIZE + 1] = {[CHANNEL_SIZE] = REG_PRESCALE};
    guint8 expected[CHANNEL_SIZE + 1] = {[CHANNEL_SIZE] = plan->divider - 1};
    guint8 found[CHANNEL_SIZE + 1];
    for (int field = 0; field < CHANNEL_SIZE; field++)
        registers[field] = channel_register(pwm, field);
    encode_duty(plan->duty_code, expected);
    if (!lcd_pwm_read(bridge, pwm, registers, found, sizeof found, error))
        return FALSE;
    const int first = plan->duty_code == 0 ? OFF_HIGH : ON_LOW;
    return memcmp(found + first, expected + first, sizeof found - first) == 0 ||
           lcd_pwm_fail_setting(pwm, error);
}

static const double bases_hz[] = {25e6 / STEPS};

const LcdPwmDriver lcd_pca9685_driver = {
    .name = "PCA9685",
    .description = N_("The PWM chip (PCA9685)"),
    .bases_hz = bases_hz,
    .base_count = G_N_ELEMENTS(bases_hz),
    .min_divider = 4,
    .max_divider = 256,
    .full_duty_code = STEPS,
    .identify = identify,
    .queue_setup = queue_setup,
    .queue_frequency = queue_frequency,
    .queue_duty = queue_duty,
    .verify = verify,
};
