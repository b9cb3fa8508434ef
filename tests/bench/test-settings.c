/* The remembered delays and current limit. */
#include "core/base/file.h"
#include "fixture.h"

static char *write_settings(const char *text)
{
    char *path = lcd_file_config_path("power-settings.json");
    g_assert_true(lcd_file_store(path, text, -1, NULL));
    return path;
}

static void test_kept_per_panel(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(LcdPanel) other = lcd_panel_find("g215hcj-lh1", NULL);
    LcdPowerSettings settings = lcd_power_settings_default(panel);
    g_assert_cmpfloat_with_epsilon(settings.current_limit_amps, 1.5 * 1.152, 1e-9);
    settings.current_limit_amps = 0.9;
    settings.delays_ms[LCD_INTERVAL_OFF_TIME] = 2500;
    g_assert_true(lcd_power_settings_save(panel, &settings, NULL));

    g_assert_true(lcd_power_settings_load(other, &settings, NULL));
    g_assert_cmpfloat_with_epsilon(settings.current_limit_amps, 1.5 * 0.96, 1e-9);
    g_assert_true(lcd_power_settings_save(other, &settings, NULL));

    g_assert_true(lcd_power_settings_load(panel, &settings, NULL));
    g_assert_cmpfloat(settings.current_limit_amps, ==, 0.9);
    g_assert_cmpfloat(settings.delays_ms[LCD_INTERVAL_OFF_TIME], ==, 2500);
}

static void test_held_to_windows(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_free(write_settings("{\"format_version\": 1, \"panels\": {\"m215hge-l31\": "
                          "{\"delays_ms\": {\"off-time\": 3, \"vcc-to-video\": 900}}}}"));
    LcdPowerSettings settings;
    g_assert_true(lcd_power_settings_load(panel, &settings, NULL));
    g_assert_cmpfloat(settings.delays_ms[LCD_INTERVAL_OFF_TIME], >, 1000);
    g_assert_cmpfloat(settings.delays_ms[LCD_INTERVAL_VCC_TO_VIDEO], <, 50);

    settings.delays_ms[LCD_INTERVAL_OFF_TIME] = 999;
    g_assert_false(lcd_power_settings_save(panel, &settings, NULL));
}

static void test_slow_rise_never_delays_video(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    LcdPanel lenient = *panel;
    lenient.sequence[LCD_INTERVAL_VCC_RISE].ms.max = 100;
    const LcdRange window = lcd_power_delay_window(&lenient, LCD_INTERVAL_VCC_TO_VIDEO);
    g_assert_cmpfloat(window.max, <, 50);
}

static void test_unreadable_file_is_left_alone(void)
{
    static const char *const texts[] = {"{\"format_version\": 2}", "{\"format_version\": 1,", "[]",
                                        "{\"format_version\": 1, \"panels\": 7}"};
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *path = write_settings(texts[i]);
        g_autoptr(GError) error = NULL;
        LcdPowerSettings settings;
        g_assert_false(lcd_power_settings_load(panel, &settings, &error));
        lcd_assert_contains(error->message, "power-settings.json");
        g_assert_true(lcd_power_settings_check(&settings, panel, NULL));
        g_assert_false(lcd_power_settings_save(panel, &settings, NULL));

        g_autofree char *after = NULL;
        g_assert_true(g_file_get_contents(path, &after, NULL, NULL));
        g_assert_cmpstr(after, ==, texts[i]);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/settings/per-panel", test_kept_per_panel);
    g_test_add_func("/bench/settings/windows", test_held_to_windows);
    g_test_add_func("/bench/settings/slow-rise", test_slow_rise_never_delays_video);
    g_test_add_func("/bench/settings/unreadable", test_unreadable_file_is_left_alone);
    return g_test_run();
}
