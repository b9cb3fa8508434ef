#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "recording.h"

#define PANEL "m215hge-l31"

static char *to_text(const LcdSequenceResult *result)
{
    g_autoptr(JsonNode) json = lcd_sequence_result_to_json(result, TRUE);
    return lcd_json_to_text(json);
}

static LcdSequenceResult *from_text(const char *text, GError **error)
{
    g_autoptr(JsonNode) json = lcd_json_parse_text(text, NULL);
    return lcd_sequence_result_from_json(json, error);
}

static void test_json_loses_nothing(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 25;
    recording.until_ms = 830;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    g_autofree char *text = to_text(result);
    g_autoptr(LcdSequenceResult) read = from_text(text, NULL);
    g_autofree char *again = to_text(read);
    g_assert_cmpstr(again, ==, text);
    assert_overall(read, "fail");
    g_assert_cmpint(read->intervals[LCD_INTERVAL_VCC_FALL].bound, ==, LCD_BOUND_AT_LEAST);
    g_assert_cmpfloat_with_epsilon(lcd_samples_value_at(read->traces[LCD_PROBE_VCC], 0.010), 2,
                                   0.001);
}

static void test_damaged_json_is_refused(void)
{
    const char *const cases[][2] = {
        {"{\"cycles\": 1}", "checks"},
        {"{\"cycles\": 1, \"checks\": [], \"intervals\": [{\"id\": \"t9\"}]}", "intervals"},
        {"{\"cycles\": 1, \"checks\": [], \"traces\": [{\"id\": \"vcc\", \"time_s\": [1, 0], "
         "\"values\": [1, 2]}]}",
         "rising order"},
        {"{\"cycles\": 1, \"checks\": [], \"traces\": [{\"id\": \"vcc\", \"time_s\": [0], "
         "\"values\": [{}]}]}",
         "traces"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(from_text(cases[i][0], &error));
        lcd_assert_contains(error->message, cases[i][1]);
    }
}

static void test_merging_keeps_the_worst(void)
{
    const double ramps_ms[] = {5, 25, 2.5};
    g_autoptr(LcdSequenceResult) all = lcd_sequence_result_new();
    for (gsize i = 0; i < G_N_ELEMENTS(ramps_ms); i++) {
        Recording recording = recording_healthy();
        recording.ramp_up_ms = ramps_ms[i];
        recording.from_ms = i == 0 ? -20 : -1100;
        recording.volts = i == 1 ? 5.3 : 5;
        g_autoptr(LcdSequenceResult) one = recording_judge(&recording, PANEL);
        lcd_sequence_result_merge(all, one);
    }
    g_assert_cmpuint(all->cycles, ==, 3);
    g_assert_cmpuint(all->intervals[LCD_INTERVAL_VCC_RISE].cycle, ==, 2);
    assert_covers(all, VCC_RISE, 20 * 5 / 5.3);
    assert_interval(all, OFF_TIME, "pass");
    g_assert_cmpfloat_with_epsilon(lcd_checks_find(all->checks, "rail-range")->value, 5.3, 0.02);
    g_assert_cmpfloat_with_epsilon(lcd_samples_value_at(all->traces[LCD_PROBE_VCC], 0.1), 5.3,
                                   0.001);
}

static void test_waveform_is_bounded_and_keeps_peaks_and_edges(void)
{
    const Recording recording = {.volts = 5,
                                 .ramp_up_ms = 2.5,
                                 .vcc_off_ms = INFINITY,
                                 .ramp_down_ms = 1,
                                 .noise_volts = 0.01};
    const int rows = 200000;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(LcdWaveform) waveform = lcd_waveform_new();
    for (int row = 0; row < rows; row++) {
        const double ms = row * 0.05 - 100;
        const double volts =
            recording_value(&recording, LCD_PROBE_VCC, ms) + recording_noise(&recording, random);
        lcd_waveform_append(waveform, ms / 1000, row == rows / 2 ? 7 : volts);
    }
    g_autoptr(GArray) samples = lcd_waveform_dup_samples(waveform);
    g_assert_cmpuint(samples->len, <=, LCD_WAVEFORM_MAX_SAMPLES);
    g_assert_cmpfloat_with_epsilon(lcd_samples_value_at(samples, 4.9), 7, 1e-6);
    g_assert_cmpfloat_with_epsilon(lcd_samples_value_at(samples, 0.001), 2, 0.1);
    g_assert_true(isnan(lcd_samples_value_at(samples, 11)));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/result/json-loses-nothing", test_json_loses_nothing);
    g_test_add_func("/result/damaged-json-is-refused", test_damaged_json_is_refused);
    g_test_add_func("/result/merging-keeps-the-worst", test_merging_keeps_the_worst);
    g_test_add_func("/result/waveform-is-bounded-and-keeps-peaks-and-edges",
                    test_waveform_is_bounded_and_keeps_peaks_and_edges);
    return g_test_run();
}
