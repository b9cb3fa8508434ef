/* The kernel's side of one emulated device node, for as long as it stays plugged in. */
#pragma once

#include "sim/sim.h"

#include <umockdev.h>

#define LCD_TYPE_TEST_USBFS (lcd_test_usbfs_get_type())
G_DECLARE_FINAL_TYPE(LcdTestUsbfs, lcd_test_usbfs, LCD, TEST_USBFS, UMockdevIoctlBase)

/* It starts with the serial driver bound. */
LcdTestUsbfs *lcd_test_usbfs_new(LcdSim *sim, const char *serial);
GByteArray *lcd_test_usbfs_descriptors(LcdTestUsbfs *self);

/* The engine otherwise moves only when a client calls. */
void lcd_test_usbfs_catch_up(LcdTestUsbfs *self);
/* Open files find the device gone from now on, also if the simulator is plugged in again. */
void lcd_test_usbfs_disconnect(LcdTestUsbfs *self);
/* Once the panel's supply is on, the host gets no turn for so long, as on a busy machine. */
void lcd_test_usbfs_freeze_host(LcdTestUsbfs *self, gint64 duration_us);

typedef struct {
    gboolean touched; /* its driver was detached, or it got a vendor request or a bulk transfer */
    gboolean claimed;
    guint writes; /* bulk transfers to the chip: one for each round trip */
} LcdTestUsbUse;

LcdTestUsbUse lcd_test_usbfs_use(LcdTestUsbfs *self);
