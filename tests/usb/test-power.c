/* Powering a panel through real libftdi1 and libusb, judged on the emulated bridge's pins. */
#include "sim/order.h"
#include "support/test.h"
#include "usb/emulator.h"

#define PANEL "g215hcj-lh1"
#define RUN "power run --panel " PANEL " --hold 0.1 --json --device "

static LcdTestBridge *plug_bench(const char *serial)
{
    return lcd_test_bridge_new(LCD_BRIDGE_FT232H, serial, "reference", PANEL);
}

static GSubprocess *light_panel(LcdTestBridge *bridge)
{
    g_autoptr(GSubprocessLauncher) launcher =
        lcd_test_launcher(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    GSubprocess *child =
        g_subprocess_launcher_spawn(launcher, NULL, lcd_test_cli_path(), "power", "run", "--panel",
                                    bridge->panel->id, "--device", "usb", "--hold", "600", NULL);
    lcd_test_bridge_wait(bridge, LCD_SIM_BACKLIGHT_ENABLE, TRUE);
    return child;
}

static void assert_cycles_in_order(LcdTestBridge *bridge, guint cycles)
{
    const LcdSimState state = lcd_test_bridge_state(bridge);
    g_assert_true(lcd_test_rails_are_off(&state));
    g_assert_false(state.on[LCD_SIM_VIDEO]);
    g_assert_cmpstr(lcd_test_broken_rule(&state), ==, NULL);

    g_autoptr(GArray) edges = lcd_sim_take_edges(bridge->sim);
    g_autofree char *broken = lcd_test_broken_interval(edges, bridge->panel);
    g_assert_cmpstr(broken, ==, NULL);
    g_assert_cmpuint(lcd_test_count_edges(edges, LCD_SIM_PANEL_SUPPLY, TRUE), ==, cycles);
    g_assert_cmpuint(lcd_test_count_edges(edges, LCD_SIM_BACKLIGHT_ENABLE, TRUE), ==, cycles);
}

static void assert_run_passes(const char *device)
{
    g_autoptr(LcdTestRun) run = lcd_test_cli(RUN "%s", device);
    g_assert_cmpint(run->status, ==, 0);
    g_assert_false(json_node_get_boolean(lcd_test_json(run->json, "simulated")));
    /* The datasheet's typical currents, and the 2.3 ms that the board's switch takes. */
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "rails.panel.amps"), 0.8, 0.02);
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "rails.backlight.amps"), 3.3,
                                   0.05);
    g_assert_cmpfloat_with_epsilon(
        lcd_test_json_number(run->json, "intervals.vcc-rise.measured_ms"), 2.316,
        lcd_test_json_number(run->json, "intervals.vcc-rise.uncertainty_ms"));
}

static void test_run_on_chosen_bridge(gconstpointer chip)
{
    g_autoptr(LcdTestBridge) other = plug_bench("PROBE");
    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(GPOINTER_TO_INT(chip), "BENCH", "reference", PANEL);
    assert_run_passes("usb:BENCH");
    assert_cycles_in_order(bridge, 1);
    g_assert_false(lcd_test_usbfs_use(other->usbfs).touched);
}

static void test_diagnose(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    g_autoptr(LcdTestRun) run = lcd_test_cli("diagnose --panel " PANEL " --device usb --json");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_false(json_node_get_boolean(lcd_test_json(run->json, "simulated")));
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "checks.current-black.value"),
                                   0.4, 0.02);
    assert_cycles_in_order(bridge, 1);
}

/* Video must follow the supply within 50 ms, whatever the host is doing. */
static void test_frozen_host(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    lcd_test_usbfs_freeze_host(bridge->usbfs, 100000);
    assert_run_passes("usb");
    assert_cycles_in_order(bridge, 1);
}

static void test_off_time_between_runs(void)
{
    /* Of the panels, this one has the longest off time. */
    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(LCD_BRIDGE_FT232H, "BENCH", "reference", "m215hw01-v7");
    for (int i = 0; i < 2; i++) {
        g_autoptr(LcdTestRun) run =
            lcd_test_cli("power run --panel m215hw01-v7 --device usb --hold 0");
        g_assert_cmpint(run->status, ==, 0);
    }
    assert_cycles_in_order(bridge, 2);
}

static void test_wrong_supply(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    lcd_sim_set_fault(bridge->sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
    g_autoptr(LcdTestRun) run = lcd_test_cli(RUN "usb --force");
    g_assert_cmpint(run->status, ==, 1);
    assert_cycles_in_order(bridge, 0);
}

static void test_short_while_lit(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    g_autoptr(GSubprocess) child = light_panel(bridge);
    lcd_sim_set_fault(bridge->sim, LCD_FAULT_PANEL_SHORT, LCD_FAULT_SIZE_USUAL);
    g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
    g_assert_cmpint(run->status, ==, 1);
    lcd_assert_contains(run->err, "short");
    const LcdSimState state = lcd_test_bridge_state(bridge);
    g_assert_true(lcd_test_rails_are_off(&state));
    g_assert_false(state.on[LCD_SIM_VIDEO]);
}

static void test_unplug_and_replug(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    g_autoptr(GSubprocess) child = light_panel(bridge);
    lcd_test_bridge_unplug(bridge);
    g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
    g_assert_cmpint(run->status, ==, 3);
    lcd_assert_contains(run->err, "unplugged");

    /* The scaler has a supply of its own, and goes on sending until the next connection. */
    g_assert_true(lcd_test_bridge_state(bridge).on[LCD_SIM_VIDEO]);
    lcd_sim_clear_violations(bridge->sim);
    g_array_unref(lcd_sim_take_edges(bridge->sim));
    lcd_test_bridge_plug(bridge);
    assert_run_passes("usb");
    assert_cycles_in_order(bridge, 1);
}

/* The second signal comes in the middle of the power-down. */
static void test_signal(gconstpointer signal)
{
    g_autoptr(LcdTestBridge) bridge = plug_bench("BENCH");
    g_autoptr(GSubprocess) child = light_panel(bridge);
    g_subprocess_send_signal(child, GPOINTER_TO_INT(signal));
    lcd_test_bridge_wait(bridge, LCD_SIM_BACKLIGHT_ENABLE, FALSE);
    g_subprocess_send_signal(child, GPOINTER_TO_INT(signal));
    g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
    assert_cycles_in_order(bridge, 1);
}

static LcdTestBridge *leave_lit(void)
{
    LcdTestBridge *bridge = plug_bench("BENCH");
    g_autoptr(GSubprocess) child = light_panel(bridge);
    g_subprocess_force_exit(child);
    g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
    g_assert_cmpint(run->status, ==, 128 + SIGKILL);
    lcd_test_bridge_wait_released(bridge);
    g_assert_true(lcd_test_bridge_state(bridge).on[LCD_SIM_BACKLIGHT_ENABLE]);
    return bridge;
}

static void test_power_off_after_kill(void)
{
    g_autoptr(LcdTestBridge) bridge = leave_lit();
    g_autoptr(LcdTestRun) look = lcd_test_cli("monitor --device usb --seconds 0.1");
    g_assert_cmpint(look->status, ==, 0);
    g_assert_true(lcd_test_bridge_state(bridge).on[LCD_SIM_BACKLIGHT_ENABLE]);

    g_autoptr(LcdTestRun) run = lcd_test_cli("power off --panel " PANEL " --device usb");
    g_assert_cmpint(run->status, ==, 0);
    assert_cycles_in_order(bridge, 1);
}

static void test_power_run_after_kill(void)
{
    g_autoptr(LcdTestBridge) bridge = leave_lit();
    assert_run_passes("usb");
    assert_cycles_in_order(bridge, 2);
}

static void test_watch_drives_nothing(void)
{
    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(LCD_BRIDGE_FT232H, "BENCH", "watch", PANEL);
    lcd_sim_set_foreign_habit(bridge->sim, LCD_FOREIGN_EARLY_BACKLIGHT);
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("power watch --panel " PANEL " --device usb --board watch --seconds 3 --json");
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "intervals.video-to-backlight.verdict"), ==,
                    "fail");
    g_assert_cmphex(lcd_test_bridge_state(bridge).driven[1], ==, 0);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    lcd_test_usb_init();
    g_test_add_data_func("/power/ft232h", GINT_TO_POINTER(LCD_BRIDGE_FT232H),
                         test_run_on_chosen_bridge);
    g_test_add_data_func("/power/ft2232h", GINT_TO_POINTER(LCD_BRIDGE_FT2232H),
                         test_run_on_chosen_bridge);
    g_test_add_func("/power/diagnose", test_diagnose);
    g_test_add_func("/power/frozen-host", test_frozen_host);
    g_test_add_func("/power/off-time-between-runs", test_off_time_between_runs);
    g_test_add_func("/power/wrong-supply", test_wrong_supply);
    g_test_add_func("/power/short-while-lit", test_short_while_lit);
    g_test_add_func("/power/unplug-and-replug", test_unplug_and_replug);
    g_test_add_data_func("/power/sigint", GINT_TO_POINTER(SIGINT), test_signal);
    g_test_add_data_func("/power/sigterm", GINT_TO_POINTER(SIGTERM), test_signal);
    g_test_add_data_func("/power/sighup", GINT_TO_POINTER(SIGHUP), test_signal);
    g_test_add_func("/power/power-off-after-kill", test_power_off_after_kill);
    g_test_add_func("/power/power-run-after-kill", test_power_run_after_kill);
    g_test_add_func("/power/watch-drives-nothing", test_watch_drives_nothing);
    const int status = g_test_run();
    lcd_test_usb_finish();
    return status;
}
