#include "core/timing/timing-store.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

#define FORMAT_VERSION 1
#define LIMIT_BYTES (4 * LCD_MIB)
#define LONGEST_NAME 100

static void saved_free(gpointer data)
{
    LcdSavedTiming *saved = data;
    g_free(saved->name);
    g_free(saved);
}

static void add(GPtrArray *timings, const char *name, const LcdTimingDraft *draft)
{
    const LcdSavedTiming saved = {g_strdup(name), *draft};
    g_ptr_array_add(timings, g_memdup2(&saved, sizeof saved));
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return g_utf8_collate((*(LcdSavedTiming *const *)a)->name, (*(LcdSavedTiming *const *)b)->name);
}

static char *path_of(const LcdPanel *panel)
{
    g_autofree char *id = g_uri_escape_string(panel->id, NULL, TRUE);
    g_autofree char *name = g_strdup_printf("timings/%s.json", id);
    return lcd_file_data_path(name);
}

static GPtrArray *from_json(JsonNode *root, GError **error)
{
    GError *failure = NULL;
    g_autoptr(GPtrArray) timings = g_ptr_array_new_with_free_func(saved_free);
    const LcdJsonReader reader = lcd_json_reader(root, &failure);
    lcd_json_format_version(&reader, FORMAT_VERSION);
    for (guint i = 0; failure == NULL && i < lcd_json_length(&reader, "timings"); i++) {
        const LcdJsonReader item = lcd_json_item(&reader, "timings", i);
        const char *name = lcd_json_string(&item, "name");
        LcdTimingDraft draft;
        if (failure == NULL &&
            lcd_timing_from_json(lcd_json_member(&item, "timing"), &draft.timing, &failure) &&
            lcd_link_from_json(lcd_json_member(&item, "link"), &draft.link, &failure))
            add(timings, name, &draft);
    }
    if (!lcd_error_pass(error, failure))
        return NULL;
    g_ptr_array_sort(timings, by_name);
    return g_steal_pointer(&timings);
}

static JsonNode *to_json(const GPtrArray *timings)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_add_int(json, "format_version", FORMAT_VERSION);
    lcd_json_begin_array(json, "timings");
    for (guint i = 0; i < timings->len; i++) {
        const LcdSavedTiming *saved = timings->pdata[i];
        json_builder_begin_object(json);
        lcd_json_add_string(json, "name", saved->name);
        lcd_json_add_node(json, "timing", lcd_timing_to_json(&saved->draft.timing));
        lcd_json_add_node(json, "link", lcd_link_to_json(&saved->draft.link));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

GPtrArray *lcd_timing_store_load(const LcdPanel *panel, GError **error)
{
    g_autofree char *path = path_of(panel);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return g_ptr_array_new_with_free_func(saved_free);
    g_autoptr(JsonNode) root = lcd_json_load(path, LIMIT_BYTES, error);
    if (root == NULL)
        return NULL;
    GPtrArray *timings = from_json(root, error);
    if (timings == NULL)
        lcd_file_prefix_error(error, path);
    return timings;
}

/* Takes `name` out of the file, and puts it back as `draft` unless that is NULL. */
static gboolean update(const LcdPanel *panel, const char *name, const LcdTimingDraft *draft,
                       GError **error)
{
    g_autoptr(GPtrArray) timings = lcd_timing_store_load(panel, error);
    if (timings == NULL)
        return FALSE;
    for (guint i = timings->len; i-- > 0;) {
        if (g_str_equal(((LcdSavedTiming *)timings->pdata[i])->name, name))
            g_ptr_array_remove_index(timings, i);
    }
    if (draft != NULL)
        add(timings, name, draft);

    /* A timing that would not read back would lock the user out of all the others. */
    g_autoptr(JsonNode) root = to_json(timings);
    g_autoptr(GPtrArray) read_back = from_json(root, error);
    if (read_back == NULL)
        return FALSE;
    g_autofree char *path = path_of(panel);
    g_autofree char *text = lcd_json_to_text(root);
    return lcd_file_store(path, text, -1, error);
}

gboolean lcd_timing_store_save(const LcdPanel *panel, const char *name, const LcdTimingDraft *draft,
                               GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(name, -1));
    if (*trimmed == '\0' || g_utf8_strlen(trimmed, -1) > LONGEST_NAME)
        return lcd_fail(error, LCD_ERROR_INPUT, _("Give the timing a name of 1 to %d characters."),
                        LONGEST_NAME);
    return update(panel, trimmed, draft, error);
}

gboolean lcd_timing_store_remove(const LcdPanel *panel, const char *name, GError **error)
{
    return update(panel, name, NULL, error);
}
