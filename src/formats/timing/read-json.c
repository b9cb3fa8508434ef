#include "formats/timing/readers.h"

#include "core/base/json-read.h"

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
    if (root == NULL || !lcd_timing_from_json(timing_node(root), &timing, &error)) {
        lcd_finds_fault(finds, 0, LCD_RANK_PLAIN, "%s", error->message);
        return;
    }
    const LcdFind find = lcd_find_from_timing(&timing);
    lcd_finds_add(finds, &find);
}
