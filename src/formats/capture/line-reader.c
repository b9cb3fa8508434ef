#include "formats/capture/line-reader.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <errno.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

/* Also the longest line. */
#define BUFFER_BYTES ((gsize)256 * 1024)
#define SNIFFED_BYTES 64
#define EXCERPT_CHARACTERS 60
#define DOS_END_OF_FILE "\x1a"

struct LcdLineReader {
    GInputStream *file; /* on a descriptor that can seek */
    off_t origin;
    GInputStream *text; /* `file`, or a converter on it */
    GCancellable *cancellable;
    char buffer[BUFFER_BYTES + 1];
    gsize start, end;
    gboolean drained, cut;
    gboolean after_return;
    guint64 number;
};

static int descriptor_of(GInputStream *stream)
{
    return g_unix_input_stream_get_fd(G_UNIX_INPUT_STREAM(stream));
}

static gboolean fail_with_errno(GError **error)
{
    const int cause = errno;
    return lcd_fail(error, LCD_ERROR_INPUT, "%s.", g_strerror(cause));
}

static gssize read_some(GInputStream *stream, char *into, gsize size, GCancellable *cancellable,
                        GError **error)
{
    g_autoptr(GError) failure = NULL;
    const gssize count = g_input_stream_read(stream, into, size, cancellable, &failure);
    if (count < 0)
        g_set_error(error, LCD_ERROR,
                    g_cancellable_is_cancelled(cancellable) ? LCD_ERROR_CANCELLED : LCD_ERROR_INPUT,
                    "%s.", failure->message);
    return count;
}

static gboolean write_all(int fd, const char *data, gsize size, GError **error)
{
    while (size > 0) {
        const gssize count = write(fd, data, size);
        if (count < 0)
            return fail_with_errno(error);
        data += count;
        size -= count;
    }
    return TRUE;
}

static gboolean spool(LcdLineReader *reader, guint64 limit_bytes, GCancellable *cancellable,
                      GError **error)
{
    g_autofree char *path = NULL;
    const int fd = g_file_open_tmp("lcdbench-XXXXXX", &path, error);
    if (fd < 0)
        return FALSE;
    g_unlink(path);
    g_autoptr(GInputStream) pipe = reader->file;
    reader->file = g_unix_input_stream_new(fd, TRUE);
    reader->origin = 0;

    for (guint64 total = 0; total <= limit_bytes;) {
        const gssize count = read_some(pipe, reader->buffer, BUFFER_BYTES, cancellable, error);
        if (count <= 0)
            return count == 0;
        if (!write_all(fd, reader->buffer, count, error))
            return FALSE;
        /* Binary input is refused at its first line, so an endless one need not be copied. */
        if (total == 0 && memmem(reader->buffer, count, "\0\0\0\0\0\0\0\0", 8) != NULL)
            return TRUE;
        total += count;
    }
    g_autofree char *limit = g_format_size_full(limit_bytes, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *name = lcd_file_display_name("-");
    return lcd_fail(error, LCD_ERROR_TOO_LARGE,
                    _("%s is too large: the size limit for this kind of file is %s."), name, limit);
}

LcdLineReader *lcd_line_reader_open(const char *path, guint64 limit_bytes,
                                    GCancellable *cancellable, GError **error)
{
    GInputStream *file = lcd_file_open(path, limit_bytes, error);
    if (file == NULL)
        return NULL;
    LcdLineReader *reader = g_new0(LcdLineReader, 1);
    reader->file = file;
    reader->origin = lseek(descriptor_of(file), 0, SEEK_CUR);
    if (reader->origin < 0 && !spool(reader, limit_bytes, cancellable, error))
        g_clear_pointer(&reader, lcd_line_reader_free);
    return reader;
}

void lcd_line_reader_free(LcdLineReader *reader)
{
    g_clear_object(&reader->text);
    g_object_unref(reader->file);
    g_free(reader);
}

gboolean lcd_line_reader_rewind(LcdLineReader *reader, GCancellable *cancellable, GError **error)
{
    const int fd = descriptor_of(reader->file);
    guint8 head[SNIFFED_BYTES];
    const gssize count = pread(fd, head, sizeof head, reader->origin);
    gsize mark_size = 0;
    const char *encoding = lcd_text_wide_encoding(head, MAX(count, 0), &mark_size);
    if (count < 0 || lseek(fd, reader->origin + (off_t)mark_size, SEEK_SET) < 0)
        return fail_with_errno(error);

    reader->cancellable = cancellable;
    reader->start = reader->end = reader->number = 0;
    reader->drained = reader->cut = reader->after_return = FALSE;
    g_set_object(&reader->text, reader->file);
    if (encoding == NULL)
        return TRUE;

    g_autoptr(GCharsetConverter) converter = g_charset_converter_new("UTF-8", encoding, error);
    if (converter == NULL)
        return FALSE;
    g_object_unref(reader->text);
    reader->text = g_converter_input_stream_new(reader->file, G_CONVERTER(converter));
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(reader->text), FALSE);
    return TRUE;
}

static gboolean refill(LcdLineReader *reader, GError **error)
{
    reader->end -= reader->start;
    memmove(reader->buffer, reader->buffer + reader->start, reader->end);
    reader->start = 0;
    const gssize count = read_some(reader->text, reader->buffer + reader->end,
                                   BUFFER_BYTES - reader->end, reader->cancellable, error);
    reader->drained = count == 0;
    reader->end += MAX(count, 0);
    return count >= 0;
}

/* Instruments pad a file to whole blocks. */
static gboolean only_padding_from(const LcdLineReader *reader, gsize from)
{
    for (gsize i = from; i < reader->end; i++) {
        if (reader->buffer[i] != '\0' && reader->buffer[i] != *DOS_END_OF_FILE)
            return FALSE;
    }
    return TRUE;
}

char *lcd_line_reader_next(LcdLineReader *reader, GError **error)
{
    while (TRUE) {
        reader->buffer[reader->end] = '\0';
        char *line = reader->buffer + reader->start;
        const gsize length = strcspn(line, "\r\n" DOS_END_OF_FILE);
        const char ending = line[length];

        if (ending == '\r' || ending == '\n') {
            /* "\r\n" and "\r\r\n" end one line. */
            const gboolean same_ending = length == 0 && reader->after_return;
            reader->after_return = ending == '\r';
            reader->start += length + 1;
            if (same_ending)
                continue;
        } else if (!only_padding_from(reader, reader->start + length) ||
                   reader->end - reader->start == BUFFER_BYTES) {
            g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                                _("This is not a text file. Export the capture as CSV or VCD."));
            return NULL;
        } else if (!reader->drained) {
            if (!refill(reader, error))
                return NULL;
            continue;
        } else if (length == 0) {
            return NULL;
        } else {
            reader->start = reader->end;
            reader->cut = TRUE;
        }
        line[length] = '\0';
        reader->number++;
        return line;
    }
}

gboolean lcd_line_reader_was_cut(const LcdLineReader *reader)
{
    return reader->cut;
}

gboolean lcd_line_reader_fail(const LcdLineReader *reader, GError **error, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    return lcd_fail(error, LCD_ERROR_INPUT, _("Line %s: %s"),
                    lcd_number_plain((double)reader->number, 0).text, message);
}

char *lcd_line_decode(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autofree char *decoded = lcd_text_decode(bytes, NULL);
    return lcd_text_tidy(decoded ? decoded : text);
}

char *lcd_line_excerpt(const char *text)
{
    char *excerpt = g_strstrip(lcd_line_decode(text));
    if (g_utf8_strlen(excerpt, -1) > EXCERPT_CHARACTERS)
        *g_utf8_offset_to_pointer(excerpt, EXCERPT_CHARACTERS) = '\0';
    for (char *c = excerpt; *c != '\0'; c++) {
        if (g_ascii_iscntrl(*c))
            *c = ' ';
    }
    return excerpt;
}
