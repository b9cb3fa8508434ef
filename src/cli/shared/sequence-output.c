#include "cli/shared/sequence-output.h"

#include "cli/output.h"
#include "core/base/json-write.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

static void print_rails(const LcdSequenceResult *result)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Rail"), "V", "A", NULL);
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++) {
        const LcdRailReading *rail = &result->rails[id];
        if (!isnan(rail->volts) || !isnan(rail->amps))
            lcd_table_add_row(table, lcd_rail_title(id), lcd_number(rail->volts, 3).text,
                              lcd_number(rail->amps, 3).text, NULL);
    }
    if (table->len > 1) {
        lcd_table_print(table);
        lcd_print("\n");
    }
}

static void print_intervals(const LcdSequenceResult *result)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Verdict"), "", _("Interval"), _("Time"), _("Limit"), _("Edges"),
                      NULL);
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &result->intervals[id];
        if (!interval->present)
            continue;
        g_autofree char *value = lcd_interval_result_describe_value(interval);
        g_autofree char *limits = lcd_interval_result_describe_limits(interval);
        lcd_table_add_row(table, lcd_verdict_label(interval->verdict), interval->label,
                          lcd_interval_ids[id], value, limits,
                          lcd_interval_result_describe_basis(interval), NULL);
    }
    lcd_table_print(table);
}

/* The table says all there is to say about an interval that passed or was not seen. */
static void print_advice(const LcdSequenceResult *result)
{
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &result->intervals[id];
        if (interval->present && interval->verdict > LCD_VERDICT_PASS &&
            !isnan(interval->measured_ms))
            lcd_print("%s\n", interval->message);
    }
}

void lcd_print_sequence_result(const LcdSequenceResult *result)
{
    if (result->simulated)
        lcd_print("%s\n\n", _("These readings are simulated."));
    if (result->cycles > 1) {
        lcd_print(ngettext("The worst of %u cycle.", "The worst of %u cycles.", result->cycles),
                  result->cycles);
        lcd_print("\n\n");
    }
    print_rails(result);
    print_intervals(result);
    lcd_print("\n");
    lcd_print_checks(result->checks);
    lcd_print("\n");
    print_advice(result);

    g_autofree char *not_covered = lcd_sequence_result_describe_not_covered(result);
    if (not_covered != NULL)
        lcd_print("%s\n", not_covered);
    lcd_print_verdict(lcd_sequence_result_verdict(result));
}

LcdExit lcd_call_finish_with_sequence(const LcdCall *call, const LcdPanel *panel,
                                      const LcdSequenceResult *result)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = json_builder_new();
        json_builder_begin_object(json);
        lcd_json_add_string(json, "panel", panel->id);
        lcd_sequence_result_add_json(result, FALSE, json);
        json_builder_end_object(json);
        lcd_print_json(json);
    } else {
        lcd_print_sequence_result(result);
    }
    return lcd_exit_for_verdict(lcd_sequence_result_verdict(result));
}
