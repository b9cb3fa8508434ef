/* Through the drivers and the bus to the simulated scaler, whose registers are decoded again. */
#include "pictures.h"

#include "bench/bench.h"
#include "bench/device.h"
#include "core/pattern/scene.h"
#include "sim/probe.h"

static void assert_same_pixel(LcdSim *sim, const LcdPicture *picture, int x, int y)
{
    const guint32 rgb = lcd_sim_pixel(sim, x, y);
    lcd_assert_pixel(picture, x, y, rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
}

static void assert_board_shows(LcdSim *sim, const LcdPattern *pattern, LcdRaster raster)
{
    g_autoptr(LcdPicture) picture = lcd_picture_new(raster, LCD_SAMPLES_8);
    lcd_picture_render(picture, pattern, 0);
    for (int line = 0; line <= 4; line++) {
        for (int x = 0; x < raster.width; x++)
            assert_same_pixel(sim, picture, x, line * (raster.height - 1) / 4);
        for (int y = 0; y < raster.height; y++)
            assert_same_pixel(sim, picture, line * (raster.width - 1) / 4, y);
    }
}

static void test_board_equals_picture(gconstpointer panel_id)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(panel_id);
    g_autoptr(LcdBoard) board = lcd_board_find(NULL, NULL);
    const LcdDeviceOptions options = {LCD_DEVICE_SIM, board, .panel = panel, .virtual_clock = TRUE};
    g_autoptr(LcdDevice) device = lcd_device_new(&options, NULL);
    g_autoptr(LcdBench) bench =
        lcd_bench_connect(lcd_device_open(device, LCD_BRIDGE_DRIVE, NULL), LCD_BRIDGE_DRIVE, NULL);
    LcdBenchSetup setup = lcd_bench_setup_default(panel);
    g_assert_true(lcd_bench_configure(bench, &setup, NULL, NULL));
    g_assert_true(lcd_bench_power_up(bench, NULL, NULL));

    const LcdRaster raster = lcd_raster_for_panel(panel);
    int count = 0, shown = 0;
    lcd_pattern_kinds(&count);
    for (int kind = 0; kind < count; kind++) {
        setup.pattern = lcd_pattern_preset(kind, raster.bits);
        g_free(lcd_scene_adapt_pattern(&setup.pattern, raster));
        if (lcd_bench_configure(bench, &setup, NULL, NULL)) {
            assert_board_shows(lcd_device_sim(device), &setup.pattern, raster);
            shown++;
        }
    }
    g_assert_cmpint(shown, >=, 25);
    g_assert_true(lcd_bench_power_down(bench, NULL));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_data_func("/board/equals-picture/1920x1080", "m215hge-l31",
                         test_board_equals_picture);
    g_test_add_data_func("/board/equals-picture/1440x900", "m190cge-l20",
                         test_board_equals_picture);
    return g_test_run();
}
