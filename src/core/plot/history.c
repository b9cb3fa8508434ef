#include "core/plot/history.h"

struct LcdHistory {
    LcdRailSample ring[LCD_HISTORY_SAMPLES];
    guint oldest, length;
    double offset_s;
};

LcdHistory *lcd_history_new(void)
{
    return g_new0(LcdHistory, 1);
}

void lcd_history_free(LcdHistory *history)
{
    g_free(history);
}

const LcdRailSample *lcd_history_append(LcdHistory *history, LcdRailSample sample)
{
    const double last_s =
        history->length > 0 ? lcd_history_at(history, history->length - 1)->time_s : 0;
    if (history->length == 0 || sample.time_s + history->offset_s < last_s)
        history->offset_s = last_s - sample.time_s;
    sample.time_s = MAX(sample.time_s + history->offset_s, last_s);

    LcdRailSample *slot = &history->ring[(history->oldest + history->length) % LCD_HISTORY_SAMPLES];
    *slot = sample;
    if (history->length < LCD_HISTORY_SAMPLES)
        history->length++;
    else
        history->oldest = (history->oldest + 1) % LCD_HISTORY_SAMPLES;
    return slot;
}

guint lcd_history_length(const LcdHistory *history)
{
    return history->length;
}

const LcdRailSample *lcd_history_at(const LcdHistory *history, guint index)
{
    return &history->ring[(history->oldest + index) % LCD_HISTORY_SAMPLES];
}

guint lcd_history_find(const LcdHistory *history, double time_s)
{
    guint low = 0;
    guint high = history->length - 1;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (lcd_history_at(history, middle)->time_s < time_s)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
