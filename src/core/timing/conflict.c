#include "core/timing/conflict.h"

#include <glib/gi18n.h>

/* The reachable frame rate is told to this step. */
#define RATE_STEP_MILLIHZ 10

typedef enum {
    PARTY_BOARD,
    PARTY_PANEL,
    PARTY_USER,
    PARTY_COUNT,
} Party;

typedef struct {
    LcdSolver solver;
    LcdTimingLimits of[PARTY_COUNT];
} Dispute;

static gboolean settle(const Dispute *dispute, LcdTiming *found)
{
    LcdSolver solver = dispute->solver;
    solver.limits = lcd_timing_limits_none();
    for (Party party = 0; party < PARTY_COUNT; party++)
        solver.limits = lcd_timing_limits_meet(&solver.limits, &dispute->of[party]);
    /* The steps of the board's clock are a part of its clock limit. */
    if (!lcd_int_range_has_limit(dispute->of[PARTY_BOARD].of[LCD_FIGURE_CLOCK]))
        solver.source = NULL;
    return lcd_solver_find(&solver, found);
}

/* Strikes out each party's limit on `figure` if the conflict stands without it. */
static void drop_if_spare(Dispute *dispute, LcdFigure figure)
{
    for (Party party = 0; party < PARTY_COUNT; party++) {
        const LcdIntRange limit = dispute->of[party].of[figure];
        if (!lcd_int_range_has_limit(limit))
            continue;
        dispute->of[party].of[figure] = LCD_INT_RANGE_NONE;
        LcdTiming found;
        if (settle(dispute, &found))
            dispute->of[party].of[figure] = limit;
    }
}

/* The frame rate nearest to the asked one that can be had, by bisection; NAN if there is none. */
static double nearest_refresh_hz(Dispute dispute)
{
    LcdIntRange *asked = &dispute.of[PARTY_USER].of[LCD_FIGURE_REFRESH];
    gint64 beyond = asked->typ / RATE_STEP_MILLIHZ;
    *asked = LCD_INT_RANGE_NONE;
    LcdTiming found;
    if (!settle(&dispute, &found))
        return NAN;

    const double found_steps = lcd_timing_refresh_hz(&found) * 1e3 / RATE_STEP_MILLIHZ;
    const gboolean upwards = found_steps < (double)beyond;
    gint64 reached = (gint64)(upwards ? floor(found_steps) : ceil(found_steps));
    while (ABS(beyond - reached) > 1) {
        const gint64 middle = (reached + beyond) / 2;
        *(upwards ? &asked->min : &asked->max) = middle * RATE_STEP_MILLIHZ;
        if (settle(&dispute, &found))
            reached = middle;
        else
            beyond = middle;
    }
    return (double)(reached * RATE_STEP_MILLIHZ) / 1e3;
}

static void add_limits(GPtrArray *conflicts, const LcdTimingLimits *limits, const char *id_prefix,
                       const char *name)
{
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++) {
        const LcdIntRange limit = limits->of[figure];
        if (!lcd_int_range_has_limit(limit))
            continue;
        const LcdFigureInfo *info = lcd_figure_info(figure);
        g_autofree char *id = g_strconcat(id_prefix, info->id, NULL);
        LcdCheck *check =
            lcd_checks_add(conflicts, id, _(info->title), LCD_VERDICT_FAIL, _("%s: %s needs %s."),
                           _(info->title), name, lcd_figure_limit_text(figure, limit).text);
        lcd_check_set_figures(check, NAN, lcd_figure_range(figure, limit, 1), info->unit);
    }
}

void lcd_conflict_explain(GPtrArray *conflicts, const LcdSolver *solver, const LcdLink *link,
                          LcdIntRange asked_millihz)
{
    Dispute dispute = {*solver,
                       {[PARTY_BOARD] = lcd_timing_limits_of_source(solver->source, link),
                        [PARTY_PANEL] = lcd_timing_limits_of_panel(solver->panel),
                        [PARTY_USER] = lcd_timing_limits_none()}};
    dispute.of[PARTY_USER].of[LCD_FIGURE_REFRESH] = asked_millihz;
    const double nearest_hz =
        lcd_int_range_has_limit(asked_millihz) ? nearest_refresh_hz(dispute) : NAN;

    /* What is tried last is most likely to stay, and the frame rate is the plainest cause. */
    for (int figure = LCD_FIGURE_COUNT - 1; figure >= 0; figure--) {
        if (figure != LCD_FIGURE_REFRESH)
            drop_if_spare(&dispute, figure);
    }
    drop_if_spare(&dispute, LCD_FIGURE_REFRESH);

    add_limits(conflicts, &dispute.of[PARTY_PANEL], "", solver->panel->model);
    if (solver->source != NULL) {
        g_autofree char *name = g_strdup_printf(_("the board “%s”"), solver->source->name);
        add_limits(conflicts, &dispute.of[PARTY_BOARD], "board-", name);
    }
    if (!isnan(nearest_hz)) {
        LcdCheck *check =
            lcd_checks_add(conflicts, "asked-refresh", _("Frame rate"), LCD_VERDICT_FAIL,
                           _("%s Hz was asked for; the nearest frame rate within reach is %s Hz."),
                           lcd_number(solver->refresh_hz, 3).text, lcd_number(nearest_hz, 2).text);
        lcd_check_set_figures(check, solver->refresh_hz, LCD_RANGE_NONE, "Hz");
    }
}
