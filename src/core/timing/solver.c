#include "core/timing/solver.h"

#include "core/timing/blanking.h"
#include "core/timing/timing-check.h"

#define MILLIHERTZ 1000
/* Modelines and Linux modes count kilohertz. */
#define ROUND_CLOCK_HZ 1000
/* A round clock is kept if the board comes within one part in this many. */
#define CLOSE_DELIVERY 1000

typedef struct {
    const LcdSolver *solver;
    LcdIntRange clock_hz, htotals, vtotals;
    gint64 from_h, from_v;
    gint64 best_cost, best_h, best_v, best_clock_hz;
} Search;

static gint64 cost_of(const Search *search, gint64 h, gint64 v)
{
    return ABS(h - search->from_h) * search->from_v + ABS(v - search->from_v) * search->from_h;
}

static LcdTiming with_totals(gint64 h, gint64 v)
{
    return (LcdTiming){.hactive = (int)h, .vactive = (int)v};
}

static gint64 round_clock_hz(LcdIntRange window_hz, gint64 wanted_hz)
{
    const LcdIntRange round = {(window_hz.min + ROUND_CLOCK_HZ - 1) / ROUND_CLOCK_HZ, LCD_ABSENT,
                               window_hz.max / ROUND_CLOCK_HZ};
    if (lcd_limit_is_empty(round))
        return lcd_limit_clamp(window_hz, wanted_hz);
    return lcd_limit_clamp(round, (wanted_hz + ROUND_CLOCK_HZ / 2) / ROUND_CLOCK_HZ) *
           ROUND_CLOCK_HZ;
}

/* A clock to ask the board for, such that both it and what the driver makes of it are in
 * `window_hz`. 0 if there is none. */
static gint64 ask_board(const LcdSolver *solver, const LcdTiming *totals, LcdIntRange window_hz,
                        gint64 wanted_hz)
{
    const LcdVideoSource *source = solver->source;
    const gint64 nearest_hz = source->deliver_clock_hz(source, wanted_hz, window_hz);
    if (!lcd_int_range_contains(window_hz, nearest_hz))
        return 0;
    const LcdIntRange allowed_hz = lcd_timing_allowed_clock_hz(solver->panel, totals);
    const gint64 asks_hz[] = {wanted_hz, nearest_hz};
    for (gsize i = 0; i < G_N_ELEMENTS(asks_hz); i++) {
        const gint64 made_hz = source->deliver_clock_hz(source, asks_hz[i], allowed_hz);
        if (lcd_int_range_contains(window_hz, made_hz) &&
            ABS(made_hz - asks_hz[i]) <= asks_hz[i] / CLOSE_DELIVERY)
            return asks_hz[i];
    }
    return 0;
}

/* 0 if no clock suits these totals. */
static gint64 choose_clock_hz(const Search *search, gint64 h, gint64 v)
{
    const LcdSolver *solver = search->solver;
    const LcdTiming totals = with_totals(h, v);
    const LcdIntRange window_hz =
        lcd_limit_meet(search->clock_hz, lcd_timing_limits_clock_hz(&solver->limits, &totals));
    if (lcd_limit_is_empty(window_hz))
        return 0;
    gint64 wanted_hz = llround(solver->refresh_hz * (double)(h * v));
    if (wanted_hz != solver->from.clock_hz || !lcd_int_range_contains(window_hz, wanted_hz))
        wanted_hz = round_clock_hz(window_hz, wanted_hz);
    return solver->source ? ask_board(solver, &totals, window_hz, wanted_hz) : wanted_hz;
}

/* The V totals at which lines of `h` can have a legal clock and frame rate together. */
static LcdIntRange vtotals_for(const Search *search, gint64 h)
{
    const LcdTimingLimits *limits = &search->solver->limits;
    const LcdTiming line = with_totals(h, 1);
    const LcdIntRange clock_hz =
        lcd_limit_meet(search->clock_hz, lcd_figure_clock_hz(LCD_FIGURE_LINE_RATE, &line,
                                                             limits->of[LCD_FIGURE_LINE_RATE]));
    if (lcd_limit_is_empty(clock_hz))
        return clock_hz;

    const LcdIntRange refresh = limits->of[LCD_FIGURE_REFRESH];
    LcdIntRange vtotals = LCD_INT_RANGE_NONE;
    if (refresh.max > 0)
        vtotals.min = (clock_hz.min * MILLIHERTZ + refresh.max * h - 1) / (refresh.max * h);
    if (refresh.min > 0)
        vtotals.max = clock_hz.max * MILLIHERTZ / (refresh.min * h);
    return lcd_limit_meet(search->vtotals, vtotals);
}

/* Tries V totals from `v` on, until one has a clock or they cost more than the best so far. */
static void walk_vtotals(Search *search, gint64 h, LcdIntRange vtotals, gint64 v, int direction)
{
    for (; lcd_int_range_contains(vtotals, v) && cost_of(search, h, v) < search->best_cost;
         v += direction) {
        const gint64 clock_hz = choose_clock_hz(search, h, v);
        if (clock_hz > 0) {
            search->best_cost = cost_of(search, h, v);
            search->best_h = h;
            search->best_v = v;
            search->best_clock_hz = clock_hz;
        }
    }
}

static void walk_htotals(Search *search, gint64 h, int direction)
{
    const LcdSolver *solver = search->solver;
    const gint64 nearest_v = lcd_limit_clamp(search->vtotals, search->from_v);
    for (; lcd_int_range_contains(search->htotals, h) &&
           cost_of(search, h, nearest_v) < search->best_cost;
         h += direction) {
        if (h % solver->channels != 0 || (h - solver->from.hactive) % solver->porch_step != 0)
            continue;
        const LcdIntRange vtotals = vtotals_for(search, h);
        if (lcd_limit_is_empty(vtotals))
            continue;
        const gint64 v = lcd_limit_clamp(vtotals, search->from_v);
        walk_vtotals(search, h, vtotals, v, +1);
        walk_vtotals(search, h, vtotals, v - 1, -1);
    }
}

/* Pulls the ends of the clock range in to clocks that the board can make. Without this, a range
 * that falls between two steps of its PLL would be tried at every pair of totals. */
static gboolean narrow_clock(Search *search)
{
    const LcdVideoSource *source = search->solver->source;
    const LcdIntRange range_hz = search->clock_hz;
    if (source == NULL || lcd_limit_is_empty(range_hz))
        return !lcd_limit_is_empty(range_hz);
    search->clock_hz.min = source->deliver_clock_hz(source, range_hz.min, range_hz);
    search->clock_hz.max = source->deliver_clock_hz(source, range_hz.max, range_hz);
    return lcd_int_range_contains(range_hz, search->clock_hz.min) &&
           lcd_int_range_contains(range_hz, search->clock_hz.max);
}

/* Spares the walk through lines that are too long for the fastest clock, or too short for the
 * slowest. It errs on the wide side. */
static gboolean narrow_htotals(Search *search)
{
    const LcdIntRange refresh = search->solver->limits.of[LCD_FIGURE_REFRESH];
    if (lcd_limit_is_empty(refresh) || lcd_limit_is_empty(search->vtotals))
        return FALSE;
    const LcdIntRange by_frame = {
        refresh.min > 0 ? refresh.min * search->vtotals.min / MILLIHERTZ : LCD_ABSENT, LCD_ABSENT,
        refresh.max > 0 ? refresh.max * search->vtotals.max / MILLIHERTZ + 1 : LCD_ABSENT};
    const LcdIntRange line_hz =
        lcd_limit_meet(by_frame, search->solver->limits.of[LCD_FIGURE_LINE_RATE]);
    if (line_hz.min > 0)
        search->htotals.max = MIN(search->htotals.max, search->clock_hz.max / line_hz.min);
    if (line_hz.max > 0)
        search->htotals.min = MAX(search->htotals.min, search->clock_hz.min / line_hz.max);
    return !lcd_limit_is_empty(line_hz) && !lcd_limit_is_empty(search->htotals);
}

gboolean lcd_solver_find(const LcdSolver *solver, LcdTiming *found)
{
    const LcdTimingLimits *limits = &solver->limits;
    const LcdTiming *from = &solver->from;
    Search search = {
        .solver = solver,
        .clock_hz = lcd_limit_meet(limits->of[LCD_FIGURE_CLOCK],
                                   (LcdIntRange){1, LCD_ABSENT, LCD_TIMING_MAX_CLOCK_HZ}),
        .htotals =
            lcd_blanking_totals(limits, &lcd_scan_horizontal, from->hactive, solver->porch_step),
        .vtotals = lcd_blanking_totals(limits, &lcd_scan_vertical, from->vactive, 1),
        .from_h = MAX(lcd_timing_htotal(from), 1),
        .from_v = MAX(lcd_timing_vtotal(from), 1),
        .best_cost = G_MAXINT64,
    };
    if (!narrow_clock(&search) || !narrow_htotals(&search))
        return FALSE;
    const gint64 h = lcd_limit_clamp(search.htotals, search.from_h);
    walk_htotals(&search, h, +1);
    walk_htotals(&search, h - 1, -1);
    if (search.best_clock_hz == 0)
        return FALSE;

    *found = *from;
    found->clock_hz = search.best_clock_hz;
    lcd_blanking_share(limits, &lcd_scan_horizontal, solver->porch_step, (int)search.best_h, found);
    lcd_blanking_share(limits, &lcd_scan_vertical, 1, (int)search.best_v, found);
    return TRUE;
}
