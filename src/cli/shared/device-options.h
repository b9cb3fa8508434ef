/* The options that choose a device, for every command that talks to one. */
#pragma once

#include "bench/bench.h"
#include "bench/device.h"

#define LCD_DEVICE_OPTION_COUNT 6

typedef struct {
    GOptionEntry entries[LCD_DEVICE_OPTION_COUNT + 1];
    char *device, *board, *trace, *seed;
    GStrv faults;
    gboolean fast;
} LcdDeviceCliOptions;

/* Returns the table for lcd_call_parse(). Declare `g_auto(LcdDeviceCliOptions) options = {0};`. */
const GOptionEntry *lcd_device_options_entries(LcdDeviceCliOptions *options);
/* Requires --device, and finds --board, or `default_id` without it. Touches no hardware. */
LcdBoard *lcd_device_options_board(const LcdDeviceCliOptions *options, const char *default_id,
                                   GError **error);
/* `panel`, which may be NULL, is plugged into the simulator. */
LcdBridge *lcd_device_options_open(const LcdDeviceCliOptions *options, const LcdBoard *board,
                                   const LcdPanel *panel, LcdBridgeMode mode, GError **error);
/* Opens the device and connects. From here on a signal only cancels. */
LcdBench *lcd_device_options_connect(const LcdDeviceCliOptions *options, const LcdBoard *board,
                                     const LcdPanel *panel, LcdBridgeMode mode, GError **error);
void lcd_device_options_clear(LcdDeviceCliOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcdDeviceCliOptions, lcd_device_options_clear)
