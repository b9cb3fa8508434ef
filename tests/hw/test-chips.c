#include "core/base/error.h"
#include "hw/ina226.h"
#include "hw/pwm.h"
#include "hw/wire.h"

static const LcdBoardPwm emc2301 = {TRUE, LCD_PWM_EMC2301, 0x2F, .min_pulse_us = NAN};
static const LcdBoardPwm pca9685 = {TRUE, LCD_PWM_PCA9685, 0x42, .channel = 1, .min_pulse_us = NAN};

static void test_ina226_figures(void)
{
    const LcdBoardSensor sensor = {.shunt_ohms = 0.02, .shunt_tolerance_percent = 1};
    g_assert_cmpfloat_with_epsilon(lcd_ina226_volts(0x0FA0), 5.0, 1e-9);
    g_assert_cmpfloat_with_epsilon(lcd_ina226_amps(&sensor, 0x1900), 0.8, 1e-9);
    g_assert_cmpfloat_with_epsilon(lcd_ina226_amps(&sensor, 0xE700), -0.8, 1e-9);
    g_assert_cmpfloat_with_epsilon(lcd_ina226_amps(&sensor, 0x7FFF), 4.096, 0.0002);
    g_assert_cmpfloat_with_epsilon(lcd_ina226_volts_error(5), 0.0125, 1e-9);
    g_assert_cmpfloat_with_epsilon(lcd_ina226_amps_error(&sensor, 1), 0.0115, 1e-9);
    g_assert_true(lcd_ina226_is_clipped(0x7FFF) && lcd_ina226_is_clipped(0x8000));
    g_assert_false(lcd_ina226_is_clipped(0x7FFE) || lcd_ina226_is_clipped(0xFFFF));
    g_assert_cmpint(lcd_ina226_period_us(LCD_INA226_FAST_VOLTS), ==, 140);
    g_assert_cmpint(lcd_ina226_period_us(LCD_INA226_FAST_BOTH), ==, 280);
    g_assert_cmpint(lcd_ina226_period_us(LCD_INA226_STEADY), ==, 35200);
}

static void test_ina226_registers(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    const LcdBoardSensor *sensor = &lcd_bridge_board(wire->bridge)->sensors[LCD_RAIL_PANEL];
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    lcd_ina226_queue_setup(batch, sensor, LCD_INA226_FAST_VOLTS);
    lcd_ina226_queue_current_alert(batch, sensor, 3);
    lcd_ina226_queue_current_alert(batch, sensor, 5); /* beyond its 4.096 A */
    lcd_ina226_queue_read(batch, sensor, LCD_INA226_BUS);
    const LcdI2cTransfer again = lcd_ina226_queue_read_again(batch, sensor);
    wire_answer(wire, "00 00 0F A0");
    guint16 raw = 0;
    g_assert_true(lcd_batch_run(batch, NULL) && lcd_ina226_result(batch, &again, &raw, NULL));
    g_assert_cmphex(raw, ==, 0x0FA0);
    g_assert_cmpstr(wire->transfers->str, ==,
                    "40w 05 08 00; 40w 00 40 06; 40w 07 5D C0; 40w 06 80 01; 40w 07 7F FE; "
                    "40w 06 80 01; 40w 02 40r 2; 40r 2; ");
}

static void test_identify(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    const LcdBoardSensor *sensor = &lcd_bridge_board(wire->bridge)->sensors[LCD_RAIL_SUPPLY];
    g_autoptr(GError) error = NULL;
    wire_answer(wire, "54 49 22 61 37 5D 54 49 22 70 36 5D");
    g_assert_true(lcd_ina226_identify(wire->bridge, sensor, NULL));
    g_assert_true(lcd_pwm_identify(wire->bridge, &emc2301, NULL));
    g_assert_false(lcd_ina226_identify(wire->bridge, sensor, &error));
    lcd_assert_contains(error->message, "0x44, but the chip there has id 54492270");
    g_assert_false(lcd_pwm_identify(wire->bridge, &emc2301, NULL));
}

static void light_and_darken(Wire *wire, const LcdBoardPwm *pwm, LcdDimming dimming)
{
    const LcdPwmPlan plan = lcd_pwm_plan(pwm, NULL, dimming);
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    lcd_pwm_queue_setup(batch, pwm);
    lcd_pwm_queue_set(batch, pwm, &plan, NULL);
    lcd_pwm_queue_off(batch, pwm);
    wire_forget(wire);
    g_assert_true(lcd_i2c_run(batch, NULL));
}

static void test_emc2301(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    light_and_darken(wire, &emc2301, (LcdDimming){200, 20});
    g_assert_cmpstr(wire->transfers->str, ==,
                    "2Fw 30 00; 2Fw 20 C0; 2Fw 36 20; 2Fw 39 FF; 2Fw 2A 00; 2Fw 2B 01; "
                    "2Fw 26 2Fr 1; 2Fw 24 2Fr 1; "
                    "2Fw 2D 00; 2Fw 31 82; 2Fw 30 33; 2Fw 30 00; ");

    /* The chip inverts, so dark is still a duty of 0, and steadily high. */
    LcdBoardPwm active_low = emc2301;
    active_low.active_low = TRUE;
    light_and_darken(wire, &active_low, (LcdDimming){200, 20});
    lcd_assert_contains(wire->transfers->str, "2Fw 2A 01; ");
    lcd_assert_contains(wire->transfers->str, "2Fw 30 33; 2Fw 30 00; ");
}

static void test_emc2301_verify(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(GError) error = NULL;
    const LcdPwmPlan plan = lcd_pwm_plan(&emc2301, NULL, (LcdDimming){200, 20});
    wire_answer(wire, "01 33 00 82 00 FF 00 01 02 33 00 82");
    g_assert_true(lcd_pwm_verify(wire->bridge, &emc2301, &plan, NULL));
    g_assert_false(lcd_pwm_verify(wire->bridge, &emc2301, &plan, NULL));
    g_assert_false(lcd_pwm_verify(wire->bridge, &emc2301, &plan, &error));
    lcd_assert_contains(error->message, "PCA9685");
}

static void test_pca9685(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    const LcdPwmPlan plan = lcd_pwm_plan(&pca9685, NULL, (LcdDimming){197, 25});
    g_assert_cmpfloat_with_epsilon(plan.delivered.frequency_hz, 196.9, 0.05);
    light_and_darken(wire, &pca9685, plan.wanted);
    g_assert_cmpstr(wire->transfers->str, ==,
                    "42w 0D 10; 42w 01 04; 42w 00 20; 42w 00 10; 42w FE 1E; 42w 00 20; "
                    "42w 0A 00; 42w 0B 00; 42w 0C 00; 42w 0D 04; 42w 0D 10; ");
    wire_answer(wire, "00 00 00 04 1E 00 00 00 10 1E");
    g_assert_true(lcd_pwm_verify(wire->bridge, &pca9685, &plan, NULL));
    g_assert_false(lcd_pwm_verify(wire->bridge, &pca9685, &plan, NULL));

    light_and_darken(wire, &pca9685, (LcdDimming){197, 100});
    lcd_assert_contains(wire->transfers->str, "42w 0B 10; 42w 0C 00; 42w 0D 00; ");
}

static void test_rounding_cases(void)
{
    const struct {
        LcdDimming wanted;
        double frequency_hz;
        int duty_code;
    } cases[] = {
        {{190, 5}, 26000.0 / 136, 13}, /* the nearest, 189.8 Hz, is too low */
        {{999, 5}, 19531.0 / 20, 13},  /* the nearest, 1000 Hz, would need 20 % */
        {{1000, 20}, 1000, 51},
        {{20000, 100}, 19531, 255},
    };
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcdPwmPlan plan = lcd_pwm_plan(&emc2301, panel, cases[i].wanted);
        g_assert_cmpfloat_with_epsilon(plan.delivered.frequency_hz, cases[i].frequency_hz, 1e-6);
        g_assert_cmpint(plan.duty_code, ==, cases[i].duty_code);
    }
    g_assert_cmpint(lcd_pwm_plan(&emc2301, NULL, (LcdDimming){200, 0.01}).duty_code, ==, 1);
    g_assert_cmpint(lcd_pwm_plan(&emc2301, NULL, (LcdDimming){200, 0}).duty_code, ==, 0);
}

static void test_legal_stays_legal(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 1000; i++) {
        const double hz = 190 * pow(20000.0 / 190, g_rand_double(random));
        const double duty = (hz < 1000 ? 5 : 20) + (i % 4 < 2 ? 0 : 80 * g_rand_double(random));
        const LcdDimming got =
            lcd_pwm_plan(i % 2 ? &emc2301 : &pca9685, panel, (LcdDimming){hz, duty}).delivered;
        g_assert_true(got.frequency_hz >= 190 && got.frequency_hz <= 20000);
        g_assert_true(hz >= 1000 || got.frequency_hz < 1000);
        g_assert_cmpfloat(got.duty_percent, >=, got.frequency_hz < 1000 ? 5 : 20);
        g_assert_cmpfloat_with_epsilon(got.duty_percent, duty, 0.4);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/chips/ina226-figures", test_ina226_figures);
    g_test_add_func("/chips/ina226-registers", test_ina226_registers);
    g_test_add_func("/chips/identify", test_identify);
    g_test_add_func("/chips/emc2301", test_emc2301);
    g_test_add_func("/chips/emc2301-verify", test_emc2301_verify);
    g_test_add_func("/chips/pca9685", test_pca9685);
    g_test_add_func("/chips/rounding-cases", test_rounding_cases);
    g_test_add_func("/chips/legal-stays-legal", test_legal_stays_legal);
    return g_test_run();
}
