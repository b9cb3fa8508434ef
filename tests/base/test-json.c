#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "support/test.h"

static void assert_broken(const char *text, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_json_parse_text(text, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    lcd_assert_contains(error->message, cause);
}

static void test_broken_text_names_its_cause(void)
{
    assert_broken("", "empty");
    assert_broken("{\n\"a\": 1\n\"b\": 2}", "line 2");
    assert_broken("{\"a\": [1,\n2", "line 2");
    assert_broken("{\"a\": 1}\n{\"a\": 2}", "more text follows");
    assert_broken("{\"a\": 18446744073709551617}", "out of range");
    g_autofree char *deep = g_strnfill(100000, '[');
    assert_broken(deep, "nested too deeply");
}

static void assert_refused(const char *text, int code, const char *cause)
{
    g_autoptr(JsonNode) root = lcd_json_parse_text(text, NULL);
    g_autoptr(GError) error = NULL;
    const LcdJsonReader reader = lcd_json_reader(root, &error);
    lcd_json_format_version(&reader, 1);
    const LcdJsonReader supply = lcd_json_group(&reader, "supply");
    lcd_json_range(&supply, "volts", 0, 50);
    lcd_json_int_or(&supply, "pins", 1, 8, 1);
    g_assert_error(error, LCD_ERROR, code);
    lcd_assert_contains(error->message, cause);
}

static void assert_supply_refused(const char *supply, const char *cause)
{
    g_autofree char *text = g_strdup_printf("{\"format_version\": 1, \"supply\": %s}", supply);
    assert_refused(text, LCD_ERROR_INPUT, cause);
}

static void test_faults_are_named_by_path(void)
{
    assert_refused("[]", LCD_ERROR_INPUT, "object");
    assert_refused("{}", LCD_ERROR_INPUT, "“format_version”: This value is missing");
    assert_refused("{\"format_version\": 2, \"supply\": 1}", LCD_ERROR_NEWER_FORMAT, "version 2");
    assert_supply_refused("{\"volts\": {\"max\": 55}}", "“supply.volts.max”: 55 is out of range");
    assert_supply_refused("{\"volts\": {\"max\": \"5\"}}", "without quotes");
    assert_supply_refused("{\"volts\": {\"mx\": 5}}", "“supply.volts.mx”: Unknown name");
    assert_supply_refused("{\"pins\": 2.5}", "not a whole number");
}

static void test_text_survives_writing(void)
{
    static const char text[] = "\"quoted\" \\ <b>\n\t\x01 µ 面板";
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "text", text);
    lcd_json_add_number(json, "small", 1.5e-7);
    lcd_json_add_number(json, "large", 1e21);
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    g_autofree char *written = lcd_json_to_text(root);

    g_autoptr(JsonNode) read = lcd_json_parse_text(written, NULL);
    g_assert_cmpstr(lcd_test_json_string(read, "text"), ==, text);
    g_assert_cmpfloat(lcd_test_json_number(read, "small"), ==, 1.5e-7);
    g_assert_cmpfloat(lcd_test_json_number(read, "large"), ==, 1e21);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/json/broken-text-names-its-cause", test_broken_text_names_its_cause);
    g_test_add_func("/json/faults-are-named-by-path", test_faults_are_named_by_path);
    g_test_add_func("/json/text-survives-writing", test_text_survives_writing);
    return g_test_run();
}
