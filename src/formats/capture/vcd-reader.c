/* Value change dumps, IEEE 1364: words between white space, wherever the lines break. */
#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/capture/quantity.h"
#include "formats/capture/scan.h"

#include <glib/gi18n.h>
#include <string.h>

#define BLANKS " \t\f\v"
#define LONGEST_SECTION 4096

typedef struct {
    LcdCaptureScan *scan;
    LcdLineReader *lines;
    char *rest; /* of the line */
    GError *failure;
    GHashTable *channels; /* identifier to index, counted from 1 */
    double tick_s, now_s;
} Reader;

/* It lasts until the next call. NULL at the end and after a failure. */
static const char *next_word(Reader *reader)
{
    while (reader->failure == NULL) {
        const char *word = reader->rest ? strtok_r(reader->rest, BLANKS, &reader->rest) : NULL;
        if (word != NULL)
            return word;
        reader->rest = lcd_line_reader_next(reader->lines, &reader->failure);
        if (reader->rest == NULL)
            break;
    }
    return NULL;
}

/* The words up to "$end", joined by spaces. */
static char *read_section(Reader *reader)
{
    GString *text = g_string_new(NULL);
    for (const char *word; (word = next_word(reader)) && !g_str_equal(word, "$end");) {
        if (text->len < LONGEST_SECTION)
            lcd_text_add_item(text, " ", "%s", word);
    }
    return g_string_free(text, FALSE);
}

static void refuse(Reader *reader, const char *text)
{
    g_autofree char *excerpt = lcd_line_excerpt(text);
    if (reader->failure == NULL)
        lcd_line_reader_fail(reader->lines, &reader->failure, _("“%s” is not valid in a VCD file."),
                             excerpt);
}

/* "wire 1 ! D0": kind, width, identifier and name. */
static void declare(Reader *reader, const char *section)
{
    g_auto(GStrv) words = g_strsplit(section, " ", 4);
    GArray *channels = reader->scan->channels;
    if (g_strv_length(words) < 4) {
        refuse(reader, section);
        return;
    }
    const guint known = GPOINTER_TO_UINT(g_hash_table_lookup(reader->channels, words[2]));
    if (known > 0) {
        LcdCaptureChannel *same = &g_array_index(channels, LcdCaptureChannel, known - 1);
        if (same->label == NULL)
            same->label = lcd_line_excerpt(words[3]);
    } else if (channels->len == LCD_MAX_CHANNELS) {
        lcd_line_reader_fail(reader->lines, &reader->failure,
                             _("There are more than %d channels. Export fewer."), LCD_MAX_CHANNELS);
    } else {
        lcd_scan_add_channel(reader->scan, words[3]);
        g_hash_table_insert(reader->channels, g_strdup(words[2]), GUINT_TO_POINTER(channels->len));
    }
}

/* sigrok gives its sample rate in a comment: "Acquisition with 3/8 channels at 200 kHz". */
static void read_comment(Reader *reader, const char *section)
{
    const char *at = g_strrstr(section, " at ");
    double rate_hz = 0;
    if (at != NULL && g_str_has_suffix(at, "Hz") &&
        lcd_quantity_parse(at + strlen(" at "), 1, &rate_hz) && rate_hz >= 1)
        reader->scan->resolution_s = MAX(reader->scan->resolution_s, 1 / rate_hz);
}

static void read_keyword(Reader *reader, const char *word)
{
    /* These only bracket ordinary changes. */
    if (g_str_has_prefix(word, "$dump") || g_str_equal(word, "$end"))
        return;
    g_autofree char *keyword = g_strdup(word);
    g_autofree char *section = read_section(reader);
    if (g_str_equal(keyword, "$var")) {
        declare(reader, section);
    } else if (g_str_equal(keyword, "$comment")) {
        read_comment(reader, section);
    } else if (g_str_equal(keyword, "$timescale")) {
        if (!lcd_quantity_parse(section, NAN, &reader->tick_s) || !(reader->tick_s > 0) ||
            reader->now_s > 0)
            refuse(reader, section);
        reader->scan->resolution_s = MAX(reader->scan->resolution_s, reader->tick_s);
    }
}

static void read_time(Reader *reader, const char *word)
{
    guint64 ticks = 0;
    if (reader->tick_s == 0)
        lcd_line_reader_fail(
            reader->lines, &reader->failure,
            _("The file gives no time unit. Add a line such as “$timescale 1 us $end”."));
    else if (!g_ascii_string_to_unsigned(word + 1, 10, 0, G_MAXUINT64, &ticks, NULL))
        refuse(reader, word);
    else if ((double)ticks * reader->tick_s < reader->now_s)
        lcd_line_reader_fail(
            reader->lines, &reader->failure,
            _("Time runs backwards. Sort the rows by time, and keep one recording in a file."));
    else
        reader->scan->end_s = reader->now_s = (double)ticks * reader->tick_s;
}

static void change(Reader *reader, const char *identifier, double value)
{
    const guint known = GPOINTER_TO_UINT(g_hash_table_lookup(reader->channels, identifier));
    if (known > 0)
        reader->scan->take(reader->scan, known - 1, reader->now_s, value);
    else
        refuse(reader, identifier);
}

/* A bus counts as on while any bit is. */
static double value_of_bits(const char *bits, gsize count)
{
    if (memchr(bits, '1', count) != NULL)
        return 1;
    return memchr(bits, '0', count) != NULL ? 0 : NAN;
}

static void read_change(Reader *reader, const char *word)
{
    const char kind = g_ascii_tolower(*word);
    double value = NAN;
    if (strchr("01xz", kind) != NULL && word[1] != '\0') {
        change(reader, word + 1, value_of_bits(word, 1));
        return;
    }
    if (kind == 'b') {
        value = value_of_bits(word + 1, strlen(word + 1));
    } else if (kind != 's' && (kind != 'r' || !lcd_quantity_parse(word + 1, 1, &value))) {
        refuse(reader, word);
        return;
    }
    const char *identifier = next_word(reader);
    if (identifier != NULL)
        change(reader, identifier, value);
}

gboolean lcd_scan_vcd(LcdCaptureScan *scan, LcdLineReader *lines, GError **error)
{
    g_autoptr(GHashTable) channels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reader reader = {.scan = scan, .lines = lines, .channels = channels};
    scan->only_changes = TRUE;

    for (const char *word; (word = next_word(&reader));) {
        if (*word == '$')
            read_keyword(&reader, word);
        else if (scan->channels->len == 0)
            continue; /* what a program printed before the dump */
        else if (*word == '#')
            read_time(&reader, word);
        else
            read_change(&reader, word);
    }
    return lcd_error_pass(error, reader.failure);
}
