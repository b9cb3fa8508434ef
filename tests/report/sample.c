#include "sample.h"

char *sample_path(void)
{
    return lcd_test_source_path("tests/report/version-1.lcdjob");
}

LcdJob *sample_load(void)
{
    g_autofree char *path = sample_path();
    g_autoptr(GError) error = NULL;
    LcdJob *job = lcd_job_load(path, &error);
    g_assert_no_error(error);
    return job;
}

LcdJob *sample_load_only(const char *name)
{
    LcdJob *job = sample_load();
    for (const char *const *other = lcd_job_record_names; *other != NULL; other++) {
        if (!g_str_equal(*other, name))
            lcd_job_set_record(job, *other, NULL);
    }
    return job;
}

char *sample_write_edited(const char *from, const char *to)
{
    g_autofree char *path = sample_path();
    g_autofree char *original = read_text(path);
    g_autoptr(GString) text = g_string_new(original);
    g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
    return lcd_test_write("edited.lcdjob", text->str, -1);
}

char *read_text(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}
