#include "recording.h"

#define PANEL "m215hge-l31"

static void test_healthy_cycle_passes_and_says_what_it_leaves_out(void)
{
    const Recording recording = recording_healthy();
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    assert_healthy_intervals(result);
    assert_interval(result, OFF_TIME, "inconclusive");
    g_auto(GStrv) not_covered = lcd_sequence_result_not_covered(result);
    g_assert_cmpstrv(not_covered, ((const char *[]){"off-time", NULL}));
    g_assert_cmpstr(result->intervals[LCD_INTERVAL_VCC_RISE].label, ==, "T1");
    g_assert_cmpfloat_with_epsilon(result->rails[LCD_RAIL_PANEL].volts, 5, 0.01);
}

static void test_each_miss_fails_its_own_interval(void)
{
    static const struct {
        glong field;
        double value;
        LcdIntervalId interval;
        double true_ms;
        const char *advice;
    } misses[] = {
        {G_STRUCT_OFFSET(Recording, ramp_up_ms), 25, LCD_INTERVAL_VCC_RISE, 20, "soft start"},
        {G_STRUCT_OFFSET(Recording, video_on_ms), 62.25, LCD_INTERVAL_VCC_TO_VIDEO, 60, "Shorten"},
        {G_STRUCT_OFFSET(Recording, video_on_ms), -7.75, LCD_INTERVAL_VCC_TO_VIDEO, -10,
         "out of order"},
        {G_STRUCT_OFFSET(Recording, backlight_on_ms), 332.25, LCD_INTERVAL_VIDEO_TO_BACKLIGHT, 300,
         "150 ms"},
        {G_STRUCT_OFFSET(Recording, backlight_on_ms), 12.25, LCD_INTERVAL_VIDEO_TO_BACKLIGHT, -20,
         "out of order"},
        {G_STRUCT_OFFSET(Recording, backlight_off_ms), 880, LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF,
         -80, "out of order"},
        {G_STRUCT_OFFSET(Recording, video_off_ms), 890, LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF, -70,
         "out of order"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(misses); i++) {
        Recording recording = recording_healthy();
        G_STRUCT_MEMBER(double, &recording, misses[i].field) = misses[i].value;
        g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
        for (LcdIntervalId id = 0; id < LCD_INTERVAL_OFF_TIME; id++)
            g_assert_cmpint(result->intervals[id].verdict, ==,
                            id == misses[i].interval ? LCD_VERDICT_FAIL : LCD_VERDICT_PASS);
        const LcdIntervalResult *missed = &result->intervals[misses[i].interval];
        g_assert_cmpfloat_with_epsilon(missed->measured_ms, misses[i].true_ms, recording.step_ms);
        lcd_assert_contains(missed->message, misses[i].advice);
        assert_overall(result, "fail");
    }
}

static void test_close_to_a_limit_is_inconclusive(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 12.4;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    assert_interval(result, VCC_RISE, "inconclusive");
    assert_overall(result, "inconclusive");
}

static void test_fast_rise_fails_only_once_resolved(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 0.1;
    recording.until_ms = 50;
    g_autoptr(LcdSequenceResult) coarse = recording_judge(&recording, PANEL);
    assert_interval(coarse, VCC_RISE, "inconclusive");
    lcd_assert_contains(coarse->intervals[LCD_INTERVAL_VCC_RISE].message, "too fast to resolve");

    recording.step_ms = 0.01;
    g_autoptr(LcdSequenceResult) fine = recording_judge(&recording, PANEL);
    assert_interval(fine, VCC_RISE, "fail");
}

static void test_power_up_alone_is_no_full_pass(void)
{
    Recording recording = recording_healthy();
    recording.until_ms = 580;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    assert_interval(result, VIDEO_TO_BACKLIGHT, "pass");
    for (LcdIntervalId id = LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF; id <= LCD_INTERVAL_OFF_TIME;
         id++)
        g_assert_cmpint(result->intervals[id].verdict, ==, LCD_VERDICT_INCONCLUSIVE);
    assert_overall(result, "inconclusive");
}

static void test_unfinished_rise_is_a_lower_bound(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 60;
    recording.until_ms = 25;
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
    g_assert_cmpint(result->intervals[LCD_INTERVAL_VCC_RISE].bound, ==, LCD_BOUND_AT_LEAST);
    assert_covers(result, VCC_RISE, 25 - 6);
    assert_interval(result, VCC_RISE, "fail");
}

static void test_signals_that_never_come(void)
{
    Recording recording = recording_healthy();
    recording.backlight_on_ms = INFINITY;
    g_autoptr(LcdSequenceResult) dark = recording_judge(&recording, PANEL);
    assert_overall(dark, "inconclusive");

    recording = recording_healthy();
    recording.video_on_ms = INFINITY;
    g_autoptr(LcdSequenceResult) blank = recording_judge(&recording, PANEL);
    assert_interval(blank, VCC_TO_VIDEO, "fail");
    assert_interval(blank, VIDEO_TO_BACKLIGHT, "fail");

    recording = recording_healthy();
    recording.volts = 0;
    g_autoptr(LcdSequenceResult) unpowered = recording_judge(&recording, PANEL);
    assert_interval(unpowered, VCC_TO_VIDEO, "fail");
    lcd_assert_verdict(unpowered->checks, "coverage", "inconclusive");
}

static void test_without_video_the_sum_can_still_fail(void)
{
    Recording recording = recording_healthy();
    recording.no_video = TRUE;
    g_autoptr(LcdSequenceResult) good = recording_judge(&recording, PANEL);
    assert_interval(good, VIDEO_TO_BACKLIGHT, "inconclusive");
    lcd_assert_verdict(good->checks, "vcc-to-backlight", "pass");
    assert_overall(good, "inconclusive");

    recording.backlight_on_ms = 300;
    recording.backlight_off_ms = 790;
    g_autoptr(LcdSequenceResult) bad = recording_judge(&recording, PANEL);
    lcd_assert_verdict(bad->checks, "vcc-to-backlight", "fail");
    lcd_assert_verdict(bad->checks, "backlight-off-to-vcc-off", "fail");
    assert_overall(bad, "fail");
}

static void test_assumed_limits_never_pass_but_order_fails(void)
{
    Recording recording = recording_healthy();
    recording.volts = 12;
    recording.backlight_on_ms = 560;
    recording.backlight_off_ms = 590;
    g_autoptr(LcdSequenceResult) inside = recording_judge(&recording, "m315djj-q01");
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_OFF_TIME; id++)
        g_assert_cmpint(inside->intervals[id].verdict, ==, LCD_VERDICT_UNSPECIFIED);
    assert_overall(inside, "unspecified");

    recording.backlight_on_ms = 100;
    g_autoptr(LcdSequenceResult) outside = recording_judge(&recording, "m315djj-q01");
    assert_interval(outside, VIDEO_TO_BACKLIGHT, "warn");
    recording.video_on_ms = -5;
    g_autoptr(LcdSequenceResult) reversed = recording_judge(&recording, "m315djj-q01");
    assert_interval(reversed, VCC_TO_VIDEO, "fail");
}

static void command(LcdSequenceJudge *judge, LcdEdgeId id, double time_ms)
{
    lcd_sequence_judge_add_edge(judge, id,
                                (LcdEdge){LCD_BASIS_COMMANDED, LCD_BOUND_EXACT, time_ms / 1000});
}

/* Supply at 0, video at 30 ms, and a panel that needs 200 ms more. */
static void test_backlight_before_the_picture(void)
{
    const double delays_ms[] = {0, 1000};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(delays_ms); i++) {
        const gboolean early = i % 2;
        g_autoptr(LcdSequenceJudge) judge = recording_new_judge("m190cge-l20", &(LcdInstrument){0});
        command(judge, LCD_EDGE_VIDEO_ON, delays_ms[i / 2] + 30);
        command(judge, LCD_EDGE_BACKLIGHT_ON, delays_ms[i / 2] + (early ? 40 : 230));
        g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
        const LcdIntervalResult *wait = &result->intervals[LCD_INTERVAL_VIDEO_TO_BACKLIGHT];
        assert_interval(result, VIDEO_TO_BACKLIGHT, early ? "fail" : "pass");
        g_assert_cmpstr(lcd_interval_result_describe_basis(wait), ==, "commanded");
        if (early)
            lcd_assert_contains(wait->message, "190 ms");
    }
}

static void test_guessed_edges_only_warn(void)
{
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge("g215hcj-lh1", &(LcdInstrument){0});
    Recording recording = recording_healthy();
    recording.backlight_off_ms = 580;
    recording_feed(&recording, judge);
    command(judge, LCD_EDGE_PWM_ON, 530);
    g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
    assert_interval(result, PWM_TO_ENABLE, "warn");
    assert_interval(result, CONVERTER_RISE, "inconclusive");
    assert_overall(result, "warn");
}

static void test_uncertainty_adds_up(void)
{
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(
        PANEL, &(LcdInstrument){.edge_uncertainty_s = 75e-6, .timebase_error = 0.05});
    Recording recording = recording_healthy();
    recording.no_video = TRUE;
    lcd_sequence_judge_set_clock_slack(judge, 0.001);
    recording_feed(&recording, judge);
    lcd_sequence_judge_set_clock_slack(judge, 0.002);
    command(judge, LCD_EDGE_VIDEO_ON, recording.video_on_ms);
    g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
    g_assert_cmpfloat_with_epsilon(result->intervals[LCD_INTERVAL_VCC_RISE].uncertainty_ms,
                                   0.25 + 0.15 + 0.1, 1e-5);
    g_assert_cmpfloat_with_epsilon(result->intervals[LCD_INTERVAL_VCC_TO_VIDEO].uncertainty_ms,
                                   0.125 + 0.075 + 1.5 + 3, 1e-5);
}

static void test_cycles_and_their_off_time(void)
{
    Recording recording = recording_healthy();
    recording.repeat_ms = 2000;
    recording.until_ms = 4900;
    g_autoptr(LcdSequenceResult) rested = recording_judge(&recording, PANEL);
    g_assert_cmpuint(rested->cycles, ==, 3);
    assert_covers(rested, OFF_TIME, 2000.25 - 860);
    assert_healthy_intervals(rested);

    /* A power-down and the next power-up hold every interval between them. */
    recording.from_ms = 550;
    recording.until_ms = 2580;
    g_autoptr(LcdSequenceResult) halves = recording_judge(&recording, PANEL);
    assert_healthy_intervals(halves);

    recording.repeat_ms = 1200;
    g_autoptr(LcdSequenceResult) hasty = recording_judge(&recording, PANEL);
    assert_interval(hasty, OFF_TIME, "fail");
    assert_overall(hasty, "fail");
}

static void test_pulse_trains_and_dropouts(void)
{
    const Recording recording = recording_healthy();
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(PANEL, &(LcdInstrument){0});
    for (guint row = 0; row < recording_rows(&recording); row++) {
        const double ms = recording_time_ms(&recording, row);
        const gboolean gates[] = {TRUE, ms < 550 || ms >= 590,
                                  fmod(ms - recording.backlight_on_ms, 5) < 1};
        for (LcdProbe probe = 0; probe < G_N_ELEMENTS(gates); probe++)
            lcd_sequence_judge_add_sample(judge, probe, ms / 1000,
                                          gates[probe] * recording_value(&recording, probe, ms));
    }
    g_autoptr(LcdSequenceResult) result = lcd_sequence_judge_finish(judge);
    assert_covers(result, VIDEO_TO_BACKLIGHT, 500);
    assert_covers(result, BACKLIGHT_OFF_TO_VIDEO_OFF, 200);
    lcd_assert_verdict(result->checks, "video-dropout", "fail");
}

static void test_noise_stays_inside_the_uncertainty(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 40; round++) {
        Recording recording = recording_healthy();
        recording.noise_volts = g_rand_double_range(random, 0, 0.1);
        recording.step_ms = g_rand_double_range(random, 0.04, 0.4);
        g_autoptr(LcdSequenceResult) result = recording_judge(&recording, PANEL);
        g_assert_cmpuint(result->cycles, ==, 1);
        assert_healthy_intervals(result);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/judge/healthy-cycle-passes-and-says-what-it-leaves-out",
                    test_healthy_cycle_passes_and_says_what_it_leaves_out);
    g_test_add_func("/judge/each-miss-fails-its-own-interval",
                    test_each_miss_fails_its_own_interval);
    g_test_add_func("/judge/close-to-a-limit-is-inconclusive",
                    test_close_to_a_limit_is_inconclusive);
    g_test_add_func("/judge/fast-rise-fails-only-once-resolved",
                    test_fast_rise_fails_only_once_resolved);
    g_test_add_func("/judge/power-up-alone-is-no-full-pass", test_power_up_alone_is_no_full_pass);
    g_test_add_func("/judge/unfinished-rise-is-a-lower-bound",
                    test_unfinished_rise_is_a_lower_bound);
    g_test_add_func("/judge/signals-that-never-come", test_signals_that_never_come);
    g_test_add_func("/judge/without-video-the-sum-can-still-fail",
                    test_without_video_the_sum_can_still_fail);
    g_test_add_func("/judge/assumed-limits-never-pass-but-order-fails",
                    test_assumed_limits_never_pass_but_order_fails);
    g_test_add_func("/judge/backlight-before-the-picture", test_backlight_before_the_picture);
    g_test_add_func("/judge/guessed-edges-only-warn", test_guessed_edges_only_warn);
    g_test_add_func("/judge/uncertainty-adds-up", test_uncertainty_adds_up);
    g_test_add_func("/judge/cycles-and-their-off-time", test_cycles_and_their_off_time);
    g_test_add_func("/judge/pulse-trains-and-dropouts", test_pulse_trains_and_dropouts);
    g_test_add_func("/judge/noise-stays-inside-the-uncertainty",
                    test_noise_stays_inside_the_uncertainty);
    return g_test_run();
}
