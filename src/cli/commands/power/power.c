/* `power off` and `power watch`, and the table of the `power` commands. */
#include "bench/record.h"
#include "bench/watch.h"
#include "cli/commands/power/shared.h"
#include "cli/output.h"
#include "cli/shared/stop-signals.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

#define WATCH_BOARD_ID "watch"

static gboolean bring_down(LcdBench *bench, const LcdPanel *panel, GError **error)
{
    /* Settings that cannot be read must not keep a panel lit. */
    LcdBenchSetup setup = lcd_bench_setup_default(panel);
    lcd_power_settings_load(panel, &setup.settings, NULL);
    return lcd_bench_configure(bench, &setup, NULL, error) && lcd_bench_power_down(bench, error) &&
           lcd_bench_check_board(bench, error);
}

static LcdExit power_off(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(LcdDeviceCliOptions) device = {0};
    g_autofree char *panel_name = NULL;
    const GOptionEntry entries[] = {
        LCD_OPTION_PANEL(&panel_name),
        {NULL},
    };
    if (!lcd_call_parse(call, &error, entries, lcd_device_options_entries(&device), NULL))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = lcd_option_panel(panel_name, &error);
    g_autoptr(LcdBoard) board =
        panel != NULL ? lcd_device_options_board(&device, LCD_BOARD_DEFAULT_ID, &error) : NULL;
    if (board == NULL || !lcd_bench_board_can_switch(board, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdBench) bench =
        lcd_device_options_connect(&device, board, panel, LCD_BRIDGE_DRIVE, &error);
    if (bench == NULL)
        return lcd_exit_for_error(error);

    const gboolean was_on = lcd_bench_status(bench).found_on;
    if (!bring_down(bench, panel, &error))
        return lcd_exit_for_error(error);

    const LcdBenchStatus status = lcd_bench_status(bench);
    if (status.simulated)
        lcd_print("%s\n", _("This board is simulated."));
    lcd_print("%s\n",
              was_on ? _("The panel was powered down in order.") : _("The panel was already off."));
    if (status.cable_safe && board->scaler.present)
        lcd_print("%s\n", _("The panel cable may go in or out now."));
    return LCD_EXIT_OK;
}

static LcdExit power_watch(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(LcdDeviceCliOptions) device = {0};
    g_autofree char *panel_name = NULL;
    g_autofree char *seconds_text = NULL;
    const GOptionEntry entries[] = {
        LCD_OPTION_PANEL(&panel_name),
        {"seconds", 0, 0, G_OPTION_ARG_STRING, &seconds_text, N_("How long to watch"), "N"},
        {NULL},
    };
    double seconds = 0;
    if (!lcd_call_parse(call, &error, entries, lcd_device_options_entries(&device), NULL) ||
        !lcd_power_read_seconds(seconds_text, &seconds, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = lcd_option_panel(panel_name, &error);
    g_autoptr(LcdBoard) board =
        panel != NULL ? lcd_device_options_board(&device, WATCH_BOARD_ID, &error) : NULL;
    g_autoptr(LcdBench) bench =
        board != NULL
            ? lcd_device_options_connect(&device, board, panel, LCD_BRIDGE_PASSIVE, &error)
            : NULL;
    if (bench == NULL)
        return lcd_exit_for_error(error);

    lcd_print_note("%s", _("Watching. Switch the other board on, then off."));
    g_autoptr(LcdSequenceResult) result = NULL;
    lcd_bench_watch(bench, panel, seconds, lcd_stop_signals_catch(), &result, &error);
    if (result == NULL && !lcd_error_is_device_trouble(error))
        return lcd_exit_for_error(error);
    if (result == NULL)
        result = lcd_record_nothing(panel, lcd_bench_status(bench).simulated, error);
    return lcd_power_report(call, (LcdPowerReport){panel, board, result, NULL, error});
}

const LcdCommand lcd_power_commands[] = {
    {"power run", "--panel PANEL --device DEVICE",
     N_("Power a panel up, hold it and power it down, and judge the sequence"), 0, 0, TRUE,
     lcd_power_run},
    {"power off", "--panel PANEL --device DEVICE", N_("Power down a panel that was left lit"), 0, 0,
     FALSE, power_off},
    {"power watch", "--panel PANEL --device DEVICE --seconds N",
     N_("Judge another board’s power sequence, driving nothing"), 0, 0, TRUE, power_watch},
    {NULL},
};
