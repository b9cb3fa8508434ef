/* Text as lines of words, for the formats that are written that way. */
#pragma once

#include <glib.h>

typedef struct {
    int number;
    const char **words; /* ends in NULL; a "quoted text" is one word, with its opening quote */
} LcdLine;

/* An array of LcdLine without the blank ones. A line that ends in a backslash goes on in the next.
 * Words are parted by white space and by any of `separators`. */
GArray *lcd_lines_split(const char *text, const char *separators);

/* These ignore letter case. `word` may be NULL. */
gboolean lcd_word_is(const char *word, const char *expected);
/* The index of the first such word, or -1. */
int lcd_line_find(const LcdLine *line, const char *word);

/* A whole decimal number that fits 48 bits. `word` may be NULL. */
gboolean lcd_word_to_int(const char *word, gint64 *value);
/* How many whole numbers stand in a row from `words` on. Stores the first `capacity` of them. */
int lcd_words_to_ints(const char *const *words, gint64 *values, int capacity);
/* The whole number after the word `key`. */
gboolean lcd_line_int_after(const LcdLine *line, const char *key, gint64 *value);
/* A decimal number of megahertz, as hertz. */
gboolean lcd_word_to_hertz(const char *megahertz, gint64 *hertz);
/* The figure before "MHz", with or without a space. */
gboolean lcd_line_clock(const LcdLine *line, gint64 *hertz);
