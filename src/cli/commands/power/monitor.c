/* `monitor`: both rails as CSV. */
#include "bench/watch.h"
#include "cli/commands/power/shared.h"
#include "cli/output.h"
#include "cli/shared/stop-signals.h"
#include "formats/capture/rail-log.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define LOWEST_RATE_HZ 1.0
#define HIGHEST_RATE_HZ 1e6

typedef struct {
    LcdRailLog *log;
    double origin_s, seconds;
    GError *failure;
} Stream;

/* Time counts from the first row, and the rows end when it is up. */
static void write_rows(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                       gpointer data)
{
    Stream *stream = data;
    if (count == 0 || stream->failure != NULL)
        return;
    if (isnan(stream->origin_s))
        stream->origin_s = samples[0].time_s;

    g_autofree LcdRailSample *rows = g_memdup2(samples, count * sizeof *samples);
    gsize kept = 0;
    for (; kept < count && rows[kept].time_s - stream->origin_s <= stream->seconds; kept++)
        rows[kept].time_s -= stream->origin_s;
    if (!lcd_rail_log_write(stream->log, rows, kept, &stream->failure))
        g_cancellable_cancel(lcd_stop_signals_catch());
}

static gboolean stream_rows(LcdBench *bench, const char *path, double seconds, double rate_hz,
                            GError **error)
{
    if (!lcd_bench_check_board(bench, error))
        return FALSE;
    g_autoptr(LcdRailLog) log = lcd_rail_log_open(path, error);
    if (log == NULL)
        return FALSE;
    if (lcd_bench_status(bench).simulated)
        lcd_print_note("%s", _("These readings are simulated."));

    Stream stream = {log, NAN, seconds, NULL};
    lcd_bench_set_observer(bench, write_rows, &stream);
    const gboolean ran =
        lcd_bench_monitor(bench, seconds, rate_hz, lcd_stop_signals_catch(), error);
    lcd_bench_set_observer(bench, NULL, NULL);
    if (stream.failure == NULL)
        return ran;
    /* The failure says why, so it need not be found again at exit. */
    clearerr(stdout);
    g_propagate_error(ran ? error : NULL, stream.failure);
    return FALSE;
}

static LcdExit monitor(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(LcdDeviceCliOptions) device = {0};
    g_autofree char *seconds_text = NULL;
    g_autofree char *rate_text = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"seconds", 0, 0, G_OPTION_ARG_STRING, &seconds_text, N_("How long to watch"), "N"},
        {"rate", 0, 0, G_OPTION_ARG_STRING, &rate_text,
         N_("Rows a second (default: as many as the bus allows)"), "HZ"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write to this file"), "OUT"},
        {NULL},
    };
    double seconds = 0;
    double rate_hz = 0;
    if (!lcd_call_parse(call, &error, entries, lcd_device_options_entries(&device), NULL) ||
        !lcd_power_read_seconds(seconds_text, &seconds, &error) ||
        !lcd_option_number("--rate", rate_text, LOWEST_RATE_HZ, HIGHEST_RATE_HZ, &rate_hz, &error))
        return lcd_exit_for_error(error);

    g_autoptr(LcdBoard) board = lcd_device_options_board(&device, LCD_BOARD_DEFAULT_ID, &error);
    g_autoptr(LcdBench) bench =
        board != NULL ? lcd_device_options_connect(&device, board, NULL, LCD_BRIDGE_PASSIVE, &error)
                      : NULL;
    if (bench == NULL ||
        !stream_rows(bench, output != NULL ? output : "-", seconds, rate_hz, &error))
        return lcd_exit_for_error(error);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_monitor_commands[] = {
    {"monitor", "--device DEVICE --seconds N",
     N_("Print the volts and amps of both rails as CSV, driving nothing"), 0, 0, FALSE, monitor},
    {NULL},
};
