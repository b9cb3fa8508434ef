/* fb.modes, and what fbset prints. */
#include "formats/timing/readers.h"

#include "formats/timing/fb-period.h"
#include "formats/timing/lines.h"

#include <string.h>

#define GEOMETRY_FIGURES 5
#define TIMING_FIGURES 7

typedef struct {
    LcdFind find;
    gboolean has_geometry, has_timings, at_fault;
    gint64 period_ps;
    gint64 exact_clock_hz; /* from the comment that our own export writes */
} Mode;

static void finish_mode(Mode *mode, LcdFinds *finds)
{
    if (mode->has_geometry && mode->has_timings) {
        const gboolean exact = lcd_fb_invert(mode->exact_clock_hz) == mode->period_ps;
        mode->find.clock_hz = exact ? mode->exact_clock_hz : lcd_fb_invert(mode->period_ps);
        lcd_finds_add(finds, &mode->find);
    } else if ((mode->has_geometry || mode->has_timings) && !mode->at_fault) {
        lcd_finds_lack(finds, &mode->find, mode->has_geometry ? "timings" : "geometry");
    }
    *mode = (Mode){.find = {.rank = LCD_RANK_PLAIN, .frame_blanking = TRUE}};
}

static gboolean read_figures(Mode *mode, const char *const *words, int line, gint64 *figures,
                             int wanted, LcdFinds *finds)
{
    const int count = lcd_words_to_ints(words + 1, figures, wanted);
    if (count > 0 && mode->find.line == 0)
        mode->find.line = line;
    if (count > 0 && count != wanted) {
        lcd_finds_wrong_count(finds, line, words[0], wanted, count);
        mode->at_fault = TRUE;
    }
    return count == wanted;
}

static void read_setting(Mode *mode, const char *const *words, int line, LcdFinds *finds)
{
    LcdFind *find = &mode->find;
    gint64 f[TIMING_FIGURES];
    if (lcd_word_is(words[0], "geometry") &&
        read_figures(mode, words, line, f, GEOMETRY_FIGURES, finds)) {
        find->h.active = f[0];
        find->v.active = f[1];
        mode->has_geometry = TRUE;
    } else if (lcd_word_is(words[0], "timings") &&
               read_figures(mode, words, line, f, TIMING_FIGURES, finds)) {
        /* The left and upper margins follow the sync: they are the back porches. */
        mode->period_ps = f[0];
        find->h = (LcdFindAxis){find->h.active, .back = f[1], .front = f[2], .sync = f[5]};
        find->v = (LcdFindAxis){find->v.active, .back = f[3], .front = f[4], .sync = f[6]};
        mode->has_timings = TRUE;
    } else if (lcd_word_is(words[0], "hsync")) {
        find->hsync_positive = lcd_word_is(words[1], "high");
    } else if (lcd_word_is(words[0], "vsync")) {
        find->vsync_positive = lcd_word_is(words[1], "high");
    } else if (lcd_word_is(words[0], "laced")) {
        find->interlaced = lcd_word_is(words[1], "true");
    } else if (lcd_word_is(words[0], "double")) {
        find->doubled = lcd_word_is(words[1], "true");
    }
}

static void read_line(Mode *mode, const LcdLine *line, LcdFinds *finds)
{
    if (*line->words[0] == '#')
        lcd_line_int_after(line, "clock_hz", &mode->exact_clock_hz);
    for (const char **word = line->words; *word != NULL && **word != '#'; word++) {
        const gboolean opens = lcd_word_is(*word, "mode") && word[1] != NULL;
        /* A second geometry opens a mode too, where "mode" and "endmode" were not pasted. */
        if (opens || lcd_word_is(*word, "endmode") ||
            (mode->has_geometry && lcd_word_is(*word, "geometry")))
            finish_mode(mode, finds);
        if (opens) {
            mode->find.name = word[1] + (*word[1] == '"');
            mode->find.line = line->number;
        }
        read_setting(mode, word, line->number, finds);
    }
}

void lcd_read_fbset(const char *text, LcdFinds *finds)
{
    if (strcasestr(text, "timings") == NULL && strcasestr(text, "endmode") == NULL)
        return;
    if (strcasestr(text, "geometry") == NULL && strcasestr(text, "endmode") == NULL)
        return;
    g_autoptr(GArray) lines = lcd_lines_split(text, "");
    Mode mode = {0};
    finish_mode(&mode, finds);
    for (guint i = 0; i < lines->len; i++)
        read_line(&mode, &g_array_index(lines, LcdLine, i), finds);
    finish_mode(&mode, finds);
}
