#include "panel/edits.h"

#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/panel/panel-draft.h"

LcdPanel *lcd_test_panel(const char *name)
{
    g_autoptr(GError) error = NULL;
    LcdPanel *panel = lcd_panel_find(name, &error);
    g_assert_no_error(error);
    return panel;
}

static void apply(JsonNode *node, const char *path, const char *value)
{
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    char **key = keys;
    for (; key[1] != NULL; key++) {
        if (JSON_NODE_HOLDS_ARRAY(node)) {
            const guint index = (guint)g_ascii_strtoull(*key, NULL, 10);
            node = json_array_get_element(json_node_get_array(node), index);
            continue;
        }
        JsonObject *object = json_node_get_object(node);
        if (!json_object_has_member(object, *key))
            lcd_draft_group(object, *key);
        node = json_object_get_member(object, *key);
    }
    if (*value == '\0') {
        json_object_remove_member(json_node_get_object(node), *key);
        return;
    }
    g_autoptr(GError) error = NULL;
    JsonNode *parsed = lcd_json_parse_text(value, &error);
    g_assert_no_error(error);
    json_object_set_member(json_node_get_object(node), *key, parsed);
}

void lcd_test_edit(JsonNode *document, const char *edits)
{
    g_auto(GStrv) each = g_strsplit(edits, "; ", -1);
    for (char **edit = each; *edit != NULL; edit++) {
        g_auto(GStrv) sides = g_strsplit(*edit, "=", 2);
        apply(document, sides[0], sides[1]);
    }
}

JsonNode *lcd_test_edited(const char *id, const char *edits)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(id);
    JsonNode *document = lcd_draft_new_from_document(panel->document);
    lcd_test_edit(document, edits);
    return document;
}

LcdPanel *lcd_test_edited_panel(const char *id, const char *edits)
{
    g_autoptr(JsonNode) document = lcd_test_edited(id, edits);
    g_autoptr(GError) error = NULL;
    LcdPanel *panel = lcd_panel_new_from_json(document, &error);
    g_assert_no_error(error);
    return panel;
}

char *lcd_test_install(const char *file_name, const char *id, const char *edits)
{
    g_autoptr(JsonNode) document = lcd_test_edited(id, edits);
    g_autofree char *text = lcd_json_to_text(document);
    g_autofree char *folder = lcd_file_data_path("panels");
    char *path = g_build_filename(folder, file_name, NULL);
    g_assert_true(lcd_file_store(path, text, -1, NULL));
    return path;
}
