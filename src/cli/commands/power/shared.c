#include "cli/commands/power/shared.h"

#include "cli/commands/judge/sequence-output.h"
#include "cli/commands/power/stop-signals.h"
#include "cli/output.h"
#include "core/base/json-write.h"

#define SHORTEST_S 0.001

gboolean lcd_power_read_seconds(const char *text, double *seconds, GError **error)
{
    return lcd_option_require("--seconds", text, error) &&
           lcd_option_number("--seconds", text, SHORTEST_S, LCD_POWER_LONGEST_S, seconds, error);
}

LcdPanel *lcd_power_find_panel(const char *name, GError **error)
{
    return lcd_option_require("--panel", name, error) ? lcd_panel_find(name, error) : NULL;
}

LcdBench *lcd_power_connect(const LcdDeviceCliOptions *options, const LcdBoard *board,
                            const LcdPanel *panel, LcdBridgeMode mode, GError **error)
{
    lcd_stop_signals_catch();
    LcdBridge *bridge = lcd_device_options_open(options, board, panel, mode, error);
    return bridge != NULL ? lcd_bench_connect(bridge, mode, error) : NULL;
}

static void print_json(LcdPowerReport report)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_add_string(json, "panel", report.panel->id);
    lcd_json_add_string(json, "board", report.board->id);
    lcd_sequence_result_add_json(report.result, FALSE, json);
    lcd_json_add_node(json, "trip", report.trip != NULL ? lcd_trip_to_json(report.trip) : NULL);
    json_builder_end_object(json);
    lcd_print_json(json);
}

LcdExit lcd_power_report(const LcdCall *call, LcdPowerReport report)
{
    if (call->json)
        print_json(report);
    else if (report.failure == NULL || report.result->cycles > 0)
        lcd_print_sequence_result(report.result);
    else
        lcd_print_verdict(lcd_sequence_result_verdict(report.result));

    return report.failure != NULL
               ? lcd_exit_for_error(report.failure)
               : lcd_exit_for_verdict(lcd_sequence_result_verdict(report.result));
}
