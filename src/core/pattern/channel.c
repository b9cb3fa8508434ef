#include "core/pattern/channel.h"

#include <glib/gi18n.h>
#include <string.h>

#define LANE "lane"

LcdLinkChannel lcd_link_channel_of_column(const LcdLink *link, int x)
{
    LcdLinkChannel channel = {""};
    if (link->channels < 1)
        return channel;
    const int number = x % link->channels;
    if (link->interface == LCD_INTERFACE_LVDS && link->channels <= 2)
        g_strlcpy(channel.id, number == 0 ? "odd" : "even", sizeof channel.id);
    else
        g_snprintf(channel.id, sizeof channel.id, LANE "%d", number);
    return channel;
}

char *lcd_link_channel_label(LcdLinkChannel channel)
{
    if (g_str_equal(channel.id, "odd"))
        return g_strdup(_("odd channel"));
    if (g_str_equal(channel.id, "even"))
        return g_strdup(_("even channel"));
    if (g_str_has_prefix(channel.id, LANE))
        return g_strdup_printf(_("lane %s"), channel.id + strlen(LANE));
    return g_strdup(_("channel unknown"));
}
