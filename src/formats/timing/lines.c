#include "formats/timing/lines.h"

#include "core/base/number.h"

#include <string.h>

#define MAX_VALUE (G_GINT64_CONSTANT(1) << 48)

static void clear_line(gpointer data)
{
    g_strfreev((GStrv)((LcdLine *)data)->words);
}

static gboolean is_continuation(const char *at)
{
    return *at == '\\' && at[1 + strspn(at + 1, " \t")] == '\n';
}

/* Returns where the word ends. */
static const char *take_word(const char *at, const char *stops, GPtrArray *words)
{
    const gboolean quoted = *at == '"' && at[1 + strcspn(at + 1, "\"\n")] == '"';
    const gsize length = 1 + strcspn(at + 1, quoted ? "\"" : stops);
    g_ptr_array_add(words, g_strndup(at, length));
    return at + length + quoted;
}

GArray *lcd_lines_split(const char *text, const char *separators)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(LcdLine));
    g_array_set_clear_func(lines, clear_line);
    g_autofree char *stops = g_strconcat(" \t\f\v\n\\\"", separators, NULL);
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    int number = 1;
    for (const char *at = text; *at != '\0'; number++) {
        LcdLine line = {.number = number};
        while (*at != '\0' && *at != '\n') {
            if (is_continuation(at)) {
                at = strchr(at, '\n') + 1;
                number++;
            } else {
                at = *at != '"' && strchr(stops, *at) ? at + 1 : take_word(at, stops, words);
            }
        }
        at += *at == '\n';
        if (words->len == 0)
            continue;
        g_ptr_array_add(words, NULL);
        line.words = (const char **)g_ptr_array_steal(words, NULL);
        g_array_append_val(lines, line);
    }
    return lines;
}

gboolean lcd_word_is(const char *word, const char *expected)
{
    return word != NULL && g_ascii_strcasecmp(word, expected) == 0;
}

int lcd_line_find(const LcdLine *line, const char *word)
{
    for (int i = 0; line->words[i] != NULL; i++) {
        if (lcd_word_is(line->words[i], word))
            return i;
    }
    return -1;
}

gboolean lcd_word_to_int(const char *word, gint64 *value)
{
    if (word == NULL)
        return FALSE;
    char *end = NULL;
    const gint64 number = g_ascii_strtoll(word, &end, 10);
    if (end == word || *end != '\0' || number < -MAX_VALUE || number > MAX_VALUE)
        return FALSE;
    *value = number;
    return TRUE;
}

int lcd_words_to_ints(const char *const *words, gint64 *values, int capacity)
{
    int count = 0;
    for (gint64 value = 0; lcd_word_to_int(words[count], &value); count++) {
        if (count < capacity)
            values[count] = value;
    }
    return count;
}

gboolean lcd_line_int_after(const LcdLine *line, const char *key, gint64 *value)
{
    const int index = lcd_line_find(line, key);
    return index >= 0 && lcd_word_to_int(line->words[index + 1], value);
}

gboolean lcd_word_to_hertz(const char *megahertz, gint64 *hertz)
{
    double value = 0;
    if (megahertz == NULL || !lcd_number_parse(megahertz, &value) || fabs(value) * 1e6 > MAX_VALUE)
        return FALSE;
    *hertz = llround(value * 1e6);
    return TRUE;
}

gboolean lcd_line_clock(const LcdLine *line, gint64 *hertz)
{
    for (int i = 0; line->words[i] != NULL; i++) {
        const char *word = line->words[i];
        const char *unit = strcasestr(word, "MHz");
        if (unit == NULL)
            continue;
        g_autofree char *figure = g_strndup(word, unit - word);
        return lcd_word_to_hertz(unit == word && i > 0 ? line->words[i - 1] : figure, hertz);
    }
    return FALSE;
}
