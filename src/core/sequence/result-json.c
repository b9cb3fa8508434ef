#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/number.h"
#include "core/sequence/result.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 9
#define VALUE_DECIMALS 5
/* Far beyond any real figure, and small enough that drawing it cannot overflow. */
#define LARGEST 1e18

static void add_rails(const LcdSequenceResult *result, JsonBuilder *json)
{
    lcd_json_begin_array(json, "rails");
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++) {
        const LcdRailReading *rail = &result->rails[id];
        if (isnan(rail->volts) && isnan(rail->amps))
            continue;
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", lcd_rail_ids[id]);
        lcd_json_add_number(json, "volts", lcd_number_round(rail->volts, VALUE_DECIMALS));
        lcd_json_add_number(json, "amps", lcd_number_round(rail->amps, VALUE_DECIMALS));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_interval(LcdIntervalId id, const LcdIntervalResult *interval, JsonBuilder *json)
{
    json_builder_begin_object(json);
    lcd_json_add_string(json, "id", lcd_interval_ids[id]);
    lcd_json_add_string(json, "label", interval->label);
    lcd_json_add_number(json, "measured_ms", interval->measured_ms);
    lcd_json_add_number(json, "uncertainty_ms", interval->uncertainty_ms);
    lcd_json_add_string(json, "bound", lcd_bound_ids[interval->bound]);
    lcd_json_add_number(json, "min_ms", interval->limits_ms.min);
    lcd_json_add_number(json, "max_ms", interval->limits_ms.max);
    lcd_json_add_bool(json, "assumed", interval->assumed);
    lcd_json_add_bool(json, "edges_guessed", interval->edges_guessed);
    lcd_json_add_string(json, "start_basis", lcd_basis_ids[interval->from]);
    lcd_json_add_string(json, "end_basis", lcd_basis_ids[interval->to]);
    lcd_json_add_int(json, "cycle", interval->cycle);
    lcd_json_add_string(json, "verdict", lcd_verdict_id(interval->verdict));
    lcd_json_add_string(json, "message", interval->message);
    json_builder_end_object(json);
}

static void add_edges(const LcdCycle *cycle, JsonBuilder *json)
{
    lcd_json_begin_array(json, "edges");
    for (LcdEdgeId id = 0; id < LCD_EDGE_COUNT; id++) {
        const LcdEdge *edge = &cycle->edges[id];
        if (edge->basis == LCD_BASIS_NOT_SEEN)
            continue;
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", lcd_edge_ids[id]);
        lcd_json_add_string(json, "basis", lcd_basis_ids[edge->basis]);
        lcd_json_add_string(json, "bound", lcd_bound_ids[edge->bound]);
        lcd_json_add_number(json, "time_s", lcd_number_round(edge->time_s, TIME_DECIMALS));
        lcd_json_add_number(json, "uncertainty_s",
                            lcd_number_round(edge->uncertainty_s, TIME_DECIMALS));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_trace(LcdProbe probe, const GArray *trace, JsonBuilder *json)
{
    const LcdSample *samples = (const LcdSample *)trace->data;
    json_builder_begin_object(json);
    lcd_json_add_string(json, "id", lcd_probe_ids[probe]);
    lcd_json_begin_array(json, "time_s");
    for (guint i = 0; i < trace->len; i++)
        json_builder_add_double_value(json, lcd_number_round(samples[i].time_s, TIME_DECIMALS));
    json_builder_end_array(json);
    lcd_json_begin_array(json, "values");
    for (guint i = 0; i < trace->len; i++)
        json_builder_add_double_value(json, lcd_number_round(samples[i].value, VALUE_DECIMALS));
    json_builder_end_array(json);
    json_builder_end_object(json);
}

void lcd_sequence_result_add_json(const LcdSequenceResult *result, gboolean traces,
                                  JsonBuilder *json)
{
    lcd_json_add_string(json, "verdict", lcd_verdict_id(lcd_sequence_result_verdict(result)));
    lcd_json_add_bool(json, "simulated", result->simulated);
    lcd_json_add_int(json, "cycles", result->cycles);
    add_rails(result, json);

    lcd_json_begin_array(json, "intervals");
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (result->intervals[id].present)
            add_interval(id, &result->intervals[id], json);
    }
    json_builder_end_array(json);
    lcd_json_add_node(json, "checks", lcd_checks_to_json(result->checks));

    g_auto(GStrv) not_covered = lcd_sequence_result_not_covered(result);
    lcd_json_begin_array(json, "not_covered");
    for (char **id = not_covered; *id != NULL; id++)
        json_builder_add_string_value(json, *id);
    json_builder_end_array(json);
    if (!traces)
        return;

    add_edges(&result->shown, json);
    lcd_json_begin_array(json, "traces");
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (result->traces[probe] != NULL)
            add_trace(probe, result->traces[probe], json);
    }
    json_builder_end_array(json);
}

JsonNode *lcd_sequence_result_to_json(const LcdSequenceResult *result, gboolean traces)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_sequence_result_add_json(result, traces, json);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

static double read_figure(const LcdJsonReader *item, const char *key)
{
    return lcd_json_number_or(item, key, -LARGEST, LARGEST, NAN);
}

static void read_rail(const LcdJsonReader *item, LcdSequenceResult *result)
{
    result->rails[lcd_json_enum(item, "id", lcd_rail_ids)] =
        (LcdRailReading){read_figure(item, "volts"), read_figure(item, "amps")};
}

static void read_interval(const LcdJsonReader *item, LcdSequenceResult *result)
{
    LcdIntervalResult *interval = &result->intervals[lcd_json_enum(item, "id", lcd_interval_ids)];
    if (interval->present) {
        lcd_json_refuse(item, "id", _("it is there twice."));
        return;
    }
    *interval = (LcdIntervalResult){
        .present = TRUE,
        .label = g_strdup(lcd_json_string_or(item, "label", "")),
        .limits_ms = {read_figure(item, "min_ms"), NAN, read_figure(item, "max_ms")},
        .assumed = lcd_json_bool_or(item, "assumed", FALSE),
        .edges_guessed = lcd_json_bool_or(item, "edges_guessed", FALSE),
        .measured_ms = read_figure(item, "measured_ms"),
        .uncertainty_ms = read_figure(item, "uncertainty_ms"),
        .bound = lcd_json_enum(item, "bound", lcd_bound_ids),
        .from = lcd_json_enum(item, "start_basis", lcd_basis_ids),
        .to = lcd_json_enum(item, "end_basis", lcd_basis_ids),
        .cycle = lcd_json_int_or(item, "cycle", 0, G_MAXINT, 1),
        .verdict = lcd_json_enum(item, "verdict", lcd_verdict_ids),
        .message = g_strdup(lcd_json_string_or(item, "message", "")),
    };
}

static void read_edge(const LcdJsonReader *item, LcdSequenceResult *result)
{
    const LcdEdgeId id = lcd_json_enum(item, "id", lcd_edge_ids);
    result->shown.edges[id] = (LcdEdge){lcd_json_enum(item, "basis", lcd_basis_ids),
                                        lcd_json_enum(item, "bound", lcd_bound_ids),
                                        lcd_json_number(item, "time_s", -LARGEST, LARGEST),
                                        lcd_json_number(item, "uncertainty_s", 0, LARGEST)};
}

static double read_element(const LcdJsonReader *item, const char *key, guint index)
{
    JsonNode *node = json_array_get_element(json_node_get_array(lcd_json_member(item, key)), index);
    const GType type = json_node_get_value_type(node);
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

static void read_trace(const LcdJsonReader *item, LcdSequenceResult *result)
{
    GArray **trace = &result->traces[lcd_json_enum(item, "id", lcd_probe_ids)];
    const guint count = lcd_json_length(item, "time_s");
    gboolean valid = *trace == NULL && count > 0 && count == lcd_json_length(item, "values");
    if (valid)
        *trace = g_array_new(FALSE, FALSE, sizeof(LcdSample));

    double last_s = -LARGEST;
    for (guint i = 0; valid && i < count; i++) {
        const LcdSample sample = {read_element(item, "time_s", i), read_element(item, "values", i)};
        valid =
            sample.time_s >= last_s && sample.time_s <= LARGEST && fabs(sample.value) <= LARGEST;
        last_s = sample.time_s;
        g_array_append_val(*trace, sample);
    }
    if (!valid)
        lcd_json_refuse(item, "time_s",
                        _("a trace needs one value for each time, in rising order."));
}

static void read_list(const LcdJsonReader *root, const char *key, LcdSequenceResult *result,
                      void (*read_item)(const LcdJsonReader *, LcdSequenceResult *))
{
    const guint count = lcd_json_length(root, key);
    for (guint i = 0; i < count && *root->error == NULL; i++) {
        const LcdJsonReader item = lcd_json_item(root, key, i);
        read_item(&item, result);
    }
}

LcdSequenceResult *lcd_sequence_result_from_json(JsonNode *object, GError **error)
{
    GError *failure = NULL;
    const LcdJsonReader root = lcd_json_reader(object, &failure);
    g_autoptr(LcdSequenceResult) result = lcd_sequence_result_new();
    result->simulated = lcd_json_bool_or(&root, "simulated", FALSE);
    result->cycles = lcd_json_int(&root, "cycles", 0, G_MAXINT);
    read_list(&root, "rails", result, read_rail);
    read_list(&root, "intervals", result, read_interval);
    read_list(&root, "edges", result, read_edge);
    read_list(&root, "traces", result, read_trace);

    g_autoptr(GPtrArray) checks =
        failure ? NULL : lcd_checks_from_json(lcd_json_member(&root, "checks"), &failure);
    if (checks == NULL) {
        g_propagate_error(error, failure);
        return NULL;
    }
    lcd_checks_add_copies(result->checks, checks);
    return g_steal_pointer(&result);
}
