/* Modes given as positions: modelines wherever they are printed, and xrandr's verbose list. */
#include "formats/timing/readers.h"

#include "formats/timing/c-expression.h"
#include "formats/timing/lines.h"

#include <glib/gi18n.h>
#include <string.h>

#define POSITIONS 8
/* Without a keyword, smaller numbers may be a row of a hex dump. */
#define SMALLEST_BARE_SIZE 100
/* With fewer numbers after it, the word "modeline" is part of a sentence. */
#define FEWEST_NUMBERS_MEANT 3

static int read_flag(const char *word)
{
    static const struct {
        const char *word;
        int flag;
    } flags[] = {
        {"+hsync", LCD_DRM_PHSYNC},       {"-hsync", LCD_DRM_NHSYNC},
        {"+vsync", LCD_DRM_PVSYNC},       {"-vsync", LCD_DRM_NVSYNC},
        {"interlace", LCD_DRM_INTERLACE}, {"doublescan", LCD_DRM_DBLSCAN},
    };
    /* What follows the word may be the end of a sentence or of a quotation. */
    for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
        if (g_ascii_strncasecmp(word, flags[i].word, strlen(flags[i].word)) == 0)
            return flags[i].flag;
    }
    return 0;
}

static int read_flags(const char *const *words)
{
    int flags = 0;
    for (; *words != NULL && **words != '#'; words++)
        flags |= read_flag(*words + (**words == '"'));
    return flags;
}

/* Xorg ends a modeline with "(67.5 kHz eP)", where P is for preferred. */
static gboolean is_preferred_in_log(const LcdLine *line)
{
    const int unit = lcd_line_find(line, "kHz");
    const char *marks = unit >= 0 ? line->words[unit + 1] : NULL;
    return marks != NULL && strchr(marks, 'P') != NULL && g_str_has_suffix(marks, ")");
}

static gboolean starts_with_figure_or_flag(const LcdLine *line)
{
    gint64 figure = 0;
    return lcd_word_to_int(line->words[0], &figure) || read_flag(line->words[0]) != 0;
}

/* The words from `first` on, with those of the next line if a mailer has wrapped this one. */
static GPtrArray *gather_words(const LcdLine *line, int first, const LcdLine *next)
{
    GPtrArray *words = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (const char **word = line->words + first; *word != NULL && **word != '#'; word++)
        g_ptr_array_add(words, (gpointer)*word);
    const gboolean wrapped = next != NULL && next->number == line->number + 1 &&
                             starts_with_figure_or_flag(next) &&
                             (words->len < POSITIONS + 2 || read_flag(next->words[0]) != 0);
    for (const char **word = wrapped ? next->words : NULL; word && *word != NULL; word++)
        g_ptr_array_add(words, (gpointer)*word);
    return words;
}

/* Returns the words after the name, which may be absent, or be followed by a log's "x60.0". */
static const char *const *skip_name(const char *const *words, LcdFind *find)
{
    gint64 clock_hz = 0;
    gint64 whole = 0;
    /* A number is a name too if a clock with decimals follows it. */
    if (lcd_word_to_hertz(words[0], &clock_hz) &&
        (!lcd_word_to_hertz(words[1], &clock_hz) || lcd_word_to_int(words[1], &whole)))
        return words;
    find->name = *words + (**words == '"');
    words++;
    return *words != NULL && g_ascii_tolower(**words) == 'x' ? words + 1 : words;
}

/* The kernel logs the frame rate, the clock in kHz, the positions, the type and the flags. */
static gboolean read_kernel_form(const char *const *words, LcdFind *find, LcdFinds *finds)
{
    gint64 figures[2 + POSITIONS];
    const int count = G_N_ELEMENTS(figures);
    gint64 flags = 0;
    if (lcd_words_to_ints(words, figures, count) != count || words[count] == NULL ||
        words[count + 1] == NULL || !g_str_has_prefix(words[count], "0x") ||
        !lcd_c_evaluate(words[count + 1], &flags, NULL))
        return FALSE;
    find->clock_hz = figures[1] * 1000;
    lcd_finds_add_positions(finds, find, figures + 2, flags);
    return TRUE;
}

static gboolean rises(const gint64 positions[4])
{
    return positions[0] >= SMALLEST_BARE_SIZE && positions[0] <= positions[1] &&
           positions[1] <= positions[2] && positions[2] <= positions[3] &&
           positions[0] < positions[3];
}

/* Without a keyword, only a line that is right in every way counts as a modeline. */
static void read_modeline(const char *const *words, gboolean announced, LcdFind *find,
                          LcdFinds *finds)
{
    const gboolean quoted = **words == '"';
    words = skip_name(words, find);
    if (*words == NULL || (announced && read_kernel_form(words, find, finds)))
        return;
    gint64 positions[POSITIONS];
    const gboolean has_clock = lcd_word_to_hertz(words[0], &find->clock_hz);
    const int count = lcd_words_to_ints(words + 1, positions, POSITIONS);
    if (has_clock && count == POSITIONS) {
        if (announced || (*words[0] != '0' && rises(positions) && rises(positions + 4)))
            lcd_finds_add_positions(finds, find, positions, read_flags(words + 1 + POSITIONS));
    } else if (announced && (has_clock || count == POSITIONS) &&
               (count + 1 >= FEWEST_NUMBERS_MEANT || quoted)) {
        const int numbers = has_clock ? count + 1 : 0;
        lcd_finds_fault(finds, find->line, find->rank,
                        _("A modeline has 9 numbers: the clock in MHz and 8 positions. This one "
                          "has %d, up to “%.40s”."),
                        numbers, words[numbers] ? words[numbers] : words[numbers - 1]);
    }
}

static int find_keyword(const LcdLine *line)
{
    int found = -1;
    for (int i = 0; line->words[i] != NULL; i++) {
        const char *word = line->words[i] + strspn(line->words[i], "#-");
        if (found >= 0 && g_ascii_isdigit(*word))
            break;
        if (lcd_word_is(word, "modeline") || lcd_word_is(word, "newmode"))
            found = i;
    }
    return found;
}

static void read_line(const LcdLine *line, const LcdLine *next, LcdFinds *finds)
{
    const int keyword = find_keyword(line);
    LcdFind find = {.line = line->number, .rank = LCD_RANK_PLAIN};
    if (is_preferred_in_log(line))
        find.rank = LCD_RANK_PREFERRED;
    /* It is commented out, or else it follows root's prompt: take it only if there is no other. */
    if (*line->words[0] == '#')
        find.rank = LCD_RANK_ASIDE;
    g_autoptr(GPtrArray) words = gather_words(line, keyword + 1, keyword >= 0 ? next : NULL);
    if (words->len > 0)
        read_modeline((const char *const *)words->pdata, keyword >= 0, &find, finds);
}

static const char *read_verbose_axis(const LcdLine *line, const char *size, gint64 positions[4])
{
    const char *keys[] = {size, "start", "end", "total"};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (line == NULL || !lcd_line_int_after(line, keys[i], &positions[i]))
            return keys[i];
    }
    return NULL;
}

static void read_verbose_mode(const LcdLine *head, const LcdLine *v, LcdFinds *finds)
{
    LcdFind find = {.name = head->words[0], .line = head->number, .rank = LCD_RANK_PLAIN};
    if (lcd_line_find(head, "+preferred") >= 0)
        find.rank = LCD_RANK_PREFERRED;
    else if (lcd_line_find(head, "*current") >= 0)
        find.rank = LCD_RANK_CURRENT;

    gint64 positions[POSITIONS];
    const char *lacking = lcd_line_clock(head, &find.clock_hz) ? NULL : "MHz";
    if (lacking == NULL)
        lacking = read_verbose_axis(head + 1, "width", positions);
    if (lacking == NULL)
        lacking = read_verbose_axis(v, "height", positions + 4);
    if (lacking != NULL) {
        lcd_finds_lack(finds, &find, lacking);
        return;
    }
    lcd_finds_add_positions(finds, &find, positions, read_flags(head->words));
    if (find.rank == LCD_RANK_CURRENT)
        lcd_finds_warn(finds, g_strdup_printf(_("The mode in use, at line %d, is not one that the "
                                                "display prefers."),
                                              find.line));
}

void lcd_read_modelines(const char *text, LcdFinds *finds)
{
    g_autoptr(GArray) lines = lcd_lines_split(text, ":=`'>");
    for (guint i = 0; i < lines->len && !lcd_finds_is_full(finds); i++) {
        const LcdLine *line = &g_array_index(lines, LcdLine, i);
        const LcdLine *next = i + 1 < lines->len ? line + 1 : NULL;
        if (i > 0 && lcd_word_is(line->words[0], "h") && lcd_word_is(line->words[1], "width"))
            read_verbose_mode(line - 1, next, finds);
        else
            read_line(line, next, finds);
    }
}
