#include "formats/capture/capture.h"
#include "formats/capture/rail-log.h"
#include "formats/capture/trace-export.h"
#include "formats/csv/csv-cell.h"
#include "formats/csv/csv-split.h"
#include "recording.h"

#include <string.h>

#define PLAIN_ROW "%.6f,%.3f,%.3f,%.3f\n"

/* The healthy recording as a logic analyser stores it, in µs. */
static const char vcd[] =
    "$date today $end\n$timescale\n 1us\n$end\n$scope module top $end\n"
    "$var wire 1 # vcc $end $var wire 1 $ LOCKN $end\n$var wire 3 ab BL_EN $end\n"
    "$upscope $end\n$enddefinitions $end\n$dumpvars 0# x$ b000 ab $end\n#1000 1$\n"
    "#20000 1#\n#50000\n0$\n#550000 b101 ab\n#620000 b0 ab\n#820000 z$\n#840000 0#\n#900000\n";
static const char rigol[] = "X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,0,1e-2\n0,0,0\n1,2,"
                            "0\n2,4,3\n3,5,3\n4,4,3\n5,5,0\n6,1,0\n7,0,0\n";
static const char saleae[] =
    "Time [s],Channel 0,Channel 1,Channel 2\n0.000000000,0,0,0\n0.020000000,1,0,0\n"
    "0.050000000,1,1,0\n0.550000000,1,1,1\n0.620000000,1,1,0\n0.820000000,1,0,0\n"
    "0.840000000,0,0,0\n0.900000000,0,0,0\n";

/* `channels` names the supply, video and backlight, with commas; NULL leaves them to be found. */
static LcdSequenceResult *judge_bytes(const char *data, gssize size, const char *channels,
                                      GError **error)
{
    g_autofree char *path = lcd_test_write("capture", data, size);
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(LcdCapture) capture = lcd_capture_open(path, NULL, error);
    if (capture == NULL)
        return NULL;
    LcdChannelMap map = lcd_channel_map_guess(capture);
    g_auto(GStrv) names = g_strsplit(channels ? channels : "", ",", -1);
    for (LcdProbe probe = 0; names[probe] != NULL; probe++)
        lcd_channel_map_set(&map, capture, probe,
                            lcd_capture_find_channel(capture, names[probe], NULL));
    if (map.channel[LCD_PROBE_VCC] == LCD_NO_CHANNEL)
        return NULL;
    return lcd_capture_judge(capture, panel, &map, NULL, error);
}

static LcdSequenceResult *judge_text(const char *text, const char *channels)
{
    g_autoptr(GError) error = NULL;
    LcdSequenceResult *result = judge_bytes(text, -1, channels, &error);
    g_assert_no_error(error);
    g_assert_nonnull(result);
    return result;
}

static GString *healthy_text(const char *head, const char *row, double time_unit_s)
{
    Recording recording = recording_healthy();
    recording.noise_volts = 0.02;
    GString *text = g_string_new(head);
    recording_append_rows(&recording, text, row, time_unit_s);
    return text;
}

static void test_layouts(void)
{
    static const struct {
        const char *head, *row;
        double time_unit_s;
        const char *channels;
    } layouts[] = {
        /* Rigol */
        {"X,CH1,CH2,CH3,Start,Increment,\r\nSequence,Volt,Volt,Volt,-1.0e-03,2.5e-04\r\n",
         "%.0f,%.2e,%.2e,%.2e,\r\n", 2.5e-4, "CH1,CH2,CH3"},
        {"Time(s),CH1V,CH2V,CH4V\n", PLAIN_ROW, 1, "ch1,CH2V,4"},
        {"CH1V,CH2V,CH3V,t0 =-2e-02, tInc = 2.5e-04,\n", "%.3f,%.3f,%.3f,,\n", 0, "1,2,3"},
        /* Siglent */
        {"Record Length,Analog:3681\nSample Interval,CH1:2.5e-4\nVertical "
         "Scale,1,1,1\nSource,CH1,CH2,CH3\nSecond,Volt,Volt,Volt\n",
         PLAIN_ROW, 1, "CH1,CH2,CH3"},
        /* Tektronix */
        {"Model,MSO44\nRecord Length,3681\nLabel,VCC,LVDS,BL_EN\n\n\nTIME,CH1,CH2,CH3\n",
         "%e,%g,%g,%g\n", 1, NULL},
        {"Horizontal Units,ms\nTIME,CH1,CH2,CH3\n", PLAIN_ROW, 1e-3, "1,2,3"},
        /* Keysight */
        {"x-axis,1,2,4\nsecond,Volt,Volt,Volt\n-21.0E-03,,,\n", "%+E,%+E,%+E,%+E\n", 1, "1,2,4"},
        /* Saleae */
        {"Time[s], Channel 0, Channel 1, Channel 2\n", "%.6f, %.3f, %.3f, %.3f\n", 1,
         "0,Channel 1,2"},
        /* sigrok */
        {"; Channels (3/8): vcc, video, backlight\n; Samplerate: 4 kHz\nV DC,V DC,V DC\n",
         "%.3f,%.3f,%.3f\n", 0, NULL},
        {"; Channels (3/8): vcc, video, backlight\n; Samplerate: 4 kHz\nmicroseconds,V DC,V DC,V "
         "DC\n",
         "%.0f,%.3f,%.3f,%.3f\n", 1e-6, NULL},
        {"; Samplerate: 4 kHz\nTime,vcc,video,backlight\n", "%.0f,%.3f,%.3f,%.3f\n", 1e-6, NULL},
        /* Spreadsheets and scripts */
        {"\xef\xbb\xbfTime (ms)\tVCC (V)\tVideo (V)\tBacklight (V)\r", "%g\t%g\t%g\t%g\r", 1e-3,
         NULL},
        {"TimeMs,vcc,video,backlight\n", PLAIN_ROW, 1e-3, NULL},
        /* A 10:1 probe that the instrument does not know of */
        {"time,vcc,video,backlight\n", "%g,%g,%.3fe-1,%g\n", 1, NULL},
        {"time_us,vcc_v,video_v,backlight_v\n", PLAIN_ROW, 1e-6, NULL},
        {"\"t [\xb5s]\",\"CH1 vcc\",\"video\",\"backlight\"\n", "\"%g\",\"%g\",\"%g\",\"%g\"\n",
         1e-6, NULL},
        {"Time,Channel A,Channel B,Channel C\n(ms),(mV),(V),(V)\n\n", "%g,%.3fe3,%g,%g\n", 1e-3,
         "channel a,2,3"},
        {"# time vcc video backlight\n", " %.6f  %.3f %.3f %.3f\n", 1, NULL},
        {"time,vcc,video,backlight\nms,-,-,-\n", PLAIN_ROW, 1e-3, NULL},
        {"", PLAIN_ROW, 1, "1,2,3"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++) {
        g_test_message("%s", layouts[i].head);
        g_autoptr(GString) text =
            healthy_text(layouts[i].head, layouts[i].row, layouts[i].time_unit_s);
        g_autoptr(LcdSequenceResult) result = judge_text(text->str, layouts[i].channels);
        assert_healthy_intervals(result);
    }
}

static void test_a_hole_in_the_supply(void)
{
    Recording part = recording_healthy();
    const double until_ms = part.until_ms;
    g_autoptr(GString) text = g_string_new("time,vcc,video,backlight\n");
    part.until_ms = 100;
    recording_append_rows(&part, text, PLAIN_ROW, 1);
    for (int ms = 101; ms < 500; ms++)
        g_string_append_printf(text, "0.%d,NaN,3.3,0\n", ms);
    part.from_ms = 500;
    part.until_ms = until_ms;
    recording_append_rows(&part, text, PLAIN_ROW, 1);
    g_autoptr(LcdSequenceResult) result = judge_text(text->str, NULL);
    assert_overall(result, "inconclusive");
    lcd_assert_contains(lcd_checks_find(result->checks, "coverage")->message, "for 400 ms");
}

static void test_old_tektronix(void)
{
    g_autoptr(GString) text = healthy_text("\"Record Length\",3681,\"Points\",-0.022,0.0,\n"
                                           "Source,CH2,,  -0.021,  0.0,\n",
                                           ",,,%.6f,%.3f,\n", 1);
    g_autoptr(LcdSequenceResult) result = judge_text(text->str, "CH2");
    assert_covers(result, VCC_RISE, 2);
    assert_covers(result, VCC_FALL, 40);
    assert_overall(result, "inconclusive");
}

static void test_decimal_commas_in_utf16(void)
{
    g_autoptr(GString) text =
        healthy_text("Zeit [ms];vcc;video;backlight\r\n", "%g;%g;%g;%g\r\n", 1e-3);
    g_strdelimit(text->str, ".", ',');
    gsize size = 0;
    g_autofree char *wide = g_convert(text->str, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    g_autoptr(LcdSequenceResult) result = judge_bytes(wide, (gssize)size, NULL, NULL);
    assert_healthy_intervals(result);
}

static void test_logic_analysers_store_only_changes(void)
{
    for (int i = 0; i < 2; i++) {
        g_autoptr(LcdSequenceResult) result =
            i == 0 ? judge_text(vcd, NULL) : judge_text(saleae, "0,1,2");
        assert_covers(result, VCC_TO_VIDEO, 30);
        assert_covers(result, VIDEO_TO_BACKLIGHT, 500);
        assert_covers(result, VIDEO_OFF_TO_VCC_OFF, 20);
        for (LcdIntervalId id = LCD_INTERVAL_VCC_TO_VIDEO; id < LCD_INTERVAL_VCC_FALL; id++)
            g_assert_cmpint(result->intervals[id].verdict, ==, LCD_VERDICT_PASS);
        assert_interval(result, VCC_RISE, "inconclusive");
        assert_overall(result, "inconclusive");
    }
}

static void test_vcd_with_a_real_supply(void)
{
    const Recording recording = recording_healthy();
    g_autoptr(GString) text =
        g_string_new("$timescale 10 us $end $var real 64 v vcc $end $var wire 1 ! video $end\n"
                     "$var wire 1 \" backlight $end $enddefinitions $end\n");
    const char *const formats[] = {"#%u r%g v\n", "#%u %g!\n", "#%u %g\"\n"};
    for (guint row = 0; row < recording_rows(&recording); row++) {
        const double ms = recording_time_ms(&recording, row);
        for (LcdProbe probe = 0; probe < G_N_ELEMENTS(formats); probe++) {
            const double value = recording_value(&recording, probe, ms);
            if (row == 0 || value != recording_value(&recording, probe, ms - recording.step_ms))
                g_string_append_printf(text, formats[probe], row * 25, value);
        }
    }
    g_autoptr(LcdSequenceResult) result = judge_text(text->str, NULL);
    assert_healthy_intervals(result);
}

/* The demo device counts up on its channels, so D7 is low for 128 samples and high for 128. */
static void test_sigrok_as_the_writer(void)
{
    if (!lcd_test_has_program("sigrok-cli"))
        return;
    const char *const outputs[] = {"csv", "csv:time=true", "csv:time=true:label=channel:dedup=true",
                                   "vcd"};
    for (gsize i = 0; i < G_N_ELEMENTS(outputs); i++) {
        const char *const argv[] = {"sigrok-cli",
                                    "-d",
                                    "demo:analog_channels=0",
                                    "-g",
                                    "Logic",
                                    "-c",
                                    "pattern=incremental",
                                    "--samples",
                                    "600",
                                    "-O",
                                    outputs[i],
                                    NULL};
        g_autoptr(LcdTestRun) run = lcd_test_run(argv, NULL);
        g_autoptr(LcdSequenceResult) result = judge_text(run->out, "D7");
        const LcdEdge *edges = result->shown.edges;
        const double sample_s = 1 / 200e3;
        g_assert_cmpfloat_with_epsilon(edges[LCD_EDGE_VCC_RISE_END].time_s, 127.5 * sample_s,
                                       sample_s / 10);
    }
}

static void test_faults_name_their_line(void)
{
    const char *const cases[][2] = {
        {"", "No samples"},
        {"time,vcc\n", "No samples"},
        {"time,vcc\r\n0,0\r\n\r\n1,oops\r\n2,5\r\n", "Line 4: “oops”"},
        {"time,vcc\n0,0\n1,9.9e37\n2,5\n", "Line 3: “9.9e37”"},
        {"time,vcc\n0,0\n2,5\n1,5\n", "Line 4: Time runs backwards"},
        {"time,vcc\n0,0\n0,1,4,9\n", "Line 3: The row has more cells"},
        {"vcc,video\n0,0\n5,1\n", "no time column"},
        {"time,vcc\n0,0\n#DIV/0!,5\n2,5\n", "Line 3: “#DIV/0!”"},
        {"time,vcc,time,video\n0,0,0,0\n", "several time columns"},
        {"$var wire 1 ! vcc $end\n#0 1!\n", "Line 2: The file gives no time unit"},
        {"$timescale 1 ms $end $var wire 1 ! vcc $end\n#0 1!\n#5 1?\n", "Line 3: “?”"},
        {"$timescale 1 parsec $end\n", "Line 1: “1 parsec”"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(judge_bytes(cases[i][0], -1, NULL, &error));
        lcd_assert_contains(error->message, cases[i][1]);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(judge_bytes("PK\3\4\0\0\1\2\3\4", 10, NULL, &error));
    lcd_assert_contains(error->message, "not a text file");
}

static void test_unused_text_and_a_broken_last_row_do_no_harm(void)
{
    g_autoptr(GString) text =
        healthy_text("time,vcc,video,backlight,note\n", "%.6f,%.3f,%.3f,%.3f,fine\n", 1);
    g_autoptr(LcdSequenceResult) result = judge_text(g_string_append(text, "0.91,5")->str, NULL);
    g_assert_cmpuint(result->cycles, ==, 1);
    assert_healthy_intervals(result);
}

/* Whatever the damage, there is a result or a message; the sanitizers check the rest. */
static void test_fuzz(void)
{
    static const char scraps[][12] = {",", ";",     "\"",   "\n", "\r", "-", "e308", "e-320",
                                      "#", "$end ", "\xff", "0",  "9",  " ", "r",    "Start"};
    const char *const seeds[] = {vcd, saleae, rigol,
                                 "; Samplerate: 1 kHz\nTime,vcc,video\n1,0,0\n2,5,1\n9,0,0\n",
                                 "Record Length,2,,0,0\nSource,CH1,,1,5\n"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint round = 0; round < 500; round++) {
        g_autoptr(GString) text = g_string_new(seeds[round % G_N_ELEMENTS(seeds)]);
        for (int edit = g_rand_int_range(random, 1, 4); edit > 0; edit--) {
            const int at = g_rand_int_range(random, 0, (int)text->len - 2);
            g_string_erase(text, at, g_rand_int_range(random, 0, 3));
            g_string_insert(text, at, scraps[g_rand_int_range(random, 0, G_N_ELEMENTS(scraps))]);
        }
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdSequenceResult) result =
            judge_bytes(text->str, -1, round % 2 ? "1,2" : NULL, &error);
        g_assert_true(error == NULL || g_utf8_validate(error->message, -1, NULL));
        if (result != NULL)
            g_assert_cmpint(lcd_sequence_result_verdict(result), !=, LCD_VERDICT_PASS);
    }
}

static void test_exported_traces_read_back(void)
{
    const Recording recording = recording_healthy();
    g_autoptr(LcdSequenceResult) result = recording_judge(&recording, "m215hge-l31");
    g_autofree char *csv = lcd_traces_to_csv(result);
    g_assert_true(g_str_has_prefix(csv, "time_s,vcc,video,backlight\n-0.02,0,0,0\n"));
    g_autoptr(LcdSequenceResult) again = judge_text(csv, NULL);
    assert_healthy_intervals(again);
}

static void test_rail_log(void)
{
    g_autofree char *path = lcd_test_path("log.csv");
    g_autoptr(LcdRailLog) log = lcd_rail_log_open(path, NULL);
    g_assert_true(lcd_rail_log_write(
        log, (LcdRailSample[]){{0, 0, 0, 0, NAN}, {0.5, 5.00125, 0.4, 12, 2}}, 2, NULL));
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(
        text, ==,
        "time_s,panel_v,panel_a,backlight_v,backlight_a\n0,0,0,0,\n0.5,5.00125,0.4,12,2\n");

    /* Its backlight_v is a supply, and no enable. */
    g_autoptr(LcdSequenceResult) result = judge_text(text, NULL);
    g_assert_nonnull(result->traces[LCD_PROBE_PANEL_AMPS]);
    g_assert_nonnull(result->traces[LCD_PROBE_BACKLIGHT_VOLTS]);
    g_assert_null(result->traces[LCD_PROBE_BACKLIGHT]);

    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_rail_log_open("/dev/full", &error));
    lcd_assert_contains(error->message, "Cannot write");
}

static void test_cells(void)
{
    const char *const cases[][2] = {
        {"plain", "plain"}, {"=1+1", "'=1+1"}, {" @x", "' @x"}, {"a,\"b\"", "\"a,\"\"b\"\"\""}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) cell = g_string_new(NULL);
        lcd_csv_append_text(cell, cases[i][0]);
        g_assert_cmpstr(cell->str, ==, cases[i][1]);
    }
    char line[] = " 1,5 ;\"a;\"\"b\" ;;c;;";
    char *cells[8];
    g_assert_cmpuint(lcd_csv_split(line, lcd_csv_guess_delimiter(line), cells, G_N_ELEMENTS(cells)),
                     ==, 4);
    cells[4] = NULL;
    g_assert_cmpstrv(cells, ((const char *[]){"1,5", "a;\"b", "", "c", NULL}));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/capture/layouts", test_layouts);
    g_test_add_func("/capture/old-tektronix", test_old_tektronix);
    g_test_add_func("/capture/a-hole-in-the-supply", test_a_hole_in_the_supply);
    g_test_add_func("/capture/decimal-commas-in-utf16", test_decimal_commas_in_utf16);
    g_test_add_func("/capture/logic-analysers-store-only-changes",
                    test_logic_analysers_store_only_changes);
    g_test_add_func("/capture/vcd-with-a-real-supply", test_vcd_with_a_real_supply);
    g_test_add_func("/capture/sigrok-as-the-writer", test_sigrok_as_the_writer);
    g_test_add_func("/capture/faults-name-their-line", test_faults_name_their_line);
    g_test_add_func("/capture/unused-text-and-a-broken-last-row-do-no-harm",
                    test_unused_text_and_a_broken_last_row_do_no_harm);
    g_test_add_func("/capture/fuzz", test_fuzz);
    g_test_add_func("/capture/exported-traces-read-back", test_exported_traces_read_back);
    g_test_add_func("/capture/rail-log", test_rail_log);
    g_test_add_func("/capture/cells", test_cells);
    return g_test_run();
}
