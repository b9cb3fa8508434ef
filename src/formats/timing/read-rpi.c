/* hdmi_timings and dpi_timings in a Raspberry Pi's config.txt. */
#include "formats/timing/readers.h"

#include "formats/timing/lines.h"

#include <string.h>

enum {
    HACTIVE,
    HPOLARITY,
    HFRONT,
    HSYNC,
    HBACK,
    VACTIVE,
    VPOLARITY,
    VFRONT,
    VSYNC,
    VBACK,
    VSYNC_OFFSET_A,
    VSYNC_OFFSET_B,
    PIXEL_REPEAT,
    FRAME_RATE,
    INTERLACED,
    CLOCK_HZ,
    ASPECT,
    FIGURES,
};

/* A key may name its port, as in "hdmi_timings:1". */
static gboolean is_key(const char *word)
{
    g_autofree char *key = g_strndup(word, strcspn(word, ":"));
    return lcd_word_is(key, "hdmi_timings") || lcd_word_is(key, "dpi_timings");
}

static void read_setting(const char *const *words, int line, LcdFinds *finds)
{
    gint64 f[FIGURES];
    const int count = lcd_words_to_ints(words + 1, f, FIGURES);
    if (count != FIGURES) {
        if (count > 0)
            lcd_finds_wrong_count(finds, line, words[0], FIGURES, count);
        return;
    }
    const LcdFind find = {
        .name = words[0],
        .line = line,
        .rank = LCD_RANK_PLAIN,
        .clock_hz = f[CLOCK_HZ],
        .h = {f[HACTIVE], f[HFRONT], f[HSYNC], f[HBACK]},
        .v = {f[VACTIVE], f[VFRONT], f[VSYNC], f[VBACK]},
        .hsync_positive = f[HPOLARITY] != 0,
        .vsync_positive = f[VPOLARITY] != 0,
        .interlaced = f[INTERLACED] != 0,
        .doubled = f[PIXEL_REPEAT] > 1,
    };
    lcd_finds_add(finds, &find);
}

void lcd_read_rpi(const char *text, LcdFinds *finds)
{
    if (strcasestr(text, "i_timings") == NULL)
        return;
    g_autoptr(GArray) lines = lcd_lines_split(text, "=,`'");
    for (guint i = 0; i < lines->len; i++) {
        const LcdLine *line = &g_array_index(lines, LcdLine, i);
        for (const char **word = line->words; *word != NULL && **word != '#'; word++) {
            if (is_key(*word))
                read_setting(word, line->number, finds);
        }
    }
}
