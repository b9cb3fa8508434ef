#include "core/base/error.h"
#include "hw/ddc.h"
#include "hw/wire.h"

#define GET_BRIGHTNESS "37w 51 82 01 10 AC; 37r 12; "
#define HALF_BRIGHT "6E 88 02 00 10 00 00 64 00 32 F2"
#define BUSY "6E 80 BE FF FF FF FF FF FF FF FF FF"

static void test_get(void)
{
    g_autoptr(Wire) wire = wire_open("ddc-only");
    wire_answer(wire, BUSY);
    wire_answer(wire, "6E 88 02 00 10 00 00 64 00 33 F2 FF"); /* a wrong checksum */
    wire_answer(wire, "6E 88 02 00 12 00 00 64 00 00 C2 FF"); /* for another control */
    wire_answer(wire, "6E " HALF_BRIGHT);
    LcdVcpValue value = {0};
    g_assert_true(lcd_ddc_get(&(LcdDdc){wire->bridge}, 0x10, &value, NULL));
    g_assert_cmpint(value.value, ==, 50);
    g_assert_cmpint(value.max, ==, 100);
    g_assert_cmpstr(wire->transfers->str, ==,
                    GET_BRIGHTNESS GET_BRIGHTNESS GET_BRIGHTNESS GET_BRIGHTNESS);
}

static void assert_get_fails(Wire *wire, LcdError code)
{
    g_autoptr(GError) error = NULL;
    LcdVcpValue value;
    g_assert_false(lcd_ddc_get(&(LcdDdc){wire->bridge}, 0x10, &value, &error));
    g_assert_error(error, LCD_ERROR, (int)code);
}

static void test_get_fails(void)
{
    g_autoptr(Wire) wire = wire_open("ddc-only");
    wire_answer(wire, "6E 88 02 01 10 00 00 00 00 00 A5 FF");
    assert_get_fails(wire, LCD_ERROR_REFUSED);
    for (int i = 0; i < 10; i++)
        wire_answer(wire, BUSY);
    assert_get_fails(wire, LCD_ERROR_REFUSED);
    wire_answer(wire, "6E FF");
    assert_get_fails(wire, LCD_ERROR_DEVICE_PROTOCOL);
    wire->nack_address = 0x37;
    assert_get_fails(wire, LCD_ERROR_BUS_NACK);
    wire->adbus = 0;
    assert_get_fails(wire, LCD_ERROR_BUS_STUCK);
}

static void test_set(void)
{
    g_autoptr(Wire) wire = wire_open("ddc-only");
    g_autoptr(GError) error = NULL;
    const LcdDdc ddc = {wire->bridge};
    LcdVcpValue value;
    gboolean verified = FALSE;
    for (int i = 0; i < 5; i++)
        wire_answer(wire, HALF_BRIGHT " FF");
    g_assert_true(lcd_ddc_set(&ddc, 0x10, 50, &value, &verified, NULL) && verified);
    g_assert_cmpstr(wire->transfers->str, ==,
                    GET_BRIGHTNESS "37w 51 84 03 10 00 32 9A; " GET_BRIGHTNESS);

    wire_forget(wire);
    g_assert_false(lcd_ddc_set(&ddc, 0x10, 101, &value, &verified, NULL));
    g_assert_cmpstr(wire->transfers->str, ==, GET_BRIGHTNESS);
    g_assert_false(lcd_ddc_set(&ddc, 0x10, 60, &value, &verified, &error));
    lcd_assert_contains(error->message, "did not take 60 for control 0x10: it reads back 50");
}

static void answer_block(Wire *wire, guint8 extensions, guint8 damage)
{
    guint8 block[128] = {[126] = extensions, [127] = damage - extensions};
    g_byte_array_append(wire->script, block, sizeof block);
}

static void test_edid_segments(void)
{
    g_autoptr(Wire) wire = wire_open("ddc-only");
    for (int i = 0; i < 4; i++)
        answer_block(wire, 3, 0);
    g_autoptr(GBytes) edid = lcd_ddc_read_edid(&(LcdDdc){wire->bridge}, NULL);
    g_assert_cmpuint(g_bytes_get_size(edid), ==, 512);
    g_assert_cmpstr(wire->transfers->str, ==,
                    "50w 00 50r 128; 50w 80 50r 128; 30w 01 50w 00 50r 128; "
                    "30w 01 50w 80 50r 128; ");
}

static void test_edid_damage(void)
{
    g_autoptr(Wire) wire = wire_open("ddc-only");
    g_autoptr(GError) error = NULL;
    for (int damage = 1; damage <= 4; damage++)
        answer_block(wire, 0, damage);
    g_assert_null(lcd_ddc_read_edid(&(LcdDdc){wire->bridge}, &error));
    lcd_assert_contains(error->message, "wiring");

    /* A blank EEPROM reads the same every time, and claims 255 extensions. */
    g_autoptr(GBytes) blank = lcd_ddc_read_edid(&(LcdDdc){wire->bridge}, NULL);
    g_assert_cmpuint(g_bytes_get_size(blank), ==, 128);
}

static void test_capabilities_text(void)
{
    const struct {
        const char *text, *expected;
    } cases[] = {
        {"(prot(monitor)cmds(01 F3)vcp(10 12 14(05 08) 60(01 11))mccs_ver(2.1))",
         "10() 12() 14(0508) 60(0111) "},
        {"vcpname(10(Bad))VCP (1012 60( 0f10", "10() 12() 60(0F10) "},
        {"vcp((01) 14(05(01 02) 08) 1", "14(0508) "},
        {"(type(lcd))", ""},
        {"vcp", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) features = lcd_vcp_parse_capabilities(cases[i].text);
        g_autoptr(GString) found = g_string_new(NULL);
        for (guint j = 0; j < features->len; j++) {
            const LcdVcpFeature *feature = &g_array_index(features, LcdVcpFeature, j);
            g_string_append_printf(found, "%02X(", feature->code);
            for (guint k = 0; k < feature->values->len; k++)
                g_string_append_printf(found, "%02X", feature->values->data[k]);
            g_string_append(found, ") ");
        }
        g_assert_cmpstr(found->str, ==, cases[i].expected);
    }
}

static void test_describe(void)
{
    const struct {
        LcdVcpValue value;
        const char *text;
    } cases[] = {
        {{0x60, 0x1111, 3}, "HDMI 1"}, {{0x60, 0x1B}, "0x1B"},
        {{0xC0, 10, 1}, "65546 h"},    {{0xC0, 10, 0xFFFF}, "10 h"},
        {{0xAE, 5994}, "59.94 Hz"},    {{0xDF, 0x0201}, "2.1"},
        {{0xE0, 3, 7}, "3 of 7"},      {{0xAC, 0xFFFF, 0xFFFF}, "unknown"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = lcd_vcp_describe(&cases[i].value);
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/ddc/get", test_get);
    g_test_add_func("/ddc/get-fails", test_get_fails);
    g_test_add_func("/ddc/set", test_set);
    g_test_add_func("/ddc/edid-segments", test_edid_segments);
    g_test_add_func("/ddc/edid-damage", test_edid_damage);
    g_test_add_func("/ddc/capabilities-text", test_capabilities_text);
    g_test_add_func("/ddc/describe", test_describe);
    return g_test_run();
}
