#include "hw/pwm.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "hw/pwm-driver.h"

#include <glib/gi18n.h>

/* A frequency further off than this is not a matter of rounding. */
#define NEAR_FREQUENCY_RATIO 0.10

static const LcdPwmDriver *driver_of(const LcdBoardPwm *pwm)
{
    return pwm->chip == LCD_PWM_PCA9685 ? &lcd_pca9685_driver : &lcd_emc2301_driver;
}

const char *lcd_pwm_chip_name(const LcdBoardPwm *pwm)
{
    return driver_of(pwm)->name;
}

static void set_duty_code(const LcdPwmDriver *driver, LcdPwmPlan *plan, int code)
{
    plan->duty_code = MIN(code, driver->full_duty_code);
    plan->delivered.duty_percent = 100.0 * plan->duty_code / driver->full_duty_code;
}

/* Whether rounding has left the plan within `worst`, if need be with one more step of duty. */
static gboolean make_legal(const LcdBoardPwm *pwm, const LcdPanel *panel, LcdVerdict worst,
                           LcdPwmPlan *plan)
{
    if (lcd_backlight_judge(panel, plan->delivered, pwm->min_pulse_us) <= worst)
        return TRUE;
    set_duty_code(driver_of(pwm), plan, plan->duty_code + 1);
    return lcd_backlight_judge(panel, plan->delivered, pwm->min_pulse_us) <= worst;
}

static double frequency_miss_hz(const LcdPwmPlan *plan)
{
    return fabs(plan->delivered.frequency_hz - plan->wanted.frequency_hz);
}

/* Leaves `best` alone if no setting is within `worst`. */
static void choose_nearest(const LcdBoardPwm *pwm, const LcdPanel *panel, LcdVerdict worst,
                           LcdPwmPlan *best)
{
    const LcdPwmDriver *driver = driver_of(pwm);
    const LcdDimming wanted = best->wanted;
    const int nearest_code = (int)lround(wanted.duty_percent * driver->full_duty_code / 100);
    double best_miss_hz = INFINITY;
    for (int base = 0; base < driver->base_count; base++) {
        for (int divider = driver->min_divider; divider <= driver->max_divider; divider++) {
            LcdPwmPlan plan = {.wanted = wanted, .clock_code = base, .divider = divider};
            plan.delivered.frequency_hz = driver->bases_hz[base] / divider;
            /* Dim is never rounded to dark. */
            set_duty_code(driver, &plan, MAX(nearest_code, wanted.duty_percent > 0));
            if (frequency_miss_hz(&plan) < best_miss_hz &&
                (worst == LCD_VERDICT_FAIL || make_legal(pwm, panel, worst, &plan))) {
                *best = plan;
                best_miss_hz = frequency_miss_hz(&plan);
            }
        }
    }
}

LcdPwmPlan lcd_pwm_plan(const LcdBoardPwm *pwm, const LcdPanel *panel, LcdDimming wanted)
{
    LcdPwmPlan plan = {.wanted = wanted};
    choose_nearest(pwm, panel, LCD_VERDICT_FAIL, &plan);
    if (panel != NULL)
        choose_nearest(pwm, panel, lcd_backlight_judge(panel, wanted, pwm->min_pulse_us), &plan);
    return plan;
}

GPtrArray *lcd_pwm_check(const LcdBoardPwm *pwm, const LcdPanel *panel, const LcdPwmPlan *plan)
{
    GPtrArray *checks = lcd_backlight_check(panel, plan->delivered, pwm->min_pulse_us);
    g_autofree char *delivery =
        g_strdup_printf(_("Asked for %s Hz at %s %%, the %s delivers %s Hz at %s %%."),
                        lcd_number(plan->wanted.frequency_hz, 3).text,
                        lcd_number(plan->wanted.duty_percent, 3).text, lcd_pwm_chip_name(pwm),
                        lcd_number(plan->delivered.frequency_hz, 3).text,
                        lcd_number(plan->delivered.duty_percent, 3).text);

    /* A chip that does as it is told earns no pass for a backlight whose limits are unknown. */
    LcdVerdict verdict = MIN(lcd_checks_verdict(checks), LCD_VERDICT_PASS);
    const char *advice = NULL;
    if (lcd_checks_verdict(checks) != LCD_VERDICT_FAIL &&
        lcd_backlight_judge(panel, plan->wanted, pwm->min_pulse_us) == LCD_VERDICT_FAIL) {
        verdict = LCD_VERDICT_FAIL;
        advice = _("What was asked for is outside the limits; ask for the delivered figures.");
    } else if (frequency_miss_hz(plan) > plan->wanted.frequency_hz * NEAR_FREQUENCY_RATIO) {
        verdict = LCD_VERDICT_WARN;
        advice = _("It has no nearer frequency.");
    }
    g_autofree char *message = g_strjoin(" ", delivery, advice, NULL);
    LcdCheck *check = lcd_checks_add(checks, "board-pwm", _("Board’s PWM"), verdict, "%s", message);
    lcd_check_set_figures(check, plan->delivered.frequency_hz, LCD_RANGE_NONE, "Hz");
    return checks;
}

gboolean lcd_pwm_identify(LcdBridge *bridge, const LcdBoardPwm *pwm, GError **error)
{
    return driver_of(pwm)->identify(bridge, pwm, error);
}

void lcd_pwm_queue_setup(LcdBatch *batch, const LcdBoardPwm *pwm)
{
    driver_of(pwm)->queue_setup(batch, pwm);
}

LcdBridgeSpan lcd_pwm_queue_set(LcdBatch *batch, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                                const LcdPwmPlan *previous)
{
    const LcdPwmDriver *driver = driver_of(pwm);
    if (previous == NULL || previous->clock_code != plan->clock_code ||
        previous->divider != plan->divider) {
        /* A higher frequency may need a higher duty, so the higher duty spans the change. */
        if (previous != NULL && plan->duty_code > previous->duty_code)
            driver->queue_duty(batch, pwm, plan->duty_code);
        driver->queue_frequency(batch, pwm, plan);
    }
    return driver->queue_duty(batch, pwm, plan->duty_code);
}

LcdBridgeSpan lcd_pwm_queue_off(LcdBatch *batch, const LcdBoardPwm *pwm)
{
    return driver_of(pwm)->queue_duty(batch, pwm, 0);
}

gint64 lcd_pwm_settle_us(const LcdBoardPwm *pwm)
{
    return driver_of(pwm)->settle_us;
}

gboolean lcd_pwm_verify(LcdBridge *bridge, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                        GError **error)
{
    return driver_of(pwm)->verify(bridge, pwm, plan, error);
}

LcdI2cTarget lcd_pwm_target(const LcdBoardPwm *pwm)
{
    return (LcdI2cTarget){pwm->address, LCD_I2C_LOCAL, driver_of(pwm)->description};
}

LcdI2cTransfer lcd_pwm_queue_write(LcdBatch *batch, const LcdBoardPwm *pwm, guint8 reg,
                                   guint8 value)
{
    return lcd_i2c_queue(batch, lcd_pwm_target(pwm), (const guint8[]){reg, value}, 2, 0);
}

gboolean lcd_pwm_read(LcdBridge *bridge, const LcdBoardPwm *pwm, const guint8 *registers,
                      guint8 *values, gsize count, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    g_autofree LcdI2cTransfer *reads = g_new(LcdI2cTransfer, count);
    for (gsize i = 0; i < count; i++)
        reads[i] = lcd_i2c_queue(batch, lcd_pwm_target(pwm), &registers[i], 1, 1);
    if (!lcd_i2c_run(batch, error))
        return FALSE;
    for (gsize i = 0; i < count; i++)
        values[i] = *lcd_i2c_result(batch, &reads[i], NULL);
    return TRUE;
}

gboolean lcd_pwm_fail_setting(const LcdBoardPwm *pwm, GError **error)
{
    return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                    _("The %s did not keep its frequency and duty. Check its supply."),
                    lcd_pwm_chip_name(pwm));
}
