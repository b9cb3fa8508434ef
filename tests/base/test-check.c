#include "core/base/json-write.h"
#include "support/test.h"

static void test_uncertainty_decides(void)
{
    static const struct {
        double value, uncertainty;
        const char *verdict;
    } cases[] = {
        {5, 1, "pass"},           {9, 1, "pass"},           {10, 0, "pass"},
        {2, 0, "pass"},           {9.5, 1, "inconclusive"}, {11, 1, "inconclusive"},
        {1.5, 1, "inconclusive"}, {11.5, 1, "fail"},        {0.5, 1, "fail"},
        {NAN, 0, "inconclusive"}, {5, NAN, "inconclusive"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcdVerdict verdict =
            lcd_verdict_judge(cases[i].value, cases[i].uncertainty, (LcdRange){2, NAN, 10});
        g_assert_cmpstr(lcd_verdict_id(verdict), ==, cases[i].verdict);
    }
    g_assert_cmpint(lcd_verdict_judge(5, 0, LCD_RANGE_NONE), ==, LCD_VERDICT_UNSPECIFIED);
    g_assert_cmpint(lcd_verdict_judge(1e9, 1, (LcdRange){2, NAN, NAN}), ==, LCD_VERDICT_PASS);
}

static void test_worst_verdict_wins(void)
{
    static const LcdVerdict rising[] = {LCD_VERDICT_PASS, LCD_VERDICT_WARN,
                                        LCD_VERDICT_INCONCLUSIVE, LCD_VERDICT_FAIL};
    g_autoptr(GPtrArray) checks = lcd_checks_new();
    g_assert_cmpint(lcd_checks_verdict(checks), ==, LCD_VERDICT_UNSPECIFIED);
    for (gsize i = 0; i < G_N_ELEMENTS(rising); i++) {
        lcd_checks_add(checks, "a", "A", rising[i], "judged");
        lcd_checks_add(checks, "b", "B", LCD_VERDICT_UNSPECIFIED, "no limit");
        g_assert_cmpint(lcd_checks_verdict(checks), ==, rising[i]);
    }
}

static void test_json_keeps_everything(void)
{
    g_autoptr(GPtrArray) checks = lcd_checks_new();
    LcdCheck *check = lcd_checks_add(checks, "clock", "Clock", LCD_VERDICT_WARN, "%d %%", 5);
    lcd_check_set_figures(check, 0.405, (LcdRange){NAN, NAN, 3}, "A");
    lcd_check_set_source(check, "4.3.1");

    g_autoptr(JsonNode) stored = lcd_checks_to_json(checks);
    g_autoptr(GPtrArray) read = lcd_checks_from_json(stored, NULL);
    g_autoptr(JsonNode) again = lcd_checks_to_json(read);
    g_autofree char *text = lcd_json_to_line(again);
    g_assert_cmpstr(text, ==,
                    "[{\"id\": \"clock\", \"title\": \"Clock\", \"verdict\": \"warn\", "
                    "\"value\": 0.405, \"min\": null, \"max\": 3, \"unit\": \"A\", "
                    "\"message\": \"5 %\", \"source\": \"4.3.1\"}]");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/check/uncertainty-decides", test_uncertainty_decides);
    g_test_add_func("/check/worst-verdict-wins", test_worst_verdict_wins);
    g_test_add_func("/check/json-keeps-everything", test_json_keeps_everything);
    return g_test_run();
}
