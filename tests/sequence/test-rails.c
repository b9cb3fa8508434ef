#include "recording.h"

#define PANEL "m215hge-l31"

static LcdSequenceResult *judge_upset(const char *panel, double from_ms, double length_ms,
                                      double volts)
{
    Recording recording = recording_healthy();
    recording.upset.from_ms = from_ms;
    recording.upset.length_ms = length_ms;
    recording.upset.volts = volts;
    recording.noise_volts = 0.01;
    return recording_judge(&recording, panel);
}

/* The datasheet allows 4.0 to 4.5 V for 20 ms. */
static void test_dips_are_no_power_downs(void)
{
    static const struct {
        double from_ms, length_ms, volts;
        const char *verdict;
    } dips[] = {
        {550, 10, 4.2, "pass"}, {550, 30, 4.2, "fail"},  {550, 2, 3.6, "fail"},
        {550, 5, 1.5, "fail"},  {550, 100, 4.7, "pass"}, {802, 10, 4.2, "pass"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(dips); i++) {
        g_autoptr(LcdSequenceResult) result =
            judge_upset(PANEL, dips[i].from_ms, dips[i].length_ms, dips[i].volts);
        lcd_assert_verdict(result->checks, "dip", dips[i].verdict);
        assert_overall(result, dips[i].verdict);
        assert_covers(result, VCC_FALL, 40);
        g_assert_cmpuint(result->cycles, ==, 1);
    }
}

static void test_dip_that_runs_into_the_power_down(void)
{
    Recording recording = recording_healthy();
    recording.upset.from_ms = 790;
    recording.upset.length_ms = 33;
    recording.upset.volts = 4.2;
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(PANEL, &(LcdInstrument){0});
    recording_feed(&recording, judge);
    lcd_sequence_judge_add_edge(judge, LCD_EDGE_VCC_FALL_START,
                                (LcdEdge){LCD_BASIS_COMMANDED, LCD_BOUND_EXACT, 0.815});
    g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
    assert_covers(result, VIDEO_OFF_TO_VCC_OFF, 15);
    lcd_assert_verdict(result->checks, "dip", "fail");
    lcd_assert_contains(lcd_checks_find(result->checks, "dip")->message, "4.2 V for 25");
}

/* The readings are dated 0.2 ms too early, as they are if a sensor is quicker than assumed. */
static void test_sharp_fall_is_no_dip(void)
{
    Recording recording = recording_healthy();
    recording.ramp_down_ms = 0.01;
    recording.upset.from_ms = recording.vcc_off_ms + 0.005;
    recording.upset.length_ms = 5;
    recording.upset.volts = 2.5;
    recording.step_ms = 0.08;
    g_autoptr(LcdSequenceJudge) judge =
        recording_new_judge(PANEL, &(LcdInstrument){.edge_uncertainty_s = 77e-6});
    recording_feed(&recording, judge);
    lcd_sequence_judge_add_edge(
        judge, LCD_EDGE_VCC_FALL_START,
        (LcdEdge){LCD_BASIS_COMMANDED, LCD_BOUND_EXACT, (recording.vcc_off_ms + 0.2) / 1000});
    g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
    lcd_assert_verdict(result->checks, "dip", "pass");
}

static void test_overshoot_meets_the_absolute_maximum(void)
{
    g_autoptr(LcdSequenceResult) mild = judge_upset(PANEL, 2.5, 1, 5.8);
    assert_healthy_intervals(mild);
    g_autoptr(LcdSequenceResult) hard = judge_upset(PANEL, 2.5, 1, 6.4);
    lcd_assert_verdict(hard->checks, "absolute-maximum", "fail");
    g_autoptr(LcdSequenceResult) lasting = judge_upset(PANEL, 100, 50, 5.8);
    lcd_assert_verdict(lasting->checks, "rail-range", "fail");
}

static void test_spike_while_off_is_no_rise(void)
{
    g_autoptr(LcdSequenceResult) result = judge_upset(PANEL, -10, 0.25, 2);
    g_assert_cmpuint(result->cycles, ==, 1);
    assert_healthy_intervals(result);
}

static void test_wrong_level(void)
{
    const double levels[] = {3.3, 4.4, 5.7, 12};
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        Recording recording = recording_healthy();
        recording.volts = levels[i];
        g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
        lcd_assert_verdict(result->checks, "rail-range", "fail");
        g_assert_cmpfloat_with_epsilon(lcd_checks_find(result->checks, "rail-range")->value,
                                       levels[i], 0.02);
    }
}

/* On this panel the absolute maximum is only 0.5 V above the nominal. */
static void test_noise_is_not_blamed_on_the_rail(void)
{
    Recording recording = recording_healthy();
    recording.noise_volts = 0.15;
    recording.step_ms = 0.05;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, "m215hw01-v7");
    g_assert_cmpfloat(lcd_checks_find(result->checks, "absolute-maximum")->value, >, 5.5);
    lcd_assert_verdict(result->checks, "absolute-maximum", "pass");
    lcd_assert_verdict(result->checks, "dip", "pass");
}

static LcdSequenceResult *judge_ripple(double peak_to_peak_volts, double frequency_hz,
                                       double noise_volts)
{
    Recording recording = recording_healthy();
    recording.step_ms = 0.1;
    recording.noise_volts = noise_volts;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(PANEL, &(LcdInstrument){0});
    for (guint row = 0; row < recording_rows(&recording); row++) {
        const double ms = recording_time_ms(&recording, row);
        double volts = recording_value(&recording, LCD_PROBE_VCC, ms);
        if (volts == recording.volts)
            volts += peak_to_peak_volts / 2 * sin(2 * G_PI * frequency_hz * ms / 1000);
        lcd_sequence_judge_add_sample(judge, LCD_PROBE_VCC, ms / 1000,
                                      volts + recording_noise(&recording, random));
    }
    return lcd_sequence_judge_finish(judge);
}

/* The datasheet allows 300 mV peak to peak. */
static void test_ripple(void)
{
    static const struct {
        double volts, frequency_hz, noise_volts;
        const char *verdict; /* NULL for no such check */
    } cases[] = {
        {0.3, 100, 0, NULL},
        {0.32, 100, 0, "fail"},
        {0, 100, 0.1, NULL},
        {0.25, 100, 0.03, NULL},
        {0.8, 100, 0.03, "fail"},
        {1.7, 120, 0, "fail"},
        {0.8, 4700, 0, "inconclusive"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdSequenceResult) result =
            judge_ripple(cases[i].volts, cases[i].frequency_hz, cases[i].noise_volts);
        const LcdCheck *check = lcd_checks_find(result->checks, "ripple");
        g_assert_cmpstr(check ? lcd_verdict_id(check->verdict) : NULL, ==, cases[i].verdict);
    }

    /* It peaks at 6.1 V, and the quiet rail before it shows that the instrument is not to blame. */
    g_autoptr(LcdSequenceResult) fast = judge_ripple(2.2, 4700, 0);
    g_assert_cmpint(lcd_checks_find(fast->checks, "absolute-maximum")->verdict, >,
                    LCD_VERDICT_PASS);
}

static void test_a_slow_fall_is_no_ripple(void)
{
    Recording recording = recording_healthy();
    recording.ramp_down_ms = 120;
    recording.until_ms = 1000;
    recording.noise_volts = 0.02;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    assert_overall(result, "pass");
}

/* The datasheet's absolute minimum is -0.3 V. */
static void test_undershoot(void)
{
    g_autoptr(LcdSequenceResult) mild = judge_upset(PANEL, 880, 5, -0.25);
    assert_overall(mild, "pass");
    g_autoptr(LcdSequenceResult) hard = judge_upset(PANEL, 880, 5, -0.5);
    lcd_assert_verdict(hard->checks, "absolute-minimum", "fail");
}

static void test_rail_that_never_falls(void)
{
    Recording recording = recording_healthy();
    recording.vcc_off_ms = INFINITY;
    g_autoptr(LcdSequenceResult) watched = recording_judge(&recording, PANEL);
    lcd_assert_verdict(watched->checks, "rail-decay", "fail");
    lcd_assert_contains(
        lcd_checks_find(watched->checks, "rail-decay")->message,
        "100 ms after power-off the rail still reads 5 V, so the off time has not started");

    recording.no_video = TRUE;
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(PANEL, &(LcdInstrument){0});
    recording_feed(&recording, judge);
    lcd_sequence_judge_add_edge(judge, LCD_EDGE_VCC_FALL_START,
                                (LcdEdge){LCD_BASIS_COMMANDED, LCD_BOUND_EXACT, 0.8});
    g_autoptr(LcdSequenceResult) switched = lcd_sequence_judge_finish(judge);
    lcd_assert_verdict(switched->checks, "rail-decay", "fail");
}

static void test_rail_that_stops_halfway(void)
{
    Recording recording = recording_healthy();
    recording.until_ms = 1100;
    recording.upset.from_ms = 845;
    recording.upset.length_ms = INFINITY;
    recording.upset.volts = 2;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    assert_interval(result, VCC_FALL, "fail");
    lcd_assert_verdict(result->checks, "rail-decay", "fail");
}

static void test_on_again_before_the_rail_is_down(void)
{
    Recording recording = recording_healthy();
    recording.from_ms = -1100;
    recording.ramp_down_ms = 400;
    recording.repeat_ms = 1100;
    recording.until_ms = 1700;
    recording.upset.from_ms = 1100;
    recording.upset.length_ms = 1;
    recording.upset.volts = 1.5;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    g_assert_cmpuint(result->cycles, ==, 2);
    assert_interval(result, OFF_TIME, "fail");
    assert_interval(result, VCC_TO_VIDEO, "pass");
}

static void test_back_feed(void)
{
    Recording recording = recording_healthy();
    recording.vcc_off_ms = 650;
    recording.ramp_down_ms = 10;
    g_autoptr(LcdSequenceResult) merely_late = recording_judge(&recording, PANEL);
    g_assert_null(lcd_checks_find(merely_late->checks, "back-feed"));

    recording.upset.from_ms = 657;
    recording.upset.length_ms = recording.video_off_ms - 657;
    recording.upset.volts = 1.5;
    g_autoptr(LcdSequenceResult) fed = recording_judge(&recording, PANEL);
    lcd_assert_verdict(fed->checks, "back-feed", "fail");
    g_assert_cmpfloat_with_epsilon(lcd_checks_find(fed->checks, "back-feed")->value, 1.5, 0.01);
}

/* The limits are 3 A for the panel and 10 A for its converter. */
static void test_inrush_is_a_lower_bound(void)
{
    const double peaks_amps[] = {1.2, 3.5};
    for (gsize i = 0; i < G_N_ELEMENTS(peaks_amps); i++) {
        g_autoptr(LcdSequenceJudge) judge = recording_new_judge(
            "g215hcj-lh1", &(LcdInstrument){.backlight_full_scale_amps = 8.192});
        Recording recording = recording_healthy();
        recording.backlight_off_ms = 580;
        recording_feed(&recording, judge);
        lcd_sequence_judge_add_sample(judge, LCD_PROBE_PANEL_AMPS, 0.001, peaks_amps[i]);
        lcd_sequence_judge_add_sample(judge, LCD_PROBE_BACKLIGHT_AMPS, 0.5, 8.192);
        g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
        lcd_assert_verdict(result->checks, "inrush", i == 0 ? "inconclusive" : "fail");
        assert_overall(result, i == 0 ? "pass" : "fail");
        const LcdCheck *clipped = lcd_checks_find(result->checks, "backlight-inrush");
        lcd_assert_contains(clipped->message, "clipped");
        g_assert_true(isnan(clipped->value));
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/rails/dips-are-no-power-downs", test_dips_are_no_power_downs);
    g_test_add_func("/rails/overshoot-meets-the-absolute-maximum",
                    test_overshoot_meets_the_absolute_maximum);
    g_test_add_func("/rails/spike-while-off-is-no-rise", test_spike_while_off_is_no_rise);
    g_test_add_func("/rails/wrong-level", test_wrong_level);
    g_test_add_func("/rails/noise-is-not-blamed-on-the-rail", test_noise_is_not_blamed_on_the_rail);
    g_test_add_func("/rails/rail-that-never-falls", test_rail_that_never_falls);
    g_test_add_func("/rails/rail-that-stops-halfway", test_rail_that_stops_halfway);
    g_test_add_func("/rails/on-again-before-the-rail-is-down",
                    test_on_again_before_the_rail_is_down);
    g_test_add_func("/rails/dip-that-runs-into-the-power-down",
                    test_dip_that_runs_into_the_power_down);
    g_test_add_func("/rails/ripple", test_ripple);
    g_test_add_func("/rails/a-slow-fall-is-no-ripple", test_a_slow_fall_is_no_ripple);
    g_test_add_func("/rails/undershoot", test_undershoot);
    g_test_add_func("/rails/back-feed", test_back_feed);
    g_test_add_func("/rails/inrush-is-a-lower-bound", test_inrush_is_a_lower_bound);
    g_test_add_func("/rails/sharp-fall", test_sharp_fall_is_no_dip);
    return g_test_run();
}
