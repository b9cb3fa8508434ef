#include "core/base/error.h"
#include "core/base/file.h"
#include "core/timing/region.h"
#include "core/timing/timing-store.h"
#include "support/test.h"
#include "timing/samples.h"

static const LcdTimingView plain = {0};

static LcdTimingDraft dual(LcdTiming timing)
{
    return (LcdTimingDraft){timing, {.bits = 8, .channels = 2}};
}

static LcdTimingEditor *editor_for(LcdTiming timing)
{
    const LcdTimingDraft draft = dual(timing);
    return lcd_timing_editor_new(&draft);
}

static const LcdTiming *timing_of(const LcdTimingEditor *editor)
{
    return &lcd_timing_editor_draft(editor)->timing;
}

/* One key at a time, as the window passes it on. */
static void type(LcdTimingEditor *editor, const LcdTimingView *view, LcdFigure figure,
                 const char *text)
{
    gboolean taken = FALSE;
    for (gsize length = 1; length <= strlen(text); length++) {
        g_autofree char *so_far = g_strndup(text, length);
        taken = lcd_timing_editor_type(editor, view, figure, so_far, NULL);
    }
    g_assert_true(taken);
    lcd_timing_editor_end_typing(editor);
}

static void test_back_porch_from_start_of_sync(void)
{
    const LcdTimingView view = {.back_includes_sync = TRUE};
    g_autoptr(LcdTimingEditor) editor =
        editor_for((LcdTiming){9000000, 480, 2, 41, 2, 272, 2, 10, 2});
    type(editor, &view, LCD_FIGURE_HSYNC, "4");
    type(editor, &view, LCD_FIGURE_HBACK, "43");
    type(editor, &view, LCD_FIGURE_HTOTAL, "531");
    assert_same_timing(timing_of(editor), &(LcdTiming){9000000, 480, 8, 4, 39, 272, 2, 10, 2});
    g_assert_cmpfloat(
        lcd_timing_view_value(&view, lcd_timing_editor_draft(editor), LCD_FIGURE_HBACK), ==, 43);
}

static void test_per_channel(void)
{
    const LcdTimingView view = {.per_channel = TRUE};
    g_autoptr(LcdTimingEditor) editor = editor_for(CEA_1080P60);
    type(editor, &view, LCD_FIGURE_CLOCK, "70,93");
    type(editor, &view, LCD_FIGURE_HFRONT, "52");
    type(editor, &view, LCD_FIGURE_VFRONT, "15");
    g_assert_cmpint(timing_of(editor)->clock_hz, ==, 141860000);
    g_assert_cmpint(timing_of(editor)->hfront, ==, 104);
    g_assert_cmpint(timing_of(editor)->vfront, ==, 15);
}

static void test_the_rest_follows(void)
{
    g_autoptr(LcdTimingEditor) editor = editor_for(CEA_1080P60);
    type(editor, &plain, LCD_FIGURE_REFRESH, "50");
    g_assert_cmpint(timing_of(editor)->clock_hz, ==, 123750000);
    type(editor, &(LcdTimingView){.keep_refresh = TRUE}, LCD_FIGURE_HTOTAL, "2100");
    g_assert_cmpint(timing_of(editor)->clock_hz, ==, 50 * 2100 * 1125);
    g_assert_cmpint(lcd_timing_htotal(timing_of(editor)), ==, 2100);
    g_assert_cmpint(timing_of(editor)->hfront, >, 0);
    type(editor, &plain, LCD_FIGURE_VTOTAL, "1200");
    g_assert_cmpint(timing_of(editor)->clock_hz, ==, 50 * 2100 * 1125);
}

static void test_bad_values_change_nothing(void)
{
    const struct {
        LcdFigure figure;
        const char *text;
    } cases[] = {{LCD_FIGURE_HFRONT, "-1"},   {LCD_FIGURE_HFRONT, "1.5"},
                 {LCD_FIGURE_HSYNC, "1e30"},  {LCD_FIGURE_HTOTAL, "1919"},
                 {LCD_FIGURE_VACTIVE, "0"},   {LCD_FIGURE_CLOCK, "0"},
                 {LCD_FIGURE_REFRESH, "1e9"}, {LCD_FIGURE_CLOCK, "fast"}};
    g_autoptr(LcdTimingEditor) editor = editor_for(CEA_1080P60);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        lcd_timing_editor_type(editor, &plain, cases[i].figure, cases[i].text, &error);
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
        assert_same_timing(timing_of(editor), &CEA_1080P60);
    }
    g_assert_false(lcd_timing_editor_can_undo(editor));
}

static void test_undo_and_redo(void)
{
    g_autoptr(LcdTimingEditor) editor = editor_for(CEA_1080P60);
    type(editor, &plain, LCD_FIGURE_HBACK, "200");
    const LcdTimingDraft reduced = dual(CVT_REDUCED);
    lcd_timing_editor_replace(editor, &reduced);
    lcd_timing_editor_replace(editor, &reduced);
    lcd_timing_editor_undo(editor);
    g_assert_cmpint(timing_of(editor)->hback, ==, 200);
    lcd_timing_editor_undo(editor);
    assert_same_timing(timing_of(editor), &CEA_1080P60);
    g_assert_false(lcd_timing_editor_can_undo(editor));
    lcd_timing_editor_redo(editor);
    g_assert_cmpint(timing_of(editor)->hback, ==, 200);
    type(editor, &plain, LCD_FIGURE_VBACK, "40");
    g_assert_false(lcd_timing_editor_can_redo(editor));
}

static void test_ranges(void)
{
    const struct {
        LcdTimingView view;
        LcdFigure figure;
        double min, max;
    } cases[] = {
        {plain, LCD_FIGURE_HTOTAL, 2100, 2300},
        {{.per_channel = TRUE}, LCD_FIGURE_HTOTAL, 1050, 1150},
        {plain, LCD_FIGURE_HBACK, 48, 248},
        {plain, LCD_FIGURE_HFRONT, 0, 188},
        {{.back_includes_sync = TRUE}, LCD_FIGURE_HBACK, 92, 292},
        {{.back_includes_sync = TRUE}, LCD_FIGURE_HSYNC, 0, 192},
        {plain, LCD_FIGURE_CLOCK, 118.8, 190.575}, /* 48 and 77 Hz */
        {plain, LCD_FIGURE_REFRESH, 48, 77},
    };
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    const LcdTimingDraft draft = dual(CEA_1080P60);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcdRange range =
            lcd_timing_view_range(&cases[i].view, &draft, &limits, cases[i].figure);
        g_assert_cmpfloat_with_epsilon(range.min, cases[i].min, 1e-9);
        g_assert_cmpfloat_with_epsilon(range.max, cases[i].max, 1e-9);
    }
}

static void test_legal_region(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    const LcdRange at_60 = lcd_region_clock_mhz(&limits, 60);
    g_assert_cmpfloat_with_epsilon(at_60.min, 60 * 2100 * 1100 / 1e6, 1e-9);
    g_assert_cmpfloat_with_epsilon(at_60.max, 2 * 97.98, 1e-9);
    g_assert_false(lcd_range_has_limit(lcd_region_clock_mhz(&limits, 77.1)));
}

static void test_lane_rate(void)
{
    g_autoptr(LcdPanel) lvds = sample_panel("m215hge-l31");
    g_autoptr(LcdPanel) vbyone = sample_panel("m315djj-q01");
    g_assert_cmpfloat(lcd_link_lane_mbit_s(&lvds->link, 148500000), ==, 519.75);
    g_assert_cmpfloat(lcd_link_lane_mbit_s(&vbyone->link, 594000000), ==, 2970);
}

static void test_saved_timings(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    LcdTimingDraft draft = dual(CEA_1080P60);
    g_assert_true(lcd_timing_store_save(panel, "b <\"kiosk\">", &draft, NULL));
    g_assert_true(lcd_timing_store_save(panel, "a", &draft, NULL));
    g_assert_true(lcd_timing_store_save(panel, "c", &draft, NULL));
    draft.timing = CVT_REDUCED;
    draft.link.swap_odd_even = TRUE;
    g_assert_true(lcd_timing_store_save(panel, " a ", &draft, NULL));
    g_assert_true(lcd_timing_store_remove(panel, "c", NULL));
    g_assert_false(lcd_timing_store_save(panel, " ", &draft, NULL));
    draft.timing.hfront = -1;
    g_assert_false(lcd_timing_store_save(panel, "negative", &draft, NULL));

    g_autoptr(GPtrArray) timings = lcd_timing_store_load(panel, NULL);
    g_assert_cmpuint(timings->len, ==, 2);
    const LcdSavedTiming *first = timings->pdata[0];
    assert_same_timing(&first->draft.timing, &CVT_REDUCED);
    g_assert_true(first->draft.link.swap_odd_even);
    g_assert_cmpstr(((LcdSavedTiming *)timings->pdata[1])->name, ==, "b <\"kiosk\">");

    g_autoptr(LcdPanel) other = sample_panel("g215hcj-lh1");
    g_autoptr(GPtrArray) none = lcd_timing_store_load(other, NULL);
    g_assert_cmpuint(none->len, ==, 0);
}

static void test_unreadable_store_is_kept(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    g_autofree char *path = lcd_file_data_path("timings/m215hge-l31.json");
    const char *const contents[] = {"{\"format_version\": 2}", "{\"format_version\": 1, \"tim"};
    for (gsize i = 0; i < G_N_ELEMENTS(contents); i++) {
        g_assert_true(lcd_file_store(path, contents[i], -1, NULL));
        const LcdTimingDraft draft = dual(CEA_1080P60);
        g_autoptr(GError) error = NULL;
        g_assert_false(lcd_timing_store_save(panel, "new", &draft, &error));
        lcd_assert_contains(error->message, "m215hge-l31.json");
        g_autofree char *after = NULL;
        g_assert_true(g_file_get_contents(path, &after, NULL, NULL));
        g_assert_cmpstr(after, ==, contents[i]);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/editor/back-porch-from-start-of-sync", test_back_porch_from_start_of_sync);
    g_test_add_func("/editor/per-channel", test_per_channel);
    g_test_add_func("/editor/the-rest-follows", test_the_rest_follows);
    g_test_add_func("/editor/bad-values-change-nothing", test_bad_values_change_nothing);
    g_test_add_func("/editor/undo-and-redo", test_undo_and_redo);
    g_test_add_func("/editor/ranges", test_ranges);
    g_test_add_func("/editor/legal-region", test_legal_region);
    g_test_add_func("/editor/lane-rate", test_lane_rate);
    g_test_add_func("/editor/saved-timings", test_saved_timings);
    g_test_add_func("/editor/unreadable-store-is-kept", test_unreadable_store_is_kept);
    return g_test_run();
}
