/* The window follows bridges that come and go, through real libusb. */
#include "app/shell/rig.h"
#include "sim/order.h"
#include "support/window.h"
#include "usb/emulator.h"

#define CHOICE "FT232H, usb:BENCH"

static gboolean power_up(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error)
{
    return lcd_bench_power_up(bench, cancellable, error);
}

static void test_hotplug(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("power");
    g_autoptr(LcdPanel) panel = lcd_panel_find("m190cge-l20", NULL);
    lcd_session_set_panel(test->session, panel);
    LcdRig *rig = lcd_session_get_rig(test->session);
    lcd_test_click("board_button");
    lcd_test_find_text("No FTDI bridge");

    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(LCD_BRIDGE_FT232H, "BENCH", "reference", panel->id);
    lcd_test_find_text(CHOICE);
    g_assert_false(lcd_test_usbfs_use(bridge->usbfs).touched);

    gtk_widget_activate(gtk_widget_get_ancestor(lcd_test_find_text(CHOICE), GTK_TYPE_CHECK_BUTTON));
    g_assert_cmpstr(lcd_session_get_device(test->session), ==, "usb:BENCH");
    lcd_test_click("connect_button");
    lcd_wait_until(lcd_test_usbfs_use(bridge->usbfs).claimed);
    lcd_rig_run(rig, &(LcdTask){.activity = "Powering up", .work = power_up});
    lcd_wait_until(lcd_test_bridge_state(bridge).on[LCD_SIM_BACKLIGHT_ENABLE] ||
                   lcd_rig_get_problem(rig) != NULL);
    g_assert_no_error(lcd_rig_get_problem(rig));
    const LcdSimState lit = lcd_test_bridge_state(bridge);
    g_assert_cmpstr(lcd_test_broken_rule(&lit), ==, NULL);

    lcd_test_bridge_unplug(bridge);
    lcd_test_find_text("unplugged");
    lcd_wait_until(!lcd_rig_get_status(rig)->connected);
    lcd_test_click("board_button");
    lcd_test_find_text("usb:BENCH (not plugged in)");

    /* Plugging it in again connects nothing until the user says so. */
    lcd_test_bridge_plug(bridge);
    lcd_test_find_text(CHOICE);
    g_assert_false(lcd_test_usbfs_use(bridge->usbfs).touched);
    lcd_test_click("connect_button");
    lcd_wait_until(!lcd_test_bridge_state(bridge).on[LCD_SIM_VIDEO]);
    g_clear_pointer(&test, lcd_test_window_close);
}

static void test_a_bridge_is_noticed(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("power");
    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(LCD_BRIDGE_FT232H, "NEW", "reference", "m190cge-l20");
    lcd_test_find_text("usb:NEW is plugged in");
    g_assert_false(lcd_test_usbfs_use(bridge->usbfs).touched);
    g_clear_pointer(&test, lcd_test_window_close);
}

int main(int argc, char **argv)
{
    lcd_test_usb_init();
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/window/hotplug", test_hotplug);
    g_test_add_func("/window/a-bridge-is-noticed", test_a_bridge_is_noticed);
    const int status = g_test_run();
    lcd_test_usb_finish();
    return status;
}
