/* A healthy panel: the order and the intervals on the pins, and what the bench reports of them. */
#include "bench/bench-private.h"
#include "bench/current-check.h"
#include "bench/watch.h"
#include "core/base/json-write.h"
#include "fixture.h"

/* From the datasheets. */
typedef struct {
    const char *id;
    double to_backlight_ms, to_video_off_ms, off_time_ms;
} Minimums;

static const Minimums panels[] = {
    {"m215hge-l31", 450, 100, 1000},
    {"m190cge-l20", 200, 100, 500},
    {"g215hcj-lh1", 450, 200, 500},
    {"m215hw01-v7", 200, 200, 1000},
};

static double between_ms(Fixture *fixture, LcdSimSignal from, LcdSimSignal to, gboolean on)
{
    return fixture_edge_ms(fixture, to, on) - fixture_edge_ms(fixture, from, on);
}

static void assert_reported(const Fixture *fixture, LcdIntervalId id, double true_ms)
{
    const LcdIntervalResult *interval = &lcd_bench_result(fixture->bench)->intervals[id];
    g_assert_cmpfloat_with_epsilon(interval->measured_ms, true_ms, interval->uncertainty_ms);
}

static void assert_cycle(Fixture *fixture, const Minimums *minimums)
{
    fixture_up(fixture);
    fixture_down(fixture);
    fixture_assert_order_kept(fixture);

    const double to_video = between_ms(fixture, LCD_SIM_PANEL_SUPPLY, LCD_SIM_VIDEO, TRUE);
    const double to_lit = between_ms(fixture, LCD_SIM_VIDEO, LCD_SIM_BACKLIGHT_ENABLE, TRUE);
    const double to_dark = between_ms(fixture, LCD_SIM_BACKLIGHT_ENABLE, LCD_SIM_VIDEO, FALSE);
    const double to_off = between_ms(fixture, LCD_SIM_VIDEO, LCD_SIM_PANEL_SUPPLY, FALSE);
    g_assert_true(to_video > 12.5 && to_video < 50);
    g_assert_cmpfloat(to_lit, >=, minimums->to_backlight_ms);
    g_assert_cmpfloat(to_dark, >=, minimums->to_video_off_ms);
    g_assert_true(to_off > 0 && to_off < 45);
    assert_reported(fixture, LCD_INTERVAL_VIDEO_TO_BACKLIGHT, to_lit);
    assert_reported(fixture, LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF, to_dark);
    g_assert_cmpint(lcd_sequence_result_verdict(lcd_bench_result(fixture->bench)), ==,
                    LCD_VERDICT_PASS);

    const double off_ms = fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, FALSE);
    fixture_up(fixture);
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE) - off_ms, >,
                      minimums->off_time_ms);
}

static void test_every_panel(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(panels); i++) {
        g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.panel = panels[i].id});
        assert_cycle(fixture, &panels[i]);
        /* More, and a slow host would stall the bridge between two edges. */
        g_assert_cmpuint(fixture->largest_reply, <=, 1020);
    }
}

static void test_ends_of_the_windows(void)
{
    for (int end = 0; end < 2; end++) {
        g_autoptr(Fixture) fixture =
            fixture_new((FixtureOptions){.pin_write_us = end ? 0.5 : 0.15});
        for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
            const LcdRange window = lcd_power_delay_window(fixture->panel, id);
            fixture->setup.settings.delays_ms[id] =
                end && window.max < 100 ? window.max : window.min;
        }
        fixture_configure(fixture);
        assert_cycle(fixture, &panels[2]);
        g_assert_cmpuint(fixture->largest_reply, <=, 1020);
    }
}

static double measure_rise_ms(FixtureOptions options)
{
    g_autoptr(Fixture) fixture = fixture_new(options);
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_SLOW_RISE, 0.05);
    g_assert_true(lcd_bench_supply_only(fixture->bench, 0, NULL, NULL));
    return lcd_bench_result(fixture->bench)->intervals[LCD_INTERVAL_VCC_RISE].measured_ms;
}

/* Uncalibrated, the two ends of the range would be 12 % apart. */
static void test_any_bridge_measures_the_same(void)
{
    const double usual_ms = measure_rise_ms((FixtureOptions){.pin_write_us = 0.5});
    g_assert_cmpfloat(usual_ms, >, 10);
    g_assert_cmpfloat_with_epsilon(measure_rise_ms((FixtureOptions){.pin_write_us = 0.15}),
                                   usual_ms, usual_ms * 0.015);
    /* Three times as slow as any bridge is believed to be. */
    g_assert_cmpfloat_with_epsilon(measure_rise_ms((FixtureOptions){.pin_write_us = 1.5}), usual_ms,
                                   usual_ms * 0.03);
    g_assert_cmpfloat_with_epsilon(measure_rise_ms((FixtureOptions){.host_delay_us = 40000}),
                                   usual_ms, usual_ms * 0.015);
}

/* Calibration rests on a flag of the sensor. Without it, no true interval may fall outside its
 * uncertainty, and the delays must still earn a pass. */
static void test_uncalibrated(void)
{
    static const double pin_writes_us[] = {0.001, 0.15, 0.5};
    for (gsize i = 0; i < G_N_ELEMENTS(pin_writes_us); i++) {
        g_autoptr(Fixture) fixture =
            fixture_new((FixtureOptions){.pin_write_us = pin_writes_us[i]});
        LcdTimebase *timebase = &fixture->bench->timebase;
        const LcdTimebase fresh = lcd_timebase_start(fixture->bench->bridge);
        timebase->pin_command_ns = fresh.pin_command_ns;
        timebase->error = fresh.error;

        /* A repeated read: 27 bits at 400 kHz, and 27 pin commands. */
        const double read_us = lcd_timebase_seconds(timebase, (LcdBridgeTime){67500, 27}) * 1e6;
        g_assert_cmpfloat_with_epsilon(read_us, 67.5 + 27 * pin_writes_us[i],
                                       read_us * timebase->error * 1.02);
        assert_cycle(fixture, &panels[2]);
    }
}

static void test_slow_host(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.host_delay_us = 80000});
    assert_cycle(fixture, &panels[2]);
}

static void test_manual_steps(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    LcdBench *bench = fixture->bench;
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_bench_step(bench, LCD_STEP_BACKLIGHT_ON, NULL, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_REFUSED);
    g_assert_true(lcd_bench_status(bench).cable_safe);

    g_assert_true(lcd_bench_step(bench, LCD_STEP_VIDEO_ON, NULL, NULL));
    const LcdBenchStatus status = lcd_bench_status(bench);
    g_assert_false(status.cable_safe);
    g_assert_cmpfloat(status.wait_s[LCD_STEP_BACKLIGHT_ON], >=, 0.45);
    g_assert_true(isnan(status.wait_s[LCD_STEP_VIDEO_ON]));

    g_assert_true(lcd_bench_step(bench, LCD_STEP_BACKLIGHT_ON, NULL, NULL));
    g_assert_false(lcd_bench_step(bench, LCD_STEP_VIDEO_OFF, NULL, NULL));
    g_assert_true(lcd_bench_step(bench, LCD_STEP_BACKLIGHT_OFF, NULL, NULL));
    g_assert_cmpfloat(lcd_bench_status(bench).wait_s[LCD_STEP_VIDEO_OFF], >=, 0.2);
    g_assert_true(lcd_bench_step(bench, LCD_STEP_VIDEO_OFF, NULL, NULL));
    fixture_assert_all_off(fixture);
    fixture_assert_order_kept(fixture);
}

static void test_live_changes(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    fixture_up(fixture);
    g_assert_cmphex(lcd_sim_pixel(fixture->sim, 5, 5), ==, 0xFFFFFF);
    const double on_ms = fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE);

    g_assert_true(lcd_pattern_parse("rgb:1,128,254", 8, &fixture->setup.pattern, NULL));
    fixture->setup.dimming = (LcdDimming){500, 40};
    fixture_configure(fixture);
    g_assert_cmphex(lcd_sim_pixel(fixture->sim, 5, 5), ==, 0x0180FE);
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(fixture->sim).pwm_hz, 500, 1);
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(fixture->sim).pwm_duty_percent, 40, 0.2);
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE), ==, on_ms);

    LcdBenchSetup illegal = fixture->setup;
    illegal.dimming.duty_percent = 2;
    g_assert_false(lcd_bench_configure(fixture->bench, &illegal, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(fixture->sim).pwm_duty_percent, 40, 0.2);

    fixture->setup.timing.vback += 2;
    fixture_configure(fixture);
    LcdTiming sent;
    LcdLink link;
    g_assert_true(lcd_sim_video(fixture->sim, &sent, &link));
    g_assert_cmpint(sent.vback, ==, fixture->setup.timing.vback);
    g_assert_cmpint(lcd_bench_status(fixture->bench).state, ==, LCD_POWER_LIT);
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE), >, on_ms);
    fixture_assert_order_kept(fixture);
}

static void test_current_verdicts(void)
{
    static const struct {
        const char *panel, *pattern;
        double amps;
        const char *verdict;
    } cases[] = {
        {"g215hcj-lh1", "white", 0.8, "pass"},
        {"g215hcj-lh1", "white", 0.96, "inconclusive"},
        {"g215hcj-lh1", "gray:255", 1.0, "fail"},
        {"g215hcj-lh1", "black", 0.6, "fail"},
        {"g215hcj-lh1", "red", 0.6, "unspecified"},
        {"g215hcj-lh1", "red", 1.1, "fail"},
        {"g215hcj-lh1", "white", 0.01, "fail"},
        {"g215hcj-lh1", "white", NAN, "inconclusive"},
        /* Its figures are for 75 Hz, and it runs at 60. */
        {"m190cge-l20", "white", 0.5, "unspecified"},
        {"m190cge-l20", "white", 0.8, "fail"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.panel = cases[i].panel});
        g_assert_true(lcd_pattern_parse(cases[i].pattern, 8, &fixture->setup.pattern, NULL));
        fixture_configure(fixture);
        g_autoptr(GPtrArray) checks = lcd_checks_new();
        lcd_bench_check_current(fixture->bench, cases[i].amps, checks);
        lcd_assert_verdict(checks, "panel-current", cases[i].verdict);
    }
}

static void test_backlight_verdicts(void)
{
    /* The G215HCJ-LH1 draws 2.6 to 4.0 A at 12 V and full duty. */
    static const struct {
        const char *panel;
        double duty_percent;
        LcdRailReading reading;
        const char *verdict;
        gboolean dark;
    } cases[] = {
        {"g215hcj-lh1", 100, {12, 3.3}, "pass"},
        {"g215hcj-lh1", 100, {12, 4.5}, "fail"},
        {"g215hcj-lh1", 100, {10.9, 4.2}, "pass"},
        {"g215hcj-lh1", 100, {12, 1.6}, "warn"},
        {"g215hcj-lh1", 50, {12, 1.6}, "unspecified"},
        {"g215hcj-lh1", 50, {12, 4.5}, "fail"},
        {"m215hge-l31", 100, {12, 4.5}, "unspecified"},
        {"m215hge-l31", 100, {12, 0.01}, "unspecified", TRUE},
        {"m215hge-l31", 0, {12, -0.001}, "unspecified"},
        {"m215hw01-v7", 100, {0, 0}, "unspecified", TRUE},
        {"m315djj-q01", 100, {12, 0}, "unspecified"},
    };
    g_autoptr(LcdBoard) board = lcd_board_find(NULL, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_find(cases[i].panel, NULL);
        LcdBenchSetup setup = lcd_bench_setup_default(panel);
        setup.dimming.duty_percent = cases[i].duty_percent;
        g_autoptr(GPtrArray) checks = lcd_checks_new();
        lcd_current_check_backlight(&setup, board, cases[i].reading, checks);
        lcd_assert_verdict(checks, "backlight-current", cases[i].verdict);
        g_assert_cmpint(lcd_checks_find(checks, "backlight-dark") != NULL, ==, cases[i].dark);
    }
}

static void test_supply_only(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    g_assert_false(lcd_bench_supply_only(fixture->bench, LCD_SUPPLY_ONLY_MAX_S + 1, NULL, NULL));
    g_assert_true(isnan(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE)));
    const double video_ms = fixture_edge_ms(fixture, LCD_SIM_VIDEO, TRUE);

    lcd_sim_set_fault(fixture->sim, LCD_FAULT_SLOW_RISE, 1);
    g_assert_true(lcd_bench_supply_only(fixture->bench, 0.3, NULL, NULL));
    const LcdIntervalResult *rise = &lcd_bench_result(fixture->bench)->intervals[0];
    g_assert_cmpint(rise->bound, ==, LCD_BOUND_EXACT);
    g_assert_cmpfloat(rise->measured_ms, >, 30);
    g_assert_false(fixture_edge_ms(fixture, LCD_SIM_VIDEO, TRUE) > fmax(video_ms, 0));
    fixture_assert_all_off(fixture);
}

/* The simulator charges 100 µF at 1.7 V/ms, which takes 0.17 A beyond the load. */
static void test_supply_only_reads_the_current_of_the_rise(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    g_assert_true(lcd_bench_supply_only(fixture->bench, 0.1, NULL, NULL));
    const LcdSequenceResult *result = lcd_bench_result(fixture->bench);
    const LcdEdge *edges = result->shown.edges;
    const double middle_s =
        (edges[LCD_EDGE_VCC_RISE_START].time_s + edges[LCD_EDGE_VCC_RISE_END].time_s) / 2;
    g_assert_cmpfloat(lcd_samples_value_at(result->traces[LCD_PROBE_PANEL_AMPS], middle_s), >,
                      0.16);
    g_assert_cmpfloat(lcd_checks_find(result->checks, "inrush")->value, >,
                      result->rails[LCD_RAIL_PANEL].amps + 0.1);
}

/* LVDS has no signal for the video input. */
static void test_watch_without_a_video_wire(void)
{
    g_autoptr(LcdBoard) board = lcd_board_find("watch", NULL);
    JsonObject *profile = json_node_get_object(board->document);
    json_object_remove_member(json_object_get_object_member(profile, "pins"), "watch_video");
    g_autofree char *text = lcd_json_to_text(board->document);
    g_autofree char *path = lcd_test_write("unwired.json", text, -1);
    g_autoptr(Fixture) fixture =
        fixture_new((FixtureOptions){.board = path, .profile = "watch", .passive = TRUE});
    g_autoptr(LcdSequenceResult) result = NULL;
    g_assert_true(lcd_bench_watch(fixture->bench, fixture->panel, 3, NULL, &result, NULL));
    g_assert_cmpint(lcd_sequence_result_verdict(result), ==, LCD_VERDICT_INCONCLUSIVE);
    lcd_assert_verdict(result->checks, "video-input", "inconclusive");
    lcd_assert_verdict(result->checks, "vcc-to-backlight", "pass");
}

static void test_watch(void)
{
    for (LcdForeignHabit habit = 0; habit < LCD_FOREIGN_COUNT; habit++) {
        g_autoptr(Fixture) fixture =
            fixture_new((FixtureOptions){.board = "watch", .passive = TRUE});
        lcd_sim_set_foreign_habit(fixture->sim, habit);
        g_autoptr(LcdSequenceResult) result = NULL;
        g_assert_true(lcd_bench_watch(fixture->bench, fixture->panel, 3, NULL, &result, NULL));
        g_assert_cmpint(lcd_sequence_result_verdict(result), ==,
                        habit == LCD_FOREIGN_OBEDIENT ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL);
        g_assert_cmphex(lcd_sim_state(fixture->sim).driven[1], ==, 0);
        g_assert_cmpuint(fixture->largest_reply, <=, 1020);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/sequence/every-panel", test_every_panel);
    g_test_add_func("/bench/sequence/ends-of-the-windows", test_ends_of_the_windows);
    g_test_add_func("/bench/sequence/any-bridge", test_any_bridge_measures_the_same);
    g_test_add_func("/bench/sequence/uncalibrated", test_uncalibrated);
    g_test_add_func("/bench/sequence/slow-host", test_slow_host);
    g_test_add_func("/bench/sequence/manual-steps", test_manual_steps);
    g_test_add_func("/bench/sequence/live-changes", test_live_changes);
    g_test_add_func("/bench/sequence/current-verdicts", test_current_verdicts);
    g_test_add_func("/bench/sequence/backlight-verdicts", test_backlight_verdicts);
    g_test_add_func("/bench/sequence/supply-only", test_supply_only);
    g_test_add_func("/bench/sequence/watch", test_watch);
    g_test_add_func("/bench/sequence/watch-without-video", test_watch_without_a_video_wire);
    g_test_add_func("/bench/sequence/supply-only-inrush",
                    test_supply_only_reads_the_current_of_the_rise);
    return g_test_run();
}
