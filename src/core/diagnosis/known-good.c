#include "core/diagnosis/known-good.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"

#include <glib/gi18n.h>

#define FORMAT_VERSION 1
#define SUFFIX ".json"
#define LIMIT_BYTES (16 * LCD_MIB)
/* Longer ones would not fit the window. */
#define NAME_MAX_CHARACTERS 30

static char *escape(const char *text)
{
    return g_uri_escape_string(text, " ", TRUE);
}

static char *folder_of(const char *panel_id)
{
    g_autofree char *root = lcd_file_data_path("known-good");
    g_autofree char *escaped = escape(panel_id);
    return g_build_filename(root, escaped, NULL);
}

static char *path_of(const char *panel_id, const char *name)
{
    g_autofree char *folder = folder_of(panel_id);
    g_autofree char *escaped = escape(name);
    return g_strconcat(folder, G_DIR_SEPARATOR_S, escaped, SUFFIX, NULL);
}

gboolean lcd_known_good_check_name(const char *name, GError **error)
{
    gboolean valid = g_utf8_validate(name, -1, NULL) && name[strspn(name, " ")] != '\0' &&
                     g_utf8_strlen(name, -1) <= NAME_MAX_CHARACTERS;
    for (const char *at = name; valid && *at != '\0'; at = g_utf8_next_char(at))
        valid = !g_unichar_iscntrl(g_utf8_get_char(at));
    return valid || lcd_fail(error, LCD_ERROR_INPUT,
                             _("Give the known-good unit a name of 1 to %d characters."),
                             NAME_MAX_CHARACTERS);
}

gboolean lcd_known_good_check_health(const LcdDiagnosis *diagnosis, GError **error)
{
    return (diagnosis->complete && diagnosis->findings->len == 0 &&
            lcd_diagnosis_verdict(diagnosis) != LCD_VERDICT_FAIL) ||
           lcd_fail(error, LCD_ERROR_REFUSED,
                    _("Only a whole diagnosis without findings can be saved as known good."));
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return g_utf8_collate(*(char *const *)a, *(char *const *)b);
}

GStrv lcd_known_good_list(const char *panel_id)
{
    g_autofree char *path = folder_of(panel_id);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    GPtrArray *names = g_ptr_array_new();
    for (const char *file; folder != NULL && (file = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *name =
            g_str_has_suffix(file, SUFFIX)
                ? g_uri_unescape_segment(file, file + strlen(file) - strlen(SUFFIX), NULL)
                : NULL;
        if (name != NULL && lcd_known_good_check_name(name, NULL))
            g_ptr_array_add(names, g_steal_pointer(&name));
    }
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static LcdDiagnosis *read_file(const char *path, GError **error)
{
    g_autoptr(JsonNode) root = lcd_json_load(path, LIMIT_BYTES, error);
    if (root == NULL)
        return NULL;
    GError *fault = NULL;
    const LcdJsonReader reader = lcd_json_reader(root, &fault);
    lcd_json_format_version(&reader, FORMAT_VERSION);
    LcdDiagnosis *diagnosis = fault == NULL ? lcd_diagnosis_from_json(root, &fault) : NULL;
    if (diagnosis == NULL) {
        g_autofree char *shown = lcd_file_display_name(path);
        g_propagate_prefixed_error(error, fault, "%s: ", shown);
    }
    return diagnosis;
}

static gboolean may_replace(const char *path, const char *name, gboolean simulated, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    g_autoptr(LcdDiagnosis) earlier = read_file(path, error);
    return earlier != NULL &&
           (earlier->simulated || !simulated ||
            lcd_fail(error, LCD_ERROR_REFUSED,
                     _("“%s” is a real unit, and these readings are simulated. Use another name."),
                     name));
}

gboolean lcd_known_good_save(const char *name, const LcdDiagnosis *diagnosis, GError **error)
{
    if (!lcd_known_good_check_name(name, error) || !lcd_known_good_check_health(diagnosis, error))
        return FALSE;
    g_autofree char *path = path_of(diagnosis->panel, name);
    if (!may_replace(path, name, diagnosis->simulated, error))
        return FALSE;

    g_autoptr(JsonNode) root = lcd_diagnosis_to_json(diagnosis, TRUE);
    json_object_set_int_member(json_node_get_object(root), "format_version", FORMAT_VERSION);
    g_autofree char *text = lcd_json_to_text(root);
    return lcd_file_store(path, text, -1, error);
}

static gboolean require_file(const char *path, const char *panel_id, const char *name,
                             GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    g_auto(GStrv) names = lcd_known_good_list(panel_id);
    g_autofree char *list = g_strjoinv(", ", names);
    return lcd_fail(error, LCD_ERROR_NOT_FOUND,
                    _("%s has no known-good unit “%s”. Those saved are: %s."), panel_id, name,
                    names[0] != NULL ? list : "–");
}

static gboolean can_judge(const LcdDiagnosis *good, const char *panel_id, const char *name,
                          gboolean simulated, GError **error)
{
    if (!g_str_equal(good->panel, panel_id))
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” was measured on %s, not on %s."), name,
                        good->panel, panel_id);
    if (good->simulated != simulated)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        good->simulated
                            ? _("“%s” is simulated, and cannot judge a real unit.")
                            : _("“%s” is a real unit, and cannot judge simulated readings."),
                        name);
    return lcd_known_good_check_health(good, error);
}

LcdDiagnosis *lcd_known_good_load(const char *panel_id, const char *name, gboolean simulated,
                                  GError **error)
{
    if (!lcd_known_good_check_name(name, error))
        return NULL;
    g_autofree char *path = path_of(panel_id, name);
    g_autoptr(LcdDiagnosis) good =
        require_file(path, panel_id, name, error) ? read_file(path, error) : NULL;
    return good != NULL && can_judge(good, panel_id, name, simulated, error)
               ? g_steal_pointer(&good)
               : NULL;
}

gboolean lcd_known_good_remove(const char *panel_id, const char *name, GError **error)
{
    g_autofree char *path = path_of(panel_id, name);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return g_file_delete(file, NULL, error);
}
