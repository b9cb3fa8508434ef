/* What switches a panel off by itself. */
#include "fixture.h"

#define PANEL_SENSOR 0x40
#define SCALER 0x4A
#define FOR_EVER 1000000

static Fixture *new_lit(void)
{
    Fixture *fixture = fixture_new((FixtureOptions){0});
    fixture_up(fixture);
    fixture_reset_counts(fixture);
    return fixture;
}

static LcdTrip hold_until_trip(Fixture *fixture, LcdError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_bench_hold(fixture->bench, 0.2, NULL, &error));
    g_assert_error(error, LCD_ERROR, (int)code);
    const LcdBenchStatus status = lcd_bench_status(fixture->bench);
    g_assert_cmpstr(error->message, ==, status.trip.message);
    g_assert_false(lcd_sim_state(fixture->sim).on[LCD_SIM_PANEL_SUPPLY]);
    return status.trip;
}

static void test_over_current_is_cut_by_the_next_transfer(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_PANEL_OVERCURRENT, LCD_FAULT_SIZE_USUAL);
    const LcdTrip trip = hold_until_trip(fixture, LCD_ERROR_TRIPPED);
    g_assert_cmpint(fixture->transfers_until_off, ==, 2);
    g_assert_cmpint(trip.cause, ==, LCD_TRIP_OVER_CURRENT);
    g_assert_cmpfloat_with_epsilon(trip.limits.max, 1.5 * 0.96, 1e-9);
    g_assert_true(trip.order_broken);
    lcd_assert_contains(trip.message, "order was broken");
    fixture_assert_all_off(fixture);
}

static void test_spike_between_polls(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_inject_spike(fixture->sim, 2, 1000, 1000);
    lcd_sim_wait(fixture->sim, 20000);
    const LcdTrip trip = hold_until_trip(fixture, LCD_ERROR_TRIPPED);
    g_assert_true(isnan(trip.amps));
    g_assert_cmpint(fixture->transfers_until_off, ==, 2);
    /* The latched alert must not trip the next power-up. */
    fixture_up(fixture);
}

static void test_users_limit(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    fixture->setup.settings.current_limit_amps = 0.5;
    fixture_configure(fixture);
    g_assert_cmpfloat(hold_until_trip(fixture, LCD_ERROR_TRIPPED).limits.max, ==, 0.5);
}

static void test_shorts(void)
{
    for (LcdRailId rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++) {
        const gboolean is_panel = rail == LCD_RAIL_PANEL;
        const LcdSimSignal supply = is_panel ? LCD_SIM_PANEL_SUPPLY : LCD_SIM_BACKLIGHT_SUPPLY;
        g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
        lcd_sim_set_fault(fixture->sim,
                          is_panel ? LCD_FAULT_PANEL_SHORT : LCD_FAULT_BACKLIGHT_SHORT,
                          LCD_FAULT_SIZE_USUAL);
        g_assert_false(lcd_bench_power_up(fixture->bench, NULL, NULL));
        fixture_assert_all_off(fixture);

        const LcdTrip trip = lcd_bench_status(fixture->bench).trip;
        g_assert_true(trip.cause == LCD_TRIP_SHORT && trip.rail == rail && trip.clipped);
        g_assert_true(isnan(lcd_bench_result(fixture->bench)->rails[rail].amps));
        g_assert_cmpfloat(fixture_edge_ms(fixture, supply, FALSE) -
                              fixture_edge_ms(fixture, supply, TRUE),
                          <, is_panel ? 32 : 76);
    }
}

static void test_rise_that_misses_video(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_SLOW_RISE, 1);
    g_assert_false(lcd_bench_power_up(fixture->bench, NULL, NULL));
    g_assert_cmpint(lcd_bench_status(fixture->bench).trip.cause, ==, LCD_TRIP_NO_RISE);
    const LcdIntervalResult *rise = &lcd_bench_result(fixture->bench)->intervals[0];
    g_assert_cmpint(rise->verdict, ==, LCD_VERDICT_FAIL);
    g_assert_cmpint(rise->bound, ==, LCD_BOUND_AT_LEAST);
    g_assert_true(isnan(fixture_edge_ms(fixture, LCD_SIM_BACKLIGHT_SUPPLY, TRUE)));
    fixture_assert_all_off(fixture);
}

static void test_over_voltage(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
    g_assert_cmpint(hold_until_trip(fixture, LCD_ERROR_TRIPPED).cause, ==, LCD_TRIP_OVER_VOLTAGE);
    g_assert_cmpint(fixture->transfers_until_off, ==, 2);
}

static void test_collapsed_rail(void)
{
    g_autoptr(Fixture) fixture =
        fixture_new((FixtureOptions){.panel = "m315djj-q01", .board = "power-only"});
    fixture_up(fixture);
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
    g_assert_cmpint(hold_until_trip(fixture, LCD_ERROR_TRIPPED).cause, ==, LCD_TRIP_RAIL_LOST);
}

/* Sensor modules often come with 100 mΩ, which ends their range at 0.82 A. */
static void test_sensor_off_its_scale_is_no_short(void)
{
    g_autofree char *board = fixture_write_blind_board("0x40", 0.1);
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.board = board});
    fixture->setup.supply_confirmed = TRUE;
    fixture_configure(fixture);
    fixture_up(fixture);
    lcd_sim_inject_spike(fixture->sim, 0.2, 0, 100000);
    lcd_assert_contains(hold_until_trip(fixture, LCD_ERROR_TRIPPED).message, "smaller shunt");
}

static void test_silent_sensor_goes_down_in_order(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_inject_nack(fixture->sim, PANEL_SENSOR, FOR_EVER);
    const LcdTrip trip = hold_until_trip(fixture, LCD_ERROR_BUS_NACK);
    g_assert_true(trip.cause == LCD_TRIP_NO_SENSOR && trip.rail == LCD_RAIL_PANEL);
    g_assert_false(trip.order_broken);
    fixture_assert_all_off(fixture);
    fixture_assert_order_kept(fixture);
    g_assert_cmpint(lcd_bench_facts(fixture->bench).chips[LCD_CHIP_PANEL_SENSOR], ==,
                    LCD_CHIP_SILENT);
}

static void test_silent_scaler_is_reported(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_inject_nack(fixture->sim, SCALER, FOR_EVER);
    const LcdTrip trip = hold_until_trip(fixture, LCD_ERROR_BUS_NACK);
    g_assert_true(trip.order_broken && trip.video_left_on);
    g_assert_false(lcd_bench_status(fixture->bench).cable_safe);
}

static void test_stuck_bus(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_BUS_STUCK, 1);
    g_assert_true(hold_until_trip(fixture, LCD_ERROR_BUS_STUCK).video_left_on);
    g_assert_cmpint(fixture->transfers_until_off, ==, 2);
    g_assert_false(lcd_bench_poll(fixture->bench, NULL));
    g_assert_true(lcd_bench_status(fixture->bench).trip.order_broken);

    /* Video stops as soon as it can be reached. */
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_BUS_STUCK, 0);
    g_assert_true(lcd_bench_poll(fixture->bench, NULL));
    fixture_assert_all_off(fixture);
}

static void test_dead_bus(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        lcd_sim_inject_nack(fixture->sim, fixture->board->sensors[rail].address, FOR_EVER);
    g_assert_true(hold_until_trip(fixture, LCD_ERROR_BUS_STUCK).order_broken);
    g_assert_cmpint(fixture->transfers_until_off, ==, 2);
}

static void test_scaler_restart(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_inject_scaler_restart(fixture->sim);
    g_assert_cmpint(hold_until_trip(fixture, LCD_ERROR_DEVICE_PROTOCOL).cause, ==,
                    LCD_TRIP_SCALER_RESTART);
    fixture_assert_all_off(fixture);
    g_assert_cmpuint(lcd_sim_state(fixture->sim).violations[LCD_SIM_SCALER_WRITE_WHILE_RUNNING], ==,
                     0);

    lcd_sim_inject_scaler_restart(fixture->sim);
    g_assert_true(lcd_bench_poll(fixture->bench, NULL));
    g_assert_true(lcd_sim_state(fixture->sim).scaler_halted);
    fixture_up(fixture);
}

static void test_unplug(void)
{
    g_autoptr(Fixture) fixture = new_lit();
    lcd_sim_set_plugged(fixture->sim, FALSE);
    g_assert_true(hold_until_trip(fixture, LCD_ERROR_DEVICE_LOST).video_left_on);
    g_assert_cmpint(lcd_bench_status(fixture->bench).state, ==, LCD_POWER_LOST);
    g_assert_false(lcd_bench_power_up(fixture->bench, NULL, NULL));

    lcd_sim_set_plugged(fixture->sim, TRUE);
    fixture_kill_and_reconnect(fixture);
    fixture_assert_all_off(fixture);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/trips/over-current", test_over_current_is_cut_by_the_next_transfer);
    g_test_add_func("/bench/trips/spike", test_spike_between_polls);
    g_test_add_func("/bench/trips/users-limit", test_users_limit);
    g_test_add_func("/bench/trips/shorts", test_shorts);
    g_test_add_func("/bench/trips/no-rise", test_rise_that_misses_video);
    g_test_add_func("/bench/trips/over-voltage", test_over_voltage);
    g_test_add_func("/bench/trips/collapsed-rail", test_collapsed_rail);
    g_test_add_func("/bench/trips/off-scale", test_sensor_off_its_scale_is_no_short);
    g_test_add_func("/bench/trips/silent-sensor", test_silent_sensor_goes_down_in_order);
    g_test_add_func("/bench/trips/silent-scaler", test_silent_scaler_is_reported);
    g_test_add_func("/bench/trips/stuck-bus", test_stuck_bus);
    g_test_add_func("/bench/trips/dead-bus", test_dead_bus);
    g_test_add_func("/bench/trips/scaler-restart", test_scaler_restart);
    g_test_add_func("/bench/trips/unplug", test_unplug);
    return g_test_run();
}
