#include "core/base/text.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define SNIFFED_BYTES 64
#define DOS_END_OF_FILE '\x1a'

/* UTF-16 without a mark shows itself by a zero in every other byte of mostly Latin text. */
static const char *sniff_utf16(const guint8 *data, gsize size)
{
    const gsize pairs = MIN(size, SNIFFED_BYTES) / 2;
    gsize little = 0;
    gsize big = 0;
    for (gsize i = 0; i < pairs; i++) {
        little += data[2 * i] != 0 && data[2 * i + 1] == 0;
        big += data[2 * i] == 0 && data[2 * i + 1] != 0;
    }
    if (little * 2 > pairs)
        return "UTF-16LE";
    return big * 2 > pairs ? "UTF-16BE" : NULL;
}

const char *lcd_text_wide_encoding(const guint8 *data, gsize size, gsize *mark_size)
{
    static const struct {
        const char *mark;
        gsize size;
        const char *encoding;
    } marks[] = {
        {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
        {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
        {"\xef\xbb\xbf", 3, NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (size >= marks[i].size && memcmp(data, marks[i].mark, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].encoding;
        }
    }
    *mark_size = 0;
    return sniff_utf16(data, size);
}

static char *to_utf8(const char *data, gsize size, const char *encoding, gsize *length)
{
    if (encoding != NULL)
        return g_convert(data, (gssize)size, "UTF-8", encoding, NULL, length, NULL);
    if (g_utf8_validate_len(data, size, NULL)) {
        *length = size;
        return g_strndup(data, size);
    }
    char *text = g_convert(data, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
    return text ? text : g_convert(data, (gssize)size, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

static void unify_line_ends(char *text)
{
    char *out = text;
    for (const char *in = text; *in != '\0'; in++) {
        if (*in != '\r') {
            *out++ = *in;
            continue;
        }
        /* "\r\r\n" is what a second conversion to Windows line ends leaves. */
        const char *next = in[1] == '\r' ? in + 2 : in + 1;
        if (*next != '\n')
            *out++ = '\n';
    }
    *out = '\0';
}

char *lcd_text_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0)
        return g_strdup("");

    gsize mark_size = 0;
    const char *encoding = lcd_text_wide_encoding((const guint8 *)data, size, &mark_size);
    gsize length = 0;
    g_autofree char *text = to_utf8(data + mark_size, size - mark_size, encoding, &length);
    while (text && length > 0 && (text[length - 1] == '\0' || text[length - 1] == DOS_END_OF_FILE))
        text[--length] = '\0';
    if (text == NULL || strlen(text) != length) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            _("This is binary data or damaged text. Save it as UTF-8 text."));
        return NULL;
    }
    unify_line_ends(text);
    return g_steal_pointer(&text);
}

/* 0 drops the character. */
static gunichar plain_character(gunichar c)
{
    if (c < 0x80)
        return c;
    if (g_unichar_isspace(c))
        return ' ';
    if (g_unichar_type(c) == G_UNICODE_FORMAT)
        return 0;
    if (g_unichar_type(c) == G_UNICODE_DASH_PUNCTUATION || c == U'−')
        return '-';
    if (c == U'“' || c == U'”' || c == U'„')
        return '"';
    if (c == U'‘' || c == U'’')
        return '\'';
    if (c >= U'！' && c <= U'～')
        return c - U'！' + '!';
    return c;
}

/* NULL if the line ends first. */
static const char *find_closing_quote(const char *opening)
{
    for (const char *at = opening + 1; *at != '\0' && *at != '\n'; at++) {
        if (*at == '"')
            return at;
        at += at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
    }
    return NULL;
}

char *lcd_text_tidy(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_sized_new(strlen(valid));
    const char *string_end = NULL;
    for (const char *in = valid; *in != '\0'; in = g_utf8_next_char(in)) {
        const gboolean in_string = string_end != NULL && in <= string_end;
        if (*in == '"' && !in_string)
            string_end = find_closing_quote(in);
        gunichar c = plain_character(g_utf8_get_char(in));
        /* Straightened, a curly quote would end the string that it stands in. */
        if (c == '"' && in_string)
            c = g_utf8_get_char(in);
        if (c != 0)
            g_string_append_unichar(out, c);
    }
    return g_string_free(out, FALSE);
}

void lcd_text_add_item(GString *list, const char *separator, const char *format, ...)
{
    if (list->len > 0)
        g_string_append(list, separator);
    va_list args;
    va_start(args, format);
    g_string_append_vprintf(list, format, args);
    va_end(args);
}

int lcd_text_choose(const char *word, const char *const *words, GError **error)
{
    for (int i = 0; words[i] != NULL; i++) {
        if (g_ascii_strcasecmp(word, words[i]) == 0)
            return i;
    }
    g_autofree char *choices = g_strjoinv(", ", (char **)words);
    g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, _("“%s” is not one of: %s."), word, choices);
    return -1;
}

static int compare_strings(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void lcd_text_sort(GPtrArray *strings)
{
    g_ptr_array_sort(strings, compare_strings);
}
