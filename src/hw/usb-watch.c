#include "hw/usb-watch.h"

#include "hw/usb.h"

#include <gio/gio.h>
#include <glib-unix.h>
#include <libusb.h>

#define NODE_FOLDER "/dev/bus/usb"
/* One plug is a burst of events, and udev sets the node's permissions last. */
#define SETTLE_MS 200

struct LcdUsbWatch {
    LcdUsbWatchFunc changed;
    gpointer user_data;
    GMainContext *context;
    GSource *settling;
    libusb_context *usb;
    GPtrArray *usb_sources;
    GHashTable *monitors; /* of GFileMonitor, by folder */
};

static void drop_source(gpointer source)
{
    g_source_destroy(source);
    g_source_unref(source);
}

static void drop_monitor(gpointer monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

static GSource *attach(LcdUsbWatch *watch, GSource *source, GSourceFunc func)
{
    g_source_set_callback(source, func, watch, NULL);
    g_source_attach(source, watch->context);
    return source;
}

static gboolean on_settled(gpointer data)
{
    LcdUsbWatch *watch = data;
    g_clear_pointer(&watch->settling, drop_source);
    watch->changed(watch->user_data);
    return G_SOURCE_REMOVE;
}

static void note_change(LcdUsbWatch *watch)
{
    g_clear_pointer(&watch->settling, drop_source);
    watch->settling = attach(watch, g_timeout_source_new(SETTLE_MS), on_settled);
}

static int on_hotplug(libusb_context *usb, libusb_device *device, libusb_hotplug_event event,
                      void *data)
{
    note_change(data);
    return 0;
}

static gboolean on_usb_ready(int fd, GIOCondition condition, gpointer data)
{
    const LcdUsbWatch *watch = data;
    struct timeval no_wait = {0};
    libusb_handle_events_timeout_completed(watch->usb, &no_wait, NULL);
    return G_SOURCE_CONTINUE;
}

/* No device is ever opened in this context, so its descriptors never change. */
static gboolean watch_hotplug(LcdUsbWatch *watch)
{
    if (libusb_init(&watch->usb) != LIBUSB_SUCCESS) {
        watch->usb = NULL;
        return FALSE;
    }
    if (libusb_hotplug_register_callback(
            watch->usb, LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED | LIBUSB_HOTPLUG_EVENT_DEVICE_LEFT, 0,
            LCD_USB_FTDI_VENDOR, LIBUSB_HOTPLUG_MATCH_ANY, LIBUSB_HOTPLUG_MATCH_ANY, on_hotplug,
            watch, NULL) != LIBUSB_SUCCESS)
        return FALSE;

    const struct libusb_pollfd **fds = libusb_get_pollfds(watch->usb);
    for (gsize i = 0; fds != NULL && fds[i] != NULL; i++) {
        GSource *source = g_unix_fd_source_new(fds[i]->fd, (GIOCondition)fds[i]->events);
        g_ptr_array_add(watch->usb_sources, attach(watch, source, G_SOURCE_FUNC(on_usb_ready)));
    }
    libusb_free_pollfds(fds);
    return TRUE;
}

static void watch_nodes(LcdUsbWatch *watch);

static void on_nodes_changed(GFileMonitor *monitor, GFile *file, GFile *other,
                             GFileMonitorEvent event, gpointer data)
{
    /* Not a write or a close: listing the devices makes those. */
    if (event != G_FILE_MONITOR_EVENT_CREATED && event != G_FILE_MONITOR_EVENT_DELETED &&
        event != G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED)
        return;
    watch_nodes(data);
    note_change(data);
}

static void watch_folder(LcdUsbWatch *watch, const char *path)
{
    if (g_hash_table_contains(watch->monitors, path))
        return;
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_directory(folder, G_FILE_MONITOR_NONE, NULL, NULL);
    if (monitor != NULL) {
        g_signal_connect(monitor, "changed", G_CALLBACK(on_nodes_changed), watch);
        g_hash_table_insert(watch->monitors, g_strdup(path), monitor);
    }
}

/* The nodes lie in one folder for each bus. */
static void watch_nodes(LcdUsbWatch *watch)
{
    watch_folder(watch, NODE_FOLDER);
    g_autoptr(GDir) buses = g_dir_open(NODE_FOLDER, 0, NULL);
    for (const char *bus; buses != NULL && (bus = g_dir_read_name(buses)) != NULL;) {
        g_autofree char *bus_path = g_build_filename(NODE_FOLDER, bus, NULL);
        watch_folder(watch, bus_path);
    }
}

LcdUsbWatch *lcd_usb_watch_new(LcdUsbWatchFunc changed, gpointer user_data)
{
    LcdUsbWatch *watch = g_new0(LcdUsbWatch, 1);
    watch->changed = changed;
    watch->user_data = user_data;
    watch->context = g_main_context_ref_thread_default();
    watch->usb_sources = g_ptr_array_new_with_free_func(drop_source);
    watch->monitors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_monitor);

    /* udev's events do not reach a Flatpak, but the device nodes do. GIO would poll for a folder
     * that is missing. */
    const gboolean sandboxed = g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);
    if ((sandboxed || !watch_hotplug(watch)) && g_file_test(NODE_FOLDER, G_FILE_TEST_IS_DIR))
        watch_nodes(watch);
    return watch;
}

void lcd_usb_watch_free(LcdUsbWatch *watch)
{
    g_hash_table_unref(watch->monitors);
    g_ptr_array_unref(watch->usb_sources);
    g_clear_pointer(&watch->usb, libusb_exit);
    g_clear_pointer(&watch->settling, drop_source);
    g_main_context_unref(watch->context);
    g_free(watch);
}
