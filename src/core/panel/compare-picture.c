#include "core/base/number.h"
#include "core/base/text.h"
#include "core/panel/compare-topics.h"
#include "core/panel/panel-summary.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-limits.h"

#include <glib/gi18n.h>

/* The usual tolerance on a module's outline. */
#define OUTLINE_TOLERANCE_MM 0.5

static char *describe_resolution(const LcdPanel *panel)
{
    return g_strdup_printf("%d×%d", panel->size.hactive, panel->size.vactive);
}

static gboolean same_resolution(const LcdPanel *a, const LcdPanel *b)
{
    return a->size.hactive == b->size.hactive && a->size.vactive == b->size.vactive;
}

static LcdTopicResult judge_resolution(const LcdPanel *replacement, const LcdPanel *original)
{
    if (same_resolution(replacement, original))
        return LCD_JUDGED(PASS, _("They are the same."));
    return LCD_JUDGED(FAIL, _("A panel does not scale. The board must send the new resolution."));
}

static LcdTopicResult judge_interface(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdLink *ours = &replacement->link;
    const LcdLink *theirs = &original->link;
    if (ours->interface == theirs->interface && (ours->channels == 0 || theirs->channels == 0))
        return LCD_UNKNOWN;
    if (ours->interface != theirs->interface || ours->channels != theirs->channels)
        return LCD_JUDGED(FAIL, _("The board needs another kind of output."));
    return LCD_JUDGED(PASS, _("They are the same."));
}

/* The three pairs of a 6-bit link are the first three of JEIDA, whatever the file calls them. */
static LcdMapping mapping_on_wire(const LcdLink *link)
{
    return link->bits == 6 ? LCD_MAPPING_JEIDA : link->mapping;
}

static LcdTopicResult judge_mapping(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdLink *ours = &replacement->link;
    const LcdLink *theirs = &original->link;
    const gboolean is_lvds = ours->interface == LCD_INTERFACE_LVDS;
    if (ours->interface != theirs->interface ||
        (is_lvds && mapping_on_wire(ours) != mapping_on_wire(theirs)) ||
        ours->swap_odd_even != theirs->swap_odd_even ||
        ours->swap_red_blue != theirs->swap_red_blue ||
        ours->de_active_low != theirs->de_active_low)
        return LCD_JUDGED(FAIL, _("The picture would be wrong. Change the board’s link settings."));
    if (ours->bits != theirs->bits)
        return LCD_JUDGED(WARN, _("The depth differs. Set the board to %d bits."), ours->bits);
    if (replacement->mapping_assumed || original->mapping_assumed)
        return LCD_JUDGED(INCONCLUSIVE, _("A mapping is assumed. Confirm it with a gray ramp."));
    return LCD_JUDGED(PASS, _("They are the same."));
}

/* The limits that bound a timing as a whole, in hertz and counts. */
typedef enum {
    CLOCK_HZ,
    HTOTAL,
    VTOTAL,
    REFRESH_HZ,
    LINE_RATE_HZ,
    LIMIT_COUNT
} Limit;
typedef struct {
    LcdRange of[LIMIT_COUNT];
} Region;

static LcdRange limit_of(const LcdTimingLimits *limits, LcdFigure figure)
{
    const LcdIntRange range = limits->of[figure];
    const double unit = figure == LCD_FIGURE_REFRESH ? lcd_figure_info(figure)->scale : 1;
    return (LcdRange){range.min == LCD_ABSENT ? NAN : (double)range.min / unit, NAN,
                      range.max == LCD_ABSENT ? NAN : (double)range.max / unit};
}

/* A total is also bound by its parts, the figures `active` to `back`. */
static LcdRange total_of(const LcdTimingLimits *limits, LcdFigure total, LcdFigure active,
                         LcdFigure back)
{
    LcdRange sum = {0, NAN, 0};
    for (LcdFigure part = active; part <= back; part++) {
        sum.min += limit_of(limits, part).min;
        sum.max += limit_of(limits, part).max;
    }
    return lcd_range_intersect(limit_of(limits, total), sum);
}

static Region region_of(const LcdPanel *panel)
{
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    return (Region){{
        [CLOCK_HZ] = limit_of(&limits, LCD_FIGURE_CLOCK),
        [HTOTAL] = total_of(&limits, LCD_FIGURE_HTOTAL, LCD_FIGURE_HACTIVE, LCD_FIGURE_HBACK),
        [VTOTAL] = total_of(&limits, LCD_FIGURE_VTOTAL, LCD_FIGURE_VACTIVE, LCD_FIGURE_VBACK),
        [REFRESH_HZ] = limit_of(&limits, LCD_FIGURE_REFRESH),
        [LINE_RATE_HZ] = limit_of(&limits, LCD_FIGURE_LINE_RATE),
    }};
}

static LcdRange multiply(LcdRange a, LcdRange b)
{
    return (LcdRange){a.min * b.min, NAN, a.max * b.max};
}

/* Narrows the line rate and the clock to what the other limits allow. */
static Region tighten(Region region)
{
    LcdRange *of = region.of;
    of[LINE_RATE_HZ] = lcd_range_intersect(of[LINE_RATE_HZ], multiply(of[VTOTAL], of[REFRESH_HZ]));
    of[CLOCK_HZ] = lcd_range_intersect(of[CLOCK_HZ], multiply(of[HTOTAL], of[LINE_RATE_HZ]));
    return region;
}

static char *describe_region(const Region *region)
{
    const LcdRange clock = region->of[CLOCK_HZ];
    return g_strdup_printf(
        _("clock %s, H total %s, V total %s, frame rate %s"),
        lcd_number_range((LcdRange){clock.min / 1e6, NAN, clock.max / 1e6}, 3, "MHz").text,
        lcd_number_range(region->of[HTOTAL], 0, "").text,
        lcd_number_range(region->of[VTOTAL], 0, "").text,
        lcd_number_range(region->of[REFRESH_HZ], 3, "Hz").text);
}

static char *describe_timing(const LcdPanel *panel)
{
    const Region region = region_of(panel);
    const LcdTiming *timing = &panel->default_timing;
    if (lcd_timing_limits_are_known(panel))
        return describe_region(&region);
    return g_strdup_printf(_("one timing: %s MHz, %d×%d in total"),
                           lcd_number((double)timing->clock_hz / 1e6, 3).text,
                           lcd_timing_htotal(timing), lcd_timing_vtotal(timing));
}

static LcdTopicResult judge_overlap(const LcdPanel *replacement, const LcdPanel *original,
                                    gboolean default_passes)
{
    const Region ours = region_of(replacement);
    const Region theirs = tighten(region_of(original));
    Region both;
    gboolean covers = TRUE;
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        both.of[limit] = lcd_range_intersect(ours.of[limit], theirs.of[limit]);
        covers &= lcd_range_covers(ours.of[limit], theirs.of[limit]);
    }
    both = tighten(both);
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        if (both.of[limit].min > both.of[limit].max)
            return LCD_JUDGED(FAIL, _("No timing suits both. Give the board a new one."));
    }
    if (covers && default_passes)
        return LCD_JUDGED(PASS, _("Its limits hold all of the original’s."));
    g_autofree char *overlap = describe_region(&both);
    return LCD_JUDGED(WARN,
                      default_passes
                          ? _("The usual timing passes, but check the board’s. Both take %s.")
                          : _("The usual timing does not pass. Both take %s."),
                      overlap);
}

static LcdTopicResult judge_timing(const LcdPanel *replacement, const LcdPanel *original)
{
    if (!same_resolution(replacement, original))
        return LCD_JUDGED(FAIL, _("No timing suits both. Give the board a new one."));
    if (!lcd_timing_limits_are_known(replacement) &&
        !lcd_timing_equal(&replacement->default_timing, &original->default_timing))
        return LCD_UNKNOWN;

    LcdVerdict verdict;
    g_ptr_array_unref(
        lcd_timing_check(replacement, &original->default_timing, NULL, NULL, &verdict));
    if (lcd_timing_limits_are_known(replacement) && lcd_timing_limits_are_known(original))
        return judge_overlap(replacement, original, verdict != LCD_VERDICT_FAIL);
    if (verdict == LCD_VERDICT_FAIL)
        return LCD_JUDGED(FAIL,
                          _("The original’s timing does not pass. Give the board a new one."));
    return LCD_JUDGED(PASS, _("The original’s timing suits it."));
}

static char *describe_sync(const LcdPanel *panel)
{
    return g_strdup(panel->timing.sync_low  ? _("held low")
                    : panel->timing.de_only ? _("ignored")
                                            : _("sent"));
}

static LcdTopicResult judge_sync(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdPanelTiming *ours = &replacement->timing;
    const LcdPanelTiming *theirs = &original->timing;
    if (ours->sync_low && !theirs->sync_low)
        return LCD_JUDGED(WARN, _("It needs HSYNC and VSYNC held low. Check that the board can."));
    if (!ours->sync_low && !ours->de_only && (theirs->sync_low || theirs->de_only))
        return LCD_JUDGED(WARN, _("It may need HSYNC and VSYNC. Check that the board sends them."));
    return LCD_JUDGED(PASS, _("It asks no more than the original."));
}

static char *describe_sequence(const LcdPanel *panel)
{
    GString *text = g_string_new(NULL);
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdInterval *interval = &panel->sequence[id];
        if (interval->present && !interval->assumed)
            lcd_text_add_item(text, "\n", "%s: %s", lcd_interval_title(id),
                              lcd_number_range(interval->ms, 3, "ms").text);
    }
    return g_string_free(text, text->len == 0);
}

static LcdTopicResult judge_sequence(const LcdPanel *replacement, const LcdPanel *original)
{
    g_autoptr(GString) tighter = g_string_new(NULL);
    gboolean unknown = FALSE;
    gboolean disjoint = FALSE;
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdInterval *ours = &replacement->sequence[id];
        const LcdInterval *theirs = &original->sequence[id];
        const LcdRange both = lcd_range_intersect(ours->ms, theirs->ms);
        if (ours->assumed || theirs->assumed) {
            unknown = TRUE;
        } else if (!lcd_range_covers(ours->ms, theirs->ms)) {
            disjoint |= both.min > both.max && !ours->edges_guessed && !theirs->edges_guessed;
            lcd_text_add_item(tighter, "; ", "%s: %s", lcd_interval_title(id),
                              lcd_number_range(ours->ms, 3, "ms").text);
        }
    }
    if (disjoint)
        return LCD_JUDGED(FAIL, _("No sequence suits both. It needs: %s."), tighter->str);
    if (tighter->len > 0)
        return LCD_JUDGED(WARN, _("Measure the board against its tighter limits. %s."),
                          tighter->str);
    return unknown ? LCD_UNKNOWN : LCD_JUDGED(PASS, _("Its limits hold all of the original’s."));
}

static char *describe_outline(const LcdPanel *panel)
{
    const LcdPanelSize *size = &panel->size;
    if (isnan(size->outline_width_mm + size->outline_height_mm + size->outline_depth_mm))
        return NULL;
    return g_strdup_printf("%s × %s × %s mm", lcd_number(size->outline_width_mm, 2).text,
                           lcd_number(size->outline_height_mm, 2).text,
                           lcd_number(size->outline_depth_mm, 2).text);
}

static LcdTopicResult judge_outline(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdPanelSize *ours = &replacement->size;
    const LcdPanelSize *theirs = &original->size;
    const double wider = ours->outline_width_mm - theirs->outline_width_mm;
    const double taller = ours->outline_height_mm - theirs->outline_height_mm;
    const double deeper = ours->outline_depth_mm - theirs->outline_depth_mm;
    if (fmax(wider, taller) > OUTLINE_TOLERANCE_MM)
        return LCD_JUDGED(FAIL, _("It is up to %s mm larger, and will not fit the housing."),
                          lcd_number(fmax(wider, taller), 2).text);
    if (fmax(fabs(deeper), -fmin(wider, taller)) > OUTLINE_TOLERANCE_MM)
        return LCD_JUDGED(WARN, _("It differs by up to %s mm. Check the housing."),
                          lcd_number(fmax(fabs(deeper), -fmin(wider, taller)), 2).text);
    return LCD_JUDGED(PASS, _("They agree within %s mm. Mounting holes are not compared."),
                      lcd_number(OUTLINE_TOLERANCE_MM, 1).text);
}

const LcdTopic lcd_picture_topics[] = {
    {"interface", N_("Interface"), lcd_panel_describe_interface, judge_interface},
    {"resolution", N_("Resolution"), describe_resolution, judge_resolution},
    {"mapping", N_("Mapping"), lcd_panel_describe_mapping, judge_mapping},
    {"timing", N_("Timing"), describe_timing, judge_timing},
    {"sync", N_("Sync signals"), describe_sync, judge_sync},
    {"sequence", N_("Power sequence"), describe_sequence, judge_sequence},
    {"outline", N_("Outline"), describe_outline, judge_outline},
    {NULL},
};
