#include "bench/device.h"

#include "core/base/error.h"
#include "hw/trace.h"
#include "hw/usb.h"

#include <glib/gi18n.h>

#define USB "usb"
#define USB_PREFIX "usb:"

struct LcdDevice {
    const LcdBoard *board;
    LcdSim *sim;
    char *serial; /* NULL for the only bridge */
    char *trace_path;
};

static gboolean choose_sim(LcdDevice *device, const LcdDeviceOptions *options, GError **error)
{
    device->sim = lcd_sim_new(&(LcdSimOptions){
        .board = options->board,
        .panel = options->panel,
        .virtual_clock = options->virtual_clock,
        .seed = options->seed,
    });
    for (const char *const *name = options->faults; name != NULL && *name != NULL; name++) {
        if (!lcd_sim_set_fault_by_name(device->sim, *name, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean choose_usb(LcdDevice *device, const LcdDeviceOptions *options, GError **error)
{
    if (g_str_has_prefix(options->name, USB_PREFIX) && !g_str_equal(options->name, USB_PREFIX))
        device->serial = g_strdup(options->name + strlen(USB_PREFIX));
    else if (!g_str_equal(options->name, USB))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("“%s” is not a device. Use sim, usb or usb:SERIAL."), options->name);

    if (options->virtual_clock || (options->faults != NULL && options->faults[0] != NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("The --sim-… options work only with --device sim."));
    return TRUE;
}

LcdDevice *lcd_device_new(const LcdDeviceOptions *options, GError **error)
{
    g_autoptr(LcdDevice) device = g_new0(LcdDevice, 1);
    device->board = lcd_board_ref(options->board);
    device->trace_path = g_strdup(options->trace_path);
    const gboolean chosen = g_str_equal(options->name, LCD_DEVICE_SIM)
                                ? choose_sim(device, options, error)
                                : choose_usb(device, options, error);
    return chosen ? g_steal_pointer(&device) : NULL;
}

void lcd_device_free(LcdDevice *device)
{
    g_clear_pointer(&device->sim, lcd_sim_unref);
    lcd_board_unref(device->board);
    g_free(device->serial);
    g_free(device->trace_path);
    g_free(device);
}

LcdSim *lcd_device_sim(const LcdDevice *device)
{
    return device->sim;
}

LcdBridge *lcd_device_open(LcdDevice *device, LcdBridgeMode mode, GError **error)
{
    LcdTransport *transport = device->sim != NULL ? lcd_sim_open(device->sim, error)
                                                  : lcd_usb_open(device->serial, error);
    if (transport != NULL && device->trace_path != NULL)
        transport = lcd_trace_new(transport, device->trace_path, error);
    return transport != NULL ? lcd_bridge_open(transport, device->board, mode, error) : NULL;
}
