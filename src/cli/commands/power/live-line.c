#include "cli/commands/power/live-line.h"

#include "core/base/number.h"

#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#define REDRAW_US 200000
#define ERASE_LINE "\r\033[K"

/* A terminal that is held with Ctrl+S must not hold up the sequence. */
static gboolean terminal_listens(void)
{
    struct pollfd terminal = {.fd = STDERR_FILENO, .events = POLLOUT};
    return poll(&terminal, 1, 0) == 1 && terminal.revents == POLLOUT;
}

static void redraw(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                   gpointer unused)
{
    static gint64 drawn_us; /* 0 while the line is empty */
    const gboolean is_on = status->state != LCD_POWER_OFF && status->state != LCD_POWER_LOST;
    const gint64 now_us = g_get_monotonic_time();
    const gboolean is_due = is_on ? now_us - drawn_us >= REDRAW_US : drawn_us != 0;
    if (!is_due || !terminal_listens())
        return;

    drawn_us = is_on ? now_us : 0;
    g_autoptr(GString) line = g_string_new(ERASE_LINE);
    for (LcdRailId rail = LCD_RAIL_PANEL; is_on && rail <= LCD_RAIL_BACKLIGHT; rail++)
        g_string_append_printf(line, "%s %5s V %6s A    ", lcd_rail_title(rail),
                               lcd_number(status->rails[rail].volts, 2).text,
                               lcd_number(status->rails[rail].amps, 3).text);
    fputs(line->str, stderr);
}

void lcd_live_line_follow(LcdBench *bench)
{
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0)
        lcd_bench_set_observer(bench, redraw, NULL);
}
