/* No tool's layout is built in. The row that holds the EDID's header shows how the dump is laid
 * out (what comes before the data, offsets, byte order, a text column), and the rest must follow.
 */
#include "formats/timing/hex-dump.h"

#include "formats/timing/c-source.h"
#include "formats/timing/edid-layout.h"

#include <string.h>

#define MAX_DUMPS 256
#define MAX_HEADING_LINES 3
#define MAX_OFFSET_DIGITS 16
#define USUAL_ROW_BYTES 16
/* What may stand between two bytes. */
#define SEPARATORS " \t,:-\\\""

/* A run of letters and digits, without a leading "0x" or "\x". */
typedef struct {
    const char *digits;
    gsize length;
    gboolean is_hex;
    gboolean holds_bytes;
    gboolean follows; /* only separators lie between it and the word before */
} Word;

typedef struct {
    const char *start, *end; /* `start` is NULL after the last row */
    int line;
} Row;

typedef struct {
    guint lead;       /* words before the data in the first row */
    gboolean offsets; /* the last of those is an offset */
    guint radix;      /* of the offsets; 0 until the second row shows it */
    gboolean swapped; /* words are little-endian */
    guint row_bytes;
    gboolean text_column; /* which may look like more bytes */
    gboolean repeats;     /* a "*" has stood for rows like the last one */
    int headings;         /* lines skipped since the last block */
    gboolean ended, failed_read;
    GByteArray *bytes;
} Dump;

static Row row_at(const char *start, int line)
{
    return (Row){start, strchrnul(start, '\n'), line};
}

static Row next_row(Row row)
{
    return *row.end == '\0' ? (Row){NULL} : row_at(row.end + 1, row.line + 1);
}

static Word classify(const char *start, const char *end, gboolean escaped)
{
    gsize prefix = 0;
    if (end - start > 2 && g_ascii_strncasecmp(start, "0x", 2) == 0)
        prefix = 2;
    else if (escaped && *start == 'x')
        prefix = 1;
    Word word = {.digits = start + prefix, .length = end - start - prefix};
    word.is_hex = word.length > 0 && strspn(word.digits, "0123456789abcdefABCDEF") >= word.length;
    word.holds_bytes = word.is_hex && (word.length % 2 == 0 || (prefix > 0 && word.length == 1));
    return word;
}

static void split_row(Row row, GArray *words)
{
    g_array_set_size(words, 0);
    gboolean follows = TRUE;
    for (const char *at = row.start; at < row.end;) {
        if (!g_ascii_isalnum(*at)) {
            follows &= strchr(SEPARATORS, *at++) != NULL;
            continue;
        }
        const char *start = at;
        while (g_ascii_isalnum(*at))
            at++;
        Word word = classify(start, at, start > row.start && start[-1] == '\\');
        word.follows = follows;
        g_array_append_val(words, word);
        follows = TRUE;
    }
}

static const Word *word_at(const GArray *words, guint index)
{
    return &g_array_index(words, Word, index);
}

static gboolean word_is(const GArray *words, guint index, const char *text)
{
    return index < words->len && word_at(words, index)->length == strlen(text) &&
           g_ascii_strncasecmp(word_at(words, index)->digits, text, strlen(text)) == 0;
}

/* Reads up to `limit` bytes from word `*index` on, and leaves `*index` at the first word not read.
 */
static guint read_bytes(const GArray *words, guint *index, gboolean swapped, guint8 *out,
                        guint limit)
{
    guint count = 0;
    for (const guint first = *index; *index < words->len && count < limit; ++*index) {
        const Word *word = word_at(words, *index);
        if (!word->holds_bytes || (*index > first && !word->follows))
            break;
        const gsize size = (word->length + 1) / 2;
        for (gsize i = 0; i < size && count < limit; i++) {
            const char *pair = word->digits + 2 * (swapped ? size - 1 - i : i);
            const int high = g_ascii_xdigit_value(pair[0]);
            out[count++] = word->length == 1 ? high : high << 4 | g_ascii_xdigit_value(pair[1]);
        }
    }
    return count;
}

/* A narrow dump has only the beginning of the header in its first row. */
static gboolean starts_header(const GArray *words, guint index, gboolean swapped, guint at_least)
{
    guint8 bytes[EDID_HEADER_SIZE];
    const guint count = read_bytes(words, &index, swapped, bytes, sizeof bytes);
    return count >= at_least && memcmp(bytes, EDID_HEADER, count) == 0;
}

/* Returns the index of the first word that is not data. */
static guint append_row(Dump *dump, const GArray *words, guint index)
{
    guint8 bytes[EDID_MAX_SIZE];
    const guint room = EDID_MAX_SIZE - dump->bytes->len;
    const guint limit = dump->text_column ? MIN(dump->row_bytes, room) : room;
    const guint count = read_bytes(words, &index, dump->swapped, bytes, limit);
    g_byte_array_append(dump->bytes, bytes, count);

    const gboolean broken = count < limit && index < words->len && word_at(words, index)->follows;
    dump->failed_read = broken && word_is(words, index, "XX");
    dump->ended = broken || count == room;
    dump->headings = 0;
    return index;
}

static gboolean is_zero_offset(const Word *word)
{
    return word->length >= 2 && strspn(word->digits, "0") >= word->length;
}

static Dump begin_dump(Row row, const GArray *words, guint index, gboolean swapped)
{
    Dump dump = {.lead = index, .swapped = swapped, .bytes = g_byte_array_new()};
    dump.offsets = index > 0 && is_zero_offset(word_at(words, index - 1));
    const char *rest = word_at(words, append_row(&dump, words, index) - 1)->digits;
    dump.row_bytes = dump.bytes->len;
    /* The header has no printable character. */
    dump.text_column = dump.offsets || memmem(rest, row.end - rest, "....", 4) != NULL;
    return dump;
}

static guint64 read_offset(const Word *word, guint radix)
{
    char *end = NULL;
    if (!word->is_hex || word->length > MAX_OFFSET_DIGITS)
        return G_MAXUINT64;
    const guint64 offset = g_ascii_strtoull(word->digits, &end, radix);
    return end == word->digits + word->length ? offset : G_MAXUINT64;
}

/* Whether the row goes on where the dump has got to, once any repeated rows are filled in. */
static gboolean reach_offset(Dump *dump, const Word *word)
{
    static const guint radixes[] = {16, 8, 10};
    GByteArray *bytes = dump->bytes;
    for (gsize i = 0; i < G_N_ELEMENTS(radixes) && dump->radix == 0; i++) {
        if (read_offset(word, radixes[i]) == bytes->len)
            dump->radix = radixes[i];
    }
    const guint64 offset = dump->radix > 0 ? read_offset(word, dump->radix) : G_MAXUINT64;
    while (dump->repeats && offset <= EDID_MAX_SIZE && bytes->len < offset) {
        const guint8 repeated = bytes->data[bytes->len - dump->row_bytes];
        g_byte_array_append(bytes, &repeated, 1);
    }
    dump->repeats = FALSE;
    return offset == bytes->len;
}

static gboolean all_hold_bytes(const GArray *words, guint from)
{
    for (guint i = from; i < words->len; i++) {
        if (!word_at(words, i)->holds_bytes)
            return FALSE;
    }
    return from < words->len;
}

/* A selection that starts at the header leaves out the offset of the first row alone. */
static gboolean starts_offsets(const Dump *dump, const GArray *words)
{
    const guint size = dump->bytes->len;
    if (dump->lead > 0 || size != dump->row_bytes || size != USUAL_ROW_BYTES ||
        (read_offset(word_at(words, 0), 16) != size && read_offset(word_at(words, 0), 8) != size))
        return FALSE;
    guint8 bytes[USUAL_ROW_BYTES];
    guint index = 1;
    return read_bytes(words, &index, FALSE, bytes, size) == size;
}

/* The index of the row's first data word, or -1 if it has none. */
static int find_data(Dump *dump, const GArray *words)
{
    if (starts_offsets(dump, words)) {
        dump->lead = 1;
        dump->offsets = dump->text_column = TRUE;
    }
    if (dump->offsets) {
        const gboolean continues =
            dump->lead <= words->len && reach_offset(dump, word_at(words, dump->lead - 1));
        return continues ? (int)dump->lead : -1;
    }
    /* In a registry file only an override goes on in another value, named by its block number. */
    if (word_is(words, 1, "hex"))
        return read_offset(word_at(words, 0), 10) == dump->bytes->len / EDID_BLOCK_SIZE ? 2 : -1;
    /* A log starts every row alike. */
    if (!all_hold_bytes(words, 0) && all_hold_bytes(words, dump->lead))
        return (int)dump->lead;
    return word_at(words, 0)->holds_bytes ? 0 : -1;
}

static gboolean awaits_block(const Dump *dump)
{
    const GByteArray *bytes = dump->bytes;
    return bytes->len % EDID_BLOCK_SIZE == 0 &&
           bytes->len / EDID_BLOCK_SIZE <= bytes->data[EDID_AT_EXTENSION_COUNT];
}

/* TRUE if the row held data. */
static gboolean continue_dump(Dump *dump, Row row, const GArray *words)
{
    if (words->len == 0) {
        dump->repeats |= memchr(row.start, '*', row.end - row.start) != NULL;
        return FALSE;
    }
    const int data = find_data(dump, words);
    if (data < 0) {
        dump->ended = !awaits_block(dump) || ++dump->headings > MAX_HEADING_LINES;
        return FALSE;
    }
    if (!dump->offsets && starts_header(words, data, dump->swapped, EDID_HEADER_SIZE) &&
        dump->bytes->len % EDID_BLOCK_SIZE == 0) {
        dump->ended = TRUE;
        return FALSE;
    }
    append_row(dump, words, data);
    return TRUE;
}

static gboolean has_header_so_far(const Dump *dump)
{
    return memcmp(dump->bytes->data, EDID_HEADER, MIN(dump->bytes->len, EDID_HEADER_SIZE)) == 0;
}

/* On success, moves `*row` to the last row of the dump. */
static gboolean read_dump(Row *row, Dump dump, GArray *dumps)
{
    g_autoptr(GByteArray) bytes = dump.bytes;
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    Row last = *row;
    for (Row next = next_row(*row); next.start && !dump.ended && has_header_so_far(&dump);
         next = next_row(next)) {
        split_row(next, words);
        if (continue_dump(&dump, next, words))
            last = next;
    }
    if (bytes->len < EDID_HEADER_SIZE || !has_header_so_far(&dump))
        return FALSE;
    const LcdHexDump found = {g_bytes_new(bytes->data, bytes->len), row->line, last.line,
                              dump.failed_read};
    g_array_append_val(dumps, found);
    *row = last;
    return TRUE;
}

static void look_in_row(Row *row, const GArray *words, GArray *dumps)
{
    /* A whole header first. Failing that, a row that holds nothing but a piece of one. */
    for (guint i = 0; i < words->len; i++) {
        for (gboolean swapped = FALSE; swapped <= TRUE; swapped++) {
            if (starts_header(words, i, swapped, EDID_HEADER_SIZE)) {
                read_dump(row, begin_dump(*row, words, i, swapped), dumps);
                return;
            }
        }
    }
    for (guint i = 0; i < MIN(words->len, 2); i++) {
        if (starts_header(words, i, FALSE, 1) &&
            read_dump(row, begin_dump(*row, words, i, FALSE), dumps))
            return;
    }
}

static void look_in_text(const char *text, GArray *dumps)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    for (Row row = row_at(text, 1); row.start && dumps->len < MAX_DUMPS; row = next_row(row)) {
        split_row(row, words);
        look_in_row(&row, words, dumps);
    }
}

static void clear_dump(gpointer data)
{
    g_bytes_unref(((LcdHexDump *)data)->bytes);
}

GArray *lcd_hex_dumps_find(const char *text)
{
    GArray *dumps = g_array_new(FALSE, FALSE, sizeof(LcdHexDump));
    g_array_set_clear_func(dumps, clear_dump);
    /* Only a C array has comments. In another dump their marks may be part of the text column. */
    if (strcasestr(text, "0xff,") != NULL || strcasestr(text, "0xff ,") != NULL) {
        g_autofree char *code = lcd_c_without_comments(text);
        look_in_text(code, dumps);
    }
    if (dumps->len == 0)
        look_in_text(text, dumps);
    return dumps;
}
