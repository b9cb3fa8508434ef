#include "core/timing/link.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

#define LVDS_BITS_PER_CLOCK 7

const char *const lcd_interface_ids[] = {"lvds", "v-by-one", NULL};
const char *const lcd_mapping_ids[] = {"vesa", "jeida", NULL};

const char *lcd_interface_name(LcdInterface interface)
{
    return interface == LCD_INTERFACE_LVDS ? "LVDS" : "V-by-One";
}

const char *lcd_mapping_name(LcdMapping mapping)
{
    return mapping == LCD_MAPPING_VESA ? "VESA" : "JEIDA";
}

double lcd_link_lane_mbit_s(const LcdLink *link, gint64 clock_hz)
{
    if (link->channels == 0)
        return NAN;
    /* V-by-One packs a pixel into 3 or 4 bytes, and sends each as 10 bits. */
    const int vbyone_bits = link->bits > 8 ? 40 : 30;
    const int bits = link->interface == LCD_INTERFACE_LVDS ? LVDS_BITS_PER_CLOCK : vbyone_bits;
    return (double)clock_hz * bits / link->channels / 1e6;
}

gboolean lcd_link_equal(const LcdLink *a, const LcdLink *b)
{
    return a->interface == b->interface && a->mapping == b->mapping && a->bits == b->bits &&
           a->channels == b->channels && !a->swap_odd_even == !b->swap_odd_even &&
           !a->swap_red_blue == !b->swap_red_blue && !a->de_active_low == !b->de_active_low;
}

JsonNode *lcd_link_to_json(const LcdLink *link)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_add_string(json, "interface", lcd_interface_ids[link->interface]);
    if (link->interface == LCD_INTERFACE_LVDS)
        lcd_json_add_string(json, "mapping", lcd_mapping_ids[link->mapping]);
    lcd_json_add_int(json, "bits", link->bits);
    if (link->channels > 0)
        lcd_json_add_int(json, "channels", link->channels);
    lcd_json_add_bool(json, "swap_odd_even", link->swap_odd_even);
    lcd_json_add_bool(json, "swap_red_blue", link->swap_red_blue);
    lcd_json_add_bool(json, "de_active_low", link->de_active_low);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

gboolean lcd_link_from_json(JsonNode *node, LcdLink *link, GError **error)
{
    GError *failure = NULL;
    const LcdJsonReader reader = lcd_json_reader(node, &failure);
    LcdLink read = {0};
    read.interface = lcd_json_enum(&reader, "interface", lcd_interface_ids);
    read.mapping = lcd_json_enum_or(&reader, "mapping", lcd_mapping_ids, LCD_MAPPING_VESA);
    read.bits = (int)lcd_json_int_or(&reader, "bits", 6, 10, 8);
    if (read.bits % 2 != 0)
        lcd_json_refuse(&reader, "bits", _("A colour has 6, 8 or 10 bits, not %d."), read.bits);
    read.channels = (int)lcd_json_int_or(&reader, "channels", 1, LCD_LINK_MAX_CHANNELS, 0);
    read.swap_odd_even = lcd_json_bool_or(&reader, "swap_odd_even", FALSE);
    read.swap_red_blue = lcd_json_bool_or(&reader, "swap_red_blue", FALSE);
    read.de_active_low = lcd_json_bool_or(&reader, "de_active_low", FALSE);
    if (!lcd_error_pass(error, failure))
        return FALSE;
    *link = read;
    return TRUE;
}
