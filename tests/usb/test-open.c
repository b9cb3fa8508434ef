/* Finding and opening bridges, through real libftdi1 and libusb. */
#include "hw/usb-watch.h"
#include "hw/usb.h"
#include "support/test.h"
#include "usb/emulator.h"

#include <linux/capability.h>
#include <sys/prctl.h>

static LcdTestBridge *plug_monitor(LcdBridgeChip chip, const char *serial)
{
    return lcd_test_bridge_new(chip, serial, "ddc-only", NULL);
}

static void test_list_drives_nothing(void)
{
    g_autoptr(LcdTestBridge) single = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    g_autoptr(LcdTestBridge) dual = plug_monitor(LCD_BRIDGE_FT2232H, "FT2");
    g_autoptr(LcdTestRun) run = lcd_test_cli("device list --json");
    g_assert_cmpint(run->status, ==, 0);
    lcd_assert_contains(run->out, "\"usb:FT1\"");
    lcd_assert_contains(run->out, "\"usb:FT2\"");
    lcd_assert_contains(run->out, "FT2232H");
    g_assert_false(lcd_test_usbfs_use(single->usbfs).touched);
    g_assert_false(lcd_test_usbfs_use(dual->usbfs).touched);
}

static void test_absent(void)
{
    g_autoptr(LcdTestRun) none = lcd_test_cli("ddc get 10 --device usb");
    g_assert_cmpint(none->status, ==, 3);
    lcd_assert_contains(none->err, "Plug one in");

    g_autoptr(LcdTestBridge) bridge = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    g_autoptr(LcdTestRun) other = lcd_test_cli("ddc get 10 --device usb:FT");
    g_assert_cmpint(other->status, ==, 3);
    lcd_assert_contains(other->err, "usb:FT1");
    g_assert_false(lcd_test_usbfs_use(bridge->usbfs).touched);
}

/* File permissions must bind the child also where the tests run as root. */
static void give_up_override(gpointer data)
{
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
}

static void test_denied(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    lcd_test_bridge_deny(bridge);
    g_autoptr(GSubprocessLauncher) launcher =
        lcd_test_launcher(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_child_setup(launcher, give_up_override, NULL, NULL);
    const char *const devices[] = {"usb", "usb:FT1"};
    for (gsize i = 0; i < G_N_ELEMENTS(devices); i++) {
        g_autoptr(GSubprocess) child = g_subprocess_launcher_spawn(
            launcher, NULL, lcd_test_cli_path(), "ddc", "get", "10", "--device", devices[i], NULL);
        g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
        g_assert_cmpint(run->status, ==, 3);
        lcd_assert_contains(run->err, "permission");
        lcd_assert_contains(run->err, "/etc/udev/rules.d/");
    }
}

static void test_busy(void)
{
    g_autoptr(LcdTestBridge) bridge = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    g_autoptr(LcdTransport) holder = lcd_usb_open(NULL, NULL);
    g_assert_nonnull(holder);
    g_autoptr(LcdTestRun) run = lcd_test_cli("ddc get 10 --device usb");
    g_assert_cmpint(run->status, ==, 3);
    lcd_assert_contains(run->err, "in use by another program");
    g_assert_cmpuint(lcd_test_usbfs_use(bridge->usbfs).writes, ==, 0);
}

static void test_several_need_a_choice(void)
{
    g_autoptr(LcdTestBridge) first = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    g_autoptr(LcdTestBridge) second = plug_monitor(LCD_BRIDGE_FT232H, "FT2");
    g_autoptr(LcdTestRun) run = lcd_test_cli("ddc get 10 --device usb");
    g_assert_cmpint(run->status, !=, 0);
    lcd_assert_contains(run->err, "usb:FT1, usb:FT2");
    g_assert_false(lcd_test_usbfs_use(first->usbfs).touched);
    g_assert_false(lcd_test_usbfs_use(second->usbfs).touched);
}

static void test_ddc(gconstpointer chip)
{
    g_autoptr(LcdTestBridge) bridge = plug_monitor(GPOINTER_TO_INT(chip), "FT1");
    g_autoptr(LcdTestRun) set = lcd_test_cli("ddc set 10 73 --device usb --board ddc-only");
    g_assert_cmpint(set->status, ==, 0);
    g_autoptr(LcdTestRun) get = lcd_test_cli("ddc get 10 --device usb --board ddc-only");
    lcd_assert_contains(get->out, "73");
    g_autoptr(LcdTestRun) edid = lcd_test_cli("ddc edid --device usb --board ddc-only");
    g_assert_cmpint(edid->status, ==, 0);

    const LcdSimState state = lcd_test_bridge_state(bridge);
    g_assert_cmphex(state.driven[1], ==, 0);
    g_assert_cmpuint(state.violations[LCD_SIM_FLASH_GUARD], ==, 0);
}

static void count_bridges(gpointer count)
{
    g_autoptr(GPtrArray) bridges = lcd_usb_list();
    *(int *)count = (int)bridges->len;
}

static void test_hotplug(void)
{
    int count = -1;
    g_autoptr(LcdUsbWatch) watch = lcd_usb_watch_new(count_bridges, &count);
    g_autoptr(LcdTestBridge) bridge = plug_monitor(LCD_BRIDGE_FT232H, "FT1");
    while (count != 1)
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(lcd_test_usbfs_use(bridge->usbfs).touched);
    lcd_test_bridge_unplug(bridge);
    while (count != 0)
        g_main_context_iteration(NULL, TRUE);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    lcd_test_usb_init();
    g_test_add_func("/open/list-drives-nothing", test_list_drives_nothing);
    g_test_add_func("/open/absent", test_absent);
    g_test_add_func("/open/denied", test_denied);
    g_test_add_func("/open/busy", test_busy);
    g_test_add_func("/open/several-need-a-choice", test_several_need_a_choice);
    g_test_add_data_func("/open/ddc/ft232h", GINT_TO_POINTER(LCD_BRIDGE_FT232H), test_ddc);
    g_test_add_data_func("/open/ddc/ft2232h", GINT_TO_POINTER(LCD_BRIDGE_FT2232H), test_ddc);
    g_test_add_func("/open/hotplug", test_hotplug);
    const int status = g_test_run();
    lcd_test_usb_finish();
    return status;
}
