/* Runs the commands in the manual's sh blocks, and follows its links. */
#include "support/test.h"

#define EXIT_MARK "# exit "

/* A folder to write in, in which the source tree's examples have their usual paths. They are
 * copies: GLib follows links when it empties a test's folder, and would delete the originals. */
static char *make_workplace(void)
{
    static const char *const folders[] = {"docs", "panels", "data"};
    char *workplace = lcd_test_path("");
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *source = lcd_test_source_path(folders[i]);
        g_autoptr(LcdTestRun) copy = lcd_test_run(
            (const char *[]){"cp", "-R", "--no-preserve=mode", source, workplace, NULL}, NULL);
        g_assert_cmpint(copy->status, ==, 0);
    }
    return workplace;
}

static void run_command(const char *workplace, const char *command)
{
    const char *mark = strstr(command, EXIT_MARK);
    const int expected = mark ? g_ascii_digit_value(mark[strlen(EXIT_MARK)]) : 0;
    g_autofree char *programs = g_path_get_dirname(lcd_test_cli_path());
    g_autofree char *script = g_strconcat("cd \"$1\"; PATH=\"$2:$PATH\"; ", command, NULL);
    g_test_message("%s", command);
    g_autoptr(LcdTestRun) run = lcd_test_run(
        (const char *[]){"bash", "-o", "pipefail", "-c", script, "-", workplace, programs, NULL},
        NULL);
    g_assert_cmpint(run->status, ==, expected);
}

static GPtrArray *find_all(const char *pattern, const char *text)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(found, g_match_info_fetch(match, 1));
    return found;
}

static void test_page(gconstpointer path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));

    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GPtrArray) links = find_all("\\]\\(([^):#]+)[#)]", text);
    for (guint i = 0; i < links->len; i++) {
        g_autofree char *target = g_build_filename(folder, links->pdata[i], NULL);
        if (!g_file_test(target, G_FILE_TEST_EXISTS))
            g_test_fail_printf("Broken link: %s", target);
    }

    g_autofree char *workplace = make_workplace();
    g_autoptr(GPtrArray) blocks = find_all("^```sh\n(.*?)^```", text);
    for (guint i = 0; i < blocks->len; i++) {
        g_auto(GStrv) commands = g_regex_split_simple("(?<![\\\\|])\n", blocks->pdata[i], 0, 0);
        for (char **command = commands; *command != NULL; command++) {
            if (**command != '\0')
                run_command(workplace, *command);
        }
    }
}

static void add_page(const char *name)
{
    g_autofree char *test_path = g_strconcat("/manual/", name, NULL);
    g_test_add_data_func_full(test_path, lcd_test_source_path(name), test_page, g_free);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    add_page("README.md");
    g_autofree char *docs = lcd_test_source_path("docs");
    g_autoptr(GDir) folder = g_dir_open(docs, 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *page = g_strconcat("docs/", name, NULL);
        if (g_str_has_suffix(name, ".md"))
            add_page(page);
    }
    return g_test_run();
}
