#include "core/pattern/monitor.h"

#include <glib/gi18n.h>

/* A desktop rounds a scaled size to whole units. */
gboolean lcd_monitor_has_size(LcdMonitor monitor, const LcdPanelSize *size)
{
    const double scale = monitor.scale;
    return fabs(monitor.width * scale - size->hactive) < scale &&
           fabs(monitor.height * scale - size->vactive) < scale;
}

/* Older desktops round a fractional scale up, and shrink the picture afterwards. The sign is a
 * monitor that would have the panel's size at some scale below the one that it reports. */
static gboolean scales_fractionally(LcdMonitor monitor, const LcdPanelSize *size)
{
    const double needed = (double)size->hactive / monitor.width;
    return monitor.scale != floor(monitor.scale) ||
           (needed > monitor.scale - 1 && needed > 1 && needed < monitor.scale &&
            lcd_monitor_has_size((LcdMonitor){monitor.width, monitor.height, needed}, size));
}

char *lcd_monitor_warnings(LcdMonitor monitor, const LcdPanel *panel)
{
    const LcdPanelSize *size = &panel->size;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    if (!lcd_monitor_has_size(monitor, size)) {
        g_autofree char *mode = g_strdup_printf(
            _("The monitor runs at %d×%d, but %s has %d×%d pixels. Choose another monitor or "
              "change its mode."),
            (int)lround(monitor.width * monitor.scale), (int)lround(monitor.height * monitor.scale),
            panel->model, size->hactive, size->vactive);
        g_strv_builder_add(builder, mode);
    }
    if (scales_fractionally(monitor, size))
        g_strv_builder_add(builder, _("Fractional scaling seems to be on, which blurs fine "
                                      "patterns. Set the monitor’s scale to 1 or 2."));
    if (panel->link.bits > 8)
        g_strv_builder_add(
            builder, _("Full screen, 10-bit levels are cut to 8 bits. A PNG keeps them all."));

    g_auto(GStrv) lines = g_strv_builder_end(builder);
    return lines[0] != NULL ? g_strjoinv("\n", lines) : NULL;
}
