#include "core/base/error.h"
#include "hw/trace.h"
#include "hw/wire.h"

#define MARK "81 83 87 "
#define HOLD(level) "80 0" level " 03 80 0" level " 03 80 0" level " 03 80 0" level " 03 "

static const LcdI2cTarget sensor = {0x40, LCD_I2C_LOCAL, "The sensor"};
static const LcdI2cTarget eeprom = {0x50, LCD_I2C_DDC, "The EEPROM"};

static void test_open_new(void)
{
    g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT232H);
    wire_connect(wire, "reference", LCD_BRIDGE_DRIVE);
    g_assert_cmpstr(wire->bytes->str, ==,
                    "AA 87 8A 97 8C 85 9E 07 00 86 31 00 80 03 03 82 0F 0F " MARK);
    g_assert_cmpint(wire->resets, ==, 1);
    g_assert_cmpint(wire->now_us, >=, 50000);
}

static void test_take_over(void)
{
    /* A sensor that reads 5 V, and one that is silent. */
    for (int silent = 0; silent < 2; silent++) {
        g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT232H);
        wire->running = TRUE;
        wire->acbus = 0xF0; /* killed while lit, with the DDC segment joined */
        wire->nack_address = silent ? sensor.address : 0;
        wire_answer(wire, silent ? "00 00" : "0F A0");
        wire_connect(wire, "reference", LCD_BRIDGE_DRIVE);
        g_assert_cmpint(wire->resets, ==, 0);
        g_assert_cmpstr(strstr(wire->bytes->str, "82 "), ==, "82 08 0F " MARK);
        g_assert_true(lcd_bridge_signal_is_on(wire->bridge, LCD_SIGNAL_PANEL_SUPPLY));
        g_assert_true(lcd_bridge_signal_is_on(wire->bridge, LCD_SIGNAL_BACKLIGHT_ENABLE));
    }
}

static void test_floating_pins_power_nothing(void)
{
    static const struct {
        const char *board;
        guint8 acbus;
        const char *first_levels;
        int resets;
    } cases[] = {
        {"reference", 0x00, "82 0F 0F " MARK, 1},
        {"reference", 0xFF, "82 0F 0F " MARK, 1},
        {"{\"format_version\": 1, \"id\": \"a\","
         "\"pins\": {\"panel_supply\": {\"pin\": \"AC0\", \"active\": \"high\"}}, \"sensors\": "
         "{\"panel\": {\"chip\": \"ina226\", \"address\": 64, \"shunt_ohms\": 0.02}}}",
         0xFF, "82 00 01 " MARK, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT232H);
        wire->running = TRUE;
        wire->acbus = cases[i].acbus;
        wire_answer(wire, "00 03");
        wire_connect(wire, cases[i].board, LCD_BRIDGE_DRIVE);
        g_assert_cmpstr(strstr(wire->bytes->str, "82 "), ==, cases[i].first_levels);
        g_assert_cmpint(wire->resets, ==, cases[i].resets);
        g_assert_false(lcd_bridge_signal_is_on(wire->bridge, LCD_SIGNAL_PANEL_SUPPLY));
    }
}

static void test_drives_nothing(void)
{
    const struct {
        const char *board;
        LcdBridgeMode mode;
    } cases[] = {
        {"reference", LCD_BRIDGE_PASSIVE},
        {"watch", LCD_BRIDGE_DRIVE},
        {"ddc-only", LCD_BRIDGE_DRIVE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT232H);
        wire_connect(wire, cases[i].board, cases[i].mode);
        g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
        lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
        lcd_i2c_queue(batch, eeprom, NULL, 0, 1);
        g_assert_true(lcd_batch_run(batch, NULL));
        g_assert_null(strstr(wire->bytes->str, "82 "));
    }
}

static void test_pins_on_adbus(void)
{
    g_autoptr(Wire) wire =
        wire_open("{\"format_version\": 1, \"id\": \"a\", \"pins\": {"
                  "\"panel_supply\": {\"pin\": \"AD4\", \"active\": \"high\"},"
                  "\"backlight_enable\": {\"pin\": \"AD5\", \"active\": \"low\"}}}");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
    lcd_i2c_queue(batch, sensor, NULL, 0, 0);
    lcd_batch_delay_us(batch, 8);
    g_assert_true(lcd_batch_run(batch, NULL));
    g_assert_true(g_str_has_prefix(wire->bytes->str, "80 33 33 "));
    /* I²C and delays write the whole of ADBUS, and must carry the rails along. */
    g_assert_false(g_regex_match_simple("(?<!11 00 00 )80 (?!3. 3. )", wire->bytes->str, 0, 0));
    lcd_assert_contains(wire->bytes->str, "80 33 30 8D ");
}

static void test_framing(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    wire_answer(wire, "0F A0");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    const LcdI2cTransfer read = lcd_i2c_queue(batch, sensor, NULL, 0, 2);
    g_assert_true(lcd_i2c_run(batch, NULL));
    const char *start = HOLD("3") HOLD("1") HOLD("0");
    const char *stop = HOLD("0") HOLD("1") HOLD("3");
    g_autofree char *expected =
        g_strconcat(start, "11 00 00 81 80 02 03 22 00 ", "20 00 00 13 00 00 80 02 03 ",
                    "20 00 00 13 00 FF 80 02 03 ", stop, MARK, NULL);
    g_assert_cmpstr(wire->bytes->str, ==, expected);
    g_assert_cmpmem(lcd_i2c_result(batch, &read, NULL), 2, "\x0F\xA0", 2);

    /* 27 bits at 400 kHz, and 24 + 3 pin commands. */
    g_assert_cmpint(read.span.to.clocked_ns, ==, 67500);
    g_assert_cmpint(read.span.to.pin_commands, ==, 27);
    g_assert_cmpint(read.data_at.clocked_ns, ==, 22500);
}

static void test_ft2232h(void)
{
    g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT2232H);
    wire_connect(wire, "reference", LCD_BRIDGE_DRIVE);
    g_assert_true(lcd_i2c_transfer(wire->bridge, sensor, NULL, 0, (guint8[1]){0}, 1, NULL));
    g_assert_null(strstr(wire->bytes->str, "9E "));
    lcd_assert_contains(wire->bytes->str, "11 00 00 81 80 00 01 22 00 80 02 03 ");
    lcd_assert_contains(wire->bytes->str, "80 00 01 20 00 00 80 02 03 13 00 FF ");
}

static void test_delay(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    lcd_batch_delay_us(batch, 200011);
    const LcdBridgeTime edge = lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
    g_assert_true(lcd_batch_run(batch, NULL));
    g_assert_cmpstr(wire->bytes->str, ==,
                    "80 03 00 8D 86 1D 00 8F D3 30 8F D3 30 8F 00 00 8E 02 8C 86 31 00 80 03 03 "
                    "82 0E 0F " MARK);
    g_assert_cmpint(edge.clocked_ns, ==, 200011000);
    g_assert_cmpint(edge.pin_commands, ==, 3);
}

static void test_ddc_segment(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    const LcdI2cTransfer probe = lcd_i2c_queue(batch, eeprom, NULL, 0, 0);
    lcd_i2c_queue(batch, sensor, NULL, 0, 0);
    g_assert_true(lcd_i2c_run(batch, NULL));
    g_assert_true(g_str_has_prefix(wire->bytes->str, "82 07 0F 86 F9 00 "));
    lcd_assert_contains(wire->bytes->str, "81 82 0F 0F 86 31 00 80 03 03 ");
    g_assert_cmpint(probe.span.to.clocked_ns, ==, 9 * 12500);
}

static void test_bus_faults(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    const LcdI2cTransfer other = lcd_i2c_queue(batch, eeprom, NULL, 0, 1);
    lcd_i2c_queue(batch, sensor, NULL, 0, 2);

    wire->nack_address = sensor.address;
    g_assert_false(lcd_i2c_run(batch, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_BUS_NACK);
    lcd_assert_contains(error->message, "The sensor does not answer at I²C address 0x40");
    g_assert_nonnull(lcd_i2c_result(batch, &other, NULL));
    g_clear_error(&error);

    /* A line held low acknowledges everything. */
    wire->nack_address = 0;
    wire->adbus = 0xF9;
    g_assert_false(lcd_i2c_run(batch, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_BUS_STUCK);

    wire_forget(wire);
    g_assert_false(lcd_bridge_recover_bus(wire->bridge, NULL));
    g_auto(GStrv) between_clocks = g_strsplit(wire->bytes->str, "80 02 03 8E 00 ", -1);
    g_assert_cmpuint(g_strv_length(between_clocks), ==, 10);
}

static void test_never_switches_back_on(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(LcdBatch) on = lcd_batch_new(wire->bridge);
    lcd_batch_set_signal(on, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
    g_assert_true(lcd_batch_run(on, NULL));

    g_autoptr(LcdBatch) stale = lcd_batch_new(wire->bridge);
    lcd_i2c_queue(stale, eeprom, NULL, 0, 1);
    g_autoptr(LcdBatch) off = lcd_batch_new(wire->bridge);
    lcd_batch_set_signal(off, LCD_SIGNAL_PANEL_SUPPLY, FALSE);
    wire->unplugged = TRUE;
    g_assert_false(lcd_batch_run(off, NULL));
    g_assert_false(lcd_bridge_signal_is_on(wire->bridge, LCD_SIGNAL_PANEL_SUPPLY));

    wire->unplugged = FALSE;
    wire_forget(wire);
    g_assert_false(lcd_batch_run(stale, NULL));
    g_assert_cmpstr(wire->bytes->str, ==, "");

    g_assert_true(lcd_i2c_transfer(wire->bridge, sensor, NULL, 0, NULL, 0, NULL));
    g_assert_true(g_str_has_prefix(wire->bytes->str, "AA 87 "));
    g_assert_cmphex(wire->acbus, ==, 0xFF);
    g_assert_cmpint(wire->resets, ==, 1);
}

static void test_trace(void)
{
    g_autoptr(Wire) wire = wire_new(LCD_BRIDGE_FT232H);
    g_autoptr(LcdBoard) board = lcd_board_find("ddc-only", NULL);
    g_autofree char *path = lcd_test_path("trace.txt");
    g_autoptr(LcdBridge) bridge =
        lcd_bridge_open(lcd_trace_new(&wire->transport, path, NULL), board, LCD_BRIDGE_DRIVE, NULL);
    g_assert_nonnull(bridge);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    lcd_assert_contains(text, "0 error no answer\n0 enter-mpsse\n"
                              "50000 flush\n50000 out AA 87\n50000 in FA AA\n");

    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_trace_new(&wire->transport, "/dev/full", &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bridge/open-new", test_open_new);
    g_test_add_func("/bridge/take-over", test_take_over);
    g_test_add_func("/bridge/floating-pins", test_floating_pins_power_nothing);
    g_test_add_func("/bridge/drives-nothing", test_drives_nothing);
    g_test_add_func("/bridge/pins-on-adbus", test_pins_on_adbus);
    g_test_add_func("/bridge/framing", test_framing);
    g_test_add_func("/bridge/ft2232h", test_ft2232h);
    g_test_add_func("/bridge/delay", test_delay);
    g_test_add_func("/bridge/ddc-segment", test_ddc_segment);
    g_test_add_func("/bridge/bus-faults", test_bus_faults);
    g_test_add_func("/bridge/never-switches-back-on", test_never_switches_back_on);
    g_test_add_func("/bridge/trace", test_trace);
    return g_test_run();
}
