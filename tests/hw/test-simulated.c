/* The drivers and their commands, against the simulator. */
#include "hw/ddc.h"
#include "hw/rtd2660.h"
#include "sim/probe.h"
#include "support/test.h"

static LcdBridge *open_sim(LcdSim *sim, const LcdBoard *board)
{
    g_autoptr(GError) error = NULL;
    LcdBridge *bridge = lcd_bridge_open(lcd_sim_open(sim, NULL), board, LCD_BRIDGE_DRIVE, &error);
    g_assert_no_error(error);
    return bridge;
}

static void light(LcdBridge *bridge, const LcdPanel *panel)
{
    g_autoptr(GError) error = NULL;
    LcdRtd2660 scaler;
    g_assert_true(lcd_rtd2660_halt(&scaler, bridge, &error));
    g_assert_true(lcd_rtd2660_set_up(&scaler, bridge, &panel->default_timing, &panel->link,
                                     LCD_INT_RANGE_NONE, &error));
    LcdScene scene = {.background = {0x10, 0x20, 0x30}};
    scene.windows[4] = (LcdSceneWindow){TRUE, 101, 50, 10, 10, {0xFF, 0x80, 0}};
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    lcd_rtd2660_queue_scene(batch, &scene, &panel->default_timing);
    lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
    lcd_batch_delay_us(batch, 20000);
    lcd_rtd2660_queue_lvds_on(&scaler, batch, &panel->link);
    g_assert_true(lcd_i2c_run(batch, &error));
}

static void test_ddc_leaves_panel_lit(gconstpointer chip)
{
    g_autoptr(LcdBoard) board = lcd_board_find("reference", NULL);
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(LcdSim) sim =
        lcd_sim_new(&(LcdSimOptions){board, panel, GPOINTER_TO_INT(chip), .virtual_clock = TRUE});
    g_autoptr(LcdBridge) first = open_sim(sim, board);
    light(first, panel);
    g_assert_cmphex(lcd_sim_pixel(sim, 100, 50), ==, 0x102030);
    g_assert_cmphex(lcd_sim_pixel(sim, 101, 50), ==, 0xFF8000);
    g_clear_pointer(&first, lcd_bridge_free);
    g_array_unref(lcd_sim_take_edges(sim));

    g_autoptr(LcdBridge) second = open_sim(sim, board);
    g_autoptr(GBytes) edid = lcd_ddc_read_edid(&(LcdDdc){second}, NULL);
    g_assert_cmpmem(g_bytes_get_data(edid, NULL), 8, "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00", 8);
    g_autoptr(GArray) edges = lcd_sim_take_edges(sim);
    g_assert_cmpuint(edges->len, ==, 0);
    const LcdSimState state = lcd_sim_state(sim);
    g_assert_true(state.on[LCD_SIM_PANEL_SUPPLY] && state.on[LCD_SIM_VIDEO]);
    g_assert_cmpuint(state.violations[LCD_SIM_FLASH_GUARD], ==, 0);
    g_assert_cmpuint(state.violations[LCD_SIM_SCALER_WRITE_WHILE_RUNNING], ==, 0);
}

static void test_commands(void)
{
    const struct {
        const char *command;
        int status;
        const char *text;
    } cases[] = {
        {"ddc get 10", 0, "Brightness (0x10): 50 of 100"},
        {"ddc get 0x12 --board ddc-only", 0, "75 of 100"},
        {"ddc get usage-hours --json", 0, "\"value\": 1234"},
        {"ddc set brightness 70 --json", 0, "\"verified\": true"},
        {"ddc set input hdmi-1", 0, "HDMI 1"},
        {"ddc set power-mode hard-off --json", 0, "\"verified\": false"},
        {"ddc capabilities", 0, "vga dvi hdmi-1"},
        {"ddc edid", 0, "00 ff ff ff ff ff ff 00"},
        {"ddc edid --json", 0, "\"simulated\": true"},
        {"ddc set input hdmi-2", 1, "did not take 18"},
        {"ddc get E1", 1, "does not support control 0xE1"},
        {"ddc set brightness 101", 2, "takes 0 to 100"},
        {"ddc set brightness 5.5", 2, "not a whole number"},
        {"ddc set usage-hours 0", 2, "can only be read"},
        {"ddc get 100", 2, "not a control"},
        {"ddc edid --board watch", 2, "no DDC bus"},
        {"ddc edid --sim-fault bus-stuck", 3, "stuck"},
        {"board release", 1, "Unplug the panel"},
        {"board release --panel-unplugged", 0, "own firmware"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli("%s --device sim --sim-fast", cases[i].command);
        lcd_assert_contains(run->status == 0 ? run->out : run->err, cases[i].text);
        g_assert_cmpint(run->status, ==, cases[i].status);
    }
}

static void test_saved_edid(void)
{
    g_autofree char *path = lcd_test_path("edid.bin");
    g_autoptr(LcdTestRun) read = lcd_test_cli("ddc edid --device sim --json -o '%s'", path);
    g_assert_cmpint(read->status, ==, 0);
    g_autoptr(LcdTestRun) convert = lcd_test_cli("timing convert '%s' --to json", path);
    g_assert_cmpint(convert->status, ==, 0);
    g_assert_true(json_node_equal(convert->json, lcd_test_json(read->json, "timings.0")));
}

static void test_devices(void)
{
    g_autoptr(LcdTestRun) list = lcd_test_cli("device list --json");
    g_assert_cmpint(list->status, ==, 0);
    g_assert_true(json_node_get_boolean(lcd_test_json(list->json, "devices.sim.simulated")));

    g_autoptr(LcdTestRun) rule = lcd_test_cli("device rule");
    lcd_assert_contains(rule->out, "ATTR{idProduct}==\"6010\"");
    g_autoptr(LcdTestRun) syntax = lcd_test_run((const char *[]){"sh", "-n", NULL}, rule->out);
    g_assert_cmpint(syntax->status, ==, 0);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_data_func("/simulated/ddc-leaves-panel-lit/ft232h",
                         GINT_TO_POINTER(LCD_BRIDGE_FT232H), test_ddc_leaves_panel_lit);
    g_test_add_data_func("/simulated/ddc-leaves-panel-lit/ft2232h",
                         GINT_TO_POINTER(LCD_BRIDGE_FT2232H), test_ddc_leaves_panel_lit);
    g_test_add_func("/simulated/commands", test_commands);
    g_test_add_func("/simulated/saved-edid", test_saved_edid);
    g_test_add_func("/simulated/devices", test_devices);
    return g_test_run();
}
