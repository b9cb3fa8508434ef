#include "hw/usb.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/text.h"
#include "hw/usb-transport.h"

#include <glib/gi18n.h>
#include <libusb.h>

#define FT232H_PRODUCT 0x6014
#define FT2232_PRODUCT 0x6010
#define FT2232H_RELEASE 0x0700 /* the older FT2232D has the same product id */
#define RULE_NAME "60-lcdbench.rules"

/* Results of ftdi_usb_open_dev(). */
enum {
    OPEN_CANNOT_CONFIGURE = -3,
    OPEN_CANNOT_OPEN = -4,
    OPEN_CANNOT_CLAIM = -5,
    OPEN_NOT_PERMITTED = -8,
};

typedef struct ftdi_context FtdiContext;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FtdiContext, ftdi_free)

typedef struct {
    LcdUsbDevice device;
    libusb_device *usb; /* NULL once the list has outlived its context */
} Found;

static void free_found(gpointer data)
{
    Found *found = data;
    g_clear_pointer(&found->usb, libusb_unref_device);
    g_free(found->device.serial);
    g_free(found->device.product);
    g_free(found);
}

const char *lcd_bridge_chip_name(LcdBridgeChip chip)
{
    return chip == LCD_BRIDGE_FT2232H ? "FT2232H" : "FT232H";
}

static char *place_of(const LcdUsbDevice *device)
{
    return g_strdup_printf("@%d.%d", device->bus, device->address);
}

char *lcd_usb_device_spec(const LcdUsbDevice *device)
{
    g_autofree char *place = place_of(device);
    return g_strconcat("usb:", device->serial && !device->serial_is_shared ? device->serial : place,
                       NULL);
}

static char *read_string(libusb_device_handle *handle, guint8 index)
{
    char text[256] = "";
    if (index == 0 ||
        libusb_get_string_descriptor_ascii(handle, index, (guint8 *)text, sizeof text) <= 0)
        return NULL;
    for (char *at = text; *at != '\0'; at++) {
        if (!g_ascii_isprint(*at))
            *at = '?';
    }
    return g_strdup(text);
}

/* NULL for anything but a bridge that is still there. */
static Found *describe(libusb_device *usb)
{
    struct libusb_device_descriptor descriptor;
    if (libusb_get_device_descriptor(usb, &descriptor) != 0 ||
        descriptor.idVendor != LCD_USB_FTDI_VENDOR)
        return NULL;
    const gboolean is_dual =
        descriptor.idProduct == FT2232_PRODUCT && descriptor.bcdDevice == FT2232H_RELEASE;
    if (!is_dual && descriptor.idProduct != FT232H_PRODUCT)
        return NULL;

    libusb_device_handle *handle = NULL;
    const int status = libusb_open(usb, &handle);
    if (status == LIBUSB_ERROR_NO_DEVICE)
        return NULL;
    Found *found = g_new0(Found, 1);
    found->usb = libusb_ref_device(usb);
    found->device = (LcdUsbDevice){
        .chip = is_dual ? LCD_BRIDGE_FT2232H : LCD_BRIDGE_FT232H,
        .bus = libusb_get_bus_number(usb),
        .address = libusb_get_device_address(usb),
        .accessible = status != LIBUSB_ERROR_ACCESS,
    };
    if (status == LIBUSB_SUCCESS) {
        found->device.serial = read_string(handle, descriptor.iSerialNumber);
        found->device.product = read_string(handle, descriptor.iProduct);
        libusb_close(handle);
    }
    return found;
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    const LcdUsbDevice *first = *(LcdUsbDevice *const *)a, *second = *(LcdUsbDevice *const *)b;
    return first->bus != second->bus ? first->bus - second->bus : first->address - second->address;
}

static void mark_shared_serials(const GPtrArray *bridges)
{
    for (guint i = 0; i < bridges->len; i++) {
        for (guint j = 0; j < i; j++) {
            LcdUsbDevice *first = bridges->pdata[i], *second = bridges->pdata[j];
            if (first->serial != NULL && g_strcmp0(first->serial, second->serial) == 0)
                first->serial_is_shared = second->serial_is_shared = TRUE;
        }
    }
}

/* `ftdi` is NULL on a machine without USB. */
static GPtrArray *find_bridges(const FtdiContext *ftdi)
{
    GPtrArray *bridges = g_ptr_array_new_with_free_func(free_found);
    libusb_device **all = NULL;
    const ssize_t count = ftdi ? libusb_get_device_list(ftdi->usb_ctx, &all) : 0;
    for (ssize_t i = 0; i < count; i++) {
        Found *found = describe(all[i]);
        if (found != NULL)
            g_ptr_array_add(bridges, found);
    }
    libusb_free_device_list(all, TRUE);
    g_ptr_array_sort(bridges, compare_places);
    mark_shared_serials(bridges);
    return bridges;
}

GPtrArray *lcd_usb_list(void)
{
    g_autoptr(FtdiContext) ftdi = ftdi_new();
    GPtrArray *bridges = find_bridges(ftdi);
    for (guint i = 0; i < bridges->len; i++)
        g_clear_pointer(&((Found *)bridges->pdata[i])->usb, libusb_unref_device);
    return bridges;
}

char *lcd_usb_rule_command(void)
{
    g_autoptr(GBytes) rule = g_resources_lookup_data(LCD_RESOURCE_ROOT "/data/boards/" RULE_NAME,
                                                     G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    /* A resource always ends in a zero byte. */
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(rule, NULL), "\n", -1);
    GString *command = g_string_new("printf '%s\\n'");
    for (char **line = lines; *line != NULL; line++) {
        if (**line != '#' && **line != '\0')
            g_string_append_printf(command, " '%s'", *line);
    }
    g_string_append(command,
                    " | sudo tee /etc/udev/rules.d/" RULE_NAME " && sudo udevadm control --reload");
    return g_string_free(command, FALSE);
}

char *lcd_usb_explain_denied(const LcdUsbDevice *device)
{
    g_autofree char *command = lcd_usb_rule_command();
    return g_strdup_printf(_("No permission to open the bridge at /dev/bus/usb/%03d/%03d; the "
                             "group “dialout” does not cover it. Install the udev rule with this "
                             "command on the host, then plug the bridge in again:\n%s"),
                           device->bus, device->address, command);
}

static void fail_denied(const LcdUsbDevice *device, GError **error)
{
    g_autofree char *message = lcd_usb_explain_denied(device);
    g_set_error_literal(error, LCD_ERROR, LCD_ERROR_DEVICE_DENIED, message);
}

static char *join_specs(const GPtrArray *bridges)
{
    GString *specs = g_string_new(NULL);
    for (guint i = 0; i < bridges->len; i++) {
        g_autofree char *spec = lcd_usb_device_spec(bridges->pdata[i]);
        lcd_text_add_item(specs, ", ", "%s", spec);
    }
    return g_string_free(specs, FALSE);
}

static const Found *choose(const GPtrArray *bridges, const char *serial, GError **error)
{
    const Found *chosen = NULL;
    const LcdUsbDevice *unreadable = NULL;
    guint matches = 0;
    for (guint i = 0; i < bridges->len; i++) {
        const Found *found = bridges->pdata[i];
        g_autofree char *place = place_of(&found->device);
        if (serial == NULL || g_strcmp0(serial, found->device.serial) == 0 ||
            g_str_equal(serial, place)) {
            chosen = found;
            matches++;
        } else if (!found->device.accessible) {
            unreadable = &found->device;
        }
    }
    if (matches == 1)
        return chosen;

    g_autofree char *specs = join_specs(bridges);
    if (matches > 1)
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("Several bridges are plugged in, and JTAG probes and serial cables have the "
                      "same chip. Choose one by its serial number: %s."),
                    specs);
    else if (unreadable != NULL)
        fail_denied(unreadable, error);
    else if (bridges->len > 0)
        g_set_error(error, LCD_ERROR, LCD_ERROR_DEVICE_ABSENT,
                    _("The bridge “%s” was not found. Plug it in, or choose one of: %s."), serial,
                    specs);
    else
        g_set_error(error, LCD_ERROR, LCD_ERROR_DEVICE_ABSENT,
                    _("No FT232H or FT2232H bridge was found. Plug one in with a USB data cable, "
                      "or use the simulated device “sim”."));
    return NULL;
}

static gboolean open_bridge(FtdiContext *ftdi, const Found *found, GError **error)
{
    /* Opening detaches the serial driver, and resets the FIFOs but not the pins. */
    ftdi_set_interface(ftdi, INTERFACE_A);
    const int status = ftdi_usb_open_dev(ftdi, found->usb);
    if (status == 0)
        return TRUE;

    g_autofree char *spec = lcd_usb_device_spec(&found->device);
    if ((status == OPEN_CANNOT_OPEN && !found->device.accessible) || status == OPEN_NOT_PERMITTED)
        fail_denied(&found->device, error);
    else if (status == OPEN_CANNOT_CLAIM || status == OPEN_CANNOT_CONFIGURE)
        g_set_error(error, LCD_ERROR, LCD_ERROR_DEVICE_BUSY,
                    _("The bridge %s is busy: it is in use by another program, or by the ftdi_sio "
                      "driver. Close that program, or any other LCDbench, and try again."),
                    spec);
    else
        g_set_error(error, LCD_ERROR, LCD_ERROR_DEVICE_LOST,
                    _("Cannot open the bridge %s: %s. Unplug it and plug it in again."), spec,
                    ftdi_get_error_string(ftdi));
    return FALSE;
}

LcdTransport *lcd_usb_open(const char *serial, GError **error)
{
    g_autoptr(FtdiContext) ftdi = ftdi_new();
    g_autoptr(GPtrArray) bridges = find_bridges(ftdi);
    const Found *found = choose(bridges, serial, error);
    if (found == NULL || !open_bridge(ftdi, found, error))
        return NULL;
    LcdTransport *transport = lcd_usb_transport_new(ftdi, &found->device, error);
    if (transport != NULL)
        ftdi = NULL;
    return transport;
}
