#include "core/timing/timing-fix.h"

#include "core/timing/conflict.h"
#include "core/timing/mistake.h"
#include "core/timing/timing-check.h"

#include <glib/gi18n.h>

/* Wider than a PLL's step, and narrow enough to tell 59.94 Hz from 60. */
#define REFRESH_TOLERANCE_MILLIHZ 10

typedef struct {
    const LcdPanel *panel;
    const LcdLink *link;
    const LcdVideoSource *source;
    double asked_hz;
} Request;

static LcdIntRange refresh_window_millihz(double refresh_hz)
{
    if (isnan(refresh_hz))
        return LCD_INT_RANGE_NONE;
    const gint64 millihz = llround(refresh_hz * 1e3);
    return (LcdIntRange){millihz - REFRESH_TOLERANCE_MILLIHZ, millihz,
                         millihz + REFRESH_TOLERANCE_MILLIHZ};
}

static gboolean is_answer(const Request *request, const LcdTiming *timing)
{
    LcdVerdict verdict;
    g_ptr_array_unref(
        lcd_timing_check(request->panel, timing, request->link, request->source, &verdict));
    const LcdTiming delivered =
        lcd_timing_delivered(request->panel, timing, request->link, request->source);
    /* With no limits, only the panel's own timing passes; at another rate, nothing does. */
    const gboolean passes = verdict == LCD_VERDICT_UNSPECIFIED ? !isnan(request->asked_hz)
                                                               : verdict != LCD_VERDICT_FAIL;
    return passes && lcd_figure_is_within(LCD_FIGURE_REFRESH, &delivered,
                                          refresh_window_millihz(request->asked_hz));
}

static void make_progressive(LcdTiming *timing)
{
    if (!timing->interlaced)
        return;
    timing->interlaced = FALSE;
    timing->clock_hz *= 2;
    timing->vfront *= 2;
    timing->vsync *= 2;
    timing->vback = 2 * timing->vback + 1;
}

static LcdSolver make_solver(const Request *request, const LcdTiming *timing)
{
    const LcdPanel *panel = request->panel;
    LcdSolver solver = {
        .limits = lcd_timing_limits_of_both(panel, request->link, request->source),
        .panel = panel,
        .source = request->source,
        .channels = MAX(request->link->channels, 1),
        .porch_step = 1,
        .from = *timing,
    };
    make_progressive(&solver.from);
    const double own_hz = lcd_timing_refresh_hz(&solver.from);
    /* fmax() also stands in for the rate of a timing that has none. */
    solver.refresh_hz = isnan(request->asked_hz)
                            ? fmin(fmax(own_hz, LCD_FIX_MIN_REFRESH_HZ), LCD_FIX_MAX_REFRESH_HZ)
                            : request->asked_hz;
    solver.from.hactive = panel->size.hactive;
    solver.from.vactive = panel->size.vactive;
    return solver;
}

/* Prefers a timing that earns no warning. */
static gboolean find(const LcdSolver *solver, LcdIntRange refresh_millihz, LcdTiming *found)
{
    LcdSolver legal = *solver;
    legal.limits.of[LCD_FIGURE_REFRESH] =
        lcd_limit_meet(legal.limits.of[LCD_FIGURE_REFRESH], refresh_millihz);

    LcdSolver clean = legal;
    clean.limits.of[LCD_FIGURE_CLOCK] =
        lcd_limit_meet(legal.limits.of[LCD_FIGURE_CLOCK],
                       lcd_limit_meet(lcd_timing_limits_period_hz(solver->panel),
                                      lcd_timing_limits_full_spread_hz(solver->panel)));
    if (solver->source != NULL)
        clean.porch_step = MAX(solver->source->horizontal_step, 1);
    return lcd_solver_find(&clean, found) || lcd_solver_find(&legal, found);
}

/* Adds the faults that no change of timing can cure. */
static void add_link_conflicts(GPtrArray *conflicts, const Request *request)
{
    const LcdPanel *panel = request->panel;
    g_autoptr(GPtrArray) checks =
        lcd_timing_check(panel, &panel->default_timing, request->link, request->source, NULL);
    const gboolean picture_splits = panel->size.hactive % MAX(request->link->channels, 1) == 0;
    for (guint i = 0; i < checks->len;) {
        const LcdCheck *check = checks->pdata[i];
        const gboolean incurable = g_str_equal(check->id, "link-channels") ||
                                   g_str_equal(check->id, "board-interface") ||
                                   (g_str_equal(check->id, "channel-split") && !picture_splits);
        if (incurable && check->verdict == LCD_VERDICT_FAIL)
            g_ptr_array_add(conflicts, g_ptr_array_steal_index(checks, i));
        else
            i++;
    }
}

static void solve(LcdTimingFix *fix, const Request *request)
{
    add_link_conflicts(fix->conflicts, request);
    if (fix->conflicts->len > 0)
        return;

    LcdTiming meant = fix->timing;
    if (!is_answer(request, &meant))
        fix->mistake = lcd_mistake_undo(request->panel, &meant);
    if (!lcd_timing_limits_are_known(request->panel) && !is_answer(request, &meant))
        meant = request->panel->default_timing;
    if (is_answer(request, &meant)) {
        fix->timing = meant;
        return;
    }
    const LcdSolver solver = make_solver(request, &meant);
    if (find(&solver, refresh_window_millihz(solver.refresh_hz), &fix->timing) ||
        (isnan(request->asked_hz) && find(&solver, LCD_INT_RANGE_NONE, &fix->timing)))
        return;
    lcd_conflict_explain(fix->conflicts, &solver, request->link,
                         refresh_window_millihz(request->asked_hz));
}

static void add_change(LcdTimingFix *fix, const char *field, gint64 from, gint64 to, char *message)
{
    const LcdTimingChange change = {field, from, to, message};
    g_array_append_val(fix->changes, change);
}

static char *describe_change(LcdFigure figure, const LcdTiming *from, const LcdTiming *to)
{
    return g_strdup_printf("%s: %s → %s", _(lcd_figure_info(figure)->title),
                           lcd_number(lcd_figure_value(figure, from), 6).text,
                           lcd_figure_text(figure, lcd_figure_value(figure, to), 6).text);
}

static void list_changes(LcdTimingFix *fix, LcdTiming from)
{
    LcdTiming *to = &fix->timing;
    if (from.interlaced && !to->interlaced)
        add_change(fix, "interlaced", 1, 0, g_strdup(_("Interlaced → progressive")));
    if (from.clock_hz != to->clock_hz)
        add_change(fix, "clock_hz", from.clock_hz, to->clock_hz,
                   describe_change(LCD_FIGURE_CLOCK, &from, to));
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++) {
        const int *before = lcd_figure_member(figure, &from);
        const int *after = lcd_figure_member(figure, to);
        if (before != NULL && *before != *after)
            add_change(fix, lcd_figure_info(figure)->id, *before, *after,
                       describe_change(figure, &from, to));
    }
}

static void change_clear(gpointer change)
{
    g_free(((LcdTimingChange *)change)->message);
}

LcdTimingFix *lcd_timing_fix(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                             const LcdVideoSource *source, double refresh_hz)
{
    LcdTimingFix *fix = g_new0(LcdTimingFix, 1);
    fix->timing = *timing;
    fix->changes = g_array_new(FALSE, FALSE, sizeof(LcdTimingChange));
    g_array_set_clear_func(fix->changes, change_clear);
    fix->conflicts = lcd_checks_new();

    solve(fix, &(Request){panel, link ? link : &panel->link, source, refresh_hz});
    /* No limit is about polarity, so it stays, also where the panel's own timing is taken. */
    fix->timing.hsync_positive = timing->hsync_positive;
    fix->timing.vsync_positive = timing->vsync_positive;
    list_changes(fix, *timing);
    return fix;
}

void lcd_timing_fix_free(LcdTimingFix *fix)
{
    g_array_unref(fix->changes);
    g_free(fix->mistake);
    g_ptr_array_unref(fix->conflicts);
    g_free(fix);
}

char *lcd_timing_fix_describe(const LcdTimingFix *fix)
{
    GString *text = g_string_new(NULL);
    if (fix->mistake != NULL)
        g_string_append_printf(text, "%s\n", fix->mistake);
    if (fix->conflicts->len > 0)
        g_string_append_printf(text, "%s\n", _("No timing meets all of this:"));
    else if (fix->changes->len == 0)
        g_string_append_printf(text, "%s\n", _("The timing needs no change."));

    for (guint i = 0; i < fix->conflicts->len; i++)
        g_string_append_printf(text, "• %s\n", ((LcdCheck *)fix->conflicts->pdata[i])->message);
    for (guint i = 0; i < fix->changes->len; i++)
        g_string_append_printf(text, "• %s\n",
                               g_array_index(fix->changes, LcdTimingChange, i).message);
    return g_strchomp(g_string_free(text, FALSE));
}
