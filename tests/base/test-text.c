#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "support/test.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void test_encodings_read_alike(void)
{
    static const struct {
        const char *data;
        gsize size;
    } files[] = {
        {BYTES("1 \xc2\xb5s\nx")},
        {BYTES("\xef\xbb\xbf"
               "1 \xc2\xb5s\r\nx")},
        {BYTES("1 \xb5s\rx\x1a")},
        {BYTES("1 \xb5s\r\r\nx")},
        {BYTES("\xff\xfe"
               "1\0 \0\xb5\0s\0\r\0\n\0x\0")},
        {BYTES("1\0 \0\xb5\0s\0\n\0x\0")},
        {BYTES("\xfe\xff\0001\0 \0\xb5\0s\0\n\0x")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) bytes = g_bytes_new_static(files[i].data, files[i].size);
        g_autofree char *text = lcd_text_decode(bytes, NULL);
        g_assert_cmpstr(text, ==, "1 µs\nx");
    }
}

static void test_binary_is_refused(void)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(BYTES("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"));
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_text_decode(bytes, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
}

static void test_numbers_are_parsed(void)
{
    static const struct {
        const char *text;
        double value;
    } good[] = {{"1.5", 1.5}, {" 1,5\u00a0", 1.5}, {"−2e-3", -0.002}, {"１２", 12}, {"+.5", 0.5}};
    static const char *const bad[] = {"",    "abc", "1.2.3", "1,234.5", "0x10",
                                      "nan", "inf", "1e999", "5 V"};
    double value = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(lcd_number_parse(good[i].text, &value));
        g_assert_cmpfloat(value, ==, good[i].value);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(lcd_number_parse(bad[i], &value));
}

static void test_numbers_are_printed(void)
{
    g_assert_cmpstr(lcd_number(148.5, 3).text, ==, "148.5");
    g_assert_cmpstr(lcd_number(100, 2).text, ==, "100");
    g_assert_cmpstr(lcd_number(100, 0).text, ==, "100");
    g_assert_cmpstr(lcd_number(-0.0001, 2).text, ==, "0");
    g_assert_cmpstr(lcd_number_exact(0.1 + 0.2).text, ==, "0.30000000000000004");
    g_assert_cmpstr(lcd_number_range((LcdRange){4.5, 5, 5.5}, 2, "V").text, ==, "4.5 to 5.5 V");
    g_assert_cmpstr(lcd_number_range((LcdRange){450, NAN, NAN}, 0, "ms").text, ==,
                    "at least 450 ms");
    g_assert_cmpstr(lcd_number_range((LcdRange){NAN, NAN, 3}, 0, "").text, ==, "at most 3");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/text/encodings-read-alike", test_encodings_read_alike);
    g_test_add_func("/text/binary-is-refused", test_binary_is_refused);
    g_test_add_func("/number/parsed", test_numbers_are_parsed);
    g_test_add_func("/number/printed", test_numbers_are_printed);
    return g_test_run();
}
