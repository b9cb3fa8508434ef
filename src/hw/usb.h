/* Real bridges, through libftdi1 and libusb. */
#pragma once

#include "hw/transport.h"

#define LCD_USB_FTDI_VENDOR 0x0403

typedef struct {
    LcdBridgeChip chip;
    int bus, address;
    char *serial, *product;    /* NULL if it has none, or they cannot be read */
    gboolean serial_is_shared; /* with another bridge, as happens with clones */
    gboolean accessible;       /* the user may open it */
} LcdUsbDevice;

/* An owning array of LcdUsbDevice, empty on a machine without USB. It claims no interface and
 * drives no pin. */
GPtrArray *lcd_usb_list(void);
/* What --device takes for it: "usb:SERIAL", or "usb:@BUS.ADDRESS" for want of its own serial. */
char *lcd_usb_device_spec(const LcdUsbDevice *device);
const char *lcd_bridge_chip_name(LcdBridgeChip chip);

/* `serial` is what follows "usb:", or NULL for the only bridge; several are then refused. Absent,
 * denied and busy have their own codes, and each message gives the cure. */
LcdTransport *lcd_usb_open(const char *serial, GError **error);

/* A shell command that installs the udev rule, to be run on the host. */
char *lcd_usb_rule_command(void);
/* The message for a device that is not accessible, ending in that command. */
char *lcd_usb_explain_denied(const LcdUsbDevice *device);
