/* What the bench reports, and what it was asked for, against what the simulated panel really got.
 */
#include "sim/stage.h"
#include "support/test.h"

#define TRIALS 24
/* A TPS22810 with 27 nF */
#define SLEW_VOLTS_PER_MS (46620.0 / 27000)
/* Under load the rail falls from 5 V to 90 % about so soon after its switch opens. */
#define FALL_START_MS 0.05

static double edge_ms(const GArray *edges, LcdSimSignal signal, gboolean on)
{
    for (guint i = 0; i < edges->len; i++) {
        const LcdSimEdge *edge = &g_array_index(edges, LcdSimEdge, i);
        if (edge->signal == signal && edge->on == on)
            return edge->time_us / 1000;
    }
    g_assert_not_reached();
}

static void assert_true_intervals(const LcdSequenceResult *result, const GArray *edges)
{
    const double video_on = edge_ms(edges, LCD_SIM_VIDEO, TRUE);
    const double video_off = edge_ms(edges, LCD_SIM_VIDEO, FALSE);
    const double enable_on = edge_ms(edges, LCD_SIM_BACKLIGHT_ENABLE, TRUE);
    const double true_ms[LCD_INTERVAL_COUNT] = {
        [LCD_INTERVAL_VCC_RISE] = 4 / SLEW_VOLTS_PER_MS,
        [LCD_INTERVAL_VCC_TO_VIDEO] =
            video_on - edge_ms(edges, LCD_SIM_PANEL_SUPPLY, TRUE) - 4.5 / SLEW_VOLTS_PER_MS,
        [LCD_INTERVAL_VIDEO_TO_BACKLIGHT] = enable_on - video_on,
        [LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] =
            video_off - edge_ms(edges, LCD_SIM_BACKLIGHT_ENABLE, FALSE),
        [LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF] =
            edge_ms(edges, LCD_SIM_PANEL_SUPPLY, FALSE) + FALL_START_MS - video_off,
        /* 100 µF at 0.2 A down to half, then a decay of 15 ms */
        [LCD_INTERVAL_VCC_FALL] = 1 + 15 * log(5),
        [LCD_INTERVAL_CONVERTER_RISE] = 30,
        [LCD_INTERVAL_CONVERTER_TO_PWM] = edge_ms(edges, LCD_SIM_PWM, TRUE) -
                                          edge_ms(edges, LCD_SIM_BACKLIGHT_SUPPLY, TRUE) -
                                          30 * 9.0 / 8,
        [LCD_INTERVAL_PWM_TO_ENABLE] = enable_on - edge_ms(edges, LCD_SIM_PWM, TRUE),
    };
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &result->intervals[id];
        if (id != LCD_INTERVAL_OFF_TIME &&
            !(fabs(interval->measured_ms - true_ms[id]) <= interval->uncertainty_ms))
            g_test_fail_printf("%s is %g ms, and was reported as %g ± %g", lcd_interval_ids[id],
                               true_ms[id], interval->measured_ms, interval->uncertainty_ms);
    }
}

/* The bench knows neither how long a pin command takes nor how late the host is. */
static void test_uncertainty_holds_the_truth(void)
{
    g_autoptr(LcdBoard) board = lcd_board_find("reference", NULL);
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (guint trial = 0; trial < TRIALS; trial++) {
        g_autoptr(LcdTestStage) stage = lcd_test_stage_new((LcdSimOptions){
            .board = board,
            .panel = panel,
            .chip = trial % 2 ? LCD_BRIDGE_FT2232H : LCD_BRIDGE_FT232H,
            .seed = trial,
            .pin_write_us = 0.15 + 0.35 * trial / (TRIALS - 1),
        });
        stage->host_delay_us = trial % 3 * 20000;
        g_assert_true(lcd_test_stage_connect(stage, NULL));
        g_assert_true(lcd_bench_power_up(stage->bench, NULL, NULL));
        g_assert_true(lcd_bench_power_down(stage->bench, NULL));
        g_autoptr(GArray) edges = lcd_sim_take_edges(stage->sim);
        assert_true_intervals(lcd_bench_result(stage->bench), edges);
    }
}

static void test_panel_gets_its_setup(gconstpointer id)
{
    g_autoptr(LcdBoard) board = lcd_board_find("reference", NULL);
    g_autoptr(LcdPanel) panel = lcd_panel_find(id, NULL);
    g_autoptr(LcdTestStage) stage = lcd_test_stage_new((LcdSimOptions){board, panel});
    stage->setup.dimming = (LcdDimming){500, 40};
    stage->setup.link.mapping = LCD_MAPPING_JEIDA;
    g_assert_true(lcd_pattern_parse("rgb:12,200,77", 8, &stage->setup.pattern, NULL));
    g_assert_true(lcd_test_stage_connect(stage, NULL));
    g_assert_true(lcd_bench_power_up(stage->bench, NULL, NULL));

    LcdTiming timing;
    LcdLink link;
    g_assert_true(lcd_sim_video(stage->sim, &timing, &link));
    /* The PLL is tuned in steps of 1/32768. */
    g_assert_cmpfloat_with_epsilon((double)timing.clock_hz / panel->default_timing.clock_hz, 1,
                                   1.1 / 32768);
    timing.clock_hz = panel->default_timing.clock_hz;
    g_assert_true(lcd_timing_equal(&timing, &panel->default_timing));
    g_assert_true(lcd_link_equal(&link, &stage->setup.link));
    g_assert_cmphex(lcd_sim_pixel(stage->sim, 0, 0), ==, 0x0CC84D);
    const LcdSimState state = lcd_sim_state(stage->sim);
    g_assert_cmpfloat_with_epsilon(state.pwm_hz, 500, 1);
    g_assert_cmpfloat_with_epsilon(state.pwm_duty_percent, 40, 0.2);

    LcdRailReading rails[LCD_RAIL_COUNT];
    g_assert_true(lcd_bench_read_steady(stage->bench, rails, NULL));
    g_assert_cmpfloat_with_epsilon(rails[LCD_RAIL_PANEL].volts, state.panel_volts, 0.0125);
    g_assert_cmpfloat_with_epsilon(rails[LCD_RAIL_PANEL].amps, state.panel_amps, 0.002);
    g_assert_cmpfloat_with_epsilon(rails[LCD_RAIL_BACKLIGHT].amps, state.backlight_amps, 0.003);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/truth/uncertainty", test_uncertainty_holds_the_truth);
    g_test_add_data_func("/truth/setup/g215hcj-lh1", "g215hcj-lh1", test_panel_gets_its_setup);
    g_test_add_data_func("/truth/setup/m215hge-l31", "m215hge-l31", test_panel_gets_its_setup);
    g_test_add_data_func("/truth/setup/m190cge-l20", "m190cge-l20", test_panel_gets_its_setup);
    g_test_add_data_func("/truth/setup/m215hw01-v7", "m215hw01-v7", test_panel_gets_its_setup);
    return g_test_run();
}
