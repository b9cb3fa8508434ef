/* The simulator against raw MPSSE bytes and the chips' documented vectors. No driver takes part. */
#include "core/base/error.h"
#include "sim/probe.h"
#include "support/test.h"

enum {
    PWM = 0x2F,
    MONITOR = 0x37,
    PANEL = 0x40,
    BACKLIGHT = 0x41,
    SUPPLY = 0x44,
    SCALER = 0x4A,
    EDID = 0x50,
};

#define FAST_BUS "82 0F 0F 86 31 00"
#define DDC_BUS "82 07 0F 86 F9 00"
#define START "80 03 03 80 01 03 80 00 03 "
#define STOP "80 00 03 80 01 03 80 03 03 "

typedef struct {
    LcdSim *sim;
    LcdTransport *transport;
} Rig;

static void clear_rig(Rig *rig)
{
    g_clear_pointer(&rig->transport, lcd_transport_free);
    lcd_sim_unref(rig->sim);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, clear_rig)

static GByteArray *parse_hex(const char *hex)
{
    GByteArray *bytes = g_byte_array_new();
    for (char *end = NULL;; hex = end) {
        const guint8 byte = (guint8)strtoul(hex, &end, 16);
        if (end == hex)
            return bytes;
        g_byte_array_append(bytes, &byte, 1);
    }
}

static gboolean try_send(Rig *rig, const char *hex, guint8 *reply, gsize size, GError **error)
{
    g_autoptr(GByteArray) bytes = parse_hex(hex);
    return rig->transport->ops->exchange(rig->transport, bytes->data, bytes->len, reply, size, 0,
                                         error);
}

static void send_hex(Rig *rig, const char *hex)
{
    g_assert_true(try_send(rig, hex, NULL, 0, NULL));
}

static guint8 ask(Rig *rig, const char *hex)
{
    guint8 reply = 0;
    g_assert_true(try_send(rig, hex, &reply, 1, NULL));
    return reply;
}

static Rig open_rig(const char *board_id, const char *panel_id, LcdBridgeChip chip)
{
    g_autoptr(LcdBoard) board = lcd_board_find(board_id, NULL);
    g_autoptr(LcdPanel) panel = lcd_panel_find(panel_id, NULL);
    Rig rig = {lcd_sim_new(&(LcdSimOptions){board, panel, chip, .virtual_clock = TRUE})};
    rig.transport = lcd_sim_open(rig.sim, NULL);
    g_assert_true(rig.transport->ops->enter_mpsse(rig.transport, NULL));
    send_hex(&rig, chip == LCD_BRIDGE_FT232H ? "9E 07 00" : "85");
    send_hex(&rig, "8A 97 8C 85 80 03 03 " FAST_BUS);
    return rig;
}

static Rig open_reference(void)
{
    return open_rig("reference", "g215hcj-lh1", LCD_BRIDGE_FT232H);
}

static gboolean write_byte(Rig *rig, guint8 byte)
{
    g_autofree char *hex = g_strdup_printf("11 00 00 %02X 80 02 03 22 00", byte);
    return !(ask(rig, hex) & 1);
}

static gboolean i2c_write(Rig *rig, guint8 address, const char *hex)
{
    g_autoptr(GByteArray) bytes = parse_hex(hex);
    send_hex(rig, START);
    gboolean acknowledged = write_byte(rig, address << 1);
    for (guint i = 0; i < bytes->len; i++)
        acknowledged &= write_byte(rig, bytes->data[i]);
    send_hex(rig, STOP);
    return acknowledged;
}

static void i2c_read(Rig *rig, guint8 address, guint8 *bytes, gsize size)
{
    send_hex(rig, START);
    g_assert_true(write_byte(rig, address << 1 | 1));
    for (gsize i = 0; i < size; i++)
        bytes[i] =
            ask(rig, i + 1 < size ? "20 00 00 13 00 00 80 02 03" : "20 00 00 13 00 FF 80 02 03");
    send_hex(rig, STOP);
}

static guint read_word(Rig *rig, guint8 address, const char *pointer)
{
    guint8 bytes[2];
    g_assert_true(i2c_write(rig, address, pointer));
    i2c_read(rig, address, bytes, sizeof bytes);
    return bytes[0] << 8 | bytes[1];
}

static void assert_reads(Rig *rig, guint8 address, const char *hex)
{
    g_autoptr(GByteArray) expected = parse_hex(hex);
    guint8 bytes[64];
    i2c_read(rig, address, bytes, expected->len);
    g_assert_cmpmem(bytes, expected->len, expected->data, expected->len);
}

/* "2B 08 94, 28 A7" writes two bytes to register 2B and one to 28. */
static void write_scaler(Rig *rig, const char *writes)
{
    g_auto(GStrv) groups = g_strsplit(writes, ",", -1);
    for (char **group = groups; *group != NULL; group++) {
        g_autoptr(GByteArray) bytes = parse_hex(*group);
        for (guint i = 0; i < bytes->len; i++) {
            g_autofree char *hex = g_strdup_printf("%s %02X", i ? "F5" : "F4", bytes->data[i]);
            g_assert_true(i2c_write(rig, SCALER, hex));
        }
    }
}

static void test_engine(void)
{
    g_auto(Rig) rig = open_reference();
    guint8 reply[2];
    g_assert_true(try_send(&rig, "AA 87", reply, 2, NULL));
    g_assert_cmpmem(reply, 2, "\xFA\xAA", 2);

    /* A command may be split across writes. */
    send_hex(&rig, "82 0E");
    g_assert_false(lcd_sim_state(rig.sim).on[LCD_SIM_PANEL_SUPPLY]);
    send_hex(&rig, "0F");
    g_assert_true(lcd_sim_state(rig.sim).on[LCD_SIM_PANEL_SUPPLY]);

    send_hex(&rig, "80 03 00 8D 86 1D 00 8F D3 30 82 0F 0F 82 0E 0F 8F D3 30 82 0F 0F");
    g_autoptr(GArray) edges = lcd_sim_take_edges(rig.sim);
    const LcdSimEdge *last = &g_array_index(edges, LcdSimEdge, edges->len - 1);
    const LcdSimEdge *on = last;
    while (!on->on || on->signal != LCD_SIM_PANEL_SUPPLY)
        on--;
    g_assert_cmpfloat_with_epsilon(last->time_us - on->time_us, 100000.5, 0.01);
    g_assert_cmpuint(lcd_sim_state(rig.sim).violations[LCD_SIM_SUPPLY_INSIDE_OFF_TIME], ==, 1);
}

static void test_unread_replies_stall(void)
{
    g_auto(Rig) rig = open_reference();
    send_hex(&rig, "20 FF 07 82 0E 0F");
    g_assert_false(lcd_sim_state(rig.sim).on[LCD_SIM_PANEL_SUPPLY]);
    guint8 reply[2048];
    g_assert_true(try_send(&rig, "87", reply, sizeof reply, NULL));
    g_assert_true(lcd_sim_state(rig.sim).on[LCD_SIM_PANEL_SUPPLY]);

    g_autoptr(GError) error = NULL;
    try_send(&rig, "81 87", reply, 2, &error);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_DEVICE_TIMEOUT);
}

static void test_pins_outlive_a_connection(void)
{
    g_auto(Rig) rig = open_reference();
    send_hex(&rig, "82 0E 0F");
    lcd_transport_free(rig.transport);
    rig.transport = lcd_sim_open(rig.sim, NULL);
    g_assert_cmphex(ask(&rig, "83") & 0x0F, ==, 0x0E);

    lcd_sim_set_plugged(rig.sim, FALSE);
    g_assert_false(lcd_sim_state(rig.sim).on[LCD_SIM_PANEL_SUPPLY]);
    lcd_sim_set_plugged(rig.sim, TRUE);
    g_autoptr(GError) error = NULL;
    try_send(&rig, "87", NULL, 0, &error);
    g_assert_error(error, LCD_ERROR, LCD_ERROR_DEVICE_LOST);
}

static void test_push_pull_hides_the_acknowledgement(void)
{
    g_auto(Rig) rig = open_rig("reference", "g215hcj-lh1", LCD_BRIDGE_FT2232H);
    g_assert_cmpint(ask(&rig, START "11 00 00 80 80 02 03 22 00 " STOP) & 1, ==, 1);
    g_assert_cmpint(ask(&rig, START "11 00 00 80 80 00 01 22 00 " STOP) & 1, ==, 0);
}

static void test_sensor(void)
{
    g_auto(Rig) rig = open_reference();
    g_assert_cmphex(read_word(&rig, PANEL, "FE"), ==, 0x5449);
    g_assert_cmphex(read_word(&rig, BACKLIGHT, "00"), ==, 0x4127);
    g_assert_false(i2c_write(&rig, 0x45, ""));
    g_assert_cmpfloat_with_epsilon(read_word(&rig, SUPPLY, "02"), 0x0FA0, 10);

    /* The firmware's blue lies a third of the way from black's 0.4 A to white's 0.8 A. */
    send_hex(&rig, "82 0E 0F");
    lcd_sim_wait(rig.sim, 50000);
    g_assert_cmpuint(read_word(&rig, PANEL, "04"), ==, 0);
    i2c_write(&rig, PANEL, "05 08 00");
    g_assert_cmpfloat_with_epsilon(read_word(&rig, PANEL, "04") * 125e-6, 0.533, 0.005);
    g_assert_cmpfloat_with_epsilon(read_word(&rig, PANEL, "03") * 3.125e-3, 2.65, 0.03);

    lcd_sim_set_fault(rig.sim, LCD_FAULT_PANEL_SHORT, LCD_FAULT_SIZE_USUAL);
    lcd_sim_wait(rig.sim, 10000);
    g_assert_cmphex(read_word(&rig, PANEL, "01"), ==, 0x7FFF);
}

static void test_alert_latches_a_spike(void)
{
    g_auto(Rig) rig = open_reference();
    send_hex(&rig, "82 0E 0F");
    i2c_write(&rig, PANEL, "00 40 07");
    i2c_write(&rig, PANEL, "07 5D C0");
    i2c_write(&rig, PANEL, "06 80 01");
    g_assert_cmphex(ask(&rig, "83") & 0x10, ==, 0x10);

    lcd_sim_inject_spike(rig.sim, 3, G_TIME_SPAN_HOUR, 1000);
    lcd_sim_wait(rig.sim, 8 * G_TIME_SPAN_HOUR);
    g_assert_cmphex(ask(&rig, "83") & 0x10, ==, 0);
    g_assert_cmphex(read_word(&rig, PANEL, "06") & 0x10, ==, 0x10);
    g_assert_cmphex(ask(&rig, "83") & 0x10, ==, 0x10);
}

/* Follows the panel's rail from an edge until it has crossed both levels. */
static double ramp_ms(Rig *rig, const char *pins, double from_volts, double to_volts)
{
    const double sign = to_volts > from_volts ? 1 : -1;
    send_hex(rig, pins);
    double from_us = NAN;
    for (;; lcd_sim_wait(rig->sim, 100)) {
        const LcdSimState state = lcd_sim_state(rig->sim);
        if (isnan(from_us) && sign * state.panel_volts >= sign * from_volts)
            from_us = state.time_us;
        if (sign * state.panel_volts >= sign * to_volts)
            return (state.time_us - from_us) / 1000;
    }
}

static void test_ramps(void)
{
    g_auto(Rig) rig = open_reference();
    g_assert_cmpfloat_with_epsilon(ramp_ms(&rig, "82 0E 0F", 0.5, 4.5), 2.3, 0.15);
    g_assert_cmpfloat_with_epsilon(ramp_ms(&rig, "82 0F 0F", 4.5, 0.5), 25, 1);
    lcd_sim_set_fault(rig.sim, LCD_FAULT_SLOW_RISE, 0.01);
    lcd_sim_set_fault(rig.sim, LCD_FAULT_SLOW_FALL, 0.01);
    g_assert_cmpfloat(ramp_ms(&rig, "82 0E 0F", 0.5, 4.5), >, 11);
    g_assert_cmpfloat(ramp_ms(&rig, "82 0F 0F", 4.5, 0.5), >, 110);

    g_auto(Rig) large = open_rig("power-only", "m315djj-q01", LCD_BRIDGE_FT232H);
    g_assert_cmpfloat_with_epsilon(ramp_ms(&large, "82 0E 0F", 1.2, 10.8), 5.6, 0.15);
    lcd_sim_set_fault(large.sim, LCD_FAULT_WRONG_SUPPLY, LCD_FAULT_SIZE_USUAL);
    lcd_sim_wait(large.sim, 10000);
    g_assert_cmpfloat_with_epsilon(read_word(&large, SUPPLY, "02"), 0x0FA0, 10);
}

static void assert_pwm(Rig *rig, double hz, double percent)
{
    const LcdSimState state = lcd_sim_state(rig->sim);
    g_assert_cmpfloat_with_epsilon(state.pwm_hz, hz, 0.1);
    g_assert_cmpfloat_with_epsilon(state.pwm_duty_percent, percent, 0.4);
}

static void test_fan_controller(void)
{
    g_auto(Rig) rig = open_reference();
    assert_pwm(&rig, 26000, 100);
    i2c_write(&rig, PWM, "30 00");
    i2c_write(&rig, PWM, "31 82");
    i2c_write(&rig, PWM, "30 33");
    assert_pwm(&rig, 200, 100);
    lcd_sim_wait(rig.sim, 130000);
    assert_pwm(&rig, 200, 60);
    lcd_sim_wait(rig.sim, 400000);
    assert_pwm(&rig, 200, 100); /* no fan turns, so it tries again */

    i2c_write(&rig, PWM, "30 00");
    i2c_write(&rig, PWM, "36 20");
    i2c_write(&rig, PWM, "39 FF");
    i2c_write(&rig, PWM, "30 33");
    assert_pwm(&rig, 200, 30);
    lcd_sim_wait(rig.sim, 250000);
    assert_pwm(&rig, 200, 20);

    send_hex(&rig, "82 09 0F");
    lcd_sim_wait(rig.sim, 100000);
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(rig.sim).backlight_amps, 0.2 * 3.3, 0.02);
    g_assert_cmpuint(lcd_sim_state(rig.sim).violations[LCD_SIM_BACKLIGHT_WITHOUT_VIDEO], ==, 1);
}

static void test_led_controller(void)
{
    g_autofree char *path = lcd_test_write(
        "board.json",
        "{\"format_version\": 1, \"id\": \"pca\", \"name\": \"PCA\", \"max_amps\": 5, \"pins\": {"
        "\"panel_supply\": {\"pin\": \"AC0\", \"active\": \"low\"},"
        "\"backlight_enable\": {\"pin\": \"AC2\", \"active\": \"low\"}},"
        "\"sensors\": {\"panel\": {\"chip\": \"ina226\", \"address\": \"0x40\", \"shunt_ohms\": "
        "0.02}},"
        "\"pwm\": {\"chip\": \"pca9685\", \"address\": \"0x42\", \"active\": \"high\"}}",
        -1);
    g_auto(Rig) rig = open_rig(path, "g215hcj-lh1", LCD_BRIDGE_FT232H);
    g_assert_true(i2c_write(&rig, 0x70, "FE 05"));
    i2c_write(&rig, 0x42, "00 20");
    g_assert_false(i2c_write(&rig, 0x70, ""));
    i2c_write(&rig, 0x42, "FE 1E"); /* ignored while awake */
    i2c_write(&rig, 0x42, "06 00 00 00 04");
    assert_pwm(&rig, 1017.3, 25);
}

static void test_scaler(void)
{
    g_auto(Rig) rig = open_reference();
    g_assert_false(i2c_write(&rig, SCALER, "6F 80"));
    send_hex(&rig, "82 07 0F");
    g_assert_false(i2c_write(&rig, SCALER, "6F 80")); /* too fast for that segment */
    send_hex(&rig, DDC_BUS);
    write_scaler(&rig, "28 20");
    i2c_write(&rig, SCALER, "6F A0");
    i2c_write(&rig, SCALER, "6F 80");
    i2c_write(&rig, SCALER, "F3 20");
    write_scaler(&rig, "9F 01, BF 5C, C0 06, C4 18, C5 2C, CA 01, C6 04, 2A 00,"
                       "2B 08 94 2C 00 B6 00 B6 08 36 08 36 04 65 05 00 29 00 29 04 61 04 61,"
                       "8B 00, 8C 01, 8B A0, 8C 00 D7 C7 1D 80 80, 28 20,"
                       "6C 20, 6D 11 22 33, 6C 01, 6E 80, 6F 00 00 00 FF 80 00, 6E 00,"
                       "90 C1, 91 10, 92 00 00 00 80 C7 21 80 56 65 00 01 01,"
                       "90 C1, 91 14, 92 00 00 29 00 00 00 00 44 01 00 21 41,"
                       "90 C0, 91 00, 92 05 01 49, 8B A0, 8C 30, 28 A7");

    LcdTiming timing;
    LcdLink link;
    g_assert_true(lcd_sim_video(rig.sim, &timing, &link));
    g_assert_cmpfloat_with_epsilon(timing.clock_hz, 148.498e6, 500);
    const LcdTiming expected = {timing.clock_hz, 1920, 88, 44, 148, 1080, 4, 5, 36, TRUE, TRUE};
    g_assert_true(lcd_timing_equal(&timing, &expected));
    g_assert_true(link.channels == 2 && link.bits == 8 && link.mapping == LCD_MAPPING_JEIDA);
    g_assert_cmphex(lcd_sim_pixel(rig.sim, 479, 270), ==, 0x112233);
    g_assert_cmphex(lcd_sim_pixel(rig.sim, 480, 270), ==, 0xFF8000);
    g_assert_cmphex(lcd_sim_pixel(rig.sim, 1439, 809), ==, 0xFF8000);
    g_assert_cmphex(lcd_sim_pixel(rig.sim, 1439, 810), ==, 0x112233);
    g_assert_cmphex(lcd_sim_pixel(rig.sim, 21, 5), ==, 0xFF8014); /* blue rises by 2 every 2 */

    const LcdSimState state = lcd_sim_state(rig.sim);
    g_assert_cmpuint(state.violations[LCD_SIM_FLASH_GUARD], ==, 1);
    g_assert_cmpuint(state.violations[LCD_SIM_SCALER_WRITE_WHILE_RUNNING], ==, 1);
    g_assert_cmpuint(state.violations[LCD_SIM_VIDEO_WITHOUT_SUPPLY], ==, 1);

    /* The datasheet's currents for white and black. */
    send_hex(&rig, "82 06 0F");
    write_scaler(&rig, "6C 20, 6D FF FF FF, 6C 00");
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(rig.sim).panel_amps, 0.8, 0.001);
    write_scaler(&rig, "6C 20, 6D 00 00 00, 6C 00");
    g_assert_cmpfloat_with_epsilon(lcd_sim_state(rig.sim).panel_amps, 0.4, 0.001);
}

static void test_monitor(void)
{
    g_auto(Rig) rig = open_reference();
    send_hex(&rig, DDC_BUS);
    i2c_write(&rig, MONITOR, "51 82 01 10 AC");
    assert_reads(&rig, MONITOR, "6E 80 BE");
    lcd_sim_wait(rig.sim, 40000);
    assert_reads(&rig, MONITOR, "6E 88 02 00 10 00 00 64 00 32 F2");

    lcd_sim_inject_bad_checksum(rig.sim, 1);
    i2c_write(&rig, MONITOR, "51 82 01 10 AC");
    lcd_sim_wait(rig.sim, 40000);
    assert_reads(&rig, MONITOR, "6E 88 02 00 10 00 00 64 00 32 0D");
}

static void test_edid_conforms(void)
{
    if (!lcd_test_has_program("edid-decode"))
        return;
    g_auto(Rig) rig = open_reference();
    send_hex(&rig, DDC_BUS);
    guint8 edid[128];
    i2c_write(&rig, EDID, "00");
    i2c_read(&rig, EDID, edid, sizeof edid);
    g_autofree char *path = lcd_test_write("edid.bin", edid, sizeof edid);
    g_autoptr(LcdTestRun) run =
        lcd_test_run((const char *[]){"edid-decode", "-c", path, NULL}, NULL);
    lcd_assert_contains(run->out, "conformity: PASS");
    lcd_assert_contains(run->out, "1920x1080");
}

static void test_fault_names(void)
{
    g_auto(Rig) rig = open_reference();
    g_assert_true(lcd_sim_set_fault_by_name(rig.sim, "slow-rise:0.2", NULL));
    g_assert_cmpfloat(lcd_sim_get_fault(rig.sim, LCD_FAULT_SLOW_RISE), ==, 0.2);
    const char *const refused[] = {
        "", ":", "slow", "unplug:", "unplug:0", "unplug:2", "late-video"};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        lcd_sim_set_fault_by_name(rig.sim, refused[i], &error);
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/models/engine", test_engine);
    g_test_add_func("/models/unread-replies-stall", test_unread_replies_stall);
    g_test_add_func("/models/pins-outlive-a-connection", test_pins_outlive_a_connection);
    g_test_add_func("/models/push-pull", test_push_pull_hides_the_acknowledgement);
    g_test_add_func("/models/sensor", test_sensor);
    g_test_add_func("/models/alert-latches-a-spike", test_alert_latches_a_spike);
    g_test_add_func("/models/ramps", test_ramps);
    g_test_add_func("/models/fan-controller", test_fan_controller);
    g_test_add_func("/models/scaler", test_scaler);
    g_test_add_func("/models/monitor", test_monitor);
    g_test_add_func("/models/edid-conforms", test_edid_conforms);
    g_test_add_func("/models/fault-names", test_fault_names);
    g_test_add_func("/models/led-controller", test_led_controller);
    return g_test_run();
}
