/* Regular expressions over cells. A pattern is compiled once, so it must be a string constant.
 * Letter case is ignored. */
#pragma once

#include <glib.h>

gboolean lcd_words_match(const char *pattern, const char *text);
/* The match and then its groups, or NULL. Unset groups at the end are left off. */
GStrv lcd_words_fetch(const char *pattern, const char *text);
char *lcd_words_replace(const char *pattern, const char *text, const char *replacement);
