#include "usb/emulator.h"

#include <glib/gstdio.h>

#define POLL_US 5000
#define PATIENCE_POLLS 12000

static UMockdevTestbed *testbed;
static GLogFunc next_log_handler;

/* umockdev complains when a client dies in the middle of an ioctl, which some tests intend. */
static gboolean matters(const char *domain, GLogLevelFlags level, const char *message,
                        gpointer data)
{
    return strstr(message, "IoctlClient") == NULL && strstr(message, "umockdev-ioctl") == NULL;
}

static void log_what_matters(const char *domain, GLogLevelFlags level, const char *message,
                             gpointer data)
{
    if (matters(domain, level, message, data))
        next_log_handler(domain, level, message, NULL);
}

static void filter_log(void)
{
    if (next_log_handler == NULL)
        next_log_handler = g_log_set_default_handler(log_what_matters, NULL);
    g_test_log_set_fatal_handler(matters, NULL); /* GLib forgets it after each test */
}

void lcd_test_usb_init(void)
{
    testbed = umockdev_testbed_new();
    if (!umockdev_in_mock_environment())
        g_error("Run this through “meson test”, which preloads umockdev.");
}

void lcd_test_usb_finish(void)
{
    g_clear_object(&testbed);
}

static char *node_path(const LcdTestBridge *bridge)
{
    return g_strdup_printf("/dev/bus/usb/001/%03d", bridge->address);
}

static char *device_record(const LcdTestBridge *bridge, const char *node)
{
    GString *record = g_string_new(NULL);
    g_string_printf(record,
                    "P: /devices/1-%d\nN: %s\nE: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\n"
                    "E: DEVNAME=%s\nA: busnum=1\\n\nA: devnum=%d\\n\nA: speed=480\\n\n"
                    "A: bConfigurationValue=1\\n\nH: descriptors=",
                    bridge->address, node + strlen("/dev/"), node, bridge->address);
    g_autoptr(GByteArray) descriptors = lcd_test_usbfs_descriptors(bridge->usbfs);
    for (guint i = 0; i < descriptors->len; i++)
        g_string_append_printf(record, "%02X", descriptors->data[i]);
    return g_string_free(g_string_append_c(record, '\n'), FALSE);
}

void lcd_test_bridge_plug(LcdTestBridge *bridge)
{
    static int last_address = 1;
    bridge->address = ++last_address;
    lcd_sim_set_plugged(bridge->sim, TRUE);
    bridge->usbfs = lcd_test_usbfs_new(bridge->sim, bridge->serial);
    filter_log();

    /* Adding the device announces it, so its node must answer by then. */
    g_autofree char *node = node_path(bridge);
    g_autofree char *record = device_record(bridge, node);
    g_autoptr(GError) error = NULL;
    if (umockdev_testbed_attach_ioctl(testbed, node, UMOCKDEV_IOCTL_BASE(bridge->usbfs), &error))
        umockdev_testbed_add_from_string(testbed, record, &error);
    g_assert_no_error(error);
}

void lcd_test_bridge_unplug(LcdTestBridge *bridge)
{
    lcd_test_usbfs_disconnect(bridge->usbfs);
    lcd_sim_set_plugged(bridge->sim, FALSE);
    g_autofree char *node = node_path(bridge);
    g_autofree char *device = g_strdup_printf("/sys/devices/1-%d", bridge->address);
    umockdev_testbed_uevent(testbed, device, "remove");
    umockdev_testbed_remove_device(testbed, device);
    g_assert_true(umockdev_testbed_detach_ioctl(testbed, node, NULL));
    g_clear_object(&bridge->usbfs);
}

void lcd_test_bridge_deny(LcdTestBridge *bridge)
{
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *node = node_path(bridge);
    g_autofree char *path = g_build_filename(root, node, NULL);
    g_assert_no_errno(g_chmod(path, 0));
}

LcdTestBridge *lcd_test_bridge_new(LcdBridgeChip chip, const char *serial, const char *board,
                                   const char *panel)
{
    g_autoptr(LcdBoard) wiring = lcd_board_find(board, NULL);
    LcdTestBridge *bridge = g_new0(LcdTestBridge, 1);
    bridge->panel = panel ? lcd_panel_find(panel, NULL) : NULL;
    bridge->sim = lcd_sim_new(&(LcdSimOptions){wiring, bridge->panel, chip});
    bridge->serial = serial;
    lcd_test_bridge_plug(bridge);
    return bridge;
}

void lcd_test_bridge_free(LcdTestBridge *bridge)
{
    if (bridge->usbfs != NULL)
        lcd_test_bridge_unplug(bridge);
    g_clear_pointer(&bridge->panel, lcd_panel_unref);
    lcd_sim_unref(bridge->sim);
    g_free(bridge);
}

LcdSimState lcd_test_bridge_state(LcdTestBridge *bridge)
{
    if (bridge->usbfs != NULL)
        lcd_test_usbfs_catch_up(bridge->usbfs);
    return lcd_sim_state(bridge->sim);
}

static void nap(int *polls)
{
    if (++*polls > PATIENCE_POLLS)
        g_error("The emulated bridge never got to the state that the test waits for.");
    g_usleep(POLL_US);
}

void lcd_test_bridge_wait(LcdTestBridge *bridge, LcdSimSignal signal, gboolean on)
{
    for (int polls = 0; lcd_test_bridge_state(bridge).on[signal] != on;)
        nap(&polls);
}

void lcd_test_bridge_wait_released(LcdTestBridge *bridge)
{
    for (int polls = 0; lcd_test_usbfs_use(bridge->usbfs).claimed;)
        nap(&polls);
}
