#include "core/pattern/defect.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

GArray *lcd_defects_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(LcdDefect));
}

void lcd_defects_toggle(GArray *defects, const LcdDefect *defect)
{
    for (guint i = 0; i < defects->len; i++) {
        const LcdDefect *marked = &g_array_index(defects, LcdDefect, i);
        if (marked->x == defect->x && marked->y == defect->y) {
            g_array_remove_index(defects, i);
            return;
        }
    }
    g_array_append_vals(defects, defect, 1);
}

char *lcd_defect_describe(const LcdDefect *defect)
{
    g_autofree char *channel = lcd_link_channel_label(defect->channel);
    return g_strdup_printf("x %d, y %d, %s", defect->x, defect->y, channel);
}

JsonNode *lcd_defects_to_json(const GArray *defects)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_begin_array(json, "defects");
    for (guint i = 0; i < defects->len; i++) {
        const LcdDefect *defect = &g_array_index(defects, LcdDefect, i);
        json_builder_begin_object(json);
        lcd_json_add_int(json, "x", defect->x);
        lcd_json_add_int(json, "y", defect->y);
        lcd_json_add_string(json, "channel",
                            defect->channel.id[0] != '\0' ? defect->channel.id : NULL);
        lcd_json_add_string(json, "pattern", defect->pattern);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

static void read_name(const LcdJsonReader *item, const char *key, char *name, gsize size)
{
    if (g_strlcpy(name, lcd_json_string_or(item, key, ""), size) >= size)
        lcd_json_refuse(item, key, _("it is too long"));
}

GArray *lcd_defects_from_json(JsonNode *record, GError **error)
{
    g_autoptr(GArray) defects = lcd_defects_new();
    if (record == NULL)
        return g_steal_pointer(&defects);

    GError *fault = NULL;
    const LcdJsonReader reader = lcd_json_reader(record, &fault);
    const guint count = lcd_json_length(&reader, "defects");
    for (guint i = 0; i < count; i++) {
        const LcdJsonReader item = lcd_json_item(&reader, "defects", i);
        LcdDefect defect = {(int)lcd_json_int(&item, "x", 0, G_MAXUINT16),
                            (int)lcd_json_int(&item, "y", 0, G_MAXUINT16)};
        read_name(&item, "channel", defect.channel.id, sizeof defect.channel.id);
        read_name(&item, "pattern", defect.pattern, sizeof defect.pattern);
        g_array_append_val(defects, defect);
    }
    return lcd_error_pass(error, fault) ? g_steal_pointer(&defects) : NULL;
}
