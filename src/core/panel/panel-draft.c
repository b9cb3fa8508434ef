#include "core/panel/panel-draft.h"

#include "core/panel/panel-fields.h"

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
    return copy_filled(draft);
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
