#include "core/base/check.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

const char *const lcd_verdict_ids[] = {"unspecified", "pass", "warn", "inconclusive", "fail", NULL};

const char *lcd_verdict_id(LcdVerdict verdict)
{
    return lcd_verdict_ids[verdict];
}

const char *lcd_verdict_label(LcdVerdict verdict)
{
    static const char *const labels[] = {N_("Unspecified"), N_("Pass"), N_("Warning"),
                                         N_("Inconclusive"), N_("Fail")};
    return _(labels[verdict]);
}

LcdVerdict lcd_verdict_judge(double value, double uncertainty, LcdRange limits)
{
    if (!lcd_range_has_limit(limits))
        return LCD_VERDICT_UNSPECIFIED;
    if (value + uncertainty < limits.min || value - uncertainty > limits.max)
        return LCD_VERDICT_FAIL;
    if (lcd_range_contains(limits, value - uncertainty) &&
        lcd_range_contains(limits, value + uncertainty))
        return LCD_VERDICT_PASS;
    return LCD_VERDICT_INCONCLUSIVE;
}

static void check_free(gpointer data)
{
    LcdCheck *check = data;
    g_free(check->id);
    g_free(check->title);
    g_free(check->unit);
    g_free(check->message);
    g_free(check->source);
    g_free(check);
}

GPtrArray *lcd_checks_new(void)
{
    return g_ptr_array_new_with_free_func(check_free);
}

LcdCheck *lcd_checks_add(GPtrArray *checks, const char *id, const char *title, LcdVerdict verdict,
                         const char *message_format, ...)
{
    LcdCheck *check = g_new0(LcdCheck, 1);
    check->id = g_strdup(id);
    check->title = g_strdup(title);
    check->verdict = verdict;
    lcd_check_set_figures(check, NAN, LCD_RANGE_NONE, "");

    va_list args;
    va_start(args, message_format);
    check->message = g_strdup_vprintf(message_format, args);
    va_end(args);

    g_ptr_array_add(checks, check);
    return check;
}

void lcd_check_set_figures(LcdCheck *check, double value, LcdRange limits, const char *unit)
{
    check->value = value;
    check->min = limits.min;
    check->max = limits.max;
    g_free(check->unit);
    check->unit = g_strdup(unit);
}

void lcd_check_set_source(LcdCheck *check, const char *source)
{
    g_free(check->source);
    check->source = g_strdup(source);
}

void lcd_checks_add_copies(GPtrArray *checks, const GPtrArray *from)
{
    for (guint i = 0; i < from->len; i++) {
        const LcdCheck *old = from->pdata[i];
        LcdCheck *copy =
            lcd_checks_add(checks, old->id, old->title, old->verdict, "%s", old->message);
        lcd_check_set_figures(copy, old->value, (LcdRange){old->min, NAN, old->max}, old->unit);
        lcd_check_set_source(copy, old->source);
    }
}

const LcdCheck *lcd_checks_find(const GPtrArray *checks, const char *id)
{
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (g_str_equal(check->id, id))
            return check;
    }
    return NULL;
}

LcdVerdict lcd_checks_verdict(const GPtrArray *checks)
{
    LcdVerdict worst = LCD_VERDICT_UNSPECIFIED;
    for (guint i = 0; i < checks->len; i++)
        worst = MAX(worst, ((const LcdCheck *)checks->pdata[i])->verdict);
    return worst;
}

JsonNode *lcd_checks_to_json(const GPtrArray *checks)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_array(json);
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", check->id);
        lcd_json_add_string(json, "title", check->title);
        lcd_json_add_string(json, "verdict", lcd_verdict_id(check->verdict));
        lcd_json_add_number(json, "value", check->value);
        lcd_json_add_number(json, "min", check->min);
        lcd_json_add_number(json, "max", check->max);
        lcd_json_add_string(json, "unit", check->unit);
        lcd_json_add_string(json, "message", check->message);
        lcd_json_add_string(json, "source", check->source);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    return json_builder_get_root(json);
}

static void read_check(GPtrArray *checks, const LcdJsonReader *item)
{
    LcdCheck *check = lcd_checks_add(
        checks, lcd_json_string(item, "id"), lcd_json_string_or(item, "title", ""),
        lcd_json_enum(item, "verdict", lcd_verdict_ids), "%s", lcd_json_string(item, "message"));
    const LcdRange limits = {lcd_json_number_or(item, "min", -INFINITY, INFINITY, NAN), NAN,
                             lcd_json_number_or(item, "max", -INFINITY, INFINITY, NAN)};
    lcd_check_set_figures(check, lcd_json_number_or(item, "value", -INFINITY, INFINITY, NAN),
                          limits, lcd_json_string_or(item, "unit", ""));
    lcd_check_set_source(check, lcd_json_string_or(item, "source", NULL));
}

GPtrArray *lcd_checks_from_json(JsonNode *array, GError **error)
{
    if (array == NULL || !JSON_NODE_HOLDS_ARRAY(array)) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, _("“%s” must be a list."), "checks");
        return NULL;
    }
    GError *failure = NULL;
    g_autoptr(GPtrArray) checks = lcd_checks_new();
    JsonArray *items = json_node_get_array(array);
    for (guint i = 0; i < json_array_get_length(items); i++) {
        const LcdJsonReader item = lcd_json_reader(json_array_get_element(items, i), &failure);
        read_check(checks, &item);
    }
    if (!lcd_error_pass(error, failure))
        return NULL;
    return g_steal_pointer(&checks);
}
