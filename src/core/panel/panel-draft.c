#include "core/panel/panel-draft.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-fields.h"
#include "core/panel/panel-name.h"

#include <glib/gi18n.h>

#define LEAST_BLANKING 3

static JsonNode *copy_filled(JsonNode *node);

static JsonNode *copy_filled_object(JsonObject *object)
{
    g_autoptr(JsonObject) copy = json_object_new();
    g_autoptr(GList) keys = json_object_get_members(object);
    for (const GList *key = keys; key != NULL; key = key->next) {
        JsonNode *member = copy_filled(json_object_get_member(object, key->data));
        if (member != NULL)
            json_object_set_member(copy, key->data, member);
    }
    return json_object_get_size(copy) > 0 ? json_node_init_object(json_node_alloc(), copy) : NULL;
}

static JsonNode *copy_filled_array(JsonArray *array)
{
    g_autoptr(JsonArray) copy = json_array_new();
    for (guint i = 0; i < json_array_get_length(array); i++) {
        JsonNode *item = copy_filled(json_array_get_element(array, i));
        if (item != NULL)
            json_array_add_element(copy, item);
    }
    return json_array_get_length(copy) > 0 ? json_node_init_array(json_node_alloc(), copy) : NULL;
}

/* A deep copy; NULL if there is no value anywhere in `node`. */
static JsonNode *copy_filled(JsonNode *node)
{
    if (JSON_NODE_HOLDS_OBJECT(node))
        return copy_filled_object(json_node_get_object(node));
    if (JSON_NODE_HOLDS_ARRAY(node))
        return copy_filled_array(json_node_get_array(node));
    return JSON_NODE_HOLDS_NULL(node) ? NULL : json_node_copy(node);
}

JsonNode *lcd_draft_new(void)
{
    g_autoptr(JsonObject) root = json_object_new();
    json_object_set_int_member(root, "format_version", LCD_PANEL_FORMAT_VERSION);
    lcd_draft_set_text(lcd_draft_group(root, "link"), "interface",
                       lcd_interface_ids[LCD_INTERFACE_LVDS]);
    return json_node_init_object(json_node_alloc(), root);
}

JsonNode *lcd_draft_new_from_document(JsonNode *document)
{
    return copy_filled(document);
}

JsonNode *lcd_draft_new_copy(const LcdPanel *panel)
{
    JsonNode *draft = copy_filled(panel->document);
    g_autofree char *id = g_strconcat(panel->id, "-copy", NULL);
    g_autofree char *model = g_strconcat(panel->model, " copy", NULL);
    lcd_draft_set_text(json_node_get_object(draft), "id", id);
    lcd_draft_set_text(json_node_get_object(draft), "model", model);
    return draft;
}

JsonNode *lcd_draft_finish(JsonNode *draft)
{
    JsonNode *document = copy_filled(draft);
    JsonObject *root = json_node_get_object(document);
    if (!json_object_has_member(root, "id") && json_object_has_member(root, "model")) {
        g_autofree char *id = lcd_panel_id_for_model(json_object_get_string_member(root, "model"));
        json_object_set_string_member(root, "id", id);
    }
    return document;
}

/* The reader's message starts with the path in quotes, where the editor shows titles. */
static void add_refusal(GPtrArray *checks, const char *message)
{
    g_auto(GStrv) parts = g_regex_split_simple("^“(.+?)”: ", message, 0, 0);
    const gboolean has_path = g_strv_length(parts) == 3;
    const char *path = has_path ? parts[1] : "";
    g_autofree char *title = lcd_field_describe_path(path);
    lcd_checks_add(checks, path, title, LCD_VERDICT_FAIL, "%s", has_path ? parts[2] : message);
}

GPtrArray *lcd_draft_check(JsonNode *draft)
{
    g_autoptr(JsonNode) document = lcd_draft_finish(draft);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) panel = lcd_panel_new_unchecked(document, &error);
    if (panel != NULL)
        return lcd_panel_find_contradictions(panel);
    GPtrArray *checks = lcd_checks_new();
    add_refusal(checks, error->message);
    return checks;
}

/* Rounded down to whole steps, but never to nothing. */
static int share(int blanking, int parts, int step)
{
    return MAX(blanking / parts / step, 1) * step;
}

static double typical(const LcdJsonReader *limits, const char *key)
{
    return lcd_json_range(limits, key, 0, LCD_TIMING_MAX_COUNT).typ;
}

gboolean lcd_draft_derive_timing(JsonNode *draft, GError **error)
{
    g_autoptr(GError) fault = NULL;
    const LcdJsonReader root = lcd_json_reader(draft, &fault);
    const LcdJsonReader size = lcd_json_group(&root, "size");
    const LcdJsonReader link = lcd_json_group(&root, "link");
    const LcdJsonReader limits = lcd_json_group(&root, "timing");
    const int channels = lcd_json_bool_or(&limits, "whole_line", FALSE)
                             ? 1
                             : (int)lcd_json_int(&link, "channels", 1, LCD_LINK_MAX_CHANNELS);
    LcdTiming timing = {
        .hactive = (int)lcd_json_int(&size, "hactive", 1, LCD_TIMING_MAX_COUNT),
        .vactive = (int)lcd_json_int(&size, "vactive", 1, LCD_TIMING_MAX_COUNT),
        .hsync_positive = TRUE,
        .vsync_positive = TRUE,
    };
    const double htotal = typical(&limits, "htotal") * channels;
    const double vtotal = typical(&limits, "vtotal");
    const double by_rate_hz = htotal * vtotal * typical(&limits, "refresh_hz");
    const double clock_hz =
        isnan(by_rate_hz) ? typical(&limits, "clock_mhz") * 1e6 * channels : by_rate_hz;
    if (fault != NULL || isnan(htotal + vtotal + clock_hz) ||
        htotal - timing.hactive < LEAST_BLANKING * channels ||
        vtotal - timing.vactive < LEAST_BLANKING)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("First give the size, the channel count, and the typical totals and "
                          "frame rate."));

    const int hblank = (int)htotal - timing.hactive;
    const int vblank = (int)vtotal - timing.vactive;
    timing.clock_hz = llround(clock_hz);
    timing.hfront = timing.hsync = share(hblank, 4, channels);
    timing.hback = hblank - timing.hfront - timing.hsync;
    timing.vfront = timing.vsync = share(vblank, 8, 1);
    timing.vback = vblank - timing.vfront - timing.vsync;
    json_object_set_member(root.object, "default_timing", lcd_timing_to_json(&timing));
    return TRUE;
}

JsonObject *lcd_draft_group(JsonObject *object, const char *key)
{
    if (!json_object_has_member(object, key))
        json_object_set_object_member(object, key, json_object_new());
    return json_object_get_object_member(object, key);
}

JsonArray *lcd_draft_list(JsonObject *object, const char *key)
{
    if (!json_object_has_member(object, key))
        json_object_set_array_member(object, key, json_array_new());
    return json_object_get_array_member(object, key);
}

/* A cleared member becomes null, which keeps its place in the file for when it is typed again. */
void lcd_draft_set_text(JsonObject *object, const char *key, const char *text)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    if (*trimmed == '\0')
        json_object_set_null_member(object, key);
    else
        json_object_set_string_member(object, key, trimmed);
}

void lcd_draft_set_number(JsonObject *object, const char *key, double value)
{
    if (isnan(value))
        json_object_set_null_member(object, key);
    else
        json_object_set_double_member(object, key, value);
}
