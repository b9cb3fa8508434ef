/* The transport on an open FTDI bridge. Private to this folder. */
#pragma once

#include "hw/usb.h"

#include <ftdi.h>

/* Takes `ftdi` if it succeeds. */
LcdTransport *lcd_usb_transport_new(struct ftdi_context *ftdi, const LcdUsbDevice *device,
                                    GError **error);
