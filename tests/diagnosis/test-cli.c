#include "support/test.h"

#include <signal.h>

#define DIAGNOSE "diagnose --panel g215hcj-lh1 --device sim --sim-fast"

static void test_exit_statuses(void)
{
    static const struct {
        const char *fault;
        int status;
    } cases[] = {{"wrong-supply", 1}, {"panel-short", 1}, {"backlight-open", 1},
                 {"no-sensor", 3},    {"bus-stuck", 3},   {"unplug", 3}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli(DIAGNOSE " --sim-fault %s --json", cases[i].fault);
        g_assert_cmpint(run->status, ==, cases[i].status);
        g_assert_cmpstr(lcd_test_json_string(run->json, "findings.0.cause"), ==, cases[i].fault);
        g_assert_cmpstr(lcd_test_json_string(run->json, "findings.0.evidence"), !=, "");
        g_assert_cmpstr(lcd_test_json_string(run->json, "findings.0.next_step"), !=, "");
    }
    g_autoptr(LcdTestRun) healthy = lcd_test_cli(DIAGNOSE " --json");
    g_assert_cmpint(healthy->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(healthy->json, "verdict"), ==, "pass");
    g_assert_null(lcd_test_json(healthy->json, "findings.0"));
}

static void test_known_good(void)
{
    g_autoptr(LcdTestRun) faulty =
        lcd_test_cli(DIAGNOSE " --sim-fault panel-short --save-reference A");
    lcd_assert_contains(faulty->out, "short circuit");
    lcd_assert_contains(faulty->err, "without findings");
    g_autoptr(LcdTestRun) missing = lcd_test_cli(DIAGNOSE " --reference A");
    g_assert_cmpint(missing->status, ==, 2);

    g_autoptr(LcdTestRun) saved = lcd_test_cli(DIAGNOSE " --save-reference A");
    g_assert_cmpint(saved->status, ==, 0);
    lcd_assert_contains(saved->out, "simulated");
    g_autoptr(LcdTestRun) run =
        lcd_test_cli(DIAGNOSE " --sim-fault slow-fall --reference A --json");
    g_assert_cmpstr(lcd_test_json_string(run->json, "comparison.vcc-fall.verdict"), ==, "warn");
}

static void test_job_keeps_the_known_good_traces(void)
{
    g_autofree char *job = lcd_test_path("suspect.lcdjob");
    g_autoptr(LcdTestRun) saved = lcd_test_cli(DIAGNOSE " --save-reference B");
    g_assert_cmpint(saved->status, ==, 0);
    g_autoptr(LcdTestRun) run = lcd_test_cli(DIAGNOSE " --reference B --job %s", job);
    g_assert_cmpint(run->status, ==, 0);
    g_autoptr(LcdTestRun) report = lcd_test_cli("job report %s --to html", job);
    lcd_assert_contains(report->out, ">Known good</text>");
    lcd_assert_contains(report->out, "Frame rate: 60 Hz");
}

static void test_report_and_job(void)
{
    g_autofree char *report = lcd_test_path("report.html");
    g_autofree char *job = lcd_test_path("unit.lcdjob");
    g_autoptr(LcdTestRun) run = lcd_test_cli(
        DIAGNOSE
        " --sim-fault panel-short --serial '<script>' --note '=Prüfung' --report %s --job %s",
        report, job);
    g_assert_cmpint(run->status, ==, 1);
    g_autofree char *html = NULL;
    g_assert_true(g_file_get_contents(report, &html, NULL, NULL));
    lcd_assert_contains(html, "&lt;script&gt;");
    lcd_assert_contains(html, "=Prüfung");
    lcd_assert_contains(html, "short circuit");

    g_autoptr(LcdTestRun) again = lcd_test_cli(DIAGNOSE " --job %s", job);
    g_assert_cmpint(again->status, ==, 2);
}

/* In real time, so that there is a run to interrupt. Its first line of progress comes after the
 * signals are caught. */
static void test_signal(void)
{
    g_autoptr(GSubprocessLauncher) launcher =
        lcd_test_launcher(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autoptr(GSubprocess) child =
        g_subprocess_launcher_spawn(launcher, NULL, lcd_test_cli_path(), "diagnose", "--panel",
                                    "g215hcj-lh1", "--device", "sim", "--json", NULL);
    char first = 0;
    g_assert_cmpint(g_input_stream_read(g_subprocess_get_stderr_pipe(child), &first, 1, NULL, NULL),
                    ==, 1);
    g_subprocess_send_signal(child, SIGTERM);
    g_autoptr(LcdTestRun) run = lcd_test_finish(child, NULL);
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "inconclusive");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/diagnosis/cli/exit-statuses", test_exit_statuses);
    g_test_add_func("/diagnosis/cli/known-good", test_known_good);
    g_test_add_func("/diagnosis/cli/known-good-traces", test_job_keeps_the_known_good_traces);
    g_test_add_func("/diagnosis/cli/report-and-job", test_report_and_job);
    g_test_add_func("/diagnosis/cli/signal", test_signal);
    return g_test_run();
}
