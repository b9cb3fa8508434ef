#include "formats/samples.h"

#include <string.h>

const LcdTiming lcd_sample_timing = {148500000, 1920, 88, 44, 148, 1080, 4, 5, 36, TRUE, TRUE};

char *lcd_sample_describe(const LcdTiming *t)
{
    return g_strdup_printf("%" G_GINT64_FORMAT " %d %d %d %d %d %d %d %d %c %c%s", t->clock_hz,
                           t->hactive, t->hfront, t->hsync, t->hback, t->vactive, t->vfront,
                           t->vsync, t->vback, t->hsync_positive ? 'P' : 'N',
                           t->vsync_positive ? 'P' : 'N', t->interlaced ? " i" : "");
}

char *lcd_sample_import(GBytes *bytes)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdImport) import = lcd_import_new(bytes, &error);
    const LcdImportMode *mode =
        import ? lcd_import_choose(import, LCD_IMPORT_PREFERRED, &error) : NULL;
    if (mode == NULL)
        return g_strconcat("error: ", error->message, NULL);
    g_auto(GStrv) warnings = lcd_import_warnings(import, mode, NULL);
    g_autofree char *figures = lcd_sample_describe(&mode->timing);
    g_autofree char *joined = g_strjoinv("\n", warnings);
    return g_strjoin("\n", figures, *joined != '\0' ? joined : NULL, NULL);
}

char *lcd_sample_import_text(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return lcd_sample_import(bytes);
}

void lcd_sample_assert_reads(const char *text, const char *expected)
{
    g_autofree char *result = lcd_sample_import_text(text);
    if (!g_str_equal(result, expected))
        g_test_fail_printf("%s\ngave %s\nnot %s", text, result, expected);
}

void lcd_sample_assert_says(const char *text, const char *part)
{
    g_autofree char *result = lcd_sample_import_text(text);
    if (strstr(result, part) == NULL)
        g_test_fail_printf("%.2000s\ngave %s\nwithout %s", text, result, part);
}

GBytes *lcd_sample_export(LcdExportFormat format, const LcdTiming *timing, const LcdPanel *panel)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdExport) exported =
        lcd_export_new(&(LcdExportRequest){format, *timing, panel}, &error);
    g_assert_no_error(error);
    return g_bytes_ref(exported->bytes);
}

char *lcd_sample_write(const char *name, GBytes *bytes)
{
    return lcd_test_write(name, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

char *lcd_sample_run(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *command = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(LcdTestRun) run = lcd_test_run((const char *[]){"sh", "-c", command, NULL}, NULL);
    if (run->status != 0)
        g_error("“%s” failed:\n%s%s", command, run->out, run->err);
    return g_steal_pointer(&run->out);
}

GBytes *lcd_sample_load(const char *name)
{
    g_autofree char *relative = g_build_filename("tests/formats/samples", name, NULL);
    g_autofree char *path = lcd_test_source_path(relative);
    GBytes *bytes = lcd_file_read(path, LCD_MIB, NULL);
    g_assert_nonnull(bytes);
    return bytes;
}

GPtrArray *lcd_sample_corpus_table(const char *name)
{
    g_autofree char *path = lcd_test_corpus_path(name);
    if (path == NULL)
        return NULL;
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_auto(GStrv) headings = g_strsplit(lines[0], "\t", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", -1);
        GHashTable *row = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
        for (int i = 0; headings[i] != NULL && cells[i] != NULL; i++)
            g_hash_table_insert(row, g_strdup(headings[i]), g_strdup(cells[i]));
        g_ptr_array_add(rows, row);
    }
    return rows;
}
