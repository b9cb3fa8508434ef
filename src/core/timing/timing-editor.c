#include "core/timing/timing-editor.h"

#include "core/base/error.h"
#include "core/timing/blanking.h"

#include <glib/gi18n.h>

#define NOT_TYPING LCD_FIGURE_COUNT

struct LcdTimingEditor {
    GArray *history; /* of LcdTimingDraft */
    guint current;
    LcdFigure typing;
    guint before_typing;
};

static int channels_sharing(const LcdTimingView *view, const LcdTimingDraft *draft,
                            LcdFigure figure)
{
    const gboolean shared = view->per_channel && lcd_figure_info(figure)->channel_unit != NULL;
    return shared ? MAX(draft->link.channels, 1) : 1;
}

static LcdFigure as_viewed(const LcdTimingView *view, LcdFigure figure)
{
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    return scan != NULL && figure == scan->back && view->back_includes_sync ? scan->start : figure;
}

double lcd_timing_view_value(const LcdTimingView *view, const LcdTimingDraft *draft,
                             LcdFigure figure)
{
    return lcd_figure_value(as_viewed(view, figure), &draft->timing) /
           channels_sharing(view, draft, figure);
}

/* The clock and the two rates are proportional. */
static double per_hertz(const LcdTiming *timing, LcdFigure figure)
{
    LcdTiming one_hertz = *timing;
    one_hertz.clock_hz = 1;
    return lcd_figure_value(figure, &one_hertz);
}

/* Narrows `range`, for `figure`, by the limit of `other`, which moves by `sign` with it. */
static LcdIntRange follow(LcdIntRange range, const LcdTiming *timing, LcdFigure figure,
                          const LcdTimingLimits *limits, LcdFigure other, int sign)
{
    const LcdIntRange limit =
        lcd_limit_meet(limits->of[other], (LcdIntRange){0, LCD_ABSENT, LCD_ABSENT});
    const gint64 offset = lcd_figure_count(figure, timing) - sign * lcd_figure_count(other, timing);
    const gint64 near = offset + sign * limit.min;
    const gint64 far = limit.max == LCD_ABSENT ? LCD_ABSENT : offset + sign * limit.max;
    return lcd_limit_meet(range, sign > 0 ? (LcdIntRange){near, LCD_ABSENT, far}
                                          : (LcdIntRange){far, LCD_ABSENT, near});
}

static LcdIntRange part_range(const LcdTimingView *view, const LcdTiming *timing,
                              const LcdTimingLimits *limits, LcdFigure figure)
{
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    const LcdIntRange own = follow(LCD_INT_RANGE_NONE, timing, figure, limits, figure, +1);
    if (figure == scan->sync && view->back_includes_sync)
        return follow(own, timing, figure, limits, scan->back, -1);
    const LcdIntRange range = follow(own, timing, figure, limits, scan->total, +1);
    if (figure == scan->front)
        return range;
    return follow(range, timing, figure, limits, figure == scan->start ? scan->back : scan->start,
                  +1);
}

static LcdIntRange total_range(const LcdTiming *timing, const LcdTimingLimits *limits,
                               const LcdScanFigures *scan)
{
    LcdIntRange totals =
        lcd_blanking_totals(limits, scan, lcd_figure_count(scan->active, timing), 1);
    if (totals.max == LCD_TIMING_MAX_COUNT)
        totals.max = LCD_ABSENT;
    return totals;
}

LcdRange lcd_timing_view_range(const LcdTimingView *view, const LcdTimingDraft *draft,
                               const LcdTimingLimits *limits, LcdFigure figure)
{
    const LcdTiming *timing = &draft->timing;
    const int channels = channels_sharing(view, draft, figure);
    figure = as_viewed(view, figure);
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    LcdIntRange range = limits->of[figure];

    if (scan == NULL) {
        const LcdIntRange clock_hz = lcd_timing_limits_clock_hz(limits, timing);
        if (!lcd_limit_is_empty(clock_hz)) {
            const LcdRange mhz = lcd_figure_range(LCD_FIGURE_CLOCK, clock_hz, channels);
            const double factor = per_hertz(timing, figure) / per_hertz(timing, LCD_FIGURE_CLOCK);
            return (LcdRange){mhz.min * factor, NAN, mhz.max * factor};
        }
    } else if (figure != scan->active) {
        const LcdIntRange narrowed = figure == scan->total
                                         ? total_range(timing, limits, scan)
                                         : part_range(view, timing, limits, figure);
        if (!lcd_limit_is_empty(narrowed))
            range = narrowed;
    }
    return lcd_figure_range(figure, range, channels);
}

/* A datasheet that gives a total and a back porch leaves the front porch to be worked out. */
static void set_total(LcdTiming *timing, const LcdScanFigures *scan, int total, int channels)
{
    const int front =
        total - lcd_figure_count(scan->active, timing) - lcd_figure_count(scan->start, timing);
    if (front > 0) {
        *lcd_figure_member(scan->front, timing) = front;
        return;
    }
    const int blank = total - lcd_figure_count(scan->active, timing);
    const LcdTimingLimits none = lcd_timing_limits_none();
    const int step = scan == &lcd_scan_horizontal && blank % channels == 0 ? channels : 1;
    lcd_blanking_share(&none, scan, step, total, timing);
}

/* What a count may be for the timing to make sense at all. */
static LcdIntRange possible_counts(const LcdTimingView *view, const LcdTiming *timing,
                                   LcdFigure figure)
{
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    LcdIntRange range = {figure == scan->active ? 1 : 0, LCD_ABSENT, LCD_TIMING_MAX_COUNT};
    if (figure == scan->total)
        range.min = lcd_figure_count(scan->active, timing);
    else if (figure == scan->start)
        range.min = lcd_figure_count(scan->sync, timing);
    else if (figure == scan->sync && view->back_includes_sync)
        range.max = lcd_figure_count(scan->start, timing);
    return range;
}

static void set_count(const LcdTimingView *view, LcdTimingDraft *draft, LcdFigure figure, int count)
{
    LcdTiming *timing = &draft->timing;
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    const int change = count - lcd_figure_count(figure, timing);
    if (change == 0)
        return;
    if (figure == scan->total) {
        timing->interlaced = timing->interlaced && scan == &lcd_scan_horizontal;
        set_total(timing, scan, count, MAX(draft->link.channels, 1));
        return;
    }
    *lcd_figure_member(figure == scan->start ? scan->back : figure, timing) += change;
    if (figure == scan->sync && view->back_includes_sync)
        *lcd_figure_member(scan->back, timing) -= change;
}

static gboolean set_clock(LcdTiming *timing, double clock_hz, GError **error)
{
    if (!(clock_hz >= 1 && clock_hz <= (double)LCD_TIMING_MAX_CLOCK_HZ))
        return lcd_fail(error, LCD_ERROR_INPUT, _("The clock must be above 0 and at most %s MHz."),
                        lcd_number(LCD_TIMING_MAX_CLOCK_HZ / 1e6, 0).text);
    timing->clock_hz = llround(clock_hz);
    return TRUE;
}

static gboolean set_figure(const LcdTimingView *view, LcdTimingDraft *draft, LcdFigure figure,
                           const char *text, GError **error)
{
    LcdTiming *timing = &draft->timing;
    const int channels = channels_sharing(view, draft, figure);
    figure = as_viewed(view, figure);
    const char *title = _(lcd_figure_info(figure)->title);
    double value = 0;
    if (!lcd_number_parse(text, &value))
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s needs a number, not “%s”."), title, text);
    value *= channels;
    if (lcd_figure_scan(figure) == NULL)
        return set_clock(timing, value / per_hertz(timing, figure), error);

    const LcdIntRange possible = possible_counts(view, timing, figure);
    if (value != floor(value) || !lcd_range_contains(lcd_figure_range(figure, possible, 1), value))
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s must be a whole number, %s."), title,
                        lcd_number_range(lcd_figure_range(figure, possible, channels), 1, "").text);
    const double refresh_hz = lcd_timing_refresh_hz(timing);
    set_count(view, draft, figure, (int)value);
    return !view->keep_refresh ||
           set_clock(timing, refresh_hz / per_hertz(timing, LCD_FIGURE_REFRESH), error);
}

LcdTimingEditor *lcd_timing_editor_new(const LcdTimingDraft *draft)
{
    LcdTimingEditor *editor = g_new0(LcdTimingEditor, 1);
    editor->history = g_array_new(FALSE, FALSE, sizeof(LcdTimingDraft));
    g_array_append_vals(editor->history, draft, 1);
    editor->typing = NOT_TYPING;
    return editor;
}

void lcd_timing_editor_free(LcdTimingEditor *editor)
{
    g_array_unref(editor->history);
    g_free(editor);
}

const LcdTimingDraft *lcd_timing_editor_draft(const LcdTimingEditor *editor)
{
    return &g_array_index(editor->history, LcdTimingDraft, editor->current);
}

/* By value: the array may move as it grows. */
static void push(LcdTimingEditor *editor, LcdTimingDraft draft)
{
    g_array_set_size(editor->history, ++editor->current);
    g_array_append_val(editor->history, draft);
}

static gboolean is_current(const LcdTimingEditor *editor, const LcdTimingDraft *draft)
{
    const LcdTimingDraft *current = lcd_timing_editor_draft(editor);
    return lcd_timing_equal(&current->timing, &draft->timing) &&
           lcd_link_equal(&current->link, &draft->link);
}

gboolean lcd_timing_editor_replace(LcdTimingEditor *editor, const LcdTimingDraft *draft)
{
    if (is_current(editor, draft))
        return FALSE;
    lcd_timing_editor_end_typing(editor);
    push(editor, *draft);
    return TRUE;
}

gboolean lcd_timing_editor_type(LcdTimingEditor *editor, const LcdTimingView *view,
                                LcdFigure figure, const char *text, GError **error)
{
    if (editor->typing != figure) {
        editor->typing = figure;
        editor->before_typing = editor->current;
    }
    editor->current = editor->before_typing;
    g_array_set_size(editor->history, editor->current + 1);

    LcdTimingDraft draft = *lcd_timing_editor_draft(editor);
    if (!set_figure(view, &draft, figure, text, error))
        return FALSE;
    if (!is_current(editor, &draft))
        push(editor, draft);
    return TRUE;
}

void lcd_timing_editor_end_typing(LcdTimingEditor *editor)
{
    editor->typing = NOT_TYPING;
}

gboolean lcd_timing_editor_can_undo(const LcdTimingEditor *editor)
{
    return editor->current > 0;
}

gboolean lcd_timing_editor_can_redo(const LcdTimingEditor *editor)
{
    return editor->current + 1 < editor->history->len;
}

void lcd_timing_editor_undo(LcdTimingEditor *editor)
{
    lcd_timing_editor_end_typing(editor);
    if (lcd_timing_editor_can_undo(editor))
        editor->current--;
}

void lcd_timing_editor_redo(LcdTimingEditor *editor)
{
    lcd_timing_editor_end_typing(editor);
    if (lcd_timing_editor_can_redo(editor))
        editor->current++;
}
