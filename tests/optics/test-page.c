#include "support/window.h"

static void test_typing_and_pasting(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("optics");
    lcd_test_click("Start Timer");
    lcd_wait_until(lcd_test_shows_text("Warming up: 40:00") ||
                   lcd_test_shows_text("Warming up: 3"));

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(test->window)),
                           "221,5\t236\t218\n232\t251\t230\n210\t224\t170\n");
    lcd_test_click("Paste");
    lcd_test_find_text("9/9");
    lcd_test_find_text("Fail"); /* 170/251 is under 75 % */
    lcd_test_screenshot("optics-step");
    lcd_test_type("white 9", "205");
    lcd_test_find_text("Inconclusive");

    lcd_test_click("Black");
    lcd_test_type("black", "0.25");
    lcd_test_type("black", "0");
    g_signal_emit_by_name(lcd_test_find("black"), "activate");
    lcd_test_find_text("a luminance must be above zero");
    JsonNode *record = lcd_session_get_record(test->session, "optics");
    g_assert_null(lcd_test_json(record, "black"));
    g_assert_cmpfloat(lcd_test_json_number(record, "white 1"), ==, 221.5);

    lcd_test_click("Chromaticity");
    lcd_test_type("red-x", "0.6");
    lcd_test_type("red-y", "0.34");
    lcd_test_click("Results");
    lcd_test_find_text("Uniformity is 81.7 %");
    lcd_test_find_text("Missing: Black.");
    lcd_test_screenshot("optics-results");
}

static void test_the_sheet_follows_the_panel(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("optics");
    lcd_test_type("white 1", "200");
    g_autoptr(LcdPanel) cell = lcd_panel_find("m315djj-q01", NULL);
    lcd_session_set_panel(test->session, cell);
    lcd_test_find_text("Bare backlight");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(lcd_test_find("white 1"))), ==, "");

    g_autoptr(LcdPanel) timing_only = lcd_panel_find("b101aw03", NULL);
    lcd_session_set_panel(test->session, timing_only);
    lcd_test_find_text("No Optical Limits");
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/optics/page/typing-and-pasting", test_typing_and_pasting);
    g_test_add_func("/optics/page/follows-the-panel", test_the_sheet_follows_the_panel);
    return g_test_run();
}
