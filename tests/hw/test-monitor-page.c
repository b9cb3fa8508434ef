#include "app/shell/rig.h"
#include "support/window.h"

static LcdTestWindow *open_with_board(const char *id)
{
    LcdTestWindow *test = lcd_test_window_open("monitor");
    g_autoptr(LcdBoard) board = lcd_board_find(id, NULL);
    lcd_session_set_board(test->session, board, LCD_DEVICE_SIM);
    return test;
}

static void test_controls(void)
{
    g_autoptr(LcdTestWindow) test = open_with_board("ddc-only");
    lcd_test_screenshot("monitor-empty");
    lcd_test_click("read_edid");
    lcd_test_click("read_controls");
    lcd_test_find_text("1234 h");
    lcd_test_screenshot("monitor");

    /* The last of these must reach the monitor before the next reading does. */
    lcd_test_type("brightness", "60");
    lcd_test_type("brightness", "65");
    lcd_test_type("brightness", "70");
    GtkWidget *input = lcd_test_find("input");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(input), 2);
    lcd_test_click("read_controls");
    g_object_add_weak_pointer(G_OBJECT(input), (gpointer *)&input);
    lcd_wait_until(input == NULL);
    g_assert_cmpuint(gtk_drop_down_get_selected(GTK_DROP_DOWN(lcd_test_find("input"))), ==, 2);
    g_assert_cmpint(gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(lcd_test_find("brightness"))),
                    ==, 70);
}

static void test_use_timing(void)
{
    g_autoptr(LcdTestWindow) test = open_with_board("reference");
    LcdTiming other = *lcd_session_get_timing(test->session);
    other.hactive = 640;
    lcd_session_set_timing(test->session, &other, lcd_session_get_link(test->session));

    lcd_test_click("read_controls");
    lcd_test_find_text("Nothing answers DDC/CI");
    lcd_test_click("read_edid");
    lcd_test_find_text("Vendor and product");
    lcd_test_screenshot("monitor-reference");
    lcd_test_click("Use Timing");
    lcd_wait_until(lcd_session_get_timing(test->session)->hactive == 1920);
}

static void test_board_without_ddc(void)
{
    g_autoptr(LcdTestWindow) test = open_with_board("watch");
    lcd_test_find_text("has no DDC bus");
    g_assert_false(gtk_widget_is_sensitive(lcd_test_find("read_edid")));
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/monitor-page/controls", test_controls);
    g_test_add_func("/monitor-page/use-timing", test_use_timing);
    g_test_add_func("/monitor-page/board-without-ddc", test_board_without_ddc);
    return g_test_run();
}
