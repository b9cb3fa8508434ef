#include "core/timing/link-check.h"

#include "core/timing/timing-limits.h"

#include <glib/gi18n.h>

static void check_channels(GPtrArray *checks, const LcdPanel *panel, const LcdTiming *timing,
                           const LcdLink *link)
{
    const int own = panel->link.channels;
    if (own == 0 || link->channels == 0 || link->channels == own)
        return;
    const double clock_mhz = lcd_figure_value(LCD_FIGURE_CLOCK, timing) / link->channels;
    const double pixels = (double)timing->hactive / link->channels;
    LcdCheck *check = lcd_checks_add(
        checks, "link-channels", _("Channel count"), LCD_VERDICT_FAIL,
        _("The channel count is %d, but %s has %d: a channel gets %s pixels a line at %s MHz. Set "
          "the channel count to %d."),
        link->channels, panel->model, own, lcd_number(pixels, 1).text,
        lcd_number(clock_mhz, 3).text, own);
    lcd_check_set_figures(check, link->channels, (LcdRange){own, NAN, own}, "channels");
}

/* These only warn: they harm nothing, and trying them is how a crossed cable is found. */
static void warn_if(GPtrArray *checks, gboolean differs, const char *id, const char *title,
                    const char *symptom, const LcdPanel *panel)
{
    if (differs)
        lcd_checks_add(checks, id, title, LCD_VERDICT_WARN,
                       _("The setting “%s” is not that of %s. Set it back if you see this: %s."),
                       title, panel->model, symptom);
}

void lcd_link_check_settings(GPtrArray *checks, const LcdPanel *panel, const LcdTiming *timing,
                             const LcdLink *link)
{
    const LcdLink *own = &panel->link;
    check_channels(checks, panel, timing, link);
    warn_if(checks, link->interface == LCD_INTERFACE_LVDS && link->mapping != own->mapping,
            "link-mapping", _("Mapping"), _("false colours in gradients"), panel);
    warn_if(checks, link->bits != own->bits, "link-bits", _("Bits per colour"),
            _("a dim or banded picture"), panel);
    warn_if(checks, !link->swap_odd_even != !own->swap_odd_even, "link-odd-even",
            _("Swap odd and even"), _("ragged text"), panel);
    warn_if(checks, !link->swap_red_blue != !own->swap_red_blue, "link-red-blue",
            _("Swap red and blue"), _("red shown as blue"), panel);
    warn_if(checks, !link->de_active_low != !own->de_active_low, "link-de", _("DE active low"),
            _("no picture"), panel);
}

static char *describe_link(LcdInterface interface, int channels, int bits)
{
    if (channels == 0)
        return g_strdup_printf(_("%d-bit %s"), bits, lcd_interface_name(interface));
    return g_strdup_printf(
        ngettext("%d-bit %s on %d channel", "%d-bit %s on %d channels", channels), bits,
        lcd_interface_name(interface), channels);
}

void lcd_link_check_source(GPtrArray *checks, const LcdPanel *panel, const LcdLink *link,
                           const LcdVideoSource *source)
{
    g_autofree char *needed = describe_link(link->interface, link->channels, link->bits);
    if (!lcd_video_source_drives(source, link)) {
        g_autofree char *most =
            describe_link(source->interface, source->max_channels, source->max_bits);
        lcd_checks_add(checks, "board-interface", _("Board output"), LCD_VERDICT_FAIL,
                       _("%s is beyond the board “%s”: the link is %s, and the board drives at "
                         "most %s. Use the board “power-only”, with video from outside."),
                       panel->model, source->name, needed, most);
        return;
    }
    lcd_checks_add(checks, "board-interface", _("Board output"), LCD_VERDICT_PASS,
                   _("The board “%s” drives %s."), source->name, needed);
    if (panel->timing.sync_low && !source->can_hold_sync_low)
        lcd_checks_add(checks, "board-sync-low", _("Sync held low"), LCD_VERDICT_WARN,
                       _("%s needs HSYNC and VSYNC held low, which the board “%s” cannot do. If "
                         "the picture is abnormal, use another video source."),
                       panel->model, source->name);
}
