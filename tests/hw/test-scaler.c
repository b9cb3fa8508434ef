#include "core/base/error.h"
#include "hw/rtd2660-timing.h"
#include "hw/rtd2660.h"
#include "hw/wire.h"

static const LcdTiming full_hd = {148500000, 1920, 88, 44, 148, 1080, 4, 5, 36, TRUE, TRUE};
static const LcdLink dual = {LCD_INTERFACE_LVDS, LCD_MAPPING_VESA, 8, 2};

static char *replace(char *text, const char *pattern, const char *replacement)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    char *result = g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
    g_free(text);
    return result;
}

/* Takes the traffic, as "[28] A5 E5 " for a scaler register, and holds it to the flash guard. */
static char *take_writes(Wire *wire)
{
    g_assert_false(g_regex_match_simple("4Aw (?!(F3|F4|F5|EE) ..;|6F (80|01|00);|..;)|4B[wr]",
                                        wire->transfers->str, 0, 0));
    char *text = replace(g_strdup(wire->transfers->str), "4Aw F4 (..);", "[\\1]");
    wire_forget(wire);
    return replace(replace(text, "4Aw F5; 4Ar 1;", "?"), "4Aw F5 (..);", "\\1");
}

static void test_pll(void)
{
    LcdRtd2660Pll pll;
    g_assert_true(lcd_rtd2660_plan_pll(148500000, LCD_INT_RANGE_NONE, &pll));
    g_assert_cmpmem(pll.registers, 7, "\x5C\x06\x81\x17\x16\x18\x2C", 7);
    g_assert_cmpfloat_with_epsilon(pll.clock_hz, 148.498e6, 500);
    g_assert_true(lcd_rtd2660_plan_pll(88800000, LCD_INT_RANGE_NONE, &pll));
    g_assert_cmpmem(pll.registers, 7, "\x36\x06\x80\x17\x16\x17\xB8", 7);
    g_assert_cmpfloat_with_epsilon(pll.clock_hz, 88.801e6, 500);
    g_assert_false(lcd_rtd2660_plan_pll(170000001, LCD_INT_RANGE_NONE, &pll));
    g_assert_false(lcd_rtd2660_plan_pll(5000000, LCD_INT_RANGE_NONE, &pll));
}

static void test_pll_keeps_limits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 20000; i++) {
        const gint64 wanted = i == 0 ? 170000000 : g_rand_int_range(random, 10700000, 169900000);
        const LcdIntRange allowed = i % 2 ? (LcdIntRange){wanted, LCD_ABSENT, LCD_ABSENT}
                                          : (LcdIntRange){LCD_ABSENT, LCD_ABSENT, wanted};
        LcdRtd2660Pll pll;
        g_assert_true(lcd_rtd2660_plan_pll(wanted, allowed, &pll));
        const guint8 *r = pll.registers;
        const double oscillator = 27e6 * (r[0] + 2) / ((r[1] & 15) + 2);
        const double clock =
            oscillator / 2 / (1 << (r[1] >> 4)) * (1 - ((r[5] & 15) << 8 | r[6]) / 32768.0);
        g_assert_true(oscillator >= 182e6 && oscillator <= 365e6);
        g_assert_true(i % 2 ? clock >= wanted : clock <= wanted);
        g_assert_cmpfloat_with_epsilon(clock, wanted, wanted * 4e-5);
        g_assert_cmpfloat_with_epsilon(clock, pll.clock_hz, 0.51);
    }
}

static void test_timing(void)
{
    const LcdTiming wxga_plus = {88800000, 1440, 48, 32, 80, 900, 3, 6, 17};
    LcdRtd2660Timing registers;
    g_assert_true(lcd_rtd2660_encode_timing(&wxga_plus, &registers));
    g_assert_cmpmem(registers.display, 22,
                    "\x06\x3C\x20\x00\x66\x00\x66\x06\x06\x06\x06"
                    "\x03\x9E\x06\x00\x17\x00\x17\x03\x9B\x03\x9B",
                    22);
    g_assert_cmpmem(registers.totals, 3, "\x63\x9E\x40", 3);
}

static void test_halt(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    LcdRtd2660 scaler = {0};
    wire_answer(wire, "00 80 F1 A7");
    g_assert_true(lcd_rtd2660_halt(&scaler, wire->bridge, NULL));
    g_autofree char *writes = take_writes(wire);
    g_assert_cmpstr(
        writes, ==,
        "4Aw 6F 80; 4Aw 6F; 4Ar 1; 4Aw 6F 80; 4Aw 6F; 4Ar 1; 4Aw F3 20; [00] ? [28] ? ");
    g_assert_true(lcd_rtd2660_lvds_is_on(&scaler));

    g_autoptr(GError) error = NULL;
    wire_answer(wire, "80 42");
    g_assert_false(lcd_rtd2660_halt(&scaler, wire->bridge, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_DEVICE_PROTOCOL);
}

static void test_status_and_release(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    LcdRtd2660Status status = LCD_RTD2660_READY;
    wire_answer(wire, "00 80 00 80 40 80 40");
    g_assert_true(lcd_rtd2660_read_status(wire->bridge, &status, NULL));
    g_assert_cmpint(status, ==, LCD_RTD2660_RUNNING);
    g_assert_cmpstr(wire->transfers->str, ==, "4Aw 6F; 4Ar 1; ");
    g_assert_true(lcd_rtd2660_read_status(wire->bridge, &status, NULL));
    g_assert_cmpint(status, ==, LCD_RTD2660_HALTED);
    g_assert_true(lcd_rtd2660_read_status(wire->bridge, &status, NULL));
    g_assert_cmpint(status, ==, LCD_RTD2660_READY);

    g_assert_true(lcd_rtd2660_release(wire->bridge, NULL));
    g_autofree char *writes = take_writes(wire);
    g_assert_true(g_str_has_suffix(writes, "4Aw EE 02; 4Aw 6F 01; "));

    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    g_autoptr(GError) error = NULL;
    lcd_batch_set_signal(batch, LCD_SIGNAL_PANEL_SUPPLY, TRUE);
    g_assert_true(lcd_batch_run(batch, NULL));
    g_assert_false(lcd_rtd2660_release(wire->bridge, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_REFUSED);
}

static void test_set_up(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    LcdRtd2660 scaler = {0};
    wire_answer(wire, "C0 00");
    g_assert_true(
        lcd_rtd2660_set_up(&scaler, wire->bridge, &full_hd, &dual, LCD_INT_RANGE_NONE, NULL));
    g_autofree char *writes = take_writes(wire);
    g_assert_cmpstr(writes, ==,
                    "[01] 41 [01] 40 [0C] 00 [0D] 00 [9F] 00 [F3] ? [9F] 01 [E4] 00 "
                    "[BF] 5C [C0] 06 [C1] 81 [C2] 17 [C3] 16 [C4] 18 [C5] 2C [CA] 01 [C6] 04 "
                    "[C7] 84 [C8] 65 [C9] 98 [2A] 00 "
                    "[2B] 08 94 2C 00 B6 00 B6 08 36 08 36 04 65 05 00 29 00 29 04 61 04 61 "
                    "[8B] 00 [8C] 01 [8B] A0 [8C] 00 D7 C7 1C 80 80 [29] 00 [28] 20 "
                    "[6C] 20 [6D] 00 00 00 [6C] 00 ");

    const LcdLink odd = {LCD_INTERFACE_LVDS, LCD_MAPPING_JEIDA, 6, 2, TRUE, TRUE, TRUE};
    g_assert_true(
        lcd_rtd2660_set_up(&scaler, wire->bridge, &full_hd, &odd, LCD_INT_RANGE_NONE, NULL));
    g_autofree char *odd_writes = take_writes(wire);
    lcd_assert_contains(odd_writes, "[8C] 00 17 C7 1D 80 80 [29] 61 ");

    LcdTiming wide_sync = full_hd;
    wide_sync.hsync = 256;
    g_assert_false(
        lcd_rtd2660_set_up(&scaler, wire->bridge, &wide_sync, &dual, LCD_INT_RANGE_NONE, NULL));
    g_assert_cmpstr(wire->transfers->str, ==, "");
}

static void test_lvds(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    LcdRtd2660 scaler = {0};
    lcd_rtd2660_queue_lvds_on(&scaler, batch, &dual);
    lcd_rtd2660_queue_lvds_off(&scaler, batch);
    g_assert_false(lcd_rtd2660_lvds_is_on(&scaler));
    lcd_rtd2660_queue_lvds_on(&scaler, batch, &(const LcdLink){.bits = 6, .channels = 1});
    g_assert_true(lcd_i2c_run(batch, NULL));
    g_autofree char *writes = take_writes(wire);
    g_assert_cmpstr(writes, ==,
                    "[8B] A0 [8C] 30 [28] A7 [28] A5 E5 E0 [8B] A0 [8C] 00 "
                    "[8B] A0 [8C] 30 [28] B3 ");
}

static void test_windows(void)
{
    g_autoptr(Wire) wire = wire_open("reference");
    g_autoptr(LcdBatch) batch = lcd_batch_new(wire->bridge);
    LcdScene scene = {.background = {1, 2, 3}};
    scene.windows[0] = (LcdSceneWindow){TRUE, 480, 270, 960, 540, {0xAA, 0xBB, 0xCC}};
    scene.windows[5] = (LcdSceneWindow){TRUE, 0, 0, 64, 8, .gradient = {TRUE, FALSE, FALSE, 4, 8}};
    lcd_rtd2660_queue_scene(batch, &scene, &full_hd);
    g_assert_true(lcd_i2c_run(batch, NULL));
    g_autofree char *writes = take_writes(wire);
    lcd_assert_contains(writes, "[6C] 20 [6D] 01 02 03 [6C] 00 [6E] 80 [6F] 00 00 00 AA BB CC ");
    lcd_assert_contains(writes, "[6E] 00 [90] 10 [91] 00 [92] 00 [90] C1 [91] 00 "
                                "[92] 00 00 00 80 C7 21 80 56 65 00 01 01 ");
    lcd_assert_contains(writes, "[91] 14 [92] 00 00 9C 00 00 00 00 01 01 00 06 41 ");
    g_assert_true(g_str_has_suffix(writes, "[90] C0 [91] 00 [92] 05 01 49 [6C] 01 "));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/scaler/pll", test_pll);
    g_test_add_func("/scaler/pll-keeps-limits", test_pll_keeps_limits);
    g_test_add_func("/scaler/timing", test_timing);
    g_test_add_func("/scaler/halt", test_halt);
    g_test_add_func("/scaler/status-and-release", test_status_and_release);
    g_test_add_func("/scaler/set-up", test_set_up);
    g_test_add_func("/scaler/lvds", test_lvds);
    g_test_add_func("/scaler/windows", test_windows);
    return g_test_run();
}
