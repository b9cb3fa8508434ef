#include "core/timing/blanking.h"

/* The limits of each part, in steps. */
typedef struct {
    LcdIntRange front, sync, back, start;
} Parts;

static LcdIntRange span(gint64 min, gint64 max)
{
    return (LcdIntRange){min, LCD_ABSENT, max};
}

static LcdIntRange in_steps(LcdIntRange limit, int step)
{
    const LcdIntRange count = lcd_limit_meet(limit, span(0, LCD_TIMING_MAX_COUNT));
    return span((count.min + step - 1) / step, count.max / step);
}

static LcdIntRange sum(LcdIntRange a, LcdIntRange b)
{
    if (lcd_limit_is_empty(a) || lcd_limit_is_empty(b))
        return span(1, 0);
    return span(a.min + b.min, a.max + b.max);
}

/* What one part may be if the rest of `whole` is to be within `rest`. */
static LcdIntRange leaving(LcdIntRange part, gint64 whole, LcdIntRange rest)
{
    return lcd_limit_meet(part, span(whole - rest.max, whole - rest.min));
}

static Parts parts_of(const LcdTimingLimits *limits, const LcdScanFigures *scan, int step)
{
    Parts parts = {in_steps(limits->of[scan->front], step), in_steps(limits->of[scan->sync], step),
                   in_steps(limits->of[scan->back], step), in_steps(limits->of[scan->start], step)};
    parts.start = lcd_limit_meet(parts.start, sum(parts.sync, parts.back));
    return parts;
}

LcdIntRange lcd_blanking_totals(const LcdTimingLimits *limits, const LcdScanFigures *scan,
                                int active, int step)
{
    const Parts parts = parts_of(limits, scan, step);
    const LcdIntRange blank = sum(parts.front, parts.start);
    const LcdIntRange totals = span(active + blank.min * step, active + blank.max * step);
    return lcd_limit_meet(lcd_limit_meet(totals, span(1, LCD_TIMING_MAX_COUNT)),
                          limits->of[scan->total]);
}

static gint64 steps_in(LcdFigure figure, const LcdTiming *timing, int step)
{
    return MAX(lcd_figure_count(figure, timing), 0) / step;
}

void lcd_blanking_share(const LcdTimingLimits *limits, const LcdScanFigures *scan, int step,
                        int total, LcdTiming *timing)
{
    const Parts parts = parts_of(limits, scan, step);
    const gint64 blank = (total - lcd_figure_count(scan->active, timing)) / step;
    gint64 front = steps_in(scan->front, timing, step);
    gint64 sync = steps_in(scan->sync, timing, step);
    const gint64 before = front + sync + steps_in(scan->back, timing, step);

    /* Few transmitters take a porch of nothing, so before it comes to that all parts shrink. */
    if (before > MAX(blank, 0) && blank <= front + sync) {
        front = MAX(front * blank / before, 1);
        sync = MAX(sync * blank / before, 1);
    }
    front = lcd_limit_clamp(leaving(parts.front, blank, parts.start), front);
    sync = lcd_limit_clamp(leaving(parts.sync, blank - front, parts.back), sync);

    *lcd_figure_member(scan->front, timing) = (int)front * step;
    *lcd_figure_member(scan->sync, timing) = (int)sync * step;
    *lcd_figure_member(scan->back, timing) = (int)(blank - front - sync) * step;
}
