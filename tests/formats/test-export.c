#include "formats/samples.h"

#include "core/base/error.h"
#include "core/panel/panel-library.h"
#include "formats/timing/edid.h"

#include <string.h>

static const char *const datasheet_panels[] = {"m215hge-l31", "m190cge-l20", "g215hcj-lh1",
                                               "m215hw01-v7", "m315djj-q01"};

static LcdTiming reimport(GBytes *bytes)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdImport) import = lcd_import_new(bytes, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(import->modes->len, ==, 1);
    g_assert_cmpuint(import->warnings->len, ==, 0);
    return import->preferred->timing;
}

static void assert_round_trip(LcdExportFormat format, const LcdTiming *timing,
                              const LcdPanel *panel)
{
    g_autoptr(GBytes) bytes = lcd_sample_export(format, timing, panel);
    const LcdTiming back = reimport(bytes);
    g_autofree char *expected = lcd_sample_describe(timing);
    g_autofree char *result = lcd_sample_describe(&back);
    g_assert_cmpstr(result, ==, expected);
}

static void test_round_trips(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(4);
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (int i = 0; i < 60; i++) {
        LcdTiming t = {.clock_hz = g_rand_int_range(dice, 1000, 65536) * 10000,
                       .interlaced = i % 5 == 0};
        t.hactive = g_rand_int_range(dice, 1900, 4096);
        t.hfront = g_rand_int_range(dice, 0, 1024);
        t.hsync = g_rand_int_range(dice, 0, 1024);
        t.hback = g_rand_int_range(dice, 0, 2048);
        t.vactive = 2 * g_rand_int_range(dice, 700, 2048);
        t.vfront = g_rand_int_range(dice, 0, 64);
        t.vsync = g_rand_int_range(dice, 0, 64);
        t.vback = g_rand_int_range(dice, 0, 3900);
        t.hsync_positive = g_rand_boolean(dice);
        t.vsync_positive = g_rand_boolean(dice);
        for (LcdExportFormat format = 0; format < LCD_EXPORT_COUNT; format++)
            assert_round_trip(format, &t, i % 2 == 0 ? panel : NULL);
    }
}

static char *export_text(LcdExportFormat format, const LcdPanel *panel)
{
    g_autoptr(GBytes) bytes =
        lcd_sample_export(format, panel ? &panel->default_timing : &lcd_sample_timing, panel);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* A round trip would not notice a reader and a writer that are wrong alike. */
static void test_known_lines(void)
{
    static const char *const lines[LCD_EXPORT_COUNT] = {
        [LCD_EXPORT_MODELINE] = "148.50  1920 2008 2052 2200  1080 1084 1089 1125  +hsync +vsync\n",
        [LCD_EXPORT_DEVICETREE] = "hback-porch = <148>;",
        [LCD_EXPORT_DRM] = ".clock = 148500,",
        [LCD_EXPORT_DISPLAY_TIMING] = ".hfront_porch = { 88, 88, 88 },",
        [LCD_EXPORT_FBSET] = "timings 6734 148 88 36 4 44 5\n",
        [LCD_EXPORT_RPI] = "\nhdmi_timings=1920 1 88 44 148 1080 1 4 5 36 0 0 0 60 0 148500000 3\n",
        [LCD_EXPORT_EDID_HEX] = "02 3a 80 18 71 38 2d 40 58 2c\n45 00",
    };
    for (LcdExportFormat format = 0; format < LCD_EXPORT_COUNT; format++) {
        g_autofree char *text = export_text(format, NULL);
        if (lines[format] != NULL)
            lcd_assert_contains(text, lines[format]);
    }
}

/* Returns the tree as dtc prints it. */
static char *compile_tree(const LcdPanel *panel)
{
    g_autofree char *source = export_text(LCD_EXPORT_DEVICETREE, panel);
    g_autofree char *path = lcd_test_write("panel.dts", source, -1);
    g_autoptr(LcdTestRun) run =
        lcd_test_run((const char *[]){"dtc", "-O", "dts", path, NULL}, NULL);
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpint(run->status, ==, 0);
    return g_steal_pointer(&run->out);
}

static void check_edid(const LcdTiming *timing, const LcdPanel *panel)
{
    g_autoptr(GBytes) edid = lcd_sample_export(LCD_EXPORT_EDID, timing, panel);
    g_autofree char *path = lcd_sample_write("edid.bin", edid);
    g_autofree char *report = lcd_sample_run("edid-decode --check '%s'", path);
    lcd_assert_contains(report, "EDID conformity: PASS");
}

static void test_datasheet_panels(void)
{
    if (!lcd_test_has_program("dtc") || !lcd_test_has_program("edid-decode"))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(datasheet_panels); i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_find(datasheet_panels[i], NULL);
        g_autofree char *tree = compile_tree(panel);
        const gboolean is_lvds = !g_str_equal(panel->id, "m315djj-q01");
        g_assert_cmpint(strstr(tree, "panel-lvds") != NULL, ==, is_lvds);
        g_assert_cmpint(strstr(tree, "data-mapping = \"vesa-24\"") != NULL, ==, is_lvds);
        g_assert_cmpint(strstr(tree, "dual-lvds-even-pixels") != NULL, ==, is_lvds);
        check_edid(&panel->default_timing, panel);
    }
    g_free(compile_tree(NULL));
    check_edid(&lcd_sample_timing, NULL);
}

static void test_link_settings(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    LcdLink link = panel->link;
    const LcdExportRequest request = {LCD_EXPORT_DEVICETREE, panel->default_timing, panel,
                                      .link = &link};
    g_autoptr(LcdExport) own = lcd_export_new(&request, NULL);
    g_assert_cmpuint(own->warnings->len, ==, 0);

    link.mapping = LCD_MAPPING_JEIDA;
    link.swap_odd_even = link.de_active_low = TRUE;
    g_autoptr(LcdExport) tried = lcd_export_new(&request, NULL);
    g_autofree char *tree =
        g_strndup(g_bytes_get_data(tried->bytes, NULL), g_bytes_get_size(tried->bytes));
    lcd_assert_contains(tree, "data-mapping = \"jeida-24\"");
    lcd_assert_contains(tree, "de-active = <0>");
    lcd_assert_contains(tree, "reg = <0>;\n\t\t\t\tdual-lvds-even-pixels");
    lcd_assert_contains(tree, "link settings differ");
}

static void test_library_panels(void)
{
    if (!lcd_test_has_program("dtc") || !lcd_test_has_program("edid-decode"))
        return;
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    int checked = 0;
    for (guint i = 0; i < library->entries->len; i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(library->entries->pdata[i], NULL);
        const LcdTiming *t = &panel->default_timing;
        g_free(compile_tree(panel));
        /* No EDID can pass with a porch of zero, or hold a longer V front porch. */
        if (t->hfront > 0 && t->hback > 0 && t->vback > 0 && t->vfront <= 63) {
            check_edid(t, panel);
            checked++;
        }
    }
    g_assert_cmpint(checked, >=, 85);
}

/* The figures are the datasheet's. */
static void test_edid_describes_the_panel(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(GBytes) bytes = lcd_sample_export(LCD_EXPORT_EDID, &lcd_sample_timing, panel);
    g_autoptr(LcdEdid) edid = lcd_edid_decode(bytes, NULL);
    g_assert_cmpstr(edid->name, ==, "M215HGE-L31");
    g_assert_cmpint(edid->bits, ==, 8);
    g_assert_cmpint(edid->width_mm, ==, 477);
    g_assert_cmpint(edid->height_mm, ==, 268);
    g_assert_cmpfloat_with_epsilon(edid->chromaticity[LCD_PRIMARY_WHITE].x, 0.313, 0.001);
    g_assert_cmpint(edid->refresh_hz.min, ==, 48);
    g_assert_cmpint(edid->refresh_hz.max, ==, 77);
    g_assert_cmpint(edid->line_rate_hz.min, ==, 54000);
    g_assert_cmpint(edid->line_rate_hz.max, ==, 93000);
    g_assert_cmpint(edid->clock_hz.max, ==, 200000000);
}

static void test_notes(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (LcdExportFormat format = LCD_EXPORT_MODELINE; format < LCD_EXPORT_EDID; format++) {
        g_autofree char *text = export_text(format, panel);
        lcd_assert_contains(text, "HSYNC and VSYNC held low");
        if (strstr(text, "vesa-24") != NULL || strstr(text, "SPWG") != NULL)
            lcd_assert_contains(text, "mapping is assumed");
    }
}

static void test_a_name_stays_text(void)
{
    g_autoptr(LcdPanel) real = lcd_panel_find("m215hge-l31", NULL);
    LcdPanel panel = *real;
    panel.vendor = "3\" */ }; é";
    panel.model = "A\nhdmi_timings=1 2\nmode \"x\" \\";
    panel.compatible = NULL;
    for (LcdExportFormat format = 0; format < LCD_EXPORT_COUNT; format++)
        assert_round_trip(format, &lcd_sample_timing, &panel);
    if (!lcd_test_has_program("dtc") || !lcd_test_has_program("edid-decode"))
        return;
    g_free(compile_tree(&panel));
    check_edid(&lcd_sample_timing, &panel);
}

static void test_nothing_is_truncated(void)
{
    static const struct {
        LcdExportFormat format;
        LcdTiming timing;
        const char *message;
    } cases[] = {
        {LCD_EXPORT_EDID, {655360000, 3840, 8, 8, 8, 2160, 1, 1, 1}, "(clock_hz) is 655360000"},
        {LCD_EXPORT_EDID, {148500000, 4096, 8, 8, 8, 1080, 1, 1, 1}, "(hactive) is 4096"},
        {LCD_EXPORT_EDID, {148500000, 1920, 1024, 8, 8, 1080, 1, 1, 1}, "(hfront) is 1024"},
        {LCD_EXPORT_EDID, {148500000, 1920, 8, 1024, 8, 1080, 1, 1, 1}, "(hsync) is 1024"},
        {LCD_EXPORT_EDID, {148500000, 1920, 8, 8, 4080, 1080, 1, 1, 1}, "(hblank) is 4096"},
        {LCD_EXPORT_EDID, {148500000, 1920, 8, 8, 8, 1080, 1, 64, 1}, "(vsync) is 64"},
        {LCD_EXPORT_EDID, {4999, 1920, 8, 8, 8, 1080, 1, 1, 1}, "at least 10000"},
        {LCD_EXPORT_DEVICETREE, {4294967296, 1920, 8, 8, 8, 1080, 1, 1, 1}, "at most 4294967295"},
        {LCD_EXPORT_DRM, {148500000, 65535, 1, 0, 0, 1080, 1, 1, 1}, "(htotal) is 65536"},
        {LCD_EXPORT_FBSET, {134640000, 1920, 88, 44, -32, 1080, 4, 5, 22}, "(hback) is -32"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(
            lcd_export_new(&(LcdExportRequest){cases[i].format, cases[i].timing}, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_REFUSED);
        lcd_assert_contains(error->message, cases[i].message);
    }
}

static void test_resplit_keeps_the_totals(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    LcdExportRequest request = {
        LCD_EXPORT_EDID, {148500000, 1920, 1100, 44, 148, 1080, 80, 70, 6}, panel};
    LcdTiming split;
    g_assert_true(lcd_export_resplit(&request, &split));
    g_autofree char *result = lcd_sample_describe(&split);
    g_assert_cmpstr(result, ==, "148500000 1920 1022 44 226 1080 63 63 30 N N");

    g_autoptr(LcdPanel) with_porch_limits = lcd_panel_find("g101evn010", NULL);
    request.panel = with_porch_limits;
    g_assert_false(lcd_export_resplit(&request, &split));
}

/* 48 Hz is the least that the panel allows, and the nearest 10 kHz is below it. */
static void test_rounding_stays_legal(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    const LcdTiming timing = {2202 * 1126 * 48, 1920, 88, 44, 150, 1080, 4, 5, 37};
    g_autoptr(GBytes) alone = lcd_sample_export(LCD_EXPORT_EDID, &timing, NULL);
    g_assert_cmpint(reimport(alone).clock_hz, ==, 119010000);
    g_autoptr(GBytes) for_panel = lcd_sample_export(LCD_EXPORT_EDID, &timing, panel);
    g_assert_cmpint(reimport(for_panel).clock_hz, ==, 119020000);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/export/round-trips", test_round_trips);
    g_test_add_func("/export/known-lines", test_known_lines);
    g_test_add_func("/export/datasheet-panels", test_datasheet_panels);
    g_test_add_func("/export/link-settings", test_link_settings);
    g_test_add_func("/export/library-panels", test_library_panels);
    g_test_add_func("/export/edid-describes-the-panel", test_edid_describes_the_panel);
    g_test_add_func("/export/notes", test_notes);
    g_test_add_func("/export/name-stays-text", test_a_name_stays_text);
    g_test_add_func("/export/nothing-is-truncated", test_nothing_is_truncated);
    g_test_add_func("/export/resplit", test_resplit_keeps_the_totals);
    g_test_add_func("/export/rounding-stays-legal", test_rounding_stays_legal);
    return g_test_run();
}
