#include "core/base/json-write.h"

#include "core/base/number.h"

#define INDENT_SPACES 2
#define ONE_LINE (-1)

void lcd_json_add_string(JsonBuilder *json, const char *key, const char *value)
{
    json_builder_set_member_name(json, key);
    if (value != NULL)
        json_builder_add_string_value(json, value);
    else
        json_builder_add_null_value(json);
}

void lcd_json_add_number(JsonBuilder *json, const char *key, double value)
{
    json_builder_set_member_name(json, key);
    if (isfinite(value))
        json_builder_add_double_value(json, value);
    else
        json_builder_add_null_value(json);
}

void lcd_json_add_int(JsonBuilder *json, const char *key, gint64 value)
{
    json_builder_add_int_value(json_builder_set_member_name(json, key), value);
}

void lcd_json_add_bool(JsonBuilder *json, const char *key, gboolean value)
{
    json_builder_add_boolean_value(json_builder_set_member_name(json, key), value);
}

void lcd_json_add_node(JsonBuilder *json, const char *key, JsonNode *value)
{
    json_builder_set_member_name(json, key);
    json_builder_add_value(json, value ? value : json_node_new(JSON_NODE_NULL));
}

void lcd_json_add_strings(JsonBuilder *json, const char *key, const GPtrArray *strings)
{
    lcd_json_begin_array(json, key);
    for (guint i = 0; i < strings->len; i++)
        json_builder_add_string_value(json, strings->pdata[i]);
    json_builder_end_array(json);
}

void lcd_json_begin_object(JsonBuilder *json, const char *key)
{
    json_builder_begin_object(json_builder_set_member_name(json, key));
}

void lcd_json_begin_array(JsonBuilder *json, const char *key)
{
    json_builder_begin_array(json_builder_set_member_name(json, key));
}

static void append_string(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const guchar *at = (const guchar *)valid; *at != '\0'; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_printf(out, "\\%c", *at);
        else if (*at == '\n')
            g_string_append(out, "\\n");
        else if (*at < ' ')
            g_string_append_printf(out, "\\u%04x", *at);
        else
            g_string_append_c(out, (char)*at);
    }
    g_string_append_c(out, '"');
}

static void append_scalar(GString *out, JsonNode *node)
{
    const GType type = json_node_get_value_type(node);
    if (type == G_TYPE_STRING)
        append_string(out, json_node_get_string(node));
    else if (type == G_TYPE_INT64)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
    else if (type == G_TYPE_DOUBLE && isfinite(json_node_get_double(node)))
        g_string_append(out, lcd_number_exact(json_node_get_double(node)).text);
    else if (type == G_TYPE_BOOLEAN)
        g_string_append(out, json_node_get_boolean(node) ? "true" : "false");
    else
        g_string_append(out, "null");
}

/* Rows of figures and traces stay on one line. */
static gboolean holds_only_numbers(const GList *values)
{
    for (; values != NULL; values = values->next) {
        const GType type = json_node_get_value_type(values->data);
        if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE && !JSON_NODE_HOLDS_NULL(values->data))
            return FALSE;
    }
    return TRUE;
}

static void append_node(GString *out, JsonNode *node, int depth)
{
    const gboolean is_object = JSON_NODE_HOLDS_OBJECT(node);
    if (!is_object && !JSON_NODE_HOLDS_ARRAY(node)) {
        append_scalar(out, node);
        return;
    }
    g_autoptr(GList) keys = is_object ? json_object_get_members(json_node_get_object(node)) : NULL;
    g_autoptr(GList) values = is_object ? NULL : json_array_get_elements(json_node_get_array(node));
    for (const GList *key = g_list_last(keys); key != NULL; key = key->prev)
        values =
            g_list_prepend(values, json_object_get_member(json_node_get_object(node), key->data));
    const gboolean one_line = depth == ONE_LINE || holds_only_numbers(values);

    g_string_append_c(out, is_object ? '{' : '[');
    const GList *key = keys;
    for (const GList *value = values; value != NULL; value = value->next) {
        if (value != values)
            g_string_append(out, one_line ? ", " : ",");
        if (!one_line)
            g_string_append_printf(out, "\n%*s", (depth + 1) * INDENT_SPACES, "");
        if (key != NULL) {
            append_string(out, key->data);
            g_string_append(out, ": ");
            key = key->next;
        }
        append_node(out, value->data, one_line ? ONE_LINE : depth + 1);
    }
    if (!one_line)
        g_string_append_printf(out, "\n%*s", depth * INDENT_SPACES, "");
    g_string_append_c(out, is_object ? '}' : ']');
}

char *lcd_json_to_text(JsonNode *root)
{
    GString *out = g_string_new(NULL);
    append_node(out, root, 0);
    return g_string_free(g_string_append_c(out, '\n'), FALSE);
}

char *lcd_json_to_line(JsonNode *root)
{
    GString *out = g_string_new(NULL);
    append_node(out, root, ONE_LINE);
    return g_string_free(out, FALSE);
}
