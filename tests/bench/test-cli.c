/* `power run`, `power off`, `power watch` and `monitor`, as scripts see them. */
#include "fixture.h"

#include <signal.h>

#define RUN "power run --device sim --sim-fast --hold 0.3 --json --panel "

static void assert_verdict(const LcdTestRun *run, const char *item, const char *verdict)
{
    g_autofree char *path = g_strconcat(item, ".verdict", NULL);
    g_assert_cmpstr(lcd_test_json_string(run->json, path), ==, verdict);
}

static void test_healthy_runs(void)
{
    g_autoptr(LcdTestRun) run = lcd_test_cli(RUN "G215HCJ-LH1 --pattern black --duty 50");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "pass");
    g_assert_true(json_node_get_boolean(lcd_test_json(run->json, "simulated")));
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "rails.panel.amps"), 0.4, 0.01);
    g_assert_cmpfloat_with_epsilon(lcd_test_json_number(run->json, "rails.supply.volts"), 5, 0.02);
    g_assert_cmpstr(lcd_test_json_string(run->json, "intervals.vcc-fall.label"), ==, "T7");
    assert_verdict(run, "checks.backlight-current", "unspecified");
    lcd_assert_contains(run->err, "cable");

    g_autoptr(LcdTestRun) outside = lcd_test_cli(RUN "m315djj-q01 --board power-only");
    g_assert_cmpint(outside->status, ==, 0);
    assert_verdict(outside, "intervals.vcc-to-video", "inconclusive");
    lcd_assert_contains(lcd_test_json_string(outside->json, "intervals.vcc-to-video.message"),
                        "not controlled");
}

static void test_faults(void)
{
    static const struct {
        const char *fault;
        int status;
        const char *item, *verdict;
    } cases[] = {
        {"wrong-supply", 1, "checks.stopped", "fail"},
        {"panel-short", 1, "checks.stopped", "fail"},
        {"panel-open", 1, "checks.panel-current", "fail"},
        {"slow-rise", 1, "intervals.vcc-rise", "fail"},
        {"slow-fall", 1, "intervals.vcc-fall", "fail"},
        {"vcc-dip", 1, "checks.dip", "fail"},
        {"backlight-open", 0, "checks.backlight-dark", "warn"},
        {"no-sensor", 3, "checks.stopped", "inconclusive"},
        {"unplug", 3, "checks.stopped", "inconclusive"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli(RUN "g215hcj-lh1 --sim-fault %s", cases[i].fault);
        g_assert_cmpint(run->status, ==, cases[i].status);
        assert_verdict(run, cases[i].item, cases[i].verdict);
    }
}

static void test_refused_before_the_device_opens(void)
{
    static const struct {
        const char *options;
        int status;
        const char *part;
    } cases[] = {
        {"--duty 4", 1, "5 %"},
        {"--frequency 100", 1, "190"},
        {"--delay off-time=10", 1, "off-time"},
        {"--board watch", 1, "no switch"},
        {"--duty 101", 2, "--duty"},
        {"--hold -1", 2, "--hold"},
        {"--cycles 30001", 2, "30000"},
        {"--pattern gray:256", 2, "255"},
        {"--delay vcc-rise=3", 2, "video-to-backlight"},
        {"--timing absent.json", 2, "absent.json"},
        {"--sim-fault gremlins", 2, "wrong-supply"},
        {"--device com1", 2, "usb:SERIAL"},
    };
    g_autofree char *trace = lcd_test_path("trace.txt");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run =
            lcd_test_cli(RUN "g215hcj-lh1 --trace '%s' %s", trace, cases[i].options);
        g_assert_cmpint(run->status, ==, cases[i].status);
        lcd_assert_contains(run->err, cases[i].part);
        g_assert_cmpint(run->json != NULL, ==, cases[i].status == 1);
        g_assert_false(g_file_test(trace, G_FILE_TEST_EXISTS));
    }
}

static void test_a_timing_file_with_another_mapping(void)
{
    g_autofree char *tree = lcd_test_write(
        "panel.dts",
        "p { data-mapping = \"jeida-24\"; panel-timing { clock-frequency = <148500000>;\n"
        "hactive = <1920>; hfront-porch = <88>; hsync-len = <44>; hback-porch = <148>;\n"
        "vactive = <1080>; vfront-porch = <4>; vsync-len = <5>; vback-porch = <36>; }; };",
        -1);
    g_autoptr(LcdTestRun) run = lcd_test_cli(RUN "m215hge-l31 --timing '%s'", tree);
    g_assert_cmpint(run->status, ==, 0);
    lcd_assert_contains(run->err, "gives the jeida-24 mapping");
}

static void test_confirming_the_supply(void)
{
    g_autofree char *board = fixture_write_blind_board("0x40", 0.02);
    g_autoptr(LcdTestRun) asked = lcd_test_cli(RUN "m190cge-l20 --board '%s'", board);
    g_assert_cmpint(asked->status, ==, 1);
    lcd_assert_contains(asked->err, "--confirm-supply");
    g_autoptr(LcdTestRun) run =
        lcd_test_cli(RUN "m190cge-l20 --board '%s' --confirm-supply", board);
    g_assert_cmpint(run->status, ==, 0);
}

static void test_remembered_settings(void)
{
    g_autoptr(LcdTestRun) first =
        lcd_test_cli(RUN "m190cge-l20 --delay video-to-backlight=800 --remember");
    g_autoptr(LcdTestRun) second = lcd_test_cli(RUN "m190cge-l20");
    g_assert_cmpfloat_with_epsilon(
        lcd_test_json_number(second->json, "intervals.video-to-backlight.measured_ms"), 815, 15);
}

/* The signals come once the first cycle is reported, and so at any point of a later one. */
static void test_signals(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSubprocessLauncher) launcher =
            lcd_test_launcher(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
        g_autoptr(GSubprocess) child = g_subprocess_launcher_spawn(
            launcher, NULL, lcd_test_cli_path(), "power", "run", "--panel=m190cge-l20",
            "--device=sim", "--sim-fast", "--cycles=30000", "--hold=1", "--json", NULL);
        char first = 0;
        g_assert_cmpint(
            g_input_stream_read(g_subprocess_get_stderr_pipe(child), &first, 1, NULL, NULL), ==, 1);
        g_subprocess_send_signal(child, signals[i]);
        g_subprocess_send_signal(child, signals[i]);

        g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
        g_assert_cmpint(run->status, ==, 1);
        g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "inconclusive");
        assert_verdict(run, "intervals.video-off-to-vcc-off", "pass");
    }
}

static void test_off_and_watch(void)
{
    g_autoptr(LcdTestRun) off = lcd_test_cli("power off --device sim --panel m190cge-l20");
    g_assert_cmpint(off->status, ==, 0);
    lcd_assert_contains(off->out, "already off");

    g_autoptr(LcdTestRun) watch =
        lcd_test_cli("power watch --device sim --sim-fast --panel m190cge-l20 --seconds 2 --json "
                     "--sim-fault early-backlight");
    g_assert_cmpint(watch->status, ==, 1);
    assert_verdict(watch, "intervals.video-to-backlight", "fail");
}

static void test_monitor(void)
{
    g_autoptr(LcdTestRun) run = lcd_test_cli("monitor --device sim --sim-fast --seconds 0.5");
    g_assert_cmpint(run->status, ==, 0);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(run->out), "\n", -1);
    g_assert_cmpstr(lines[0], ==, "time_s,panel_v,panel_a,backlight_v,backlight_a");
    /* The bus allows about 1850 rows of four reads a second. */
    g_assert_cmpuint(g_strv_length(lines), >, 850);
    double previous_s = -1;
    for (char **line = lines + 1; *line != NULL; line++) {
        const double time_s = g_ascii_strtod(*line, NULL);
        g_assert_true(time_s > previous_s && time_s <= 0.5);
        previous_s = time_s;
    }

    g_autoptr(LcdTestRun) slow = lcd_test_cli("monitor --device sim --sim-fast --seconds 9.95 "
                                              "--rate 10");
    g_auto(GStrv) rows = g_strsplit(g_strchomp(slow->out), "\n", -1);
    g_assert_cmpfloat_with_epsilon(g_strv_length(rows), 101, 2);

    g_autoptr(LcdTestRun) full = lcd_test_cli("monitor --device sim --seconds 600 -o /dev/full");
    g_assert_cmpint(full->status, ==, 2);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/cli/healthy", test_healthy_runs);
    g_test_add_func("/bench/cli/faults", test_faults);
    g_test_add_func("/bench/cli/refused", test_refused_before_the_device_opens);
    g_test_add_func("/bench/cli/another-mapping", test_a_timing_file_with_another_mapping);
    g_test_add_func("/bench/cli/confirm-supply", test_confirming_the_supply);
    g_test_add_func("/bench/cli/remember", test_remembered_settings);
    g_test_add_func("/bench/cli/signals", test_signals);
    g_test_add_func("/bench/cli/off-and-watch", test_off_and_watch);
    g_test_add_func("/bench/cli/monitor", test_monitor);
    return g_test_run();
}
