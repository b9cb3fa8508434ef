#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/diagnosis/diagnosis.h"

#define LARGEST_FIGURE 1e9

static void add_findings(JsonBuilder *json, const GArray *findings)
{
    lcd_json_begin_array(json, "findings");
    for (guint i = 0; i < findings->len; i++) {
        const LcdFinding *finding = &g_array_index(findings, LcdFinding, i);
        json_builder_begin_object(json);
        lcd_json_add_string(json, "cause", finding->cause);
        lcd_json_add_string(json, "title", finding->title);
        lcd_json_add_string(json, "verdict", lcd_verdict_id(finding->verdict));
        lcd_json_add_string(json, "evidence", finding->evidence);
        lcd_json_add_string(json, "next_step", finding->next_step);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_untested(JsonBuilder *json, const GArray *list)
{
    lcd_json_begin_array(json, "not_tested");
    for (guint i = 0; i < list->len; i++) {
        const LcdUntested *untested = &g_array_index(list, LcdUntested, i);
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", untested->id);
        lcd_json_add_string(json, "title", untested->title);
        lcd_json_add_string(json, "reason", untested->reason);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_rail(JsonBuilder *json, LcdRailReading rail)
{
    lcd_json_add_number(json, "volts", rail.volts);
    lcd_json_add_number(json, "amps", rail.amps);
}

static void add_readings(JsonBuilder *json, const LcdDiagnosis *diagnosis)
{
    lcd_json_begin_array(json, "currents");
    for (guint i = 0; i < diagnosis->currents->len; i++) {
        const LcdPatternReading *reading =
            &g_array_index(diagnosis->currents, LcdPatternReading, i);
        json_builder_begin_object(json);
        lcd_json_add_string(json, "pattern", reading->pattern);
        lcd_json_add_number(json, "refresh_hz", reading->refresh_hz);
        add_rail(json, reading->rail);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);

    lcd_json_add_number(json, "dimming_hz", diagnosis->dimming_hz);
    lcd_json_begin_array(json, "dimming");
    for (guint i = 0; i < diagnosis->dimming->len; i++) {
        const LcdDimmingReading *reading = &g_array_index(diagnosis->dimming, LcdDimmingReading, i);
        json_builder_begin_object(json);
        lcd_json_add_number(json, "duty_percent", reading->duty_percent);
        add_rail(json, reading->rail);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

JsonNode *lcd_diagnosis_to_json(const LcdDiagnosis *diagnosis, gboolean traces)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "panel", diagnosis->panel);
    lcd_json_add_string(json, "board", diagnosis->board);
    lcd_json_add_string(json, "time", diagnosis->time);
    lcd_json_add_string(json, "verdict", lcd_verdict_id(lcd_diagnosis_verdict(diagnosis)));
    lcd_json_add_bool(json, "simulated", diagnosis->simulated);
    lcd_json_add_bool(json, "complete", diagnosis->complete);
    add_findings(json, diagnosis->findings);
    add_untested(json, diagnosis->untested);
    lcd_json_add_node(json, "checks", lcd_checks_to_json(diagnosis->checks));
    add_readings(json, diagnosis);
    lcd_json_add_node(json, "sequence",
                      diagnosis->sequence != NULL
                          ? lcd_sequence_result_to_json(diagnosis->sequence, traces)
                          : NULL);
    lcd_json_add_string(json, "reference", diagnosis->reference);
    if (traces && diagnosis->reference_sequence != NULL)
        lcd_json_add_node(json, "reference_sequence",
                          lcd_sequence_result_to_json(diagnosis->reference_sequence, TRUE));
    lcd_json_add_node(json, "comparison", lcd_checks_to_json(diagnosis->comparison));
    return json_builder_get_root(json_builder_end_object(json));
}

static char *dup_text(const LcdJsonReader *reader, const char *key)
{
    return g_strdup(lcd_json_string(reader, key));
}

static double read_figure(const LcdJsonReader *reader, const char *key)
{
    return lcd_json_number_or(reader, key, -LARGEST_FIGURE, LARGEST_FIGURE, NAN);
}

static LcdRailReading read_rail(const LcdJsonReader *reader)
{
    return (LcdRailReading){read_figure(reader, "volts"), read_figure(reader, "amps")};
}

static void read_lists(const LcdJsonReader *reader, LcdDiagnosis *diagnosis)
{
    for (guint i = 0; i < lcd_json_length(reader, "findings"); i++) {
        const LcdJsonReader item = lcd_json_item(reader, "findings", i);
        const LcdFinding finding = {dup_text(&item, "cause"), dup_text(&item, "title"),
                                    lcd_json_enum(&item, "verdict", lcd_verdict_ids),
                                    dup_text(&item, "evidence"), dup_text(&item, "next_step")};
        g_array_append_val(diagnosis->findings, finding);
    }
    for (guint i = 0; i < lcd_json_length(reader, "not_tested"); i++) {
        const LcdJsonReader item = lcd_json_item(reader, "not_tested", i);
        lcd_diagnosis_add_untested(diagnosis, lcd_json_string(&item, "id"),
                                   lcd_json_string(&item, "title"),
                                   lcd_json_string(&item, "reason"));
    }
    for (guint i = 0; i < lcd_json_length(reader, "currents"); i++) {
        const LcdJsonReader item = lcd_json_item(reader, "currents", i);
        const LcdPatternReading reading = {dup_text(&item, "pattern"),
                                           read_figure(&item, "refresh_hz"), read_rail(&item)};
        g_array_append_val(diagnosis->currents, reading);
    }
    for (guint i = 0; i < lcd_json_length(reader, "dimming"); i++) {
        const LcdJsonReader item = lcd_json_item(reader, "dimming", i);
        const LcdDimmingReading reading = {lcd_json_number(&item, "duty_percent", 0, 100),
                                           read_rail(&item)};
        g_array_append_val(diagnosis->dimming, reading);
    }
}

static void read_checks(const LcdJsonReader *reader, const char *key, GPtrArray *into)
{
    JsonNode *list = lcd_json_member(reader, key);
    if (list == NULL || *reader->error != NULL)
        return;
    g_autoptr(GPtrArray) checks = lcd_checks_from_json(list, reader->error);
    if (checks != NULL)
        lcd_checks_add_copies(into, checks);
}

static LcdSequenceResult *read_sequence(const LcdJsonReader *reader, const char *key)
{
    JsonNode *object = lcd_json_member(reader, key);
    return object != NULL && *reader->error == NULL
               ? lcd_sequence_result_from_json(object, reader->error)
               : NULL;
}

LcdDiagnosis *lcd_diagnosis_from_json(JsonNode *object, GError **error)
{
    GError *fault = NULL;
    const LcdJsonReader reader = lcd_json_reader(object, &fault);
    g_autoptr(LcdDiagnosis) diagnosis = lcd_diagnosis_new();
    diagnosis->panel = dup_text(&reader, "panel");
    diagnosis->board = dup_text(&reader, "board");
    diagnosis->time = dup_text(&reader, "time");
    /* Where a file is silent, it gets the reading that claims least. */
    diagnosis->simulated = lcd_json_bool_or(&reader, "simulated", TRUE);
    diagnosis->complete = lcd_json_bool_or(&reader, "complete", FALSE);
    diagnosis->dimming_hz = read_figure(&reader, "dimming_hz");
    diagnosis->reference = g_strdup(lcd_json_string_or(&reader, "reference", NULL));
    read_lists(&reader, diagnosis);
    read_checks(&reader, "checks", diagnosis->checks);
    read_checks(&reader, "comparison", diagnosis->comparison);
    diagnosis->sequence = read_sequence(&reader, "sequence");
    diagnosis->reference_sequence = read_sequence(&reader, "reference_sequence");

    if (fault == NULL)
        return g_steal_pointer(&diagnosis);
    g_propagate_error(error, fault);
    return NULL;
}
