#include "core/panel/panel-identify.h"

#include "core/base/error.h"
#include "core/panel/panel-name.h"
#include "core/panel/panel-search.h"

#include <glib/gi18n.h>

#define LONGEST_TEXT 256

/* Each run of neighbouring words, joined: a name or a code is one of these, wherever it was split.
 */
static GPtrArray *list_word_runs(const char *text)
{
    g_auto(GStrv) words = lcd_panel_name_words(text);
    GPtrArray *runs = g_ptr_array_new_with_free_func(g_free);
    for (char **first = words; *first != NULL; first++) {
        g_autoptr(GString) run = g_string_new(NULL);
        for (char **word = first; *word != NULL; word++)
            g_ptr_array_add(runs, g_strdup(g_string_append(run, *word)->str));
    }
    return runs;
}

static LcdLabel *decode(const LcdPanelEntry *entry, const char *folded, gboolean names_model)
{
    for (guint i = 0; entry->label_formats[i] != NULL; i++) {
        const char *format = entry->label_formats[i];
        const char *code = lcd_label_locate(format, folded);
        if (code == NULL || lcd_label_names_model(format) != names_model)
            continue;
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(entry, NULL);
        if (panel == NULL || i >= panel->labels->len)
            return NULL; /* the file has changed since the library was read */
        g_autoptr(GDateTime) now = g_date_time_new_now_local();
        g_autoptr(LcdLabel) label = lcd_label_decode(
            &g_array_index(panel->labels, LcdLabelFormat, i), code, g_date_time_get_year(now));
        if (names_model || label->years->len > 0)
            return g_steal_pointer(&label);
    }
    return NULL;
}

/* A copy of a built-in panel has the same label, and yields to the original. */
static void find_by_code(LcdIdentity *identity, const LcdPanelLibrary *library, const char *folded,
                         gboolean names_model)
{
    const LcdPanelEntry *best = NULL;
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        gboolean suits = FALSE;
        for (char **format = entry->label_formats; *format != NULL; format++)
            suits |= lcd_label_names_model(*format) == names_model &&
                     lcd_label_locate(*format, folded) != NULL;
        if (!suits)
            continue;
        g_ptr_array_add(identity->candidates, (gpointer)entry);
        if (best == NULL || (entry->built_in && !best->built_in))
            best = entry;
    }
    identity->label = best ? decode(best, folded, names_model) : NULL;
    if (identity->label == NULL)
        g_ptr_array_set_size(identity->candidates, 0);
    else if (names_model)
        identity->panel = best;
}

static gboolean is_better_name(const LcdPanelEntry *entry, const LcdPanelEntry *best)
{
    if (best == NULL || strlen(entry->model_key) > strlen(best->model_key))
        return TRUE;
    return g_str_equal(entry->model_key, best->model_key) && entry->built_in;
}

static void find_by_name(LcdIdentity *identity, const LcdPanelLibrary *library, const char *text)
{
    g_autoptr(GPtrArray) runs = list_word_runs(text);
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        if (!g_ptr_array_find_with_equal_func(runs, entry->model_key, g_str_equal, NULL))
            continue;
        g_ptr_array_add(identity->candidates, (gpointer)entry);
        if (is_better_name(entry, identity->panel))
            identity->panel = entry;
    }
    for (guint i = 0; identity->panel != NULL && identity->label == NULL && i < runs->len; i++) {
        if (strstr(runs->pdata[i], identity->panel->model_key) == NULL)
            identity->label = decode(identity->panel, runs->pdata[i], FALSE);
    }
}

LcdIdentity *lcd_panel_identify(const LcdPanelLibrary *library, const char *text, GError **error)
{
    if (strlen(text) > LONGEST_TEXT) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_TOO_LARGE,
                    _("The text is too long for a label; the limit is %d characters."),
                    LONGEST_TEXT);
        return NULL;
    }
    g_autoptr(LcdIdentity) identity = g_new0(LcdIdentity, 1);
    identity->candidates = g_ptr_array_new();
    g_autofree char *folded = lcd_panel_fold_name(text);

    find_by_code(identity, library, folded, TRUE);
    if (identity->candidates->len == 0)
        find_by_name(identity, library, text);
    if (identity->candidates->len == 0)
        find_by_code(identity, library, folded, FALSE);
    if (identity->candidates->len > 0)
        return g_steal_pointer(&identity);
    lcd_panel_refuse_unknown(library, text, error);
    return NULL;
}

void lcd_identity_free(LcdIdentity *identity)
{
    g_ptr_array_unref(identity->candidates);
    g_clear_pointer(&identity->label, lcd_label_free);
    g_free(identity);
}

static void append_label(GString *text, const LcdLabel *label)
{
    g_autofree char *date = lcd_label_describe_date(label);
    if (date != NULL)
        g_string_append_printf(text, "\n%s: %s", _("Date"), date);
    for (guint i = 0; i < label->facts->len; i++) {
        const LcdLabelFact *fact = &g_array_index(label->facts, LcdLabelFact, i);
        if (fact->meaning != NULL)
            g_string_append_printf(text, "\n%s: %s", fact->title, fact->meaning);
    }
    for (guint i = 0; i < label->warnings->len; i++)
        g_string_append_printf(text, "\n%s", (const char *)label->warnings->pdata[i]);
}

char *lcd_identity_describe(const LcdIdentity *identity)
{
    GString *text = g_string_new(NULL);
    const LcdPanelEntry *panel = identity->panel;
    g_autofree char *ids = lcd_panel_join_ids(identity->candidates);
    if (panel != NULL)
        g_string_printf(text, "%s %s (%s)", panel->vendor, panel->model, panel->id);
    else
        g_string_printf(text,
                        _("This serial number names no model. It has the form used on %s; read the "
                          "model from the label."),
                        ids);
    if (identity->label != NULL)
        append_label(text, identity->label);
    return g_string_free(text, FALSE);
}
