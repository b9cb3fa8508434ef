/* What a user names with --device: the simulator or a USB bridge, with the board behind it. */
#pragma once

#include "hw/bridge.h"
#include "sim/sim.h"

#define LCD_DEVICE_SIM "sim"

typedef struct {
    const char *name; /* "sim", "usb" or "usb:SERIAL" */
    const LcdBoard *board;
    const char *trace_path; /* NULL records nothing */
    /* For the simulator only */
    const LcdPanel *panel;     /* what is plugged into it; may be NULL */
    const char *const *faults; /* as lcd_sim_set_fault_by_name() takes them; may be NULL */
    gboolean virtual_clock;
    guint32 seed;
} LcdDeviceOptions;

typedef struct LcdDevice LcdDevice;

/* Checks the options and touches no hardware. It outlives connections: keep it to connect again to
 * the same simulated board. */
LcdDevice *lcd_device_new(const LcdDeviceOptions *options, GError **error);
void lcd_device_free(LcdDevice *device);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDevice, lcd_device_free)

/* NULL for a real bridge. Any thread may switch its faults. */
LcdSim *lcd_device_sim(const LcdDevice *device);

/* Changes no rail and speaks to no chip. Give the result to lcd_bench_connect(). */
LcdBridge *lcd_device_open(LcdDevice *device, LcdBridgeMode mode, GError **error);
