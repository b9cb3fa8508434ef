#include "core/panel/panel-search.h"

GPtrArray *lcd_panel_search(const LcdPanelLibrary *library, const char *text)
{
    g_autofree char *query = lcd_panel_fold_name(text);
    GPtrArray *found = g_ptr_array_new();
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        if (strstr(entry->search_key, query) != NULL)
            g_ptr_array_add(found, (gpointer)entry);
    }
    return found;
}
