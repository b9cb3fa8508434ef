#include "core/panel/panel-library.h"
#include "core/timing/timing-check.h"
#include "support/test.h"
#include "timing/samples.h"

#define MHZ G_GINT64_CONSTANT(1000000)

/* The datasheets' timing tables, per channel. */
static const struct {
    const char *id;
    int channels;
    gint64 clock_hz[2];
    int htotal[2], vtotal[2];
    double refresh_hz[2];
} tables[] = {
    {"m215hge-l31", 2, {56000000, 97980000}, {1050, 1150}, {1100, 1836}, {48, 77}},
    {"m190cge-l20", 2, {34000000, 58000000}, {752, 820}, {905, 942}, {50, 76}},
    {"g215hcj-lh1", 2, {58540000, 97980000}, {1050, 1150}, {1110, 1220}, {50, 75}},
    {"m215hw01-v7", 2, {40000000, 90000000}, {1034, 2047}, {1088, 2047}, {50, 75}},
    {"m315djj-q01", 8, {70000000, 80000000}, {530, 570}, {2200, 2790}, {57.5, 62.5}},
};

static gboolean fails(const LcdPanel *panel, const char *id, gint64 clock_hz, int h, int v)
{
    const LcdTiming timing = sample_with_totals(panel, clock_hz, h, v);
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &timing, NULL, NULL, NULL);
    return lcd_checks_find(checks, id)->verdict == LCD_VERDICT_FAIL;
}

static const char *message_of(const GPtrArray *checks, const char *id)
{
    const LcdCheck *check = lcd_checks_find(checks, id);
    g_assert_nonnull(check);
    return check->message;
}

static void test_limits_are_inclusive(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autoptr(LcdPanel) panel = sample_panel(tables[i].id);
        const int n = tables[i].channels;
        for (int end = 0; end < 2; end++) {
            const int past = end == 0 ? -1 : +1;
            const gint64 clock_hz = tables[i].clock_hz[end] * n;
            const int h = tables[i].htotal[end] * n;
            const int v = tables[i].vtotal[end];
            const gint64 rate_clock_hz = (gint64)(tables[i].refresh_hz[end] * h * v);
            g_assert_false(fails(panel, "clock", clock_hz, h, v));
            g_assert_true(fails(panel, "clock", clock_hz + past, h, v));
            g_assert_false(fails(panel, "htotal", clock_hz, h, v));
            g_assert_true(fails(panel, "htotal", clock_hz, h + past, v));
            g_assert_false(fails(panel, "vtotal", clock_hz, h, v));
            g_assert_true(fails(panel, "vtotal", clock_hz, h, v + past));
            g_assert_false(fails(panel, "refresh", rate_clock_hz, h, v));
            g_assert_true(fails(panel, "refresh", rate_clock_hz + past, h, v));
        }
    }
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    g_assert_false(fails(panel, "line-rate", 53300 * 2200, 2200, 1125));
    g_assert_true(fails(panel, "line-rate", 53300 * 2200 - 1, 2200, 1125));
    g_assert_false(fails(panel, "line-rate", 93400 * 2200, 2200, 1125));
    g_assert_true(fails(panel, "line-rate", 93400 * 2200 + 1, 2200, 1125));
}

static void test_every_default_passes(void)
{
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_assert_cmpuint(library->entries->len, >, G_N_ELEMENTS(tables));
    for (guint i = 0; i < library->entries->len; i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(library->entries->pdata[i], NULL);
        LcdVerdict verdict;
        g_ptr_array_unref(lcd_timing_check(panel, &panel->default_timing, NULL, NULL, &verdict));
        if (verdict != LCD_VERDICT_PASS)
            g_test_fail_printf("%s: %s", panel->id, lcd_verdict_id(verdict));
    }
}

static void test_standard_modes(void)
{
    const char *const ids[] = {"m215hw01-v7", "m215hge-l31", "g215hcj-lh1"};
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_autoptr(LcdPanel) panel = sample_panel(ids[i]);
        LcdVerdict verdict;
        g_ptr_array_unref(lcd_timing_check(panel, &CEA_1080P60, NULL, NULL, &verdict));
        g_assert_cmpint(verdict, ==, LCD_VERDICT_PASS);

        g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &CVT_REDUCED, NULL, NULL, &verdict);
        g_assert_cmpint(verdict, ==, i == 0 ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL);
        lcd_assert_verdict(checks, "htotal", i == 0 ? "pass" : "fail");
        g_assert_null(lcd_checks_find(checks, "likely-mistake"));
    }
}

static void test_messages(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &CVT_REDUCED, NULL, NULL, NULL);
    g_assert_cmpstr(message_of(checks, "htotal"), ==,
                    "H total is 2080 (1040 per channel); M215HGE-L31 needs 2100 to 2300. Add 20 to "
                    "the back porch.");

    const LcdTiming barely = sample_with_totals(panel, 77 * 2200 * 1125 + 1, 2200, 1125);
    g_autoptr(GPtrArray) close = lcd_timing_check(panel, &barely, NULL, NULL, NULL);
    lcd_assert_contains(message_of(close, "refresh"), "77.0000004 Hz");
    lcd_assert_contains(message_of(close, "refresh"), "118.8 to 190.575 MHz");
}

static void test_channel_split(void)
{
    g_autoptr(LcdPanel) dual = sample_panel("m215hge-l31");
    g_assert_true(fails(dual, "channel-split", 148500000, 2201, 1125));
    g_autoptr(LcdPanel) eight = sample_panel("m315djj-q01");
    g_assert_true(fails(eight, "channel-split", 594 * MHZ, 4404, 2250));
    g_assert_false(fails(eight, "channel-split", 594 * MHZ, 4408, 2250));
}

static void test_clock_period_warns(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m190cge-l20");
    /* 27 ns on each of two channels is 74 074 074.07 Hz. */
    const gint64 clocks_hz[] = {68 * MHZ, 74074074, 74074075};
    for (gsize i = 0; i < G_N_ELEMENTS(clocks_hz); i++) {
        const LcdTiming timing = sample_with_totals(panel, clocks_hz[i], 1504, 905);
        g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &timing, NULL, NULL, NULL);
        lcd_assert_verdict(checks, "clock", i < 2 ? "warn" : "pass");
    }
}

static void test_spread_spectrum(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTiming fast = sample_with_totals(panel, 195960000, 2300, 1125);
    LcdVerdict verdict;
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &fast, NULL, NULL, &verdict);
    g_assert_cmpint(verdict, ==, LCD_VERDICT_WARN);
    /* From 97.98 MHz to the ceiling of 100 MHz. */
    g_assert_cmpfloat_with_epsilon(lcd_checks_find(checks, "spread-spectrum")->value, 2.0616, 1e-4);
    g_assert_cmpfloat(lcd_timing_spread_headroom_percent(panel, &CEA_1080P60), ==, 3);
}

static void test_interlace_and_negative_porch(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    const LcdTiming interlaced = {74250000, 1920, 88, 44, 148, 1080, 2, 5, 15, TRUE, TRUE, TRUE};
    g_autoptr(GPtrArray) fields = lcd_timing_check(panel, &interlaced, NULL, NULL, NULL);
    lcd_assert_verdict(fields, "interlace", "fail");
    g_assert_cmpfloat(lcd_checks_find(fields, "refresh")->value, ==, 60);

    const LcdTiming overlong = {148500000, 1920, 200, 90, -10, 1080, 4, 5, 36};
    LcdVerdict verdict;
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &overlong, NULL, NULL, &verdict);
    g_assert_cmpint(verdict, ==, LCD_VERDICT_FAIL);
    lcd_assert_contains(message_of(checks, "negative-porch"), "H back porch is negative (-10)");
}

static void test_per_channel_mistakes(void)
{
    g_autoptr(LcdPanel) panel = sample_panel("m215hge-l31");
    g_autoptr(GPtrArray) halved = lcd_timing_check(panel, &PER_CHANNEL, NULL, NULL, NULL);
    lcd_assert_verdict(halved, "resolution", "fail");
    lcd_assert_contains(message_of(halved, "likely-mistake"), "figures look per channel");
    lcd_assert_contains(message_of(halved, "likely-mistake"),
                        "141.86 MHz, 1920/104/96/106 × 1080/15/3/15 (57.26 Hz)");

    g_autoptr(GPtrArray) slow = lcd_timing_check(panel, &CLOCK_PER_CHANNEL, NULL, NULL, NULL);
    lcd_assert_verdict(slow, "refresh", "fail");
    lcd_assert_contains(message_of(slow, "refresh"), "28.63 Hz");
    lcd_assert_contains(message_of(slow, "likely-mistake"), "clock looks per channel");
}

static void test_link_settings(void)
{
    const LcdTiming timing = {71 * MHZ, 1280, 48, 32, 80, 800, 3, 6, 14};
    g_autoptr(LcdPanel) panel = sample_panel_with(&timing, "'clock_mhz': {'min': 30, 'max': 80}");
    LcdLink link = panel->link;
    link.mapping = LCD_MAPPING_JEIDA;
    link.de_active_low = TRUE;
    LcdVerdict verdict;
    g_autoptr(GPtrArray) crossed = lcd_timing_check(panel, &timing, &link, NULL, &verdict);
    g_assert_cmpint(verdict, ==, LCD_VERDICT_WARN);
    lcd_assert_verdict(crossed, "link-mapping", "warn");
    lcd_assert_verdict(crossed, "link-de", "warn");
    g_assert_null(lcd_checks_find(crossed, "link-bits"));

    link.channels = 2;
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &timing, &link, NULL, NULL);
    lcd_assert_verdict(checks, "link-channels", "fail");
    lcd_assert_contains(message_of(checks, "link-channels"), "640 pixels a line at 35.5 MHz");
}

static gint64 deliver_too_fast(const LcdVideoSource *source, gint64 wanted_hz, LcdIntRange allowed)
{
    return 38792000;
}

static void test_delivered_clock_is_judged(void)
{
    const LcdTiming timing = {33 * MHZ, 800, 40, 128, 88, 480, 10, 2, 33};
    g_autoptr(LcdPanel) panel = sample_panel_with(&timing, "'clock_mhz': {'min': 30, 'max': 36}");
    LcdVideoSource source = sample_source();
    source.deliver_clock_hz = deliver_too_fast;
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &timing, NULL, &source, NULL);
    lcd_assert_verdict(checks, "clock", "fail");
    g_assert_cmpfloat(lcd_checks_find(checks, "clock")->value, ==, 38.792);
    lcd_assert_contains(message_of(checks, "clock"), "No porch change helps");
}

static void test_board(void)
{
    const LcdVideoSource source = sample_source();
    g_autoptr(LcdPanel) panel = sample_panel("g215hcj-lh1");
    LcdTiming timing = CEA_1080P60;
    /* Exactly the lowest frame rate: the PLL's nearest clock must not take it below. */
    timing.clock_hz = 50 * 2200 * 1125;
    g_assert_cmpint(lcd_timing_allowed_clock_hz(panel, &timing).min, ==, timing.clock_hz);
    LcdVerdict verdict;
    g_autoptr(GPtrArray) slowest = lcd_timing_check(panel, &timing, NULL, &source, &verdict);
    g_assert_cmpint(verdict, ==, LCD_VERDICT_WARN);
    lcd_assert_verdict(slowest, "board-sync-low", "warn");

    timing = (LcdTiming){180 * MHZ, 1920, 11, 256, 13, 1080, 4, 32, 9};
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &timing, NULL, &source, NULL);
    lcd_assert_verdict(checks, "clock", "pass");
    lcd_assert_verdict(checks, "board-clock", "fail");
    lcd_assert_verdict(checks, "board-hsync", "fail");
    lcd_assert_verdict(checks, "board-vsync", "fail");
    lcd_assert_verdict(checks, "board-step", "warn");

    g_autoptr(LcdPanel) vbyone = sample_panel("m315djj-q01");
    g_autoptr(GPtrArray) beyond =
        lcd_timing_check(vbyone, &vbyone->default_timing, NULL, &source, NULL);
    lcd_assert_verdict(beyond, "board-interface", "fail");
    lcd_assert_contains(message_of(beyond, "board-interface"), "power-only");
}

static void test_timing_only_panels(void)
{
    g_autoptr(LcdPanel) fixed = sample_panel("b101aw03");
    LcdTiming timing = fixed->default_timing;
    timing.hback += 20;
    LcdVerdict verdict;
    g_ptr_array_unref(lcd_timing_check(fixed, &timing, NULL, NULL, &verdict));
    g_assert_cmpint(verdict, ==, LCD_VERDICT_UNSPECIFIED);
    g_ptr_array_unref(lcd_timing_check(fixed, &CEA_1080P60, NULL, NULL, &verdict));
    g_assert_cmpint(verdict, ==, LCD_VERDICT_FAIL);

    /* Limits on the totals alone must not let any clock at all pass. */
    g_autoptr(LcdPanel) unclocked = sample_panel_with(&CEA_1080P60, "'htotal': {'min': 2100}");
    timing = CEA_1080P60;
    timing.clock_hz *= 5;
    g_ptr_array_unref(lcd_timing_check(unclocked, &timing, NULL, NULL, &verdict));
    g_assert_cmpint(verdict, ==, LCD_VERDICT_UNSPECIFIED);

    g_autoptr(LcdPanel) ranged = sample_panel("g101evn010");
    timing = ranged->default_timing;
    timing.hfront = 257;
    g_autoptr(GPtrArray) checks = lcd_timing_check(ranged, &timing, NULL, NULL, NULL);
    lcd_assert_verdict(checks, "hfront", "fail");
    lcd_assert_verdict(checks, "hback", "pass");
    lcd_assert_verdict(checks, "channel-split", "unspecified");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/check/limits-are-inclusive", test_limits_are_inclusive);
    g_test_add_func("/check/every-default-passes", test_every_default_passes);
    g_test_add_func("/check/standard-modes", test_standard_modes);
    g_test_add_func("/check/messages", test_messages);
    g_test_add_func("/check/channel-split", test_channel_split);
    g_test_add_func("/check/clock-period-warns", test_clock_period_warns);
    g_test_add_func("/check/spread-spectrum", test_spread_spectrum);
    g_test_add_func("/check/interlace-and-negative-porch", test_interlace_and_negative_porch);
    g_test_add_func("/check/per-channel-mistakes", test_per_channel_mistakes);
    g_test_add_func("/check/link-settings", test_link_settings);
    g_test_add_func("/check/delivered-clock-is-judged", test_delivered_clock_is_judged);
    g_test_add_func("/check/board", test_board);
    g_test_add_func("/check/timing-only-panels", test_timing_only_panels);
    return g_test_run();
}
