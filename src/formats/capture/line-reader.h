/* Reads a text file of any size line by line, in any usual encoding, and more than once. */
#pragma once

#include <gio/gio.h>

typedef struct LcdLineReader LcdLineReader;

/* A pipe, or standard input for "-", is first copied to a nameless temporary file. */
LcdLineReader *lcd_line_reader_open(const char *path, guint64 limit_bytes,
                                    GCancellable *cancellable, GError **error);
void lcd_line_reader_free(LcdLineReader *reader);

/* Call it before each pass. `cancellable` must outlive the pass. */
gboolean lcd_line_reader_rewind(LcdLineReader *reader, GCancellable *cancellable, GError **error);
/* The next line, which the caller may change; NULL at the end and on an error. It need not be valid
 * UTF-8, and it lasts until the next call. */
char *lcd_line_reader_next(LcdLineReader *reader, GError **error);
/* Whether the file ended in the middle of the last line. */
gboolean lcd_line_reader_was_cut(const LcdLineReader *reader);

/* Sets an input error that starts with the last line's number, and returns FALSE. */
gboolean lcd_line_reader_fail(const LcdLineReader *reader, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* A line or a part of one as valid UTF-8, with word processors' characters made plain. */
char *lcd_line_decode(const char *text);
/* The same, cut short and without control characters, for a name or a message. */
char *lcd_line_excerpt(const char *text);
