/* What keeps a rail off, and what survives the program. */
#include "fixture.h"

static void assert_refused(Fixture *fixture, const char *part)
{
    g_autoptr(GError) error = NULL;
    fixture_configure(fixture);
    g_assert_false(lcd_bench_power_up(fixture->bench, NULL, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_REFUSED);
    lcd_assert_contains(error->message, part);
    g_assert_true(isnan(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE)));
    lcd_assert_verdict(lcd_bench_result(fixture->bench)->checks, "stopped", "fail");
}

static void test_wrong_supply_has_no_override(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_WRONG_SUPPLY, 0.01);
    fixture->setup.force = fixture->setup.supply_confirmed = TRUE;
    assert_refused(fixture, "4.5 to 5.5 V");
    g_assert_false(lcd_bench_supply_only(fixture->bench, 0.1, NULL, NULL));
    g_assert_true(isnan(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE)));
}

static void move_jumper(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                        gpointer sim)
{
    if (status->pending == LCD_STEP_VIDEO_ON)
        lcd_sim_set_fault(sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
}

static void test_supply_changes_during_off_time(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    lcd_bench_set_observer(fixture->bench, move_jumper, fixture->sim);
    assert_refused(fixture, "not switched on");
}

static void test_board_that_cannot_measure_asks(void)
{
    g_autofree char *board = fixture_write_blind_board("0x40", 0.02);
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.board = board});
    assert_refused(fixture, "cannot measure");

    /* A user who confirms the wrong supply still gets a cut. */
    fixture->setup.supply_confirmed = TRUE;
    fixture_configure(fixture);
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
    g_assert_false(lcd_bench_power_up(fixture->bench, NULL, NULL));
    g_assert_cmpint(lcd_bench_status(fixture->bench).trip.cause, ==, LCD_TRIP_OVER_VOLTAGE);
    fixture_assert_all_off(fixture);
}

/* The bench is made to read the supply ahead of the switch as if it were the rail. */
static void test_rail_that_never_falls(void)
{
    g_autofree char *profile = fixture_write_blind_board("0x44", 0.02);
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.profile = profile});
    fixture->setup.supply_confirmed = TRUE;
    assert_refused(fixture, "off time has not started");
    g_assert_false(lcd_bench_status(fixture->bench).cable_safe);
}

static void test_failing_timing(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.panel = "m215hge-l31"});
    fixture->setup.timing = (LcdTiming){138500000, 1920, 48, 32, 80, 1080, 3, 5, 23};
    assert_refused(fixture, "2080");

    fixture->setup.force = TRUE;
    fixture_configure(fixture);
    fixture_up(fixture);
    fixture_down(fixture);
    lcd_assert_verdict(lcd_bench_result(fixture->bench)->checks, "forced-timing", "warn");
}

static void test_illegal_setups(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    const LcdBenchSetup legal = fixture->setup;
    fixture->setup.dimming = (LcdDimming){1000, 10};
    assert_refused(fixture, "20 %");
    fixture->setup = legal;
    fixture->setup.settings.delays_ms[LCD_INTERVAL_VIDEO_TO_BACKLIGHT] = 100;
    assert_refused(fixture, "video-to-backlight");
    fixture->setup = legal;
    g_assert_true(lcd_pattern_parse("vertical-stripe", 8, &fixture->setup.pattern, NULL));
    assert_refused(fixture, "video");

    g_autoptr(Fixture) beyond = fixture_new((FixtureOptions){.panel = "m315djj-q01"});
    assert_refused(beyond, "power-only");
}

static void test_found_lit(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    fixture_up(fixture);
    fixture_kill_and_reconnect(fixture);
    g_assert_true(lcd_bench_status(fixture->bench).found_on);
    g_assert_true(lcd_sim_state(fixture->sim).on[LCD_SIM_BACKLIGHT_ENABLE]);

    fixture_down(fixture);
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_VIDEO, FALSE) -
                          fixture_edge_ms(fixture, LCD_SIM_BACKLIGHT_ENABLE, FALSE),
                      >=, 200);
    fixture_assert_order_kept(fixture);
}

static void test_off_time_between_runs(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.panel = "m215hge-l31"});
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_SLOW_FALL, 1);
    fixture_up(fixture);
    fixture_down(fixture);
    const double fall_ms =
        lcd_bench_result(fixture->bench)->intervals[LCD_INTERVAL_VCC_FALL].measured_ms;
    const double off_ms = fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, FALSE);
    fixture_kill_and_reconnect(fixture);
    fixture_up(fixture);
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, TRUE) - off_ms, >,
                      fall_ms + 1000);
    fixture_assert_order_kept(fixture);
}

typedef struct {
    GCancellable *cancellable;
    int calls_left;
} Countdown;

static void cancel_later(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                         gpointer data)
{
    Countdown *countdown = data;
    if (--countdown->calls_left == 0)
        g_cancellable_cancel(countdown->cancellable);
}

static void test_cancelling_at_any_moment(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    for (int calls = 1;; calls += 7) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        Countdown countdown = {cancellable, calls};
        lcd_bench_set_observer(fixture->bench, cancel_later, &countdown);
        const gboolean is_lit = lcd_bench_power_up(fixture->bench, cancellable, &error);
        lcd_bench_set_observer(fixture->bench, NULL, NULL);
        if (is_lit)
            break;
        g_assert_error(error, LCD_ERROR, LCD_ERROR_CANCELLED);
        fixture_assert_all_off(fixture);
    }
    g_clear_pointer(&fixture->bench, lcd_bench_free);
    fixture_assert_all_off(fixture);
    fixture_assert_order_kept(fixture);
}

static void test_another_panel_goes_down(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    g_autoptr(LcdPanel) other = lcd_panel_find("m190cge-l20", NULL);
    fixture_up(fixture);
    fixture->setup = lcd_bench_setup_default(other);
    fixture_configure(fixture);
    fixture_assert_all_off(fixture);
    /* The lit panel's 200 ms, and not the new one's 100. */
    g_assert_cmpfloat(fixture_edge_ms(fixture, LCD_SIM_VIDEO, FALSE) -
                          fixture_edge_ms(fixture, LCD_SIM_BACKLIGHT_ENABLE, FALSE),
                      >=, 200);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/interlocks/wrong-supply", test_wrong_supply_has_no_override);
    g_test_add_func("/bench/interlocks/supply-changes", test_supply_changes_during_off_time);
    g_test_add_func("/bench/interlocks/board-asks", test_board_that_cannot_measure_asks);
    g_test_add_func("/bench/interlocks/never-falls", test_rail_that_never_falls);
    g_test_add_func("/bench/interlocks/failing-timing", test_failing_timing);
    g_test_add_func("/bench/interlocks/illegal-setups", test_illegal_setups);
    g_test_add_func("/bench/interlocks/found-lit", test_found_lit);
    g_test_add_func("/bench/interlocks/off-time-between-runs", test_off_time_between_runs);
    g_test_add_func("/bench/interlocks/cancelling", test_cancelling_at_any_moment);
    g_test_add_func("/bench/interlocks/another-panel", test_another_panel_goes_down);
    return g_test_run();
}
