/* lcd_panel_find(): the one panel that a name stands for. */
#include "core/base/error.h"
#include "core/panel/panel-name.h"
#include "core/panel/panel-search.h"

#include <glib/gi18n.h>

static gboolean has_name(const LcdPanelEntry *entry, const char *name, const char *folded)
{
    return g_str_equal(entry->model_key, folded) ||
           (entry->compatible != NULL && g_ascii_strcasecmp(entry->compatible, name) == 0);
}

/* A near miss is never taken: the next model up may need another voltage. */
static LcdPanel *find_in_library(const char *name, GError **error)
{
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_autofree char *id = g_ascii_strdown(name, -1);
    const LcdPanelEntry *by_id = lcd_panel_library_lookup(library, id);
    if (by_id != NULL)
        return lcd_panel_entry_load(by_id, error);

    g_autofree char *folded = lcd_panel_fold_name(name);
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (guint i = 0; i < library->entries->len; i++) {
        if (has_name(library->entries->pdata[i], name, folded))
            g_ptr_array_add(named, library->entries->pdata[i]);
    }
    if (named->len == 1)
        return lcd_panel_entry_load(named->pdata[0], error);
    if (named->len == 0) {
        lcd_panel_refuse_unknown(library, name, error);
    } else {
        g_autofree char *ids = lcd_panel_join_ids(named);
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("Several panels are called “%s”. Give an id: %s."), name, ids);
    }
    return NULL;
}

static gboolean looks_like_path(const char *name)
{
    return g_str_equal(name, "-") || g_str_has_suffix(name, ".json") || strchr(name, '/') != NULL;
}

LcdPanel *lcd_panel_find(const char *name, GError **error)
{
    if (looks_like_path(name))
        return lcd_panel_load_file(name, error);

    /* The usual cases read one file, however large the library is. */
    g_autofree char *id = g_ascii_strdown(name, -1);
    g_autofree char *own_path = lcd_panel_user_path(id);
    g_autofree char *model_id = lcd_panel_id_for_model(name);
    const gboolean has_own = g_file_test(own_path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(LcdPanel) built_in = lcd_panel_load_built_in(has_own ? id : model_id);
    if (built_in != NULL && lcd_panel_can_be_powered(built_in, NULL))
        return g_steal_pointer(&built_in);
    if (has_own) {
        g_autoptr(LcdPanel) own = lcd_panel_load_file(own_path, error);
        if (own == NULL || g_str_equal(own->id, id))
            return g_steal_pointer(&own);
    }
    if (built_in == NULL && g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return lcd_panel_load_file(name, error);
    return find_in_library(name, error);
}
