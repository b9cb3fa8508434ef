#include "sim/foreign.h"

#define US_PER_MS 1000.0
#define START_DELAY_US 250e3
#define LEAD_IN_MS 50.0 /* room for video that comes before the supply */
#define LIT_MS 400.0
#define BACKLIGHT_SUPPLY_LEAD_MS 100.0
#define BACKLIGHT_STEP_MS 20.0
#define RISE_TO_90_PERCENT 1.125 /* from the switch, in rise times */

/* What an obedient board waits where the datasheet lets it choose. */
static const double usual_ms[LCD_INTERVAL_COUNT] = {
    [LCD_INTERVAL_VCC_TO_VIDEO] = 25,
    [LCD_INTERVAL_VIDEO_TO_BACKLIGHT] = 300,
    [LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = 250,
    [LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF] = 20,
    [LCD_INTERVAL_OFF_TIME] = 1000,
};

static const struct {
    LcdIntervalId interval;
    gboolean too_long;
} breaches[LCD_FOREIGN_COUNT] = {
    [LCD_FOREIGN_LATE_VIDEO] = {LCD_INTERVAL_VCC_TO_VIDEO, TRUE},
    [LCD_FOREIGN_EARLY_VIDEO] = {LCD_INTERVAL_VCC_TO_VIDEO, FALSE},
    [LCD_FOREIGN_EARLY_BACKLIGHT] = {LCD_INTERVAL_VIDEO_TO_BACKLIGHT, FALSE},
    [LCD_FOREIGN_LATE_BACKLIGHT_OFF] = {LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF, FALSE},
    [LCD_FOREIGN_LATE_SUPPLY_OFF] = {LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF, TRUE},
    [LCD_FOREIGN_SHORT_OFF_TIME] = {LCD_INTERVAL_OFF_TIME, FALSE},
};

static double interval_ms(const LcdSimForeign *board, const LcdSimLoad *load, LcdIntervalId id)
{
    const double obedient_ms = lcd_sim_load_fit_ms(load, id, usual_ms[id]);
    if (board->habit == LCD_FOREIGN_OBEDIENT || breaches[board->habit].interval != id)
        return obedient_ms;
    if (board->habit == LCD_FOREIGN_EARLY_VIDEO)
        return -LEAD_IN_MS / 2;
    const LcdRange window = lcd_sim_load_window(load, id);
    return breaches[board->habit].too_long ? fmax(window.max, obedient_ms) * 2.5
                                           : fmin(window.min, obedient_ms) / 5;
}

static void schedule(LcdSimForeign *board, LcdSimSignal signal, double on_ms, double off_ms)
{
    board->on_us[signal] = board->cycle_start_us + fmax(on_ms, 0) * US_PER_MS;
    board->off_us[signal] = board->cycle_start_us + off_ms * US_PER_MS;
}

static void plan_cycle(LcdSimForeign *board, const LcdSimLoad *load)
{
    const double video_on = LEAD_IN_MS + lcd_sim_load_rise_ms(load) * RISE_TO_90_PERCENT +
                            interval_ms(board, load, LCD_INTERVAL_VCC_TO_VIDEO);
    const double lit = video_on + interval_ms(board, load, LCD_INTERVAL_VIDEO_TO_BACKLIGHT);
    const double dark = lit + LIT_MS;
    const double video_off =
        dark + interval_ms(board, load, LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF);
    const double supply_off =
        video_off + interval_ms(board, load, LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF);
    const double next_on =
        supply_off + lcd_sim_load_fall_ms(load) + interval_ms(board, load, LCD_INTERVAL_OFF_TIME);

    board->cycle_start_us = board->cycle_end_us;
    board->cycle_end_us += fmax(next_on - LEAD_IN_MS, supply_off) * US_PER_MS;
    schedule(board, LCD_SIM_PANEL_SUPPLY, LEAD_IN_MS, supply_off);
    schedule(board, LCD_SIM_VIDEO, video_on, video_off);
    schedule(board, LCD_SIM_BACKLIGHT_SUPPLY, lit - BACKLIGHT_SUPPLY_LEAD_MS,
             dark + 2 * BACKLIGHT_STEP_MS);
    schedule(board, LCD_SIM_PWM, lit - BACKLIGHT_STEP_MS, dark + BACKLIGHT_STEP_MS);
    schedule(board, LCD_SIM_BACKLIGHT_ENABLE, lit, dark);
}

void lcd_sim_foreign_start(LcdSimForeign *board, double now_us)
{
    board->running = TRUE;
    board->cycle_end_us = now_us + START_DELAY_US;
}

double lcd_sim_foreign_drive(LcdSimForeign *board, const LcdSimLoad *load, double now_us,
                             gboolean on[LCD_SIM_SIGNAL_COUNT])
{
    if (board->running && now_us >= board->cycle_end_us)
        plan_cycle(board, load);
    double next_us = board->running ? board->cycle_end_us : INFINITY;
    for (int signal = 0; signal < LCD_SIM_SIGNAL_COUNT; signal++) {
        on[signal] = now_us >= board->on_us[signal] && now_us < board->off_us[signal];
        const double edge_us = on[signal] ? board->off_us[signal] : board->on_us[signal];
        if (edge_us > now_us)
            next_us = fmin(next_us, edge_us);
    }
    return next_us;
}
