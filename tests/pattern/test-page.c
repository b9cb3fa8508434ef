#include "pictures.h"

#include "app/patterns/screen.h"
#include "app/patterns/sticking-notice.h"
#include "app/shell/rig.h"
#include "support/window.h"

static void assert_pattern(LcdTestWindow *test, const char *expected)
{
    g_autofree char *name = lcd_pattern_name(lcd_session_get_pattern(test->session));
    g_assert_cmpstr(name, ==, expected);
}

static void pick_tile(const char *id)
{
    GtkWidget *tile = lcd_test_find(id);
    gtk_flow_box_select_child(GTK_FLOW_BOX(gtk_widget_get_parent(tile)), GTK_FLOW_BOX_CHILD(tile));
}

static void test_choosing_and_showing_on_the_board(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    lcd_test_click("gray");
    lcd_test_type("number", "40");
    assert_pattern(test, "gray:40");
    lcd_test_screenshot("patterns-gray");

    gtk_widget_activate_action(GTK_WIDGET(test->window), "win.power-on", NULL);
    lcd_test_find_text("simulated panel is getting “gray:40”");
    lcd_test_click("checker");
    lcd_test_find_text("needs a video input");
    lcd_test_find_text("is getting “gray:40”");
    lcd_test_screenshot("patterns-checker");
    lcd_test_click("gray-ramp");
    lcd_test_find_text("is getting “gray-ramp@board”");
    lcd_test_find_text("unconfirmed");
    lcd_test_screenshot("patterns-ramp");
}

static void test_levels_follow_the_panel(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    g_autoptr(LcdPanel) before = (LcdPanel *)lcd_panel_ref(lcd_session_get_panel(test->session));
    g_autoptr(LcdPanel) panel = lcd_test_panel("m315djj-q01");
    lcd_session_set_panel(test->session, panel);
    lcd_test_click("rgb");
    lcd_test_type("number", "1000");
    assert_pattern(test, "rgb:1000,514,0");
    lcd_test_find_text("cut to 8 bits");
    lcd_test_find_text("3840×2160");
    lcd_test_find_text("makes no video");
    lcd_test_screenshot("patterns-ten-bit");

    lcd_test_click("What Do You See?");
    pick_tile("dead-channel:lane3");
    lcd_test_find_text("pins 37–38");
    g_assert_false(lcd_test_shows_text("Correct the Settings"));
    lcd_test_screenshot("patterns-lanes");
    lcd_session_set_panel(test->session, before);
}

static void test_what_do_you_see(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    lcd_test_click("What Do You See?");
    assert_pattern(test, "gray-ramp");
    pick_tile("missing-pair");
    lcd_test_find_text("pins 10–11");
    g_assert_false(lcd_test_shows_text("Correct the Settings"));
    pick_tile("vesa-into-jeida");
    lcd_test_screenshot("patterns-faults");
    lcd_test_click("correct");
    g_assert_cmpint(lcd_session_get_link(test->session)->mapping, ==, LCD_MAPPING_JEIDA);
}

static void test_other_pages_are_warned(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("panel");
    LcdScreen *screen = lcd_screen_for_session(test->session);
    lcd_screen_show_pattern(GTK_WIDGET(test->window), test->session, "black-white");
    lcd_test_find_text("The monitor runs at");
    lcd_test_click("Show");
    lcd_test_find_text("epilepsy");
    g_assert_false(lcd_screen_is_shown(screen));
    lcd_test_click("Show");
    g_assert_true(lcd_screen_is_shown(screen));

    lcd_screen_hide(screen);
    lcd_screen_show_pattern(GTK_WIDGET(test->window), test->session, "gray-to-gray");
    g_assert_true(lcd_screen_is_shown(screen));
}

static void test_image_sticking(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    g_autoptr(GtkWidget) notice = g_object_ref_sink(lcd_sticking_notice_new(test->session, 1));
    LcdScreen *screen = lcd_screen_for_session(test->session);
    lcd_screen_show(screen, GTK_WIDGET(test->window));
    lcd_wait_until(gtk_widget_get_visible(notice));
    const LcdPattern bar = lcd_test_pattern("moving-bar", 8);
    lcd_session_set_pattern(test->session, &bar);
    g_assert_false(gtk_widget_get_visible(notice));
    lcd_screen_hide(screen);

    gtk_widget_activate_action(GTK_WIDGET(test->window), "win.power-on", NULL);
    lcd_wait_until(gtk_widget_get_visible(notice));
    lcd_rig_power_off(lcd_session_get_rig(test->session));
    lcd_wait_until(!gtk_widget_get_visible(notice));
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/page/choosing-and-showing-on-the-board",
                    test_choosing_and_showing_on_the_board);
    g_test_add_func("/page/levels-follow-the-panel", test_levels_follow_the_panel);
    g_test_add_func("/page/what-do-you-see", test_what_do_you_see);
    g_test_add_func("/page/other-pages-are-warned", test_other_pages_are_warned);
    g_test_add_func("/page/image-sticking", test_image_sticking);
    return g_test_run();
}
