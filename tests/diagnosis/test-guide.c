#include "core/base/number.h"
#include "core/diagnosis/guide.h"
#include "core/pattern/pattern.h"
#include "support/test.h"

static LcdGuide *load(void)
{
    g_autoptr(GError) error = NULL;
    LcdGuide *guide = lcd_guide_load(&error);
    g_assert_no_error(error);
    return guide;
}

/* A loop would go deeper than there are steps. */
static void walk(const LcdGuide *guide, const GArray *answers, guint depth, GHashTable *seen)
{
    g_assert_cmpuint(depth, <, guide->steps->len);
    for (guint i = 0; i < answers->len; i++) {
        const LcdGuideStep *step =
            lcd_guide_find(guide, g_array_index(answers, LcdGuideAnswer, i).next);
        g_assert_cmpuint(step->answers->len, !=, 1);
        g_hash_table_add(seen, step->id);
        walk(guide, step->answers, depth + 1, seen);
    }
}

static void test_every_way_ends_in_a_cause(void)
{
    g_autoptr(LcdGuide) guide = load();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    walk(guide, guide->symptoms, 0, seen);
    g_assert_cmpuint(guide->symptoms->len, ==, 17);
    g_assert_cmpuint(g_hash_table_size(seen), ==, guide->steps->len);
}

/* The window's test opens the pages. */
static void test_patterns_and_duties_exist(void)
{
    g_autoptr(LcdGuide) guide = load();
    for (guint s = 0; s < guide->steps->len; s++) {
        const GArray *tests = g_array_index(guide->steps, LcdGuideStep, s).tests;
        for (guint i = 0; i < tests->len; i++) {
            const LcdGuideTest *test = &g_array_index(tests, LcdGuideTest, i);
            LcdPattern pattern;
            double duty = NAN;
            for (int bits = 6; test->kind == LCD_GUIDE_TEST_PATTERN && bits <= 10; bits += 2)
                g_assert_true(lcd_pattern_parse(test->target, bits, &pattern, NULL));
            if (test->kind == LCD_GUIDE_TEST_DUTY)
                g_assert_true(lcd_number_parse(test->target, &duty) && duty > 0 && duty <= 100);
        }
    }
}

static void test_parsing(void)
{
    g_autoptr(LcdGuide) guide = lcd_guide_parse(
        "<guide><step id='a'><title>\n One\n  two </title><text>x</text></step></guide>", NULL);
    g_assert_cmpstr(lcd_guide_find(guide, "a")->title, ==, "One two");
    g_assert_null(lcd_guide_parse("<guide><symptom next='b'>Dark</symptom></guide>", NULL));
    g_assert_null(lcd_guide_parse("<guide><step id='a'><title/></step></guide>", NULL));
    g_assert_null(lcd_guide_parse("<guide><answer next='a'>Yes</answer></guide>", NULL));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/diagnosis/guide/ways", test_every_way_ends_in_a_cause);
    g_test_add_func("/diagnosis/guide/tests", test_patterns_and_duties_exist);
    g_test_add_func("/diagnosis/guide/parsing", test_parsing);
    return g_test_run();
}
