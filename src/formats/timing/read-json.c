#include "formats/timing/readers.h"

#include "core/base/json-read.h"

#include <glib/gi18n.h>
#include <string.h>

/* Commands print their timing as a member of their result, so that they can be piped. */
static JsonNode *timing_node(JsonNode *root)
{
    if (JSON_NODE_HOLDS_OBJECT(root) &&
        json_object_has_member(json_node_get_object(root), "timing"))
        return json_object_get_member(json_node_get_object(root), "timing");
    return root;
}

static gboolean opens_object(const char *brace)
{
    return brace[1 + strspn(brace + 1, " \t\n")] == '"';
}

static void check_total(const LcdJsonReader *reader, const char *key, int sum)
{
    if (lcd_json_int_or(reader, key, 0, G_MAXINT, sum) != sum)
        lcd_json_refuse(reader, key, _("the active size, the porches and the sync add up to %d."),
                        sum);
}

/* A member that is passed over must not be one that the user relies on. */
static gboolean check_other_members(JsonNode *node, const LcdTiming *timing, LcdFinds *finds,
                                    GError **error)
{
    static const char *const also_known[] = {"htotal", "vtotal", "interlaced", NULL};
    const LcdJsonReader reader = lcd_json_reader(node, error);
    check_total(&reader, "htotal", lcd_timing_htotal(timing));
    if (!timing->interlaced)
        check_total(&reader, "vtotal", lcd_timing_vtotal(timing));

    g_autoptr(JsonNode) known = lcd_timing_to_json(timing);
    g_autoptr(GList) keys = json_object_get_members(reader.object);
    for (const GList *key = keys; key != NULL; key = key->next) {
        if (!json_object_has_member(json_node_get_object(known), key->data) &&
            !g_strv_contains(also_known, key->data))
            lcd_finds_warn(finds, g_strdup_printf(_("“%s” is no part of a timing, and is ignored."),
                                                  (const char *)key->data));
    }
    return *error == NULL;
}

void lcd_read_json(const char *text, LcdFinds *finds)
{
    if (strstr(text, "\"clock_hz\"") == NULL && strstr(text, "\"hactive\"") == NULL)
        return;
    const char *start = strchr(text, '{');
    while (start != NULL && !opens_object(start))
        start = strchr(start + 1, '{');
    if (start == NULL)
        return;

    /* Drop the text around the object, but keep its lines so that an error names the right one. */
    const char *last = strrchr(start, '}');
    g_autofree char *object = last ? g_strndup(text, last + 1 - text) : g_strdup(text);
    for (char *at = object; at < object + (start - text); at++)
        *at = *at == '\n' ? '\n' : ' ';

    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = lcd_json_parse_text(object, &error);
    LcdTiming timing;
    if (root == NULL || !lcd_timing_from_json(timing_node(root), &timing, &error) ||
        !check_other_members(timing_node(root), &timing, finds, &error)) {
        lcd_finds_fault(finds, 0, LCD_RANK_PLAIN, "%s", error->message);
        return;
    }
    const LcdFind find = lcd_find_from_timing(&timing);
    lcd_finds_add(finds, &find);
}
