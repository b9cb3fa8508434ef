#include "formats/capture/capture.h"
#include "recording.h"

#include <unistd.h>

#define JUDGE "power judge --panel m215hge-l31 "

static void test_straight_ramp_of_25_ms_fails_at_20(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 25;
    g_autofree char *path = recording_write(&recording, "slow.csv");
    g_autoptr(LcdTestRun) run = lcd_test_cli(JUDGE "%s --json", path);
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "fail");
    g_assert_cmpstr(lcd_test_json_string(run->json, "intervals.vcc-rise.verdict"), ==, "fail");
    g_assert_cmpstr(lcd_test_json_string(run->json, "intervals.vcc-rise.label"), ==, "T1");
    g_assert_cmpfloat(lcd_test_json_number(run->json, "intervals.vcc-rise.measured_ms"), ==, 20);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "intervals.vcc-rise.uncertainty_ms"), ==,
                      0.25);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "intervals.vcc-rise.min_ms"), ==, 0.5);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "intervals.vcc-rise.max_ms"), ==, 10);
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "rails.panel.volts"), 5, 0.01);
    g_assert_false(json_node_get_boolean(lcd_test_json(run->json, "simulated")));
}

static void test_standard_input_and_the_table(void)
{
    const Recording recording = recording_healthy();
    g_autoptr(GString) text = g_string_new("time,vcc,video,backlight\n");
    recording_append_rows(&recording, text, "%g,%g,%g,%g\n", 1);
    const char *const argv[] = {lcd_test_cli_path(), "power", "judge", "--panel",
                                "m215hge-l31",       "-",     NULL};
    g_autoptr(LcdTestRun) run = lcd_test_run(argv, text->str);
    g_assert_cmpint(run->status, ==, 0);
    lcd_assert_contains(run->out, "3681 samples in 0.92 s");
    lcd_assert_contains(run->out, "2 ± 0.25 ms");
    lcd_assert_contains(run->out, "Not covered by the verdict");
    lcd_assert_contains(run->out, "Verdict: Pass");
}

static void test_assigning_channels(void)
{
    static const struct {
        const char *options;
        int status;
        const char *says;
    } cases[] = {
        {"--vcc CH1 --video 2 --backlight ch3", 0, "Verdict: Pass"},
        {"--vcc CH1", 0, "Verdict: Inconclusive"},
        {"--vcc CH1 --video CH2 --active-low video", 1, "active low"},
        {"", 2, "the capture has: CH1, CH2, CH3"},
        {"--vcc CH4", 2, "no channel “CH4”"},
        {"--vcc 1 --video CH1", 2, "given twice"},
        {"--vcc 1 --active-low CH2", 2, "“CH2” is not a signal"},
    };
    const Recording recording = recording_healthy();
    g_autoptr(GString) text = g_string_new("TIME,CH1,CH2,CH3\n");
    recording_append_rows(&recording, text, "%g,%g,%g,%g\n", 1);
    g_autofree char *path = lcd_test_write("scope.csv", text->str, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli(JUDGE "%s %s", path, cases[i].options);
        g_assert_cmpint(run->status, ==, cases[i].status);
        lcd_assert_contains(run->status == 2 ? run->err : run->out, cases[i].says);
    }
    g_autoptr(LcdTestRun) partial = lcd_test_cli(JUDGE "%s --vcc CH1 --json", path);
    lcd_assert_contains(partial->err, "not used: CH2, CH3");
}

static void test_size_limit(void)
{
    g_autofree char *path = lcd_test_write("huge.csv", "", 0);
    g_assert_no_errno(truncate(path, LCD_CAPTURE_LIMIT_BYTES + 1));
    g_autoptr(LcdTestRun) run = lcd_test_cli(JUDGE "%s", path);
    g_assert_cmpint(run->status, ==, 2);
    lcd_assert_contains(run->err, "too large");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/command/straight-ramp-of-25-ms-fails-at-20",
                    test_straight_ramp_of_25_ms_fails_at_20);
    g_test_add_func("/command/standard-input-and-the-table", test_standard_input_and_the_table);
    g_test_add_func("/command/assigning-channels", test_assigning_channels);
    g_test_add_func("/command/size-limit", test_size_limit);
    return g_test_run();
}
