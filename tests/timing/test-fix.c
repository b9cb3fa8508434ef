#include "core/panel/panel-library.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-fix.h"
#include "support/test.h"
#include "timing/samples.h"

#define SEED 2660
#define TRIES_PER_PANEL 12

static LcdTimingFix *assert_fixed(const LcdPanel *panel, const LcdTiming *timing, double refresh_hz,
                                  const LcdTiming *expected)
{
    LcdTimingFix *fix = lcd_timing_fix(panel, timing, NULL, NULL, refresh_hz);
    g_assert_cmpuint(fix->conflicts->len, ==, 0);
    assert_same_timing(&fix->timing, expected);
    return fix;
}

static void test_reduced_blanking(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTiming at_60 = {60 * 2100 * 1111, 1920, 48, 32, 100, 1080, 3, 5, 23, TRUE, FALSE};
    g_autoptr(LcdTimingFix) fix = assert_fixed(panel, &CVT_REDUCED, 60, &at_60);
    g_autofree char *text = lcd_timing_fix_describe(fix);
    g_assert_cmpstr(text, ==, "• Pixel clock: 138.5 → 139.986 MHz\n• H back porch: 80 → 100");

    LcdTiming same_rate = at_60;
    same_rate.clock_hz = 139832000; /* 138.5 MHz × 2100 ÷ 2080, to the kilohertz */
    lcd_timing_fix_free(assert_fixed(panel, &CVT_REDUCED, NAN, &same_rate));
}

static void test_passing_timing_is_unchanged(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("g215hcj-lh1");
    const LcdVideoSource source = sample_source();
    g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, &CEA_1080P60, NULL, &source, 60);
    assert_same_timing(&fix->timing, &CEA_1080P60);
    g_assert_cmpuint(fix->changes->len, ==, 0);

    LcdTiming ntsc = CEA_1080P60;
    ntsc.clock_hz = 148351648;
    lcd_timing_fix_free(assert_fixed(panel, &ntsc, NAN, &ntsc));
    lcd_timing_fix_free(assert_fixed(panel, &ntsc, 60, &CEA_1080P60));
}

static void test_classic_mistakes(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    LcdTiming widths_only = PER_CHANNEL;
    widths_only.clock_hz = WHOLE_LINE.clock_hz;
    const LcdTiming slips[] = {PER_CHANNEL, CLOCK_PER_CHANNEL, widths_only};
    for (gsize i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autoptr(LcdTimingFix) fix = assert_fixed(panel, &slips[i], NAN, &WHOLE_LINE);
        lcd_assert_contains(fix->mistake, "per channel");
    }

    const LcdTiming meant = {9000000, 480, 8, 4, 39, 272, 8, 4, 8};
    g_autoptr(LcdPanel) small = sample_panel_with(&meant, "'htotal': {'min': 520, 'max': 533}");
    LcdTiming twice = meant;
    twice.hback = 43;
    g_autoptr(LcdTimingFix) fix = assert_fixed(small, &twice, NAN, &meant);
    lcd_assert_contains(fix->mistake, "include the sync");
}

static void test_interlace_and_negative_porch(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTiming fields = {74250000, 1920, 88, 44, 148, 1080, 2, 5, 15, TRUE, TRUE, TRUE};
    const LcdTiming frames = {148500000, 1920, 88, 44, 148, 1080, 4, 10, 31, TRUE, TRUE};
    lcd_timing_fix_free(assert_fixed(panel, &fields, NAN, &frames));

    const LcdTiming overlong = {148500000, 1920, 200, 90, -10, 1080, 4, 5, 36};
    g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, &overlong, NULL, NULL, NAN);
    g_assert_cmpint(lcd_timing_htotal(&fix->timing), ==, 2200);
    g_assert_cmpint(fix->timing.hback, >, 0);
}

static void test_warnings_are_avoided(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m190cge-l20");
    const LcdTiming timing = sample_with_totals(panel, 70000000, 1504, 904);
    g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, &timing, NULL, NULL, 50);
    g_assert_cmpint(fix->timing.clock_hz, >, 74074074);
}

static void test_conflicts(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    g_autoptr(LcdTimingFix) alone = lcd_timing_fix(panel, &CEA_1080P60, NULL, NULL, 100);
    g_assert_cmpuint(alone->conflicts->len, ==, 2);
    lcd_assert_verdict(alone->conflicts, "refresh", "fail");
    assert_same_timing(&alone->timing, &CEA_1080P60);

    const LcdVideoSource source = sample_source();
    g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, &CEA_1080P60, NULL, &source, 76);
    lcd_assert_verdict(fix->conflicts, "board-clock", "fail");
    lcd_assert_verdict(fix->conflicts, "htotal", "fail");
    g_assert_null(lcd_checks_find(fix->conflicts, "refresh"));
    /* 170 MHz ÷ 2100 ÷ 1100 */
    lcd_assert_contains(lcd_checks_find(fix->conflicts, "asked-refresh")->message, "73.59 Hz");

    g_autoptr(LcdPanel) vbyone = sample_panel("m315djj-q01");
    g_autoptr(LcdTimingFix) beyond = lcd_timing_fix(vbyone, &CEA_1080P60, NULL, &source, NAN);
    lcd_assert_verdict(beyond->conflicts, "board-interface", "fail");
}

static void test_panel_with_one_timing(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("b101aw03");
    LcdTiming other = panel->default_timing;
    other.hfront += 30;
    lcd_timing_fix_free(assert_fixed(panel, &other, NAN, &panel->default_timing));

    LcdTiming at_50 = panel->default_timing;
    at_50.clock_hz = 42874000; /* 50 × 1344 × 638, to the kilohertz */
    lcd_timing_fix_free(assert_fixed(panel, &panel->default_timing, 50, &at_50));
}

static LcdTiming random_timing(GRand *random, const LcdPanel *panel)
{
    const int widest = g_rand_boolean(random) ? 300 : LCD_TIMING_MAX_COUNT;
    LcdTiming timing = panel->default_timing;
    int *const counts[] = {&timing.hactive, &timing.hfront, &timing.hsync, &timing.hback,
                           &timing.vactive, &timing.vfront, &timing.vsync, &timing.vback};
    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        if (g_rand_int_range(random, 0, 3) == 0)
            *counts[i] = g_rand_int_range(random, i % 4 == 0 ? 1 : -20, widest);
    }
    timing.clock_hz = (gint64)pow(10, g_rand_double_range(random, widest > 300 ? 0 : 7, 10));
    timing.interlaced = g_rand_int_range(random, 0, 10) == 0;
    return timing;
}

static void assert_fix_holds(const LcdPanel *panel, const LcdTiming *timing,
                             const LcdVideoSource *source, double refresh_hz)
{
    g_autoptr(LcdTimingFix) fix = lcd_timing_fix(panel, timing, NULL, source, refresh_hz);
    if (fix->conflicts->len > 0) {
        g_assert_true(source != NULL || !isnan(refresh_hz));
        return;
    }
    LcdVerdict verdict;
    g_ptr_array_unref(lcd_timing_check(panel, &fix->timing, NULL, source, &verdict));
    g_assert_cmpint(verdict, !=, LCD_VERDICT_FAIL);
    if (!isnan(refresh_hz))
        g_assert_cmpfloat_with_epsilon(lcd_timing_refresh_hz(&fix->timing), refresh_hz, 0.02);
    g_autoptr(LcdTimingFix) again = lcd_timing_fix(panel, &fix->timing, NULL, source, refresh_hz);
    assert_same_timing(&again->timing, &fix->timing);
}

static void test_any_timing_on_any_panel(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    const LcdVideoSource source = sample_source();
    for (guint i = 0; i < library->entries->len; i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(library->entries->pdata[i], NULL);
        for (int try = 0; try < TRIES_PER_PANEL; try++) {
            const LcdTiming timing = random_timing(random, panel);
            assert_fix_holds(panel, &timing, try % 2 ? &source : NULL,
                             try % 3 ? NAN : g_rand_double_range(random, 45, 80));
        }
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/fix/reduced-blanking", test_reduced_blanking);
    g_test_add_func("/fix/passing-timing-is-unchanged", test_passing_timing_is_unchanged);
    g_test_add_func("/fix/classic-mistakes", test_classic_mistakes);
    g_test_add_func("/fix/interlace-and-negative-porch", test_interlace_and_negative_porch);
    g_test_add_func("/fix/warnings-are-avoided", test_warnings_are_avoided);
    g_test_add_func("/fix/conflicts", test_conflicts);
    g_test_add_func("/fix/panel-with-one-timing", test_panel_with_one_timing);
    g_test_add_func("/fix/any-timing-on-any-panel", test_any_timing_on_any_panel);
    return g_test_run();
}
