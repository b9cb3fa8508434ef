#include "core/base/file.h"
#include "core/base/json-write.h"
#include "core/diagnosis/known-good.h"
#include "diagnosis/unit.h"

static char *to_text(const LcdDiagnosis *diagnosis)
{
    g_autoptr(JsonNode) json = lcd_diagnosis_to_json(diagnosis, TRUE);
    return lcd_json_to_text(json);
}

static void test_inside_the_datasheet_yet_unlike(void)
{
    g_autoptr(LcdDiagnosis) good = unit_diagnose((Unit){G215, .seed = 1});
    g_autoptr(LcdDiagnosis) sibling = unit_diagnose((Unit){G215, .seed = 2});
    lcd_known_good_compare(sibling, "good", good);
    g_assert_cmpint(lcd_diagnosis_verdict(sibling), ==, LCD_VERDICT_PASS);
    lcd_assert_verdict(sibling->comparison, "vcc-fall", "pass");
    lcd_assert_verdict(sibling->comparison, "backlight-50", "pass");

    g_autofree char *path = unit_write_variant(G215_FILE, "\"typ\": 0.8,", "\"typ\": 0.93,");
    g_autoptr(LcdDiagnosis) odd = unit_diagnose((Unit){G215, path});
    g_assert_cmpint(lcd_diagnosis_verdict(odd), ==, LCD_VERDICT_PASS);
    lcd_known_good_compare(odd, "good", good);
    g_assert_cmpint(lcd_diagnosis_verdict(odd), ==, LCD_VERDICT_WARN);
    lcd_assert_verdict(odd->comparison, "current-white", "warn");
    lcd_assert_verdict(odd->comparison, "current-black", "pass");

    g_autoptr(LcdDiagnosis) dead = unit_diagnose((Unit){G215, .faults = "wrong-supply"});
    lcd_known_good_compare(dead, "good", good);
    lcd_assert_verdict(dead->comparison, "current-white", "inconclusive");
}

static void test_store(void)
{
    static const char *const name = "../Prüfling <b> 100%";
    g_autoptr(LcdDiagnosis) good = unit_diagnose((Unit){G215});
    g_assert_true(lcd_known_good_save(name, good, NULL));
    g_auto(GStrv) names = lcd_known_good_list(G215);
    g_assert_cmpstrv(names, ((const char *[]){name, NULL}));

    g_autoptr(LcdDiagnosis) again = lcd_known_good_load(G215, name, TRUE, NULL);
    g_autofree char *before = to_text(good);
    g_autofree char *after = to_text(again);
    g_assert_cmpstr(before, ==, after);

    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_known_good_load(G215, name, FALSE, &error));
    lcd_assert_contains(error->message, "cannot judge a real unit");
    good->simulated = FALSE;
    g_assert_true(lcd_known_good_save(name, good, NULL));
    g_assert_false(lcd_known_good_save(name, again, NULL));

    g_assert_false(lcd_known_good_save(" ", good, NULL));
    g_assert_true(lcd_known_good_remove(G215, name, NULL));
    g_assert_null(lcd_known_good_load(G215, name, FALSE, NULL));
}

static void test_newer_file_is_left_alone(void)
{
    static const char *const newer = "{\"format_version\": 2}";
    g_autofree char *path = lcd_file_data_path("known-good/" G215 "/next.json");
    g_assert_true(lcd_file_store(path, newer, -1, NULL));
    g_autoptr(LcdDiagnosis) good = unit_diagnose((Unit){G215});
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_known_good_save("next", good, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_NEWER_FORMAT);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, newer);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/diagnosis/known-good/unlike", test_inside_the_datasheet_yet_unlike);
    g_test_add_func("/diagnosis/known-good/store", test_store);
    g_test_add_func("/diagnosis/known-good/newer", test_newer_file_is_left_alone);
    return g_test_run();
}
