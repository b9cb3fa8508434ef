#include "core/sequence/cycle.h"

/* Where a signal's pulses go in a cycle; LCD_EDGE_COUNT for nowhere. */
typedef struct {
    LcdEdgeId rise_start, rise_end, fall;
} Slots;

static double time_or(LcdEdge edge, double unseen_s)
{
    return edge.basis == LCD_BASIS_NOT_SEEN ? unseen_s : edge.time_s;
}

static double start_of(const GArray *cycles, guint index)
{
    return time_or(g_array_index(cycles, LcdCycle, index).edges[LCD_EDGE_VCC_RISE_START],
                   -INFINITY);
}

static double end_of(const GArray *cycles, guint index)
{
    return time_or(g_array_index(cycles, LcdCycle, index).edges[LCD_EDGE_VCC_FALL_END], INFINITY);
}

static void place(GArray *cycles, guint index, const LcdPulse *pulse, Slots slots)
{
    LcdEdge *edges = g_array_index(cycles, LcdCycle, index).edges;
    if (edges[slots.rise_start].basis == LCD_BASIS_NOT_SEEN) {
        edges[slots.rise_start] = pulse->rise_start;
        edges[slots.rise_end] = pulse->rise_end;
    }
    if (slots.fall != LCD_EDGE_COUNT)
        edges[slots.fall] = pulse->fall_start;
}

/* A pulse belongs to each cycle that it overlaps, or else to the nearest. */
static void distribute(GArray *cycles, const GArray *pulses, Slots slots)
{
    guint next = 0;
    for (guint i = 0; i < pulses->len; i++) {
        const LcdPulse *pulse = &g_array_index(pulses, LcdPulse, i);
        const double on_s = time_or(pulse->rise_start, -INFINITY);
        const double off_s = time_or(pulse->fall_start, INFINITY);
        while (next + 1 < cycles->len && end_of(cycles, next) < on_s)
            next++;

        if (start_of(cycles, next) > off_s) {
            const gboolean trails =
                next > 0 && on_s - end_of(cycles, next - 1) < start_of(cycles, next) - off_s;
            place(cycles, trails ? next - 1 : next, pulse, slots);
        }
        for (guint k = next; k < cycles->len && start_of(cycles, k) <= off_s; k++)
            place(cycles, k, pulse, slots);
    }
}

static GArray *cycles_of_supply(const LcdPulseSet *pulses)
{
    GArray *cycles = g_array_new(FALSE, TRUE, sizeof(LcdCycle));
    g_array_set_size(cycles, MAX(pulses->vcc->len, 1));
    if (!isnan(pulses->vcc_until_s))
        g_array_index(cycles, LcdCycle, 0).edges[LCD_EDGE_VCC_RISE_END] =
            lcd_edge_bounded(LCD_BOUND_AT_LEAST, pulses->vcc_until_s);

    LcdEdge previous_off = pulses->previous_off;
    for (guint i = 0; i < pulses->vcc->len; i++) {
        const LcdPulse *pulse = &g_array_index(pulses->vcc, LcdPulse, i);
        LcdEdge *edges = g_array_index(cycles, LcdCycle, i).edges;
        edges[LCD_EDGE_PREVIOUS_OFF] = previous_off;
        edges[LCD_EDGE_VCC_RISE_START] = pulse->rise_start;
        edges[LCD_EDGE_VCC_RISE_END] = pulse->rise_end;
        edges[LCD_EDGE_VCC_FALL_START] = pulse->fall_start;
        edges[LCD_EDGE_VCC_FALL_END] = previous_off = pulse->fall_end;
    }
    return cycles;
}

/* Video that was watched and never came is late by the whole cycle. A backlight that never came
 * stays unseen: its wait has no maximum, so a loose probe would pass. */
static void bound_missing_video(LcdCycle *cycle, double until_s)
{
    LcdEdge *edges = cycle->edges;
    if (edges[LCD_EDGE_VIDEO_ON].basis == LCD_BASIS_NOT_SEEN &&
        edges[LCD_EDGE_VIDEO_OFF].basis == LCD_BASIS_NOT_SEEN)
        edges[LCD_EDGE_VIDEO_ON] = lcd_edge_bounded(
            LCD_BOUND_AT_LEAST, fmin(until_s, time_or(edges[LCD_EDGE_VCC_FALL_START], until_s)));
}

GArray *lcd_cycles_from_pulses(const LcdPulseSet *pulses)
{
    GArray *cycles = cycles_of_supply(pulses);
    distribute(cycles, pulses->video,
               (Slots){LCD_EDGE_VIDEO_ON, LCD_EDGE_VIDEO_ON, LCD_EDGE_VIDEO_OFF});
    distribute(cycles, pulses->backlight,
               (Slots){LCD_EDGE_BACKLIGHT_ON, LCD_EDGE_BACKLIGHT_ON, LCD_EDGE_BACKLIGHT_OFF});
    distribute(cycles, pulses->converter,
               (Slots){LCD_EDGE_CONVERTER_RISE_START, LCD_EDGE_CONVERTER_RISE_END, LCD_EDGE_COUNT});
    distribute(cycles, pulses->pwm, (Slots){LCD_EDGE_PWM_ON, LCD_EDGE_PWM_ON, LCD_EDGE_COUNT});
    for (guint i = 0; i < cycles->len && !isnan(pulses->video_until_s); i++)
        bound_missing_video(&g_array_index(cycles, LcdCycle, i), pulses->video_until_s);
    return cycles;
}
