/* The main job through the real window, judged on the simulator's pins. */
#include "app/shell/rig.h"
#include "sim/probe.h"
#include "support/window.h"

static LcdSim *sim_of(const LcdTestWindow *test)
{
    return lcd_rig_get_sim(lcd_session_get_rig(test->session));
}

static void test_light_a_panel(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("panel");
    lcd_assert_contains(gtk_window_get_title(test->window), "LCDbench");
    lcd_test_type("search", "g215 hcj");
    lcd_wait_until(!lcd_test_shows_text("M190CGE-L20"));
    g_signal_emit_by_name(lcd_test_find("search"), "activate");
    lcd_wait_until(g_str_equal(lcd_session_get_panel(test->session)->id, "g215hcj-lh1"));
    lcd_test_screenshot("panel");

    lcd_test_window_show(test, "timing");
    lcd_test_screenshot("timing");

    lcd_test_window_show(test, "power");
    LcdSim *sim = sim_of(test);
    lcd_test_click("1. Supply and video on");
    lcd_test_find_text("On, backlight off");
    g_assert_true(lcd_sim_state(sim).on[LCD_SIM_VIDEO]);
    g_assert_false(lcd_sim_state(sim).on[LCD_SIM_BACKLIGHT_ENABLE]);
    lcd_test_click("2. Backlight on");
    lcd_test_find_text("On and lit");
    /* White draws 0.8 A. */
    lcd_wait_until(lcd_test_shows_text("0.79") || lcd_test_shows_text("0.80"));
    lcd_test_screenshot("power");

    lcd_test_window_show(test, "backlight");
    lcd_test_type("duty", "40");
    lcd_wait_until(fabs(lcd_sim_state(sim).pwm_duty_percent - 40) < 0.01); /* 102/255 */
    lcd_test_screenshot("backlight");
    lcd_test_type("duty", "4,5");
    lcd_test_find_text("Not applied");

    lcd_test_window_show(test, "patterns");
    lcd_test_click("Magenta");
    lcd_wait_until(lcd_sim_pixel(sim, 100, 100) == 0xff00ff);
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(sim).pwm_duty_percent, 40, 0.01);
    lcd_test_screenshot("patterns");

    lcd_test_click("Power Off");
    lcd_test_window_show(test, "power");
    lcd_test_find_text("Sequence: ");
    gtk_widget_activate_action(lcd_test_find("tabs"), "power.show-sequence", NULL);
    lcd_test_screenshot("sequence");
    const LcdSimState state = lcd_sim_state(sim);
    g_assert_cmpfloat(state.panel_volts, <, 0.5);
    for (int kind = 0; kind < LCD_SIM_VIOLATION_COUNT; kind++)
        g_assert_cmpuint(state.violations[kind], ==, 0);
}

static void test_the_last_panel_and_board_are_remembered(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m315djj-q01", NULL);
    g_autoptr(LcdBoard) board = lcd_board_find("power-only", NULL);
    LcdTestWindow *first = lcd_test_window_open("power");
    lcd_session_set_panel(first->session, panel);
    lcd_session_set_board(first->session, board, "usb:FT1234");
    lcd_test_window_close(first);

    g_autoptr(LcdTestWindow) second = lcd_test_window_open("power");
    lcd_test_find_text("M315DJJ-Q01");
    lcd_test_find_text("usb:FT1234 (power-only)");
    lcd_test_find_text("Not connected");
    lcd_test_click("Power On");
    lcd_test_find_text("usb:FT1234 (not plugged in)");
    lcd_test_screenshot("board");
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/window/light-a-panel", test_light_a_panel);
    g_test_add_func("/window/remembered", test_the_last_panel_and_board_are_remembered);
    return g_test_run();
}
