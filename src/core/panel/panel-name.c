#include "core/panel/panel-name.h"

#define MULTIPLICATION_SIGN 0xd7

static char *join_words(const char *name, const char *separator)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *plain = g_utf8_normalize(valid, -1, G_NORMALIZE_ALL_COMPOSE);
    GString *joined = g_string_new(NULL);
    gboolean in_word = FALSE;
    for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar typed = g_utf8_get_char(at);
        const gunichar letter = typed == MULTIPLICATION_SIGN ? 'x' : g_unichar_tolower(typed);
        if (g_unichar_isalnum(letter)) {
            if (!in_word && joined->len > 0)
                g_string_append(joined, separator);
            g_string_append_unichar(joined, letter);
        }
        in_word = g_unichar_isalnum(letter);
    }
    return g_string_free(joined, FALSE);
}

GStrv lcd_panel_name_words(const char *name)
{
    g_autofree char *spaced = join_words(name, " ");
    return g_strsplit(spaced, " ", -1);
}

char *lcd_panel_fold_name(const char *name)
{
    return join_words(name, "");
}

char *lcd_panel_id_for_model(const char *model)
{
    return join_words(model, "-");
}
