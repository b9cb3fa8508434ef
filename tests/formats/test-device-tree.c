#include "formats/samples.h"

#include <string.h>

#define GOOD "{ " LCD_SAMPLE_PROPERTIES " };\n"
#define OTHER "{ " LCD_SAMPLE_PROPERTIES " hback-porch = <200>; };\n"
#define VGA                                                                                        \
    "clock-frequency = <25175000>; hactive = <640>; vactive = <480>; hfront-porch = <16>; "        \
    "hsync-len = <96>; hback-porch = <48>; vfront-porch = <10>; vsync-len = <2>; vback-porch = "   \
    "<33>;"
#define WITH(property) "panel-timing { " LCD_SAMPLE_PROPERTIES "\n" property " };"

static void test_which_node_is_meant(void)
{
    static const char *const texts[] = {
        LCD_SAMPLE_PROPERTIES,
        "display-timings { a " GOOD "b " OTHER "};",
        "display-timings { native-mode = <&t>; a " OTHER "t: b " GOOD "};",
        "display-timings { native-mode = <0x2a>; a " OTHER
        "b { phandle = <0x2a>; " LCD_SAMPLE_PROPERTIES "}; };",
        "/ { display-timings { native-mode = <&{/display-timings/b}>; a " OTHER "b " GOOD "}; };",
        "/ { d: display-timings { native-mode = <&a>; a: a " OTHER "b: b " GOOD
        "}; }; &d { native-mode = <&b>; };",
        "/ { display-timings { a " OTHER "b " GOOD
        "}; }; &{/display-timings} { /delete-node/ a; };",
        "/ { x: a { panel-timing " OTHER "}; b { panel-timing " GOOD "}; }; /delete-node/ &x;",
        "/ { a { status = \"disabled\"; panel-timing " OTHER "}; b { panel-timing " GOOD "}; };",
        "/ { p { panel-timing " OTHER "}; }; / { p { panel-timing { hback-porch = <148>; }; }; };",
        "/plugin/; / { fragment@0 { __overlay__ { t: panel-timing " GOOD "}; };\n"
        "__overrides__ { hactive = <&t>,\"hactive:0\"; hfp = <&t>,\"hfront-porch:0\"; }; };",
        "#if 0\npanel-timing " OTHER "#else\npanel-timing " GOOD "#endif\n",
        "/* panel-timing " OTHER
        " */ // Modeline \"a\" 25 640 656 752 800 480 490 492 525\npanel-timing " GOOD,
        WITH("interlaced; /delete-property/ interlaced;"),
        WITH("-\thback-porch = <1>;\n+\thback-porch =\n<148>;"),
        WITH("hactive = [00 00 07 80];"),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        lcd_sample_assert_reads(texts[i], LCD_SAMPLE);
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"panel-timing " GOOD "panel-timing " OTHER, "“panel-timing”, line 2"},
        {"display-timings { native-mode = <&t>; a " GOOD "b " OTHER "};",
         "error: The file is ambiguous"},
        {"display-timings { a { hactive = <800>; };\nb " GOOD "};", "error: The file is ambiguous"},
        {"\npanel-timing { hactive = <800>; };", "Line 2: The timing lacks “clock-frequency”"},
        {WITH("hactive = <1 2>;"), "Line 2: Cannot read “hactive”. It takes one value, or three"},
        {WITH("hactive = <WIDTH>;"), "Line 2: Cannot read “hactive”. “WIDTH”"},
        {WITH("hactive = 1920;"), "between “<” and “>”"},
        {WITH("hactive = <1900 +10 +10>;"), "needs brackets"},
        {WITH("hsync-len = <08>;"), "octal"},
        {WITH("hsync-len = <(-4)>;"), "hsync comes out as -4"},
        {WITH("clock-frequency = <0x100000000>;"), "32-bit"},
        {WITH("hsync-len = <50 44 60>;"), "“hsync-len” at line 2 is outside its own range"},
        {WITH("#ifdef BIG\nhactive = <2560>;\n#endif\n"), LCD_SAMPLE "\nThe condition at line 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lcd_sample_assert_says(cases[i][0], cases[i][1]);
}

static void test_hints(void)
{
    g_autoptr(GBytes) bytes = lcd_sample_load("board.dts");
    g_autoptr(LcdImport) import = lcd_import_new(bytes, NULL);
    const LcdPanelHints expected = {TRUE, LCD_MAPPING_JEIDA, 8, 2, 477, 268};
    g_assert_cmpmem(&import->preferred->hints, sizeof expected, &expected, sizeof expected);
    g_assert_cmpuint(import->modes->len, ==, 2);
    g_assert_cmpint(import->preferred->line, ==, 28);
}

static char *decompile(const char *source)
{
    g_autofree char *path = lcd_test_write("source.dts", source, -1);
    return lcd_sample_run("dtc -q -O dtb '%s' | dtc -q -I dtb -O dts", path);
}

/* Each of these clocks ends in a zero byte and looks like text, some with a quote or a comment. */
static void test_cells_that_dtc_prints_as_strings(void)
{
    if (!lcd_test_has_program("dtc"))
        return;
    static const int clocks[] = {140000000, 0x08003100, 0x09225c00, 0x0a2f2f00, 0x072f2a00};
    for (gsize i = 0; i < G_N_ELEMENTS(clocks); i++) {
        g_autofree char *source = g_strdup_printf(
            "/dts-v1/; / { t: panel-timing " GOOD "}; &t { clock-frequency = <%d>; };", clocks[i]);
        g_autofree char *text = decompile(source);
        g_autofree char *expected = g_strdup_printf("%d%s", clocks[i], strchr(LCD_SAMPLE, ' '));
        lcd_sample_assert_reads(text, expected);
    }
}

static const char *cell(GHashTable *row, const char *column, const char *suffix)
{
    g_autofree char *heading = g_strconcat(column, suffix, NULL);
    const char *value = g_hash_table_lookup(row, heading);
    return g_str_equal(value, "-") ? "" : value;
}

/* Returns the source of the row's node, and describes its timing in `expected`. */
static char *rebuild_source(GHashTable *row, GString *expected)
{
    static const char *const figures[][2] = {
        {"clock_hz", "clock-frequency"}, {"hactive", "hactive"},   {"hfront", "hfront-porch"},
        {"hsync", "hsync-len"},          {"hback", "hback-porch"}, {"vactive", "vactive"},
        {"vfront", "vfront-porch"},      {"vsync", "vsync-len"},   {"vback", "vback-porch"},
    };
    const gboolean listed = g_str_equal(cell(row, "form", ""), "display-timings");
    GString *source = g_string_new("/dts-v1/;\n/ { panel {\n");
    g_string_append(source, listed ? "display-timings { native-mode = <&t>; other {" VGA
                                     "}; t: mode {\n"
                                   : "panel-timing {\n");
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        const char *column = figures[i][0];
        g_string_append_printf(source, "%s = <%s %s %s>;\n", figures[i][1],
                               cell(row, column, "_min"), cell(row, column, "_typ"),
                               cell(row, column, "_max"));
        g_string_append_printf(expected, "%s%s", i > 0 ? " " : "", cell(row, column, "_typ"));
    }
    for (const char *const *sync = (const char *[]){"hsync", "vsync", NULL}; *sync != NULL;
         sync++) {
        const char *level = cell(row, *sync, "_active");
        if (*level != '\0')
            g_string_append_printf(source, "%s-active = <%s>;\n", *sync, level);
        g_string_append(expected, *level == '\0' || *level == '0' ? " N" : " P");
    }
    g_string_append(source, listed ? "}; }; }; };\n" : "}; }; };\n");
    return g_string_free(source, FALSE);
}

static void test_figures_of_real_trees(void)
{
    g_autoptr(GPtrArray) rows = lcd_sample_corpus_table("dt-timings.tsv");
    if (rows == NULL || !lcd_test_has_program("dtc"))
        return;
    g_assert_cmpuint(rows->len, ==, 42);
    for (guint i = 0; i < rows->len; i++) {
        g_autoptr(GString) expected = g_string_new(NULL);
        g_autofree char *source = rebuild_source(rows->pdata[i], expected);
        if (strstr(cell(rows->pdata[i], "note", ""), "zero-clock") != NULL) {
            lcd_sample_assert_says(source, "error: Line 3: clock_hz comes out as 0");
            continue;
        }
        g_autofree char *decompiled = decompile(source);
        lcd_sample_assert_reads(source, expected->str);
        lcd_sample_assert_reads(decompiled, expected->str);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/device-tree/which-node", test_which_node_is_meant);
    g_test_add_func("/device-tree/faults", test_faults);
    g_test_add_func("/device-tree/hints", test_hints);
    g_test_add_func("/device-tree/string-cells", test_cells_that_dtc_prints_as_strings);
    g_test_add_func("/device-tree/real-figures", test_figures_of_real_trees);
    return g_test_run();
}
