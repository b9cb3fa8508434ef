#include "core/panel/panel-library.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/text.h"
#include "core/panel/panel-name.h"

#include <glib/gi18n.h>

#define BUILT_IN_ROOT LCD_RESOURCE_ROOT "/panels/"

LcdPanel *lcd_panel_load_file(const char *path, GError **error)
{
    g_autoptr(JsonNode) document = lcd_json_load(path, LCD_PANEL_FILE_LIMIT_BYTES, error);
    if (document == NULL)
        return NULL;
    LcdPanel *panel = lcd_panel_new_from_json(document, error);
    if (panel == NULL)
        lcd_file_prefix_error(error, path);
    return panel;
}

static LcdPanel *load_resource(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, error);
    g_autoptr(JsonNode) document =
        bytes ? lcd_json_parse_text(g_bytes_get_data(bytes, NULL), error) : NULL;
    return document ? lcd_panel_new_from_json(document, error) : NULL;
}

static LcdPanel *load_path(const char *path, gboolean built_in, GError **error)
{
    return built_in ? load_resource(path, error) : lcd_panel_load_file(path, error);
}

LcdPanel *lcd_panel_entry_load(const LcdPanelEntry *entry, GError **error)
{
    return load_path(entry->path, entry->built_in, error);
}

char *lcd_panel_entry_remark(const LcdPanelEntry *entry)
{
    return g_strconcat(entry->built_in ? "" : _("your file"),
                       entry->built_in || entry->can_be_powered ? "" : ", ",
                       entry->can_be_powered ? "" : _("timing only"), NULL);
}

static GPtrArray *list_built_in_paths(void)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_auto(GStrv) vendors = g_resources_enumerate_children(BUILT_IN_ROOT, 0, NULL);
    for (char **vendor = vendors; *vendor != NULL; vendor++) {
        g_autofree char *folder = g_strconcat(BUILT_IN_ROOT, *vendor, NULL);
        g_auto(GStrv) names = g_resources_enumerate_children(folder, 0, NULL);
        for (char **name = names; name != NULL && *name != NULL; name++)
            g_ptr_array_add(paths, g_strconcat(folder, *name, NULL));
    }
    lcd_text_sort(paths);
    return paths;
}

char *lcd_panel_user_path(const char *id)
{
    g_autofree char *name = g_strdup_printf("panels/%s.json", id);
    return lcd_file_data_path(name);
}

static LcdPanelEntry *entry_new(const LcdPanel *panel, const char *path, gboolean built_in)
{
    LcdPanelEntry *entry = g_new(LcdPanelEntry, 1);
    /* A built-in panel's folder is its vendor's short name. */
    const char *folder = built_in ? path + strlen(BUILT_IN_ROOT) : "";
    g_autofree char *words = g_strdup_printf(
        "%s %s %s %s %s %dx%d", panel->vendor, panel->model, folder, panel->id,
        panel->compatible ? panel->compatible : "", panel->size.hactive, panel->size.vactive);
    *entry = (LcdPanelEntry){
        .id = g_strdup(panel->id),
        .vendor = g_strdup(panel->vendor),
        .model = g_strdup(panel->model),
        .compatible = g_strdup(panel->compatible),
        .path = g_strdup(path),
        .built_in = built_in,
        .can_be_powered = lcd_panel_can_be_powered(panel, NULL),
        .hactive = panel->size.hactive,
        .vactive = panel->size.vactive,
        .label_formats = g_new0(char *, panel->labels->len + 1),
        .model_key = lcd_panel_fold_name(panel->model),
        .search_key = lcd_panel_fold_name(words),
    };
    for (guint i = 0; i < panel->labels->len; i++)
        entry->label_formats[i] = g_strdup(g_array_index(panel->labels, LcdLabelFormat, i).format);
    return entry;
}

static void entry_free(gpointer data)
{
    LcdPanelEntry *entry = data;
    g_free(entry->id);
    g_free(entry->vendor);
    g_free(entry->model);
    g_free(entry->compatible);
    g_free(entry->path);
    g_strfreev(entry->label_formats);
    g_free(entry->model_key);
    g_free(entry->search_key);
    g_free(entry);
}

static void problem_free(gpointer data)
{
    LcdPanelProblem *problem = data;
    g_free(problem->path);
    g_free(problem->message);
    g_free(problem);
}

static void add_problem(LcdPanelLibrary *library, const char *path, char *message)
{
    LcdPanelProblem *problem = g_new(LcdPanelProblem, 1);
    *problem = (LcdPanelProblem){g_strdup(path), message};
    g_ptr_array_add(library->problems, problem);
}

static gboolean may_be_completed(const LcdPanelEntry *entry)
{
    return entry->built_in && !entry->can_be_powered;
}

static char *describe_taken_id(const LcdPanelEntry *holder)
{
    g_autofree char *name = lcd_file_display_name(holder->path);
    return g_strdup_printf(_("The id “%s” already belongs to %s. Choose another id."), holder->id,
                           holder->built_in ? _("a built-in panel") : name);
}

/* Of two user files with one id, the one named after it wins, as in lcd_panel_find(). */
static void add_entry(LcdPanelLibrary *library, GHashTable *by_id, LcdPanelEntry *entry)
{
    LcdPanelEntry *holder = g_hash_table_lookup(by_id, entry->id);
    if (holder == NULL) {
        g_hash_table_insert(by_id, entry->id, entry);
        return;
    }
    g_autofree char *own_path = lcd_panel_user_path(entry->id);
    const gboolean wins =
        holder->built_in ? may_be_completed(holder) : g_str_equal(entry->path, own_path);
    LcdPanelEntry *loser = wins ? holder : entry;
    if (wins)
        g_hash_table_replace(by_id, entry->id, entry);
    if (!loser->built_in) {
        g_autofree char *name = lcd_file_display_name(loser->path);
        g_autofree char *reason = describe_taken_id(wins ? entry : holder);
        add_problem(library, loser->path, g_strdup_printf("%s: %s", name, reason));
    }
    entry_free(loser);
}

static void add_paths(LcdPanelLibrary *library, GHashTable *by_id, GPtrArray *paths,
                      gboolean built_in)
{
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdPanel) panel = load_path(paths->pdata[i], built_in, &error);
        if (panel != NULL)
            add_entry(library, by_id, entry_new(panel, paths->pdata[i], built_in));
        else
            add_problem(library, paths->pdata[i], g_strdup(error->message));
    }
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const LcdPanelEntry *a = *(LcdPanelEntry *const *)first;
    const LcdPanelEntry *b = *(LcdPanelEntry *const *)second;
    if (a->can_be_powered != b->can_be_powered)
        return a->can_be_powered ? -1 : 1;
    const int order = g_ascii_strcasecmp(a->vendor, b->vendor);
    return order != 0 ? order : strcmp(a->id, b->id);
}

LcdPanelLibrary *lcd_panel_library_load(void)
{
    LcdPanelLibrary *library = g_atomic_rc_box_new(LcdPanelLibrary);
    library->entries = g_ptr_array_new_with_free_func(entry_free);
    library->problems = g_ptr_array_new_with_free_func(problem_free);

    g_autoptr(GHashTable) by_id = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) built_in = list_built_in_paths();
    g_autofree char *folder = lcd_file_data_path("panels");
    /* Like the built-in ones, the user's files may sit in a folder per vendor. */
    g_autoptr(GPtrArray) own = lcd_file_list_json(folder, 1);
    add_paths(library, by_id, built_in, TRUE);
    add_paths(library, by_id, own, FALSE);

    g_autoptr(GList) entries = g_hash_table_get_values(by_id);
    for (const GList *entry = entries; entry != NULL; entry = entry->next)
        g_ptr_array_add(library->entries, entry->data);
    g_ptr_array_sort(library->entries, compare_entries);
    return library;
}

LcdPanelLibrary *lcd_panel_library_ref(LcdPanelLibrary *library)
{
    return g_atomic_rc_box_acquire(library);
}

static void clear_library(gpointer data)
{
    LcdPanelLibrary *library = data;
    g_ptr_array_unref(library->entries);
    g_ptr_array_unref(library->problems);
}

void lcd_panel_library_unref(LcdPanelLibrary *library)
{
    g_atomic_rc_box_release_full(library, clear_library);
}

const LcdPanelEntry *lcd_panel_library_lookup(const LcdPanelLibrary *library, const char *id)
{
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        if (g_str_equal(entry->id, id))
            return entry;
    }
    return NULL;
}

char *lcd_panel_library_save(const LcdPanelLibrary *library, JsonNode *document,
                             const char *old_path, GError **error)
{
    g_autoptr(LcdPanel) panel = lcd_panel_new_from_json(document, error);
    if (panel == NULL)
        return NULL;
    const LcdPanelEntry *holder = lcd_panel_library_lookup(library, panel->id);
    if (holder != NULL && !may_be_completed(holder) && g_strcmp0(holder->path, old_path) != 0) {
        g_autofree char *reason = describe_taken_id(holder);
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT, reason);
        return NULL;
    }
    /* An edited file stays where the user keeps it, whatever its id becomes. */
    g_autofree char *path = old_path ? g_strdup(old_path) : lcd_panel_user_path(panel->id);
    if (old_path == NULL && g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_autofree char *name = lcd_file_display_name(path);
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("The id “%s” already belongs to %s. Choose another id."), panel->id, name);
        return NULL;
    }
    g_autofree char *text = lcd_json_to_text(document);
    return lcd_file_store(path, text, -1, error) ? g_steal_pointer(&path) : NULL;
}

LcdPanel *lcd_panel_load_built_in(const char *id)
{
    g_auto(GStrv) vendors = g_resources_enumerate_children(BUILT_IN_ROOT, 0, NULL);
    for (char **vendor = vendors; *vendor != NULL; vendor++) {
        g_autofree char *path = g_strconcat(BUILT_IN_ROOT, *vendor, id, ".json", NULL);
        if (g_resources_get_info(path, 0, NULL, NULL, NULL))
            return load_resource(path, NULL);
    }
    return NULL;
}
