#include "core/backlight/backlight.h"
#include "support/test.h"

static void test_converter_rules(void)
{
    const struct {
        LcdDimming dimming;
        const char *frequency, *duty;
    } cases[] = {
        {{189.9, 50}, "fail", "pass"},  {{190, 5}, "pass", "pass"},
        {{190, 4.99}, "pass", "fail"},  {{999.9, 5}, "pass", "pass"},
        {{1000, 19.9}, "warn", "fail"}, {{1000, 20}, "warn", "pass"},
        {{20000, 100}, "warn", "pass"}, {{20001, 50}, "fail", "pass"},
        {{200, 0}, "pass", "fail"},
    };
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) checks = lcd_backlight_check(panel, cases[i].dimming, NAN);
        lcd_assert_verdict(checks, "pwm-frequency", cases[i].frequency);
        lcd_assert_verdict(checks, "pwm-duty", cases[i].duty);
        g_assert_cmpint(lcd_backlight_judge(panel, cases[i].dimming, NAN), ==,
                        lcd_checks_verdict(checks));
    }
}

static void test_shortest_pulse(void)
{
    const LcdDimming lowest[] = {{200, 1}, {1000, 5}, {20000, 100}};
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(lowest); i++) {
        LcdDimming dimming = lowest[i];
        g_assert_cmpfloat(lcd_backlight_min_duty_percent(panel, dimming.frequency_hz, 50), ==,
                          dimming.duty_percent);
        g_assert_cmpint(lcd_backlight_judge(panel, dimming, 50), ==, LCD_VERDICT_PASS);
        dimming.duty_percent -= 0.01;
        g_autoptr(GPtrArray) checks = lcd_backlight_check(panel, dimming, 50);
        lcd_assert_verdict(checks, "pwm-pulse", "fail");
    }
    g_assert_cmpfloat(lcd_backlight_min_duty_percent(panel, 200, NAN), ==, 0);
}

static void test_command(void)
{
    const struct {
        const char *arguments;
        int status;
        const char *verdict, *text;
    } cases[] = {
        {"g215hcj-lh1 --frequency 200 --duty 5", 0, "pass", "190 to 20000 Hz"},
        {"g215hcj-lh1 --frequency 2000 --duty 10", 1, "fail", "at least 20 %"},
        {"g215hcj-lh1 --frequency 190 --duty 5 --board reference", 0, "pass", "191.176 Hz"},
        {"g215hcj-lh1 --frequency 21000 --duty 50 --board reference", 1, "fail", "19531 Hz"},
        {"m215hge-l31 --frequency 200 --duty 1", 0, "unspecified", "external driver"},
        {"m315djj-q01 --frequency 200 --duty 1 --board reference", 0, "unspecified", "external"},
        {"m215hge-l31 --frequency 50000 --duty 1 --board reference", 0, "warn", "26000 Hz"},
        {"m215hge-l31 --frequency 1000 --duty 2 --min-pulse 50", 1, "fail", "duty to 5 %"},
        {"g215hcj-lh1 --frequency 200 --duty 101", 2, NULL, "--duty is 101"},
        {"g215hcj-lh1 --frequency 0 --duty 50", 2, NULL, "--frequency is 0"},
        {"g215hcj-lh1 --duty 50", 2, NULL, "--frequency is required"},
        {"g215hcj-lh1 --frequency 200 --duty 50 --board watch", 2, NULL, "no PWM chip"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run =
            lcd_test_cli("backlight check --json --panel %s", cases[i].arguments);
        g_assert_cmpint(run->status, ==, cases[i].status);
        lcd_assert_contains(cases[i].verdict ? run->out : run->err, cases[i].text);
        if (cases[i].verdict != NULL)
            g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, cases[i].verdict);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/backlight/converter-rules", test_converter_rules);
    g_test_add_func("/backlight/shortest-pulse", test_shortest_pulse);
    g_test_add_func("/backlight/command", test_command);
    return g_test_run();
}
