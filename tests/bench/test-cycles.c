/* The cycle test and its log. */
#include "bench/cycle-test.h"
#include "fixture.h"

typedef struct {
    Fixture *fixture;
    char *log_path;
    int slow_cycle; /* the one whose rail falls slowly; 0 for none */
    double first_left_s, first_done_s, last_done_s;
} Script;

static GStrv read_lines(const char *path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static void follow(const LcdCycleProgress *progress, gpointer data)
{
    Script *script = data;
    g_auto(GStrv) lines = read_lines(script->log_path);
    g_assert_cmpint(g_strv_length(lines), ==, 1 + progress->done);

    script->last_done_s = lcd_sim_state(script->fixture->sim).time_us / G_USEC_PER_SEC;
    if (progress->done == 1) {
        script->first_left_s = progress->left_s;
        script->first_done_s = script->last_done_s;
    }
    lcd_sim_set_fault(script->fixture->sim, LCD_FAULT_SLOW_FALL,
                      progress->done + 1 == script->slow_cycle ? LCD_FAULT_SIZE_USUAL : 0);
}

static LcdSequenceResult *run(Script *script, gboolean keep_going)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    script->fixture = fixture;
    const LcdCycleTest test = {4, 0.2, 2, keep_going, script->log_path, follow, script};
    LcdSequenceResult *worst = NULL;
    g_assert_true(lcd_cycle_test_run(fixture->bench, &test, NULL, &worst, NULL));
    fixture_assert_all_off(fixture);
    fixture_assert_order_kept(fixture);
    return worst;
}

static void test_healthy(void)
{
    g_autofree char *path = lcd_test_path("log.csv");
    Script script = {.log_path = path};
    g_autoptr(LcdSequenceResult) worst = run(&script, FALSE);
    g_assert_cmpuint(worst->cycles, ==, 4);
    g_assert_cmpint(lcd_sequence_result_verdict(worst), ==, LCD_VERDICT_PASS);
    const double took_s = script.last_done_s - script.first_done_s;
    g_assert_cmpfloat_with_epsilon(script.first_left_s, took_s, took_s * 0.1);
}

static void test_stops_on_failure(void)
{
    g_autofree char *path = lcd_test_path("log.csv");
    Script script = {.log_path = path, .slow_cycle = 2};
    g_autoptr(LcdSequenceResult) worst = run(&script, FALSE);
    g_assert_cmpuint(worst->cycles, ==, 2);
    g_auto(GStrv) lines = read_lines(path);
    lcd_assert_contains(lines[1], ",g215hcj-lh1,simulated,pass,,");
    lcd_assert_contains(lines[2], ",fail,vcc-fall,");
}

static void test_keeps_the_worst(void)
{
    g_autofree char *path = lcd_test_path("log.csv");
    Script script = {.log_path = path, .slow_cycle = 3};
    g_autoptr(LcdSequenceResult) worst = run(&script, TRUE);
    g_assert_cmpuint(worst->cycles, ==, 4);
    g_assert_cmpint(worst->intervals[LCD_INTERVAL_VCC_FALL].verdict, ==, LCD_VERDICT_FAIL);
    g_assert_cmpuint(worst->intervals[LCD_INTERVAL_VCC_FALL].cycle, ==, 3);
}

static void test_log_never_overwrites(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){0});
    g_autofree char *notes = lcd_test_write("notes.txt", "mine\n", -1);
    g_autofree char *log = lcd_test_path("log.csv");
    const char *const paths[] = {notes, log, log};
    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_autoptr(LcdSequenceResult) worst = NULL;
        const LcdCycleTest test = {.cycles = 1, .log_path = paths[i]};
        g_assert_cmpint(lcd_cycle_test_run(fixture->bench, &test, NULL, &worst, NULL), ==, i > 0);
        g_auto(GStrv) lines = read_lines(paths[i]);
        g_assert_cmpuint(g_strv_length(lines), ==, 1 + i);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/bench/cycles/healthy", test_healthy);
    g_test_add_func("/bench/cycles/stops-on-failure", test_stops_on_failure);
    g_test_add_func("/bench/cycles/keeps-the-worst", test_keeps_the_worst);
    g_test_add_func("/bench/cycles/log", test_log_never_overwrites);
    return g_test_run();
}
