#include "formats/optics/words.h"

static const GRegex *compile(const char *pattern)
{
    static GMutex mutex;
    static GHashTable *compiled;
    g_mutex_lock(&mutex);
    if (compiled == NULL)
        compiled = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (regex == NULL) {
        regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
        g_hash_table_insert(compiled, (gpointer)pattern, regex);
    }
    g_mutex_unlock(&mutex);
    return regex;
}

gboolean lcd_words_match(const char *pattern, const char *text)
{
    return g_regex_match(compile(pattern), text, 0, NULL);
}

GStrv lcd_words_fetch(const char *pattern, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(compile(pattern), text, 0, &match) ? g_match_info_fetch_all(match) : NULL;
}

char *lcd_words_replace(const char *pattern, const char *text, const char *replacement)
{
    char *replaced = g_regex_replace(compile(pattern), text, -1, 0, replacement, 0, NULL);
    return replaced ? replaced : g_strdup(text);
}
