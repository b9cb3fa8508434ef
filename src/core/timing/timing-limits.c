#include "core/timing/timing-limits.h"

#define PICOSECONDS G_GINT64_CONSTANT(1000000000000)
#define MILLION 1000000

LcdIntRange lcd_limit_meet(LcdIntRange a, LcdIntRange b)
{
    const gboolean b_is_lower = a.max == LCD_ABSENT || (b.max != LCD_ABSENT && b.max < a.max);
    return (LcdIntRange){MAX(a.min, b.min), a.typ, b_is_lower ? b.max : a.max};
}

gboolean lcd_limit_is_empty(LcdIntRange limit)
{
    return limit.max != LCD_ABSENT && limit.min > limit.max;
}

gint64 lcd_limit_clamp(LcdIntRange limit, gint64 value)
{
    return MAX(limit.min, limit.max == LCD_ABSENT ? value : MIN(value, limit.max));
}

static gint64 times(gint64 figure, int factor)
{
    return figure == LCD_ABSENT ? LCD_ABSENT : figure * factor;
}

static LcdIntRange exactly(gint64 value)
{
    return (LcdIntRange){value, value, value};
}

static LcdIntRange at_most(gint64 value)
{
    return (LcdIntRange){LCD_ABSENT, LCD_ABSENT, value};
}

int lcd_timing_limits_channels(const LcdPanel *panel)
{
    return panel->timing.whole_line ? 1 : MAX(panel->link.channels, 1);
}

static LcdIntRange whole_line(const LcdPanel *panel, LcdIntRange printed)
{
    const int channels = lcd_timing_limits_channels(panel);
    return (LcdIntRange){times(printed.min, channels), times(printed.typ, channels),
                         times(printed.max, channels)};
}

LcdTimingLimits lcd_timing_limits_none(void)
{
    LcdTimingLimits limits;
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++)
        limits.of[figure] = LCD_INT_RANGE_NONE;
    return limits;
}

LcdTimingLimits lcd_timing_limits_of_panel(const LcdPanel *panel)
{
    const LcdPanelTiming *printed = &panel->timing;
    LcdTimingLimits limits = lcd_timing_limits_none();
    limits.of[LCD_FIGURE_HACTIVE] = exactly(panel->size.hactive);
    limits.of[LCD_FIGURE_VACTIVE] = exactly(panel->size.vactive);
    if (printed->fixed)
        return limits;
    limits.of[LCD_FIGURE_CLOCK] = whole_line(panel, printed->clock_hz);
    limits.of[LCD_FIGURE_HTOTAL] = whole_line(panel, printed->htotal);
    limits.of[LCD_FIGURE_HFRONT] = whole_line(panel, printed->hfront);
    limits.of[LCD_FIGURE_HSYNC] = whole_line(panel, printed->hsync);
    limits.of[LCD_FIGURE_HBACK] = whole_line(panel, printed->hback);
    limits.of[LCD_FIGURE_VTOTAL] = printed->vtotal;
    limits.of[LCD_FIGURE_VFRONT] = printed->vfront;
    limits.of[LCD_FIGURE_VSYNC] = printed->vsync;
    limits.of[LCD_FIGURE_VBACK] = printed->vback;
    limits.of[LCD_FIGURE_REFRESH] = printed->refresh_millihz;
    limits.of[LCD_FIGURE_LINE_RATE] = printed->line_rate_hz;
    return limits;
}

gboolean lcd_timing_limits_are_known(const LcdPanel *panel)
{
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    return lcd_int_range_has_limit(lcd_timing_limits_clock_hz(&limits, &panel->default_timing));
}

gboolean lcd_video_source_drives(const LcdVideoSource *source, const LcdLink *link)
{
    return source != NULL && source->interface == link->interface &&
           link->channels <= source->max_channels && link->bits <= source->max_bits;
}

LcdTimingLimits lcd_timing_limits_of_source(const LcdVideoSource *source, const LcdLink *link)
{
    LcdTimingLimits limits = lcd_timing_limits_none();
    if (!lcd_video_source_drives(source, link))
        return limits;
    const int channels = link->channels > 0 ? link->channels : source->max_channels;
    limits.of[LCD_FIGURE_CLOCK] =
        lcd_limit_meet(source->clock_hz, at_most(times(source->max_channel_clock_hz, channels)));
    limits.of[LCD_FIGURE_HTOTAL] = source->htotal;
    limits.of[LCD_FIGURE_HFRONT] = source->hfront;
    limits.of[LCD_FIGURE_HSYNC] = source->hsync;
    limits.of[LCD_FIGURE_HSTART] = source->hstart;
    limits.of[LCD_FIGURE_VTOTAL] = source->vtotal;
    limits.of[LCD_FIGURE_VFRONT] = source->vfront;
    limits.of[LCD_FIGURE_VSYNC] = source->vsync;
    limits.of[LCD_FIGURE_VSTART] = source->vstart;
    return limits;
}

LcdTimingLimits lcd_timing_limits_meet(const LcdTimingLimits *a, const LcdTimingLimits *b)
{
    LcdTimingLimits both;
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++)
        both.of[figure] = lcd_limit_meet(a->of[figure], b->of[figure]);
    return both;
}

LcdTimingLimits lcd_timing_limits_of_both(const LcdPanel *panel, const LcdLink *link,
                                          const LcdVideoSource *source)
{
    const LcdTimingLimits of_panel = lcd_timing_limits_of_panel(panel);
    const LcdTimingLimits of_board = lcd_timing_limits_of_source(source, link);
    return lcd_timing_limits_meet(&of_panel, &of_board);
}

LcdIntRange lcd_timing_limits_clock_hz(const LcdTimingLimits *limits, const LcdTiming *timing)
{
    const LcdIntRange by_frame =
        lcd_figure_clock_hz(LCD_FIGURE_REFRESH, timing, limits->of[LCD_FIGURE_REFRESH]);
    const LcdIntRange by_line =
        lcd_figure_clock_hz(LCD_FIGURE_LINE_RATE, timing, limits->of[LCD_FIGURE_LINE_RATE]);
    return lcd_limit_meet(limits->of[LCD_FIGURE_CLOCK], lcd_limit_meet(by_frame, by_line));
}

static gint64 divide_up(gint64 dividend, gint64 divisor)
{
    return (dividend + divisor - 1) / divisor;
}

LcdIntRange lcd_timing_limits_period_hz(const LcdPanel *panel)
{
    const LcdIntRange period_ps = panel->timing.clock_period_ps;
    const gint64 second = PICOSECONDS * lcd_timing_limits_channels(panel);
    return (LcdIntRange){period_ps.max > 0 ? divide_up(second, period_ps.max) : LCD_ABSENT,
                         LCD_ABSENT, period_ps.min > 0 ? second / period_ps.min : LCD_ABSENT};
}

LcdIntRange lcd_timing_limits_modulated_hz(const LcdPanel *panel)
{
    LcdIntRange clock_hz = lcd_timing_limits_of_panel(panel).of[LCD_FIGURE_CLOCK];
    if (panel->timing.spread_max_clock_hz > 0)
        clock_hz.max = panel->timing.spread_max_clock_hz * lcd_timing_limits_channels(panel);
    return clock_hz;
}

LcdIntRange lcd_timing_limits_full_spread_hz(const LcdPanel *panel)
{
    const gint64 ppm = panel->timing.spread_ppm;
    if (ppm <= 0 || ppm >= MILLION)
        return LCD_INT_RANGE_NONE;
    LcdIntRange clock_hz = lcd_timing_limits_modulated_hz(panel);
    if (clock_hz.min != LCD_ABSENT)
        clock_hz.min = divide_up(clock_hz.min * MILLION, MILLION - ppm);
    if (clock_hz.max != LCD_ABSENT)
        clock_hz.max = clock_hz.max * MILLION / (MILLION + ppm);
    return clock_hz;
}
