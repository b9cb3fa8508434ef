/* What is measured and how it is put, and faults that the simulator has no name for. */
#include "diagnosis/unit.h"

static gboolean lists_untested(const LcdDiagnosis *diagnosis, const char *id)
{
    for (guint i = 0; i < diagnosis->untested->len; i++) {
        if (g_str_equal(g_array_index(diagnosis->untested, LcdUntested, i).id, id))
            return TRUE;
    }
    return FALSE;
}

static void test_datasheet_frame_rate(void)
{
    static const struct {
        const char *panel;
        double refresh_hz, black_max_amps;
    } cases[] = {{"m190cge-l20", 75, 1.0}, {"m215hw01-v7", 75, 1.17}, {G215, 60, 0.48}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){cases[i].panel});
        g_assert_cmpfloat_with_epsilon(lcd_diagnosis_find_current(diagnosis, "black")->refresh_hz,
                                       cases[i].refresh_hz, 0.5);
        lcd_assert_verdict(diagnosis->checks, "current-black", "pass");
        g_assert_cmpfloat(lcd_checks_find(diagnosis->checks, "current-black")->max, ==,
                          cases[i].black_max_amps);
        g_assert_true(lists_untested(diagnosis, "picture"));
        g_assert_cmpint(lists_untested(diagnosis, "current-vertical-stripe"), ==, i != 1);
    }
}

static void test_rate_out_of_reach(void)
{
    g_autofree char *path =
        unit_write_variant(G215_FILE, "\"refresh_hz\": 60", "\"refresh_hz\": 120");
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){path});
    lcd_assert_verdict(diagnosis->checks, "current-white", "inconclusive");
    g_assert_cmpint(lcd_diagnosis_verdict(diagnosis), ==, LCD_VERDICT_INCONCLUSIVE);
    g_assert_cmpuint(diagnosis->findings->len, ==, 0);
}

static void test_one_pattern_over_its_limit(void)
{
    g_autofree char *path =
        unit_write_variant(G215_FILE, "\"typ\": 0.4, \"max\": 0.48", "\"typ\": 0.55, \"max\": 0.6");
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){G215, path});
    lcd_assert_verdict(diagnosis->checks, "current-white", "pass");
    g_assert_cmpstr(unit_first(diagnosis)->cause, ==, "panel-overcurrent");
    lcd_assert_contains(unit_first(diagnosis)->evidence, "0.48 A");
    lcd_assert_contains(unit_first(diagnosis)->next_step, "supply on pins 28–30");
}

static void test_no_limits_is_no_pass(void)
{
    static const char *const edits[][2] = {
        {"\"label\": \"T1\",", "\"assumed\": true,"},
        {"\"pattern\": \"black\"", "\"pattern\": \"vertical-stripe\""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autofree char *path =
            unit_write_variant("panels/auo/m215hw01-v7.json", edits[i][0], edits[i][1]);
        g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){path});
        g_assert_cmpint(lcd_diagnosis_verdict(diagnosis), ==, LCD_VERDICT_UNSPECIFIED);
    }
}

static void test_weak_backlight(void)
{
    g_autofree char *path =
        unit_write_variant(G215_FILE, "\"min\": 2.6, \"typ\": 3.3", "\"min\": 1, \"typ\": 2");
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){G215, path});
    g_assert_cmpstr(unit_first(diagnosis)->cause, ==, "backlight-open");
    lcd_assert_contains(unit_first(diagnosis)->evidence, "2.6 to 4 A");
}

static void test_reversed_dimming(void)
{
    g_autofree char *path = unit_write_variant("data/boards/reference.json", "\"high\"", "\"low\"");
    g_autoptr(LcdDiagnosis) diagnosis =
        unit_diagnose((Unit){G215, .board = "reference", .wiring = path});
    g_autofree char *causes = unit_list_causes(diagnosis);
    g_assert_cmpstr(causes, ==, "dimming-reversed");
}

static void assert_causes(Unit unit, const char *expected, const char *evidence)
{
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose(unit);
    g_autofree char *causes = unit_list_causes(diagnosis);
    g_assert_cmpstr(causes, ==, expected);
    lcd_assert_contains(unit_first(diagnosis)->evidence, evidence);
    g_assert_cmpint(lcd_diagnosis_verdict(diagnosis), >, LCD_VERDICT_PASS);
}

static void test_switch_on_another_pin(void)
{
    g_autofree char *path = unit_write_variant("data/boards/reference.json", "AC0", "AC5");
    assert_causes((Unit){G215, .board = path, .wiring = "reference"}, "rail-low", "4.5 to 5.5 V");
}

static void test_supply_that_stalls(void)
{
    g_autofree char *board =
        unit_write_variant("data/boards/reference.json",
                           ",\n    \"supply\": {\"chip\": \"ina226\", \"address\": \"0x44\"}", "");
    g_autofree char *actual =
        unit_write_variant(G215_FILE, "\"min\": 4.5, \"typ\": 5.0", "\"min\": 3, \"typ\": 3.3");
    assert_causes((Unit){G215, actual, board}, "rail-low", "stays at 3.");
}

static void test_low_backlight_supply(void)
{
    g_autofree char *path =
        unit_write_variant(G215_FILE, "\"min\": 10.8, \"typ\": 12.0", "\"min\": 8, \"typ\": 9");
    assert_causes((Unit){G215, path}, "backlight-supply", "10.8 to 13.2 V");
}

static char *write_pwm_on_channel(int channel, const char *active)
{
    g_autofree char *pwm = g_strdup_printf(
        "\"pca9685\", \"address\": \"0x60\", \"channel\": %d, \"active\": \"%s\"", channel, active);
    return unit_write_variant("data/boards/reference.json",
                              "\"emc2301\", \"address\": \"0x2F\", \"active\": \"high\"", pwm);
}

/* The output that is really wired rests at the level that lights the backlight. */
static void test_pwm_on_another_channel(void)
{
    g_autofree char *board = write_pwm_on_channel(0, "low");
    g_autofree char *wiring = write_pwm_on_channel(1, "high");
    assert_causes((Unit){G215, .board = board, .wiring = wiring}, "no-dimming", "at 10 %");
}

static void test_scaler_is_missing(void)
{
    assert_causes((Unit){G215, .board = "reference", .wiring = "power-only"}, "board-fault",
                  "scaler");
}

static void test_fall_too_fast(void)
{
    g_autofree char *path =
        unit_write_variant(G215_FILE, "\"min\": 10, \"max\": 100", "\"min\": 1, \"max\": 8");
    assert_causes((Unit){G215, path}, "sequence", "10 to 100 ms");
}

static void test_low_limit_blames_no_panel(void)
{
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){G215, .limit_amps = 0.6});
    g_assert_cmpstr(unit_first(diagnosis)->cause, ==, "current-limit");
}

static void test_lamps_are_warned_of_first(void)
{
    g_autoptr(LcdDiagnosis) diagnosis =
        unit_diagnose((Unit){"m215hw01-v7", .faults = "backlight-open"});
    g_assert_true(g_str_has_prefix(unit_first(diagnosis)->next_step, "High voltage"));
    lcd_assert_contains(unit_first(diagnosis)->next_step, "1780 V");
}

static void test_board_cannot_drive_it(void)
{
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){"m315djj-q01", .board = "reference"});
    g_assert_cmpstr(unit_first(diagnosis)->cause, ==, "refused");
    lcd_assert_contains(unit_first(diagnosis)->evidence, "power-only");
    g_assert_null(diagnosis->sequence);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/diagnosis/readings/frame-rate", test_datasheet_frame_rate);
    g_test_add_func("/diagnosis/readings/rate-out-of-reach", test_rate_out_of_reach);
    g_test_add_func("/diagnosis/readings/one-pattern", test_one_pattern_over_its_limit);
    g_test_add_func("/diagnosis/readings/no-limits", test_no_limits_is_no_pass);
    g_test_add_func("/diagnosis/readings/weak-backlight", test_weak_backlight);
    g_test_add_func("/diagnosis/readings/reversed-dimming", test_reversed_dimming);
    g_test_add_func("/diagnosis/readings/rail-low", test_switch_on_another_pin);
    g_test_add_func("/diagnosis/readings/rail-stalls", test_supply_that_stalls);
    g_test_add_func("/diagnosis/readings/backlight-supply", test_low_backlight_supply);
    g_test_add_func("/diagnosis/readings/no-dimming", test_pwm_on_another_channel);
    g_test_add_func("/diagnosis/readings/board-fault", test_scaler_is_missing);
    g_test_add_func("/diagnosis/readings/sequence", test_fall_too_fast);
    g_test_add_func("/diagnosis/readings/low-limit", test_low_limit_blames_no_panel);
    g_test_add_func("/diagnosis/readings/lamps", test_lamps_are_warned_of_first);
    g_test_add_func("/diagnosis/readings/refused", test_board_cannot_drive_it);
    return g_test_run();
}
