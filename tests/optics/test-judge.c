/* Limits and formulas are the datasheets'; the expected figures are worked out from those. */
#include "support/test.h"

static LcdTestRun *check(const char *panel, const char *csv)
{
    g_autofree char *path = lcd_test_write("readings.csv", csv, -1);
    return lcd_test_cli("optics check --panel %s --json %s", panel, path);
}

static void assert_check(const LcdTestRun *run, const char *id, const char *verdict, double value)
{
    g_autofree char *path = g_strconcat("checks.", id, NULL);
    JsonNode *item = lcd_test_json(run->json, path);
    g_assert_nonnull(item);
    g_assert_cmpstr(lcd_test_json_string(item, "verdict"), ==, verdict);
    if (isnan(value))
        g_assert_true(JSON_NODE_HOLDS_NULL(lcd_test_json(item, "value")));
    else
        g_assert_cmpfloat_with_epsilon(lcd_test_json_number(item, "value"), value, 0.001);
}

static void test_a_good_unit_passes(void)
{
    g_autofree char *path = lcd_test_source_path("docs/examples/readings.csv");
    g_autoptr(LcdTestRun) run = lcd_test_cli("optics check --panel m215hge-l31 --json %s", path);
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "pass");
    assert_check(run, "luminance", "pass", 251.4);
    assert_check(run, "contrast", "pass", 959.542);
    assert_check(run, "uniformity", "pass", 81.663);
    assert_check(run, "blue-y", "pass", 0.066);
    g_assert_null(lcd_test_json(run->json, "missing.0"));

    /* The M190CGE states its rise and fall limits the other way round. */
    g_autoptr(LcdTestRun) other = lcd_test_cli("optics check --panel m190cge-l20 --json %s", path);
    g_assert_cmpint(other->status, ==, 1);
    assert_check(other, "response-rise", "fail", 3.8);
}

static void test_limits_are_inclusive(void)
{
    g_autoptr(LcdTestRun) on = check("m215hge-l31", "L5,210\nblack,0.3\nWx,0.343\nRy,0.305\n");
    assert_check(on, "contrast", "pass", 700);
    assert_check(on, "white-x", "pass", 0.343);
    assert_check(on, "red-y", "pass", 0.305);

    g_autoptr(LcdTestRun) off = check("m215hge-l31", "L5,199.99\nWx,0.3431\n");
    assert_check(off, "luminance", "fail", 199.99);
    lcd_assert_contains(lcd_test_json_string(off->json, "checks.white-x.message"), "is 0.3431;");
}

static void test_missing_readings_never_pass(void)
{
    g_autoptr(LcdTestRun) even = check("m215hge-l31", "white 1,250\nwhite 5,250\n");
    g_assert_cmpint(even->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(even->json, "verdict"), ==, "inconclusive");
    assert_check(even, "uniformity", "inconclusive", NAN);
    assert_check(even, "contrast", "inconclusive", NAN);
    g_assert_cmpstr(lcd_test_json_string(even->json, "missing.0"), ==, "black");
    g_assert_cmpstr(lcd_test_json_string(even->json, "missing.1"), ==, "white 2");

    g_autoptr(LcdTestRun) uneven = check("m215hge-l31", "white 1,150\nwhite 5,250\n");
    assert_check(uneven, "uniformity", "fail", 60);
}

static void test_open_cell_uses_max_over_min(void)
{
    g_autoptr(LcdTestRun) run = check("m315djj-q01", "point,white,backlight\n1,200,10000\n"
                                                     "2,270,10000\n3,270,10000\n4,240,8000\n"
                                                     "5,270,10000\n");
    assert_check(run, "transmittance-variation", "fail", 1.5);
    assert_check(run, "transmittance", "unspecified", 2.62);
    g_assert_null(lcd_test_json(run->json, "checks.uniformity"));
}

static void test_gray_to_gray_needs_every_transition(void)
{
    static const int levels[] = {0, 31, 63, 95, 127, 159, 191, 223, 255};
    g_autoptr(GString) csv = g_string_new(NULL);
    for (gsize from = 0; from < G_N_ELEMENTS(levels); from++) {
        for (gsize to = 0; to < G_N_ELEMENTS(levels); to++) {
            if (from != to)
                g_string_append_printf(csv, "gtg %d-%d,%d\n", levels[from], levels[to],
                                       from < to ? 30 : 12);
        }
    }
    g_autoptr(LcdTestRun) all = check("m315djj-q01", csv->str);
    assert_check(all, "gray-to-gray", "fail", 21);
    g_autoptr(LcdTestRun) one_short = check("m315djj-q01", strchr(csv->str, '\n'));
    assert_check(one_short, "gray-to-gray", "inconclusive", NAN);
    g_autoptr(LcdTestRun) average = check("m315djj-q01", "gray-to-gray,9.5\n");
    assert_check(average, "gray-to-gray", "pass", 9.5);
}

static void test_crosstalk_flicker_and_total_response(void)
{
    g_autoptr(LcdTestRun) run =
        check("m215hw01-v7", "spot,YA,YB\n1,50,50.5\n2,50,49\n3,50,50\n4,50,50\n\n"
                             "name,value\nflicker-ac,0.2\nflicker-dc,4\nTr,5.5\nTf,2.5\nRx,0.64\n");
    assert_check(run, "crosstalk", "fail", 2);
    assert_check(run, "flicker", "pass", -26.021);
    assert_check(run, "response-total", "pass", 8);
    assert_check(run, "red-x", "unspecified", 0.64);
}

static void test_given_results(void)
{
    static const struct {
        const char *panel, *csv, *id, *verdict;
        double value;
    } cases[] = {
        {"m215hge-l31", "CR,700", "contrast", "pass", 700},
        {"m215hge-l31", "CR,650\nLc,240\nblack,0.24", "contrast", "fail", 650},
        {"m215hge-l31", "CR,1000\nLc,240\nblack,0.4", "contrast", "fail", 600},
        {"m215hge-l31", "White Variation,80\nLc,240", "uniformity", "pass", 80},
        {"m215hge-l31", "White Variation,80\nLc,240\nL1,120", "uniformity", "fail", 50},
        {"m215hge-l31", "Response time,6", "response-total", "unspecified", 6},
        {"m215hw01-v7", "Response time,8.5\nTr,4\nTf,2", "response-total", "fail", 8.5},
        {"m215hw01-v7", "Crosstalk,0", "crosstalk", "pass", 0},
        {"m215hw01-v7", "Crosstalk,-1.6", "crosstalk", "fail", 1.6},
        {"m215hw01-v7", "Crosstalk,1\nYA 2,40\nYB 2,41", "crosstalk", "fail", 2.5},
        {"m215hw01-v7", "Spot,Crosstalk\n1,1\n2,1\n3,1", "crosstalk", "inconclusive", NAN},
        {"m215hw01-v7", "Spot,Crosstalk\n1,1\n2,1\n3,1\n4,1.2", "crosstalk", "pass", 1.2},
        {"m215hw01-v7", "AC,0.4,V\nDC,800,mV\nFlicker,-30", "flicker", "fail", -6.021},
        {"m315djj-q01", "Response Time,21", "gray-to-gray", "fail", 21},
        {"m315djj-q01", "δT,1.43", "transmittance-variation", "fail", 1.43},
        {"m315djj-q01", "Point,White,BLU,T%\ntop right,27,1000,1.8\ncentre,27,1000,2.7",
         "transmittance-variation", "fail", 1.5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].csv);
        g_autoptr(LcdTestRun) run = check(cases[i].panel, cases[i].csv);
        assert_check(run, cases[i].id, cases[i].verdict, cases[i].value);
    }
}

static void test_warnings_are_in_the_json(void)
{
    g_autoptr(LcdTestRun) run = check("m215hge-l31", "Gamma,2.2\nLc,240\n");
    lcd_assert_contains(lcd_test_json_string(run->json, "warnings.0"), "“Gamma”");
    g_assert_null(lcd_test_json(run->json, "warnings.1"));
}

static void test_the_template_reads_back_as_all_missing(void)
{
    g_autoptr(LcdTestRun) template = lcd_test_cli("optics template --panel m215hw01-v7");
    lcd_assert_contains(template->out, "crosstalk-with 4,,cd/m²\n");
    g_autoptr(LcdTestRun) run = check("m215hw01-v7", template->out);
    g_assert_cmpstr(run->err, ==, "");
    g_assert_null(strstr(run->out, "\"pass\""));
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "inconclusive");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/optics/a-good-unit-passes", test_a_good_unit_passes);
    g_test_add_func("/optics/limits-are-inclusive", test_limits_are_inclusive);
    g_test_add_func("/optics/missing-readings-never-pass", test_missing_readings_never_pass);
    g_test_add_func("/optics/open-cell-uses-max-over-min", test_open_cell_uses_max_over_min);
    g_test_add_func("/optics/gray-to-gray", test_gray_to_gray_needs_every_transition);
    g_test_add_func("/optics/crosstalk-flicker-response",
                    test_crosstalk_flicker_and_total_response);
    g_test_add_func("/optics/given-results", test_given_results);
    g_test_add_func("/optics/warnings", test_warnings_are_in_the_json);
    g_test_add_func("/optics/template", test_the_template_reads_back_as_all_missing);
    return g_test_run();
}
