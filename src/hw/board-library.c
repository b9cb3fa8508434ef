/* Finding board profiles: the built-in ones, the user's, and those named by path. */
#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/text.h"
#include "hw/board.h"

#include <glib/gi18n.h>

#define SIZE_LIMIT LCD_MIB

static const char *const builtin_ids[] = {"reference", "power-only", "watch", "ddc-only", NULL};

static LcdBoard *load_builtin(const char *id)
{
    g_autofree char *path = g_strdup_printf(LCD_RESOURCE_ROOT "/data/boards/%s.json", id);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
    g_autoptr(JsonNode) document = bytes ? lcd_json_parse(bytes, &error) : NULL;
    LcdBoard *board = document ? lcd_board_new_from_json(document, &error) : NULL;
    if (board == NULL)
        g_error("built-in board %s: %s", id, error->message);
    return board;
}

static LcdBoard *load_file(const char *path, GError **error)
{
    g_autoptr(JsonNode) document = lcd_json_load(path, SIZE_LIMIT, error);
    if (document == NULL)
        return NULL;
    LcdBoard *board = lcd_board_new_from_json(document, error);
    if (board == NULL)
        lcd_file_prefix_error(error, path);
    return board;
}

static const LcdBoard *find_in(const GPtrArray *boards, const char *id)
{
    for (guint i = 0; i < boards->len; i++) {
        const LcdBoard *board = boards->pdata[i];
        if (g_ascii_strcasecmp(board->id, id) == 0)
            return board;
    }
    return NULL;
}

/* An id never changes its meaning: other wiring under a known name would drive the wrong pins. */
static gboolean add_user_file(GPtrArray *boards, const char *path, GError **error)
{
    g_autoptr(LcdBoard) board = load_file(path, error);
    if (board == NULL)
        return FALSE;
    if (find_in(boards, board->id) != NULL) {
        g_autofree char *name = lcd_file_display_name(path);
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("%s: another board already has the id “%s”. Give it one of its own."),
                        name, board->id);
    }
    g_ptr_array_add(boards, g_steal_pointer(&board));
    return TRUE;
}

GPtrArray *lcd_board_list(GPtrArray *problems)
{
    GPtrArray *boards = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_board_unref);
    for (const char *const *id = builtin_ids; *id != NULL; id++)
        g_ptr_array_add(boards, load_builtin(*id));

    g_autofree char *folder = lcd_file_data_path("boards");
    g_autoptr(GPtrArray) paths = lcd_file_list_json(folder, 0);
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        if (!add_user_file(boards, paths->pdata[i], &error) && problems != NULL)
            g_ptr_array_add(problems, g_strdup(error->message));
    }
    return boards;
}

static void fail_unknown(const char *name, const GPtrArray *boards, const GPtrArray *problems,
                         GError **error)
{
    g_autoptr(GString) ids = g_string_new(NULL);
    for (guint i = 0; i < boards->len; i++)
        lcd_text_add_item(ids, ", ", "%s", ((const LcdBoard *)boards->pdata[i])->id);
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autoptr(GString) message = g_string_new(NULL);
    g_string_printf(message,
                    _("There is no board “%s”. Give the path of a board file, or one of: %s."),
                    shown, ids->str);
    for (guint i = 0; i < problems->len; i++)
        g_string_append_printf(message, "\n%s", (const char *)problems->pdata[i]);
    g_set_error_literal(error, LCD_ERROR, LCD_ERROR_NOT_FOUND, message->str);
}

LcdBoard *lcd_board_find(const char *name, GError **error)
{
    if (name == NULL)
        name = LCD_BOARD_DEFAULT_ID;
    if (g_strv_contains(builtin_ids, name))
        return load_builtin(name);
    if (strchr(name, G_DIR_SEPARATOR) != NULL || lcd_file_is_named_json(name))
        return load_file(name, error);

    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) boards = lcd_board_list(problems);
    const LcdBoard *board = find_in(boards, name);
    if (board != NULL)
        return (LcdBoard *)lcd_board_ref(board);
    if (g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return load_file(name, error);
    fail_unknown(name, boards, problems, error);
    return NULL;
}
