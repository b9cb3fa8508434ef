#include "core/panel/panel-search.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/panel/panel-label.h"
#include "core/panel/panel-name.h"

#include <glib/gi18n.h>

#define MOST_SUGGESTIONS 4
/* Fewer characters in common say only that two panels have the same size. */
#define SHORTEST_STEM 6

typedef enum {
    MATCH_EXACT, /* the model, or a label that names it */
    MATCH_START,
    MATCH_INSIDE,
    /* The rest are shown only if there is nothing better. */
    MATCH_WITH_MORE_TEXT,
    MATCH_OTHER_SUFFIX,
    MATCH_SERIAL, /* a serial number of this panel's form */
    MATCH_NONE,
} Match;

static gboolean has_every_word(const char *key, char **words)
{
    for (; *words != NULL; words++) {
        if (strstr(key, *words) == NULL)
            return FALSE;
    }
    return TRUE;
}

static Match match_label(const LcdPanelEntry *entry, const char *query)
{
    Match best = MATCH_NONE;
    for (char **format = entry->label_formats; *format != NULL; format++) {
        if (lcd_label_locate(*format, query) != NULL)
            best = MIN(best, lcd_label_names_model(*format) ? MATCH_EXACT : MATCH_SERIAL);
    }
    return best;
}

static Match match_entry(const LcdPanelEntry *entry, const char *query, char **words)
{
    const Match label = match_label(entry, query);
    if (label == MATCH_EXACT || g_str_equal(entry->model_key, query))
        return MATCH_EXACT;
    if (g_str_has_prefix(entry->model_key, query))
        return MATCH_START;
    if (strstr(entry->search_key, query) != NULL || has_every_word(entry->search_key, words))
        return MATCH_INSIDE;

    char stem[SHORTEST_STEM + 1];
    if (g_strlcpy(stem, entry->model_key, sizeof stem) < SHORTEST_STEM || !strstr(query, stem))
        return label;
    return strstr(query, entry->model_key) ? MATCH_WITH_MORE_TEXT : MATCH_OTHER_SUFFIX;
}

GPtrArray *lcd_panel_search(const LcdPanelLibrary *library, const char *text)
{
    g_autofree char *query = lcd_panel_fold_name(text);
    g_auto(GStrv) words = lcd_panel_name_words(text);
    const GPtrArray *entries = library->entries;
    g_autofree Match *matches = g_new(Match, entries->len);
    for (guint i = 0; i < entries->len; i++)
        matches[i] = match_entry(entries->pdata[i], query, words);

    GPtrArray *found = g_ptr_array_new();
    for (Match rank = 0; rank < MATCH_NONE && (rank <= MATCH_INSIDE || found->len == 0); rank++) {
        for (guint i = 0; i < entries->len; i++) {
            if (matches[i] == rank)
                g_ptr_array_add(found, entries->pdata[i]);
        }
    }
    return found;
}

gboolean lcd_panel_entry_matches(const LcdPanelEntry *entry, const char *text)
{
    g_autofree char *query = lcd_panel_fold_name(text);
    g_auto(GStrv) words = lcd_panel_name_words(text);
    return match_entry(entry, query, words) <= MATCH_INSIDE;
}

char *lcd_panel_join_ids(const GPtrArray *entries)
{
    GString *ids = g_string_new(NULL);
    for (guint i = 0; i < MIN(entries->len, MOST_SUGGESTIONS); i++)
        lcd_text_add_item(ids, ", ", "%s", ((const LcdPanelEntry *)entries->pdata[i])->id);
    return g_string_free(ids, FALSE);
}

void lcd_panel_refuse_unknown(const LcdPanelLibrary *library, const char *name, GError **error)
{
    if (error == NULL)
        return;
    g_autoptr(GPtrArray) near = lcd_panel_search(library, name);
    g_autofree char *ids = lcd_panel_join_ids(near);
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *message =
        near->len > 0 && near->len < library->entries->len
            ? g_strdup_printf(_("Unknown panel “%s”. Did you mean %s?"), shown, ids)
            : g_strdup_printf(_("Unknown panel “%s”. “lcdbench-cli panel list” names them all."),
                              shown);
    const LcdPanelProblem *problem = library->problems->len ? library->problems->pdata[0] : NULL;
    if (problem != NULL)
        g_set_error(error, LCD_ERROR, LCD_ERROR_NOT_FOUND, _("%s A panel file was skipped: %s"),
                    message, problem->message);
    else
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_NOT_FOUND, message);
}
