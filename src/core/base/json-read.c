#include "core/base/json-read.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

/* json-glib recurses once per level, and wraps integers that overflow. */
#define DEEPEST_NESTING 64
#define MOST_INTEGER_DIGITS 18

static const char *skip_string(const char *quote)
{
    const char *at = quote + 1;
    while (*at != '\0' && *at != '"')
        at += *at == '\\' && at[1] != '\0' ? 2 : 1;
    return *at == '\0' ? at - 1 : at;
}

/* Refuses what json-glib would crash on or silently misread. */
static gboolean check_shape(const char *text, GError **error)
{
    int depth = 0;
    int line = 1;
    gboolean ended = FALSE;
    for (const char *at = text; *at != '\0'; at++) {
        if (ended && !g_ascii_isspace(*at))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            _("Broken JSON on line %d: more text follows the end."), line);
        if (*at == '"') {
            at = skip_string(at);
        } else if (*at == '\n') {
            line++;
        } else if (*at == '{' || *at == '[') {
            if (++depth > DEEPEST_NESTING)
                return lcd_fail(error, LCD_ERROR_INPUT,
                                _("Broken JSON on line %d: it is nested too deeply."), line);
        } else if (*at == '}' || *at == ']') {
            ended = --depth == 0;
        } else if (g_ascii_isdigit(*at)) {
            if (strspn(at, "0123456789") > MOST_INTEGER_DIGITS)
                return lcd_fail(error, LCD_ERROR_INPUT,
                                _("Broken JSON on line %d: a number is out of range."), line);
            at += strspn(at, "0123456789.") - 1;
        }
    }
    if (depth > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("Broken JSON on line %d: it ends before a bracket is closed."), line);
    return TRUE;
}

JsonNode *lcd_json_parse_text(const char *text, GError **error)
{
    if (!check_shape(text, error))
        return NULL;

    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) failure = NULL;
    if (!json_parser_load_from_data(parser, text, -1, &failure)) {
        /* json-glib's message reads "<data>:LINE:COLUMN: cause". */
        g_auto(GStrv) parts = g_strsplit(failure->message, ":", 4);
        if (g_strv_length(parts) == 4)
            g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, _("Broken JSON on line %s: %s."),
                        parts[1], g_strstrip(parts[3]));
        else
            g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, _("Broken JSON: %s."), failure->message);
        return NULL;
    }
    JsonNode *root = json_parser_get_root(parser);
    if (root == NULL) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT, _("It is empty."));
        return NULL;
    }
    return json_node_copy(root);
}

JsonNode *lcd_json_parse(GBytes *bytes, GError **error)
{
    g_autofree char *text = lcd_text_decode(bytes, error);
    return text ? lcd_json_parse_text(text, error) : NULL;
}

JsonNode *lcd_json_load(const char *path, gsize limit_bytes, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, limit_bytes, error);
    if (bytes == NULL)
        return NULL;
    JsonNode *root = lcd_json_parse(bytes, error);
    if (root == NULL)
        lcd_file_prefix_error(error, path);
    return root;
}

void lcd_json_refuse(const LcdJsonReader *reader, const char *key, const char *format, ...)
{
    if (*reader->error != NULL)
        return;
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    g_set_error(reader->error, LCD_ERROR, LCD_ERROR_INPUT, "“%s%s”: %s", reader->path, key,
                message);
}

LcdJsonReader lcd_json_reader(JsonNode *root, GError **error)
{
    LcdJsonReader reader = {.error = error};
    if (root != NULL && JSON_NODE_HOLDS_OBJECT(root))
        reader.object = json_node_get_object(root);
    else if (*error == NULL)
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            _("Expected a JSON object, in braces."));
    return reader;
}

JsonNode *lcd_json_member(const LcdJsonReader *reader, const char *key)
{
    JsonNode *node = reader->object ? json_object_get_member(reader->object, key) : NULL;
    return node == NULL || JSON_NODE_HOLDS_NULL(node) ? NULL : node;
}

static void require(const LcdJsonReader *reader, const char *key)
{
    if (lcd_json_member(reader, key) == NULL)
        lcd_json_refuse(reader, key, _("This value is missing."));
}

static LcdJsonReader descend(const LcdJsonReader *reader, const char *name, JsonNode *node)
{
    LcdJsonReader child = {.error = reader->error};
    g_snprintf(child.path, sizeof child.path, "%s%s.", reader->path, name);
    if (node != NULL && JSON_NODE_HOLDS_OBJECT(node))
        child.object = json_node_get_object(node);
    else if (node != NULL)
        lcd_json_refuse(reader, name, _("Expected a JSON object, in braces."));
    return child;
}

LcdJsonReader lcd_json_group(const LcdJsonReader *reader, const char *key)
{
    return descend(reader, key, lcd_json_member(reader, key));
}

guint lcd_json_length(const LcdJsonReader *reader, const char *key)
{
    JsonNode *node = lcd_json_member(reader, key);
    if (node != NULL && JSON_NODE_HOLDS_ARRAY(node))
        return json_array_get_length(json_node_get_array(node));
    if (node != NULL)
        lcd_json_refuse(reader, key, _("Expected a list, in square brackets."));
    return 0;
}

LcdJsonReader lcd_json_item(const LcdJsonReader *reader, const char *key, guint index)
{
    char name[sizeof reader->path];
    g_snprintf(name, sizeof name, "%s[%u]", key, index);
    JsonArray *items = json_node_get_array(lcd_json_member(reader, key));
    return descend(reader, name, json_array_get_element(items, index));
}

const char *lcd_json_string_or(const LcdJsonReader *reader, const char *key, const char *absent)
{
    JsonNode *node = lcd_json_member(reader, key);
    if (node == NULL)
        return absent;
    if (json_node_get_value_type(node) == G_TYPE_STRING &&
        g_utf8_validate(json_node_get_string(node), -1, NULL))
        return json_node_get_string(node);
    lcd_json_refuse(reader, key, _("Expected text, in quotes."));
    return absent;
}

const char *lcd_json_string(const LcdJsonReader *reader, const char *key)
{
    require(reader, key);
    return lcd_json_string_or(reader, key, "");
}

double lcd_json_number_or(const LcdJsonReader *reader, const char *key, double min, double max,
                          double absent)
{
    JsonNode *node = lcd_json_member(reader, key);
    if (node == NULL)
        return absent;
    const GType type = json_node_get_value_type(node);
    if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE) {
        lcd_json_refuse(reader, key, _("Expected a number, without quotes."));
        return absent;
    }
    const double value = json_node_get_double(node);
    if (isfinite(value) && value >= min && value <= max)
        return value;
    lcd_json_refuse(reader, key, _("%s is out of range; it must be %s to %s."),
                    lcd_number_exact(value).text, lcd_number_exact(min).text,
                    lcd_number_exact(max).text);
    return absent;
}

double lcd_json_number(const LcdJsonReader *reader, const char *key, double min, double max)
{
    require(reader, key);
    return lcd_json_number_or(reader, key, min, max, min);
}

gint64 lcd_json_int_or(const LcdJsonReader *reader, const char *key, gint64 min, gint64 max,
                       gint64 absent)
{
    const double value = lcd_json_number_or(reader, key, (double)min, (double)max, NAN);
    if (isnan(value))
        return absent;
    if (value == floor(value))
        return json_node_get_int(lcd_json_member(reader, key));
    lcd_json_refuse(reader, key, _("%s is not a whole number."), lcd_number_exact(value).text);
    return absent;
}

gint64 lcd_json_int(const LcdJsonReader *reader, const char *key, gint64 min, gint64 max)
{
    require(reader, key);
    return lcd_json_int_or(reader, key, min, max, min);
}

gboolean lcd_json_bool_or(const LcdJsonReader *reader, const char *key, gboolean absent)
{
    JsonNode *node = lcd_json_member(reader, key);
    if (node == NULL)
        return absent;
    if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
        return json_node_get_boolean(node);
    lcd_json_refuse(reader, key, _("Expected true or false."));
    return absent;
}

int lcd_json_enum_or(const LcdJsonReader *reader, const char *key, const char *const *words,
                     int absent)
{
    const char *word = lcd_json_string_or(reader, key, NULL);
    if (word == NULL)
        return absent;
    g_autoptr(GError) fault = NULL;
    const int index = lcd_text_choose(word, words, &fault);
    if (index >= 0)
        return index;
    lcd_json_refuse(reader, key, "%s", fault->message);
    return absent;
}

int lcd_json_enum(const LcdJsonReader *reader, const char *key, const char *const *words)
{
    require(reader, key);
    return lcd_json_enum_or(reader, key, words, 0);
}

static LcdJsonReader range_group(const LcdJsonReader *reader, const char *key)
{
    const LcdJsonReader group = lcd_json_group(reader, key);
    lcd_json_allow_only(&group, (const char *const[]){"min", "typ", "max", NULL});
    return group;
}

LcdRange lcd_json_range(const LcdJsonReader *reader, const char *key, double low, double high)
{
    const LcdJsonReader group = range_group(reader, key);
    return (LcdRange){lcd_json_number_or(&group, "min", low, high, NAN),
                      lcd_json_number_or(&group, "typ", low, high, NAN),
                      lcd_json_number_or(&group, "max", low, high, NAN)};
}

LcdIntRange lcd_json_int_range(const LcdJsonReader *reader, const char *key, gint64 low,
                               gint64 high)
{
    const LcdJsonReader group = range_group(reader, key);
    return (LcdIntRange){lcd_json_int_or(&group, "min", low, high, LCD_ABSENT),
                         lcd_json_int_or(&group, "typ", low, high, LCD_ABSENT),
                         lcd_json_int_or(&group, "max", low, high, LCD_ABSENT)};
}

int lcd_json_format_version(const LcdJsonReader *reader, int newest)
{
    const int version = (int)lcd_json_int(reader, "format_version", 1, G_MAXINT);
    if (version > newest && *reader->error == NULL)
        g_set_error(reader->error, LCD_ERROR, LCD_ERROR_NEWER_FORMAT,
                    _("It has format version %d, from a newer LCDbench; this one reads up to "
                      "version %d. Update LCDbench to open it."),
                    version, newest);
    return version;
}

void lcd_json_allow_only(const LcdJsonReader *reader, const char *const *keys)
{
    if (reader->object == NULL)
        return;
    g_autoptr(GList) members = json_object_get_members(reader->object);
    for (const GList *member = members; member != NULL; member = member->next) {
        if (g_strv_contains(keys, member->data))
            continue;
        g_autofree char *choices = g_strjoinv(", ", (char **)keys);
        lcd_json_refuse(reader, member->data, _("Unknown name; expected one of: %s."), choices);
    }
}
