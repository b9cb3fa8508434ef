#include "cli/commands/power/shared.h"

#include "cli/output.h"
#include "cli/shared/sequence-output.h"
#include "core/base/json-write.h"

#define SHORTEST_S 0.001

gboolean lcd_power_read_seconds(const char *text, double *seconds, GError **error)
{
    return lcd_option_require("--seconds", text, error) &&
           lcd_option_number("--seconds", text, SHORTEST_S, LCD_POWER_LONGEST_S, seconds, error);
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
