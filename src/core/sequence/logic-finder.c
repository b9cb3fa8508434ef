#include "core/sequence/logic-finder.h"

/* Longer than a frame at 50 Hz, and than any period of backlight PWM. */
#define LONGEST_BRIDGED_GAP_S 0.025

void lcd_logic_finder_init(LcdLogicFinder *finder)
{
    *finder = (LcdLogicFinder){.pulses = g_array_new(FALSE, FALSE, sizeof(LcdPulse))};
}

void lcd_logic_finder_clear(LcdLogicFinder *finder)
{
    g_clear_pointer(&finder->pulses, g_array_unref);
}

static void switch_on(LcdLogicFinder *finder, LcdEdge edge)
{
    const double gap_s = edge.time_s - finder->off_s;
    if (finder->pending && gap_s <= LONGEST_BRIDGED_GAP_S) {
        finder->gap_s = gap_s;
        finder->gap_end_s = edge.time_s;
        return;
    }
    if (finder->pending)
        lcd_pulses_append(finder->pulses, &finder->pulse);
    finder->pending = TRUE;
    finder->pulse = (LcdPulse){.rise_start = edge, .rise_end = edge};
    finder->gap_s = 0;
}

static void switch_off(LcdLogicFinder *finder, LcdEdge edge)
{
    finder->off_s = edge.time_s;
    /* A pulse train may have been stopped at any moment of the gap after its last pulse. */
    if (edge.time_s - finder->gap_end_s <= LONGEST_BRIDGED_GAP_S) {
        edge.time_s += finder->gap_s / 2;
        edge.uncertainty_s += finder->gap_s / 2;
    }
    finder->pending = TRUE;
    finder->pulse.fall_start = finder->pulse.fall_end = edge;
}

void lcd_logic_finder_add_edge(LcdLogicFinder *finder, LcdEdge edge, gboolean on)
{
    if (on == finder->on && finder->pending)
        return;
    if (on)
        switch_on(finder, edge);
    else
        switch_off(finder, edge);
    finder->on = on;
}

void lcd_logic_finder_add_sample(LcdLogicFinder *finder, double time_s, gboolean on)
{
    if (on != finder->on) {
        const double half_gap_s = (time_s - finder->last_sample_s) / 2;
        const LcdEdge between = {LCD_BASIS_MEASURED, LCD_BOUND_EXACT, time_s - half_gap_s,
                                 half_gap_s, finder->stretch};
        lcd_logic_finder_add_edge(
            finder, finder->sampled ? between : lcd_edge_bounded(LCD_BOUND_AT_MOST, time_s), on);
    }
    finder->sampled = TRUE;
    finder->last_sample_s = time_s;
}

void lcd_logic_finder_finish(LcdLogicFinder *finder)
{
    if (!finder->pending)
        return;
    LcdPulse *pulse = &finder->pulse;
    const gboolean ends_in_gap =
        finder->gap_s > 0 && finder->last_sample_s - finder->off_s < finder->gap_s;
    if (finder->sampled && (finder->on || ends_in_gap))
        pulse->fall_start = pulse->fall_end =
            lcd_edge_bounded(LCD_BOUND_AT_LEAST, finder->last_sample_s);
    else if (finder->on)
        pulse->fall_start = pulse->fall_end = (LcdEdge){0};
    lcd_pulses_append(finder->pulses, pulse);
}
