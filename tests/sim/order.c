#include "sim/order.h"

/* The limits count from the supply's 90 % point, and the edges from its switch. */
#define SHORTEST_RISE_MS 2.0

typedef struct {
    LcdIntervalId id;
    LcdSimSignal from, to;
    gboolean on;
} Interval;

static const Interval intervals[] = {
    {LCD_INTERVAL_VCC_TO_VIDEO, LCD_SIM_PANEL_SUPPLY, LCD_SIM_VIDEO, TRUE},
    {LCD_INTERVAL_VIDEO_TO_BACKLIGHT, LCD_SIM_VIDEO, LCD_SIM_BACKLIGHT_ENABLE, TRUE},
    {LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF, LCD_SIM_BACKLIGHT_ENABLE, LCD_SIM_VIDEO, FALSE},
    {LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF, LCD_SIM_VIDEO, LCD_SIM_PANEL_SUPPLY, FALSE},
    {LCD_INTERVAL_CONVERTER_TO_PWM, LCD_SIM_BACKLIGHT_SUPPLY, LCD_SIM_PWM, TRUE},
    {LCD_INTERVAL_PWM_TO_ENABLE, LCD_SIM_PWM, LCD_SIM_BACKLIGHT_ENABLE, TRUE},
};

const char *lcd_test_broken_rule(const LcdSimState *state)
{
    static const char *const names[LCD_SIM_VIOLATION_COUNT] = {
        "video without supply",
        "backlight without video",
        "supply inside the off time",
        "wrong supply switched",
        "flash guard",
        "scaler written while running",
    };
    for (int rule = 0; rule < LCD_SIM_VIOLATION_COUNT; rule++) {
        if (state->violations[rule] > 0)
            return names[rule];
    }
    return NULL;
}

static char *judge(const GArray *edges, const Interval *interval, LcdRange window)
{
    double from_us = NAN;
    for (guint i = 0; i < edges->len; i++) {
        const LcdSimEdge *edge = &g_array_index(edges, LcdSimEdge, i);
        if (edge->signal == interval->from) {
            from_us = edge->on == interval->on ? edge->time_us : NAN;
        } else if (edge->signal == interval->to && edge->on == interval->on) {
            const double ms = (edge->time_us - from_us) / 1000;
            if (ms < window.min || ms > window.max)
                return g_strdup_printf("%s took %g ms", lcd_interval_ids[interval->id], ms);
            from_us = NAN;
        }
    }
    return NULL;
}

char *lcd_test_broken_interval(const GArray *edges, const LcdPanel *panel)
{
    char *broken = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(intervals) && broken == NULL; i++) {
        LcdRange window = panel->sequence[intervals[i].id].ms;
        if (intervals[i].id == LCD_INTERVAL_VCC_TO_VIDEO)
            window.max += SHORTEST_RISE_MS;
        if (panel->sequence[intervals[i].id].present)
            broken = judge(edges, &intervals[i], window);
    }
    return broken;
}

guint lcd_test_count_edges(const GArray *edges, LcdSimSignal signal, gboolean on)
{
    guint count = 0;
    for (guint i = 0; i < edges->len; i++) {
        const LcdSimEdge *edge = &g_array_index(edges, LcdSimEdge, i);
        count += edge->signal == signal && edge->on == on;
    }
    return count;
}

gboolean lcd_test_rails_are_off(const LcdSimState *state)
{
    return !state->on[LCD_SIM_PANEL_SUPPLY] && !state->on[LCD_SIM_BACKLIGHT_SUPPLY] &&
           !state->on[LCD_SIM_BACKLIGHT_ENABLE];
}
