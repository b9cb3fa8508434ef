/* Bridges on a private USB bus, which unmodified libftdi1 and libusb take for real ones. Child
 * processes see that bus and no other. The program must run with umockdev's library preloaded. */
#pragma once

#include "sim/probe.h"
#include "usb/usbfs.h"

/* Makes the empty bus. Call it once, before any thread starts. */
void lcd_test_usb_init(void);
void lcd_test_usb_finish(void);

typedef struct {
    LcdSim *sim;
    LcdPanel *panel; /* or NULL */
    const char *serial;
    LcdTestUsbfs *usbfs; /* NULL while unplugged */
    int address;
} LcdTestBridge;

/* Plugs in a bridge with a simulated board and, unless it is NULL, that panel behind it. */
LcdTestBridge *lcd_test_bridge_new(LcdBridgeChip chip, const char *serial, const char *board,
                                   const char *panel);
void lcd_test_bridge_free(LcdTestBridge *bridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTestBridge, lcd_test_bridge_free)

void lcd_test_bridge_unplug(LcdTestBridge *bridge);
void lcd_test_bridge_plug(LcdTestBridge *bridge);
/* Takes away all permissions on its node. */
void lcd_test_bridge_deny(LcdTestBridge *bridge);

LcdSimState lcd_test_bridge_state(LcdTestBridge *bridge);
/* Fails the test if the signal does not get there. */
void lcd_test_bridge_wait(LcdTestBridge *bridge, LcdSimSignal signal, gboolean on);
/* Waits until the files of a process that has ended are closed. */
void lcd_test_bridge_wait_released(LcdTestBridge *bridge);
