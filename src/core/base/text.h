/* Text as people really save it, and lists of words. */
#pragma once

#include <glib.h>

/* The encoding that the first bytes of a file mark or betray: "UTF-16LE" and the like, or NULL for
 * a byte-wide one. `mark_size` receives the size of its byte-order mark, UTF-8's included. */
const char *lcd_text_wide_encoding(const guint8 *data, gsize size, gsize *mark_size);

/* UTF-8, UTF-16, UTF-32 or Windows-1252 in; UTF-8 with "\n" line ends and no mark out. */
char *lcd_text_decode(GBytes *bytes, GError **error);

/* Undoes what word processors do to figures: odd spaces, dashes, quotes and full-width forms. */
char *lcd_text_tidy(const char *text);

/* Appends an item to `list`, after `separator` unless the list is still empty. */
void lcd_text_add_item(GString *list, const char *separator, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The index of `word`, in any letter case, in `words`, which ends in NULL. If it is not there, -1
 * and an error that lists them. */
int lcd_text_choose(const char *word, const char *const *words, GError **error);

/* Sorts an array of strings by their bytes, the same in every locale. */
void lcd_text_sort(GPtrArray *strings);
