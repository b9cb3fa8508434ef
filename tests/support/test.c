#include "support/test.h"

#include "core/base/file.h"
#include "core/base/json-read.h"

#include <locale.h>
#include <stdio.h>

#if defined(__SANITIZE_ADDRESS__) && !GLIB_CHECK_VERSION(2, 76, 0)
#include <sanitizer/lsan_interface.h>

/* This GLib leaks each test's private folder names on purpose. Printing a test's result is the only
 * hook that it offers while they are current. */
static void print_and_excuse_folder_names(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
    /* Other lines are printed while GLib holds the lock on the names. */
    if (!g_str_has_prefix(text, "ok") && !g_str_has_prefix(text, "1.."))
        return;
    const void *names[] = {
        g_get_home_dir(),           g_get_user_cache_dir(),   g_get_user_config_dir(),
        g_get_user_data_dir(),      g_get_user_state_dir(),   g_get_user_runtime_dir(),
        g_get_system_config_dirs(), g_get_system_data_dirs(),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        __lsan_ignore_object(names[i]);
}
#define PRINT_HANDLER print_and_excuse_folder_names
#else
#define PRINT_HANDLER NULL
#endif

void lcd_test_init(int *argc, char ***argv)
{
    g_set_print_handler(PRINT_HANDLER);
    setlocale(LC_CTYPE, "C.UTF-8");
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

char *lcd_test_path(const char *name)
{
    g_assert_no_errno(g_mkdir_with_parents(g_get_home_dir(), 0700));
    return g_build_filename(g_get_home_dir(), name, NULL);
}

char *lcd_test_write(const char *name, const void *data, gssize size)
{
    char *path = lcd_test_path(name);
    g_autoptr(GError) error = NULL;
    lcd_file_store(path, data, size, &error);
    g_assert_no_error(error);
    return path;
}

char *lcd_test_source_path(const char *name)
{
    const char *root = g_getenv("LCD_TEST_SOURCE_DIR");
    if (root == NULL)
        g_error("Run the tests through “meson test”, which says where the source is.");
    return g_build_filename(root, name, NULL);
}

char *lcd_test_corpus_path(const char *name)
{
    g_autofree char *corpus = lcd_test_source_path("../shared/corpus");
    if (g_file_test(corpus, G_FILE_TEST_IS_DIR))
        return g_build_filename(corpus, name, NULL);
    g_test_skip("The corpus is not beside this checkout");
    return NULL;
}

gboolean lcd_test_has_program(const char *program)
{
    g_autofree char *path = g_find_program_in_path(program);
    if (path == NULL)
        g_test_skip_printf("%s is not installed", program);
    return path != NULL;
}

GSubprocessLauncher *lcd_test_launcher(GSubprocessFlags flags)
{
    /* GLib isolates these folders for this process only. */
    GSubprocessLauncher *launcher = g_subprocess_launcher_new(flags);
    g_subprocess_launcher_setenv(launcher, "HOME", g_get_home_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_DATA_HOME", g_get_user_data_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CONFIG_HOME", g_get_user_config_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_STATE_HOME", g_get_user_state_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CACHE_HOME", g_get_user_cache_dir(), TRUE);
    return launcher;
}

static char *bytes_to_text(GBytes *bytes)
{
    const gsize size = g_bytes_get_size(bytes);
    return size > 0 ? g_strndup(g_bytes_get_data(bytes, NULL), size) : g_strdup("");
}

LcdTestRun *lcd_test_finish(GSubprocess *child, const char *input)
{
    g_autoptr(GBytes) in = NULL;
    if (g_subprocess_get_stdin_pipe(child) != NULL)
        in = g_bytes_new(input, input ? strlen(input) : 0);
    g_autoptr(GBytes) out = NULL;
    g_autoptr(GBytes) err = NULL;
    g_autoptr(GError) error = NULL;
    g_subprocess_communicate(child, in, NULL, &out, &err, &error);
    g_assert_no_error(error);

    LcdTestRun *run = g_new0(LcdTestRun, 1);
    run->status = g_subprocess_get_if_exited(child) ? g_subprocess_get_exit_status(child)
                                                    : 128 + g_subprocess_get_term_sig(child);
    run->out = bytes_to_text(out);
    run->err = bytes_to_text(err);
    run->json = *run->out == '{' ? lcd_json_parse_text(run->out, NULL) : NULL;
    g_autofree char *shown = g_utf8_make_valid(run->err, -1);
    g_test_message("exit status %d: %s", run->status, shown);
    return run;
}

LcdTestRun *lcd_test_run(const char *const *argv, const char *input)
{
    g_autoptr(GSubprocessLauncher) launcher =
        lcd_test_launcher(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                          G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) child = g_subprocess_launcher_spawnv(launcher, argv, &error);
    g_assert_no_error(error);
    return lcd_test_finish(child, input);
}

const char *lcd_test_cli_path(void)
{
    const char *path = g_getenv("LCD_TEST_CLI");
    if (path == NULL)
        g_error("Run the tests through “meson test”, which says where the programs are.");
    return path;
}

LcdTestRun *lcd_test_cli(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *arguments = g_strdup_vprintf(format, args);
    va_end(args);

    g_autofree char *program = g_shell_quote(lcd_test_cli_path());
    g_autofree char *line = g_strconcat(program, " ", arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_test_message("lcdbench-cli %s", arguments);
    return lcd_test_run((const char *const *)argv, NULL);
}

void lcd_test_run_free(LcdTestRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_clear_pointer(&run->json, json_node_unref);
    g_free(run);
}

static JsonNode *find_item(JsonArray *items, const char *word)
{
    guint64 index = 0;
    if (g_ascii_string_to_unsigned(word, 10, 0, G_MAXUINT, &index, NULL))
        return index < json_array_get_length(items) ? json_array_get_element(items, (guint)index)
                                                    : NULL;
    for (guint i = 0; i < json_array_get_length(items); i++) {
        JsonNode *item = json_array_get_element(items, i);
        JsonNode *id = lcd_test_json(item, "id");
        if (id != NULL && g_strcmp0(json_node_get_string(id), word) == 0)
            return item;
    }
    return NULL;
}

JsonNode *lcd_test_json(JsonNode *root, const char *path)
{
    g_auto(GStrv) words = g_strsplit(path, ".", -1);
    JsonNode *node = root;
    for (char **word = words; *word != NULL && node != NULL; word++) {
        if (JSON_NODE_HOLDS_OBJECT(node))
            node = json_object_get_member(json_node_get_object(node), *word);
        else
            node = JSON_NODE_HOLDS_ARRAY(node) ? find_item(json_node_get_array(node), *word) : NULL;
    }
    return node;
}

static JsonNode *value_at(JsonNode *root, const char *path)
{
    JsonNode *node = lcd_test_json(root, path);
    if (node == NULL || !JSON_NODE_HOLDS_VALUE(node))
        g_error("The JSON has no value at “%s”", path);
    return node;
}

const char *lcd_test_json_string(JsonNode *root, const char *path)
{
    return json_node_get_string(value_at(root, path));
}

double lcd_test_json_number(JsonNode *root, const char *path)
{
    return json_node_get_double(value_at(root, path));
}

void lcd_test_assert_contains(const char *text, const char *part, const char *file, int line)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("%s:%d: expected “%s” in: %s", file, line, part, text ? text : "(no text)");
}

const char *lcd_test_verdict_of(const GPtrArray *checks, const char *id)
{
    const LcdCheck *check = lcd_checks_find(checks, id);
    return check ? lcd_verdict_id(check->verdict) : "(no such check)";
}
