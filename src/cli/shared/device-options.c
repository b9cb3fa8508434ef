#include "cli/shared/device-options.h"

#include "cli/command.h"
#include "cli/shared/stop-signals.h"

#include <glib/gi18n.h>

const GOptionEntry *lcd_device_options_entries(LcdDeviceCliOptions *options)
{
    const GOptionEntry entries[LCD_DEVICE_OPTION_COUNT] = {
        {"device", 0, 0, G_OPTION_ARG_STRING, &options->device, N_("sim, usb or usb:SERIAL"),
         "DEVICE"},
        {"board", 0, 0, G_OPTION_ARG_FILENAME, &options->board, N_("A board profile’s id or path"),
         "BOARD"},
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &options->trace, N_("Record the bus traffic"),
         "FILE"},
        {"sim-fault", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->faults,
         N_("Simulate a fault, with a size up to 1, or a watched board’s habit; may be repeated"),
         "NAME[:SIZE]"},
        {"sim-fast", 0, 0, G_OPTION_ARG_NONE, &options->fast,
         N_("Run the simulator on a virtual clock, without waiting"), NULL},
        {"sim-seed", 0, 0, G_OPTION_ARG_STRING, &options->seed,
         N_("Vary the simulator’s noise and tolerances"), "N"},
    };
    memcpy(options->entries, entries, sizeof entries);
    return options->entries;
}

LcdBoard *lcd_device_options_board(const LcdDeviceCliOptions *options, const char *default_id,
                                   GError **error)
{
    if (!lcd_option_require("--device", options->device, error))
        return NULL;
    return lcd_board_find(options->board != NULL ? options->board : default_id, error);
}

LcdBridge *lcd_device_options_open(const LcdDeviceCliOptions *options, const LcdBoard *board,
                                   const LcdPanel *panel, LcdBridgeMode mode, GError **error)
{
    int seed = 0;
    if (!lcd_option_int("--sim-seed", options->seed, 0, G_MAXINT, &seed, error))
        return NULL;

    const LcdDeviceOptions chosen = {
        .name = options->device,
        .board = board,
        .trace_path = options->trace,
        .panel = panel,
        .faults = (const char *const *)options->faults,
        .virtual_clock = options->fast,
        .seed = seed,
    };
    g_autoptr(LcdDevice) device = lcd_device_new(&chosen, error);
    return device != NULL ? lcd_device_open(device, mode, error) : NULL;
}

LcdBench *lcd_device_options_connect(const LcdDeviceCliOptions *options, const LcdBoard *board,
                                     const LcdPanel *panel, LcdBridgeMode mode, GError **error)
{
    lcd_stop_signals_catch();
    LcdBridge *bridge = lcd_device_options_open(options, board, panel, mode, error);
    return bridge != NULL ? lcd_bench_connect(bridge, mode, error) : NULL;
}

void lcd_device_options_clear(LcdDeviceCliOptions *options)
{
    g_free(options->device);
    g_free(options->board);
    g_free(options->trace);
    g_free(options->seed);
    g_strfreev(options->faults);
}
