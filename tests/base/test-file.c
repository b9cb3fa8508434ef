#include "core/base/error.h"
#include "core/base/file.h"
#include "support/test.h"

#include <sys/stat.h>
#include <unistd.h>

static void assert_unreadable(const char *path, int code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_file_read(path, 4, &error));
    g_assert_error(error, LCD_ERROR, code);
    lcd_assert_contains(error->message, path);
}

static void test_limit_and_causes(void)
{
    g_autofree char *fits = lcd_test_write("fits", "1234", -1);
    g_autoptr(GBytes) bytes = lcd_file_read(fits, 4, NULL);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), "1234", 4);

    g_autofree char *large = lcd_test_write("large", "12345", -1);
    g_autofree char *absent = lcd_test_path("absent");
    assert_unreadable(large, LCD_ERROR_TOO_LARGE);
    assert_unreadable("/dev/zero", LCD_ERROR_TOO_LARGE);
    assert_unreadable(absent, LCD_ERROR_NOT_FOUND);
    assert_unreadable(g_get_home_dir(), LCD_ERROR_INPUT);
}

static void test_writing_follows_a_link(void)
{
    g_autofree char *target = lcd_test_write("target", "old", -1);
    g_autofree char *alias = lcd_test_path("alias");
    g_assert_no_errno(symlink(target, alias));
    g_assert_true(lcd_file_write(alias, "new", -1, NULL));

    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(target, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, "new");
    g_assert_true(g_file_test(alias, G_FILE_TEST_IS_SYMLINK));
}

static void test_a_full_disk_is_reported(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_file_write("/dev/full", "text", -1, &error));
    lcd_assert_contains(error->message, "No space left");
}

static void test_json_files_are_listed(void)
{
    static const char *const names[] = {"b.json",     "A.JSON",       ".hidden.json",
                                        "readme.txt", "maker/c.json", "maker/old/d.json"};
    g_autofree char *folder = lcd_file_data_path("listed");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        g_assert_true(lcd_file_store(path, "{}", -1, NULL));
    }
    g_autofree char *fifo = g_build_filename(folder, "pipe.json", NULL);
    g_assert_no_errno(mkfifo(fifo, 0600));

    g_autoptr(GPtrArray) flat = lcd_file_list_json(folder, 0);
    g_assert_cmpuint(flat->len, ==, 2);
    g_assert_true(g_str_has_suffix(flat->pdata[0], "/A.JSON"));
    g_assert_true(g_str_has_suffix(flat->pdata[1], "/b.json"));
    g_autoptr(GPtrArray) deep = lcd_file_list_json(folder, 1);
    g_assert_cmpuint(deep->len, ==, 3);
    g_assert_true(g_str_has_suffix(deep->pdata[2], "/maker/c.json"));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/file/limit-and-causes", test_limit_and_causes);
    g_test_add_func("/file/writing-follows-a-link", test_writing_follows_a_link);
    g_test_add_func("/file/a-full-disk-is-reported", test_a_full_disk_is_reported);
    g_test_add_func("/file/json-files-are-listed", test_json_files_are_listed);
    return g_test_run();
}
