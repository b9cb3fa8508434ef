#include "core/timing/mistake.h"

#include "core/timing/timing-limits.h"

#include <glib/gi18n.h>

/* With no limits to go by, a clock this near the panel's own is taken for it. */
#define CLOCK_LIKENESS 0.1

static int likely_channels(const LcdPanel *panel)
{
    return panel->link.channels > 0 ? panel->link.channels : 2;
}

static gboolean clock_suits(const LcdPanel *panel, const LcdTiming *timing, int factor)
{
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    const LcdIntRange allowed_hz = lcd_timing_limits_clock_hz(&limits, timing);
    const gint64 clock_hz = timing->clock_hz * factor;
    if (lcd_int_range_has_limit(allowed_hz))
        return lcd_int_range_contains(allowed_hz, clock_hz);
    return fabs((double)clock_hz / (double)panel->default_timing.clock_hz - 1) <= CLOCK_LIKENESS;
}

static const char *undo_per_channel(const LcdPanel *panel, LcdTiming *timing)
{
    const int channels = likely_channels(panel);
    if (channels == 1 || timing->vactive != panel->size.vactive || timing->interlaced ||
        timing->clock_hz * channels > LCD_TIMING_MAX_CLOCK_HZ)
        return NULL;

    if (timing->hactive * channels == panel->size.hactive &&
        lcd_timing_htotal(timing) * channels <= LCD_TIMING_MAX_COUNT) {
        timing->hactive *= channels;
        timing->hfront *= channels;
        timing->hsync *= channels;
        timing->hback *= channels;
        if (clock_suits(panel, timing, 1) && !clock_suits(panel, timing, channels))
            return _("The horizontal figures look per channel, but a timing counts whole lines.");
        timing->clock_hz *= channels;
        return _("These figures look per channel, but a timing counts whole lines.");
    }
    if (timing->hactive == panel->size.hactive && !clock_suits(panel, timing, 1) &&
        clock_suits(panel, timing, channels)) {
        timing->clock_hz *= channels;
        return _("The clock looks per channel, but a timing counts the whole pixel clock.");
    }
    return NULL;
}

/* Any total that is too long would shrink by a sync width, so this asks for more evidence: a
 * porch that falls into its own range, or a total that becomes the panel's typical one. */
static gboolean undo_sync_counted_twice(const LcdPanel *panel, const LcdScanFigures *scan,
                                        LcdTiming *timing)
{
    const int sync = lcd_figure_count(scan->sync, timing);
    if (sync <= 0 || lcd_figure_count(scan->back, timing) < sync)
        return FALSE;
    LcdTiming meant = *timing;
    *lcd_figure_member(scan->back, &meant) -= sync;

    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    const gboolean porch_fits = !lcd_figure_is_within(scan->back, timing, limits.of[scan->back]) &&
                                lcd_figure_is_within(scan->back, &meant, limits.of[scan->back]);
    const gboolean total_is_wrong =
        !lcd_timing_limits_are_known(panel) ||
        !lcd_figure_is_within(scan->total, timing, limits.of[scan->total]);
    const gboolean total_fits =
        total_is_wrong && lcd_figure_count(scan->total, &meant) ==
                              lcd_figure_count(scan->total, &panel->default_timing);
    if (!porch_fits && !total_fits)
        return FALSE;
    *timing = meant;
    return TRUE;
}

char *lcd_mistake_undo(const LcdPanel *panel, LcdTiming *timing)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const char *per_channel = undo_per_channel(panel, timing);
    if (per_channel != NULL)
        g_string_append_printf(text, "%s ", per_channel);

    if (timing->hactive == panel->size.hactive && timing->vactive == panel->size.vactive) {
        const gboolean along = undo_sync_counted_twice(panel, &lcd_scan_horizontal, timing);
        const gboolean down = undo_sync_counted_twice(panel, &lcd_scan_vertical, timing);
        if (along || down)
            g_string_append_printf(
                text, "%s ", _("The back porch seems to include the sync, which so counts twice."));
    }
    if (text->len == 0)
        return NULL;

    g_autofree char *meant = lcd_timing_describe(timing);
    g_string_append_printf(text, _("That would be %s."), meant);
    return g_strdup(text->str);
}
