#include "formats/samples.h"

#include "core/base/error.h"

#include <string.h>

#define POSITIONS " 1920 2008 2052 2200 1080 1084 1089 1125"
#define MODELINE "Modeline \"a\" 148.5" POSITIONS " +hsync +vsync\n"
#define VGA_MODELINE "Modeline \"vga\" 25.175 640 656 752 800 480 490 492 525\n"
#define DRM_FIELDS                                                                                 \
    ".hdisplay = 1920, .hsync_start = 2008, .hsync_end = 2052, .htotal = 2200,\n"                  \
    ".vdisplay = 1080, .vsync_start = 1084, .vsync_end = 1089, .vtotal = 1125, .flags = 0x5,"

static const char *const samples[] = {
    "board.dts",        "display-timing.txt", "drm-mode.txt", "edid-decode.txt",
    "edid-hexdump.txt", "fb.modes",           "modeline.txt", "pi-config.txt",
    "timing.json",      "xorg.txt",           "xrandr.txt",
};

static char *replace(const char *text, const char *old, const char *new)
{
    GString *out = g_string_new(text);
    g_string_replace(out, old, new, 0);
    return g_string_free(out, FALSE);
}

static void assert_encoded_reads(const char *text, const char *encoding, const char *expected)
{
    gsize size = 0;
    char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autofree char *result = lcd_sample_import(bytes);
    g_assert_cmpstr(result, ==, expected);
}

static void test_sample_as_people_save_it(gconstpointer name)
{
    const char *expected =
        g_str_equal(name, "fb.modes") ? "148500149 1920 88 44 148 1080 4 5 36 P P" : LCD_SAMPLE;
    g_autoptr(GBytes) bytes = lcd_sample_load(name);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    lcd_sample_assert_reads(text, expected);

    static const char *const changes[][2] = {
        {"\n", "\r\n"},  {"\n", "\r"},  {"\n", "\033[0m\n\033[1;31m"},
        {"\n", " \t\n"}, {" ", " \t "}, {" ", "\u00a0"}};
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *changed = replace(text, changes[i][0], changes[i][1]);
        lcd_sample_assert_reads(changed, expected);
    }
    g_autofree char *mail =
        g_strconcat("Grüße! Here's the 21.5\" panel's modeline (x = 3, see http://host/a):\n\n",
                    text, "\nDoes that mode look right to you?\n", NULL);
    assert_encoded_reads(mail, "ISO-8859-1", expected);
    assert_encoded_reads(mail, "UTF-16BE", expected);
    g_autofree char *marked = g_strconcat("\ufeff", text, NULL);
    assert_encoded_reads(marked, "UTF-8", expected);
    assert_encoded_reads(marked, "UTF-16LE", expected);
    g_autofree char *upper = g_ascii_strup(text, -1);
    if (!g_str_has_suffix(name, ".json"))
        lcd_sample_assert_reads(upper, expected);
}

static void test_modelines(void)
{
    static const char *const texts[] = {
        "xrandr --newmode \"1920x1080_60.00\" 148.50" POSITIONS " +hsync +vsync",
        "# xrandr --newmode 1080p 148.50" POSITIONS " +hsync \\\n +vsync",
        "\"1920x1080\" 148,5" POSITIONS " +hsync +vsync",
        "148.5" POSITIONS " +hsync +vsync",
        "xrandr --newmode 1080 148.5" POSITIONS " +hsync +vsync",
        "The modeline is: ModeLine “two words” 148.5" POSITIONS " +HSYNC +VSYNC.",
        "Modeline \"1080\" 148.5 1920 2008 2052 2200\n1080 1084 1089 1125 +hsync +vsync",
        "[drm] Modeline \"1920x1080\": 60 148500" POSITIONS " 0x48 0x5",
        "#" VGA_MODELINE MODELINE MODELINE,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        lcd_sample_assert_reads(texts[i], LCD_SAMPLE);
    lcd_sample_assert_reads(VGA_MODELINE, "25175000 640 16 96 48 480 10 2 33 N N");
    lcd_sample_assert_says("Modeline \"i\" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace",
                           "74250000 1920 88 44 148 1080 2 5 15 N N i\nThe timing is interlaced");
    lcd_sample_assert_says("Modeline \"d\" 148.5" POSITIONS " DoubleScan", "Remove that flag");
}

#define JSON_MEMBERS                                                                               \
    "\"clock_hz\": 148500000, \"hactive\": 1920, \"hfront\": 88, \"hsync\": 44, \"hback\": 148, "  \
    "\"vactive\": 1080, \"vfront\": 4, \"vsync\": 5, \"vback\": 36, "                              \
    "\"hsync_positive\": true, \"vsync_positive\": true"

static void test_json(void)
{
    lcd_sample_assert_reads("{\"message\": \"2\\\" of “it”\", \"timing\": {" JSON_MEMBERS "}}",
                            LCD_SAMPLE);
    lcd_sample_assert_reads("{" JSON_MEMBERS ", “htotal”: 2200, \"vtotal\": 1125}", LCD_SAMPLE);
    lcd_sample_assert_says("{" JSON_MEMBERS ", \"htotal\": 2080}", "add up to 2200");
    lcd_sample_assert_says("{" JSON_MEMBERS ", \"interlace\": true}", "“interlace” is no part");
}

static void test_patches(void)
{
    lcd_sample_assert_reads(
        "--- a/x.dts\n+++ b/x.dts\n@@ -1,4 +1,3 @@\n panel-timing {\n " LCD_SAMPLE_PROPERTIES
        "\n-\thfront-porch = <10>;\n };\n",
        LCD_SAMPLE);
    lcd_sample_assert_reads(
        "@@ -7 +7 @@ struct x = {\n m = {\n+\t.clock = 148500,\n-\t.clock = 1,\n " DRM_FIELDS "};",
        LCD_SAMPLE);
}

static void test_cvt_and_gtf(void)
{
    if (!lcd_test_has_program("cvt") || !lcd_test_has_program("edid-decode"))
        return;
    g_autofree char *cvt = lcd_sample_run("cvt -r 1920 1080");
    lcd_sample_assert_reads(cvt, "138500000 1920 48 32 80 1080 3 5 23 P N");
    g_autofree char *gtf = lcd_sample_run("edid-decode --xmodeline --gtf w=1920,h=1080,fps=60");
    lcd_sample_assert_reads(gtf, "172798000 1920 120 208 328 1080 1 3 34 N P");
    g_autofree char *fbset = lcd_sample_run("edid-decode --fbmode --gtf w=1920,h=1080,fps=60");
    lcd_sample_assert_says(fbset, " 1920 120 208 328 1080 1 3 34 N P");
}

static void test_c(void)
{
    static const char *const texts[] = {
        ".clock = 148500, " DRM_FIELDS,
        "#define KHZ 74250 + 74250\n#if 0\n#define KHZ 1\n#endif\nm = { .clock = KHZ, " DRM_FIELDS
        "};",
        "p = { .mode = { .clock = 1 ? 297000 >> 1 : 0, " DRM_FIELDS "} };",
        "m[] = { { .clock = 74250, " DRM_FIELDS "},\n"
        "{ .type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED, .clock = 148500, " DRM_FIELDS
        "} };",
        "{ DRM_MODE(\"1920x1080\", DRM_MODE_TYPE_DRIVER, 148500, 1920, 2008, 2052, 2200, 0, 1080,\n"
        "1084, 1089, 1125, 0, DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC) },",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        lcd_sample_assert_reads(texts[i], LCD_SAMPLE);

    g_autoptr(GBytes) bytes = lcd_sample_load("drm-mode.txt");
    g_autoptr(LcdImport) import = lcd_import_new(bytes, NULL);
    const LcdPanelHints expected = {TRUE, LCD_MAPPING_JEIDA, 8, 0, 477, 268};
    g_assert_cmpmem(&import->preferred->hints, sizeof expected, &expected, sizeof expected);
    g_assert_cmpstr(import->preferred->name, ==, "example_mode");
}

static void test_faults_name_line_and_cause(void)
{
    static const char *const cases[][2] = {
        {"", "error: No timing was found"},
        {"Which modeline should I use?", "error: No timing was found"},
        {"\nModeline \"a\" 148.5 1920 2008 2O52 2200", "error: Line 2: A modeline has 9 numbers"},
        {"Modeline \"a\" 148.5" POSITIONS " 7", "This one has 10"},
        {"Modeline \"a\" 148.5 1920 88 44 148 1080 4 5 36", "error: Line 1: 88 follows 1920"},
        {"Modeline \"a\" 148500" POSITIONS, "clock_hz comes out as 148500000000"},
        {"Modeline \"a\" 148.5" POSITIONS " +hsync -hsync", "both positive and negative"},
        {MODELINE "\n" VGA_MODELINE,
         "“a”, line 1\n  2  640×480, 59.94 Hz, 25.175 MHz  “vga”, line 3"},
        {MODELINE "Modeline \"b\" 65 1024 1048", "error: The file is ambiguous"},
        {"\n\ndpi_timings=800 0 40 48 88 480",
         "Line 3: “dpi_timings” takes 17 whole numbers, but has 6"},
        {"mode \"a\"\ngeometry 640 480 640 480 8\nendmode", "Line 1: The timing lacks “timings”"},
        {"geometry 640 480 640 480 8\ntimings 0 48 16 33 10 96 2", "clock_hz comes out as 0"},
        {"m = {\n" DRM_FIELDS "};", "Line 1: The timing lacks “clock”"},
        {"m = {\n.clock = CLOCK, " DRM_FIELDS "};", "Line 2: Cannot read “clock”. “CLOCK” has no"},
        {".clock = 1 / 0, " DRM_FIELDS, "divides by zero"},
        {".clock = 148.5 * 1000, " DRM_FIELDS, "“148.5” does not belong"},
        {".clock = 4294967296 * 4294967296, " DRM_FIELDS, "overflows"},
        {"#define A A A A A A A A\n.clock = A, " DRM_FIELDS, "“A” has no plain #define"},
        {"m = { .clock = 148500, " DRM_FIELDS, "The text ends inside the timing"},
        {"{\"clock_hz\": 148500000}", "hactive"},
        {"\xd0\x0d\xfe\xed....", "dtc -I dtb"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lcd_sample_assert_says(cases[i][0], cases[i][1]);
}

static void test_limits(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 1; i <= 2001; i++)
        g_string_append_printf(text, "Modeline m %d" POSITIONS "\n", i);
    lcd_sample_assert_says(text->str, "more than 2000 modes");

    g_autoptr(GBytes) large = g_bytes_new_take(g_malloc0(4 * LCD_MIB + 1), 4 * LCD_MIB + 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_import_new(large, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_TOO_LARGE);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/import/as-people-save-it/", samples[i], NULL);
        g_test_add_data_func(path, samples[i], test_sample_as_people_save_it);
    }
    g_test_add_func("/import/modelines", test_modelines);
    g_test_add_func("/import/cvt-and-gtf", test_cvt_and_gtf);
    g_test_add_func("/import/json", test_json);
    g_test_add_func("/import/patches", test_patches);
    g_test_add_func("/import/c", test_c);
    g_test_add_func("/import/faults", test_faults_name_line_and_cause);
    g_test_add_func("/import/limits", test_limits);
    return g_test_run();
}
