#include "support/test.h"

static const char reduced_blanking[] =
    "Modeline \"1920x1080R\" 138.50 1920 1968 2000 2080 1080 1083 1088 1111 +hsync -vsync\n";

static void test_check(void)
{
    g_autoptr(LcdTestRun) own = lcd_test_cli("timing check --panel M215HGE-L31");
    g_assert_cmpint(own->status, ==, 0);
    lcd_assert_contains(own->out, "Verdict: Pass");

    g_autofree char *path = lcd_test_write("mode.txt", reduced_blanking, -1);
    g_autoptr(LcdTestRun) run = lcd_test_cli("timing check --panel m215hge-l31 --json %s", path);
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "fail");
    g_assert_cmpfloat(lcd_test_json_number(run->json, "timing.hback"), ==, 80);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "checks.htotal.value"), ==, 1040);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "checks.htotal.min"), ==, 1050);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "checks.clock.max"), ==, 97.98);
    g_assert_cmpstr(lcd_test_json_string(run->json, "checks.clock.unit"), ==, "MHz per channel");
}

static void test_board_and_link(void)
{
    const struct {
        const char *options;
        int status;
        const char *says;
    } cases[] = {
        {"--panel m215hge-l31 --board reference", 0, "It delivers 148.49"},
        {"--panel m315djj-q01 --board reference", 1, "power-only"},
        {"--panel m315djj-q01 --board power-only", 0, "Verdict: Pass"},
        {"--panel m215hge-l31 --channels 1", 1, "1920 pixels a line"},
        {"--panel m215hge-l31 --mapping JEIDA --bits 6", 0, "link-bits"},
        {"--panel m215hge-l31 --swap-odd-even --de low", 0, "link-de"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli("timing check %s", cases[i].options);
        g_assert_cmpint(run->status, ==, cases[i].status);
        lcd_assert_contains(run->out, cases[i].says);
    }
}

static LcdTestRun *run_on_input(const char *command, const char *input, const char *option)
{
    const char *const argv[] = {
        lcd_test_cli_path(), "timing", command, "--panel=m215hge-l31", "--json", "-", option, NULL};
    return lcd_test_run(argv, input);
}

static void test_fix_then_check(void)
{
    g_autoptr(LcdTestRun) fix = run_on_input("fix", reduced_blanking, "--refresh=60");
    g_assert_cmpint(fix->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(fix->json, "changes.1.field"), ==, "hback");
    g_assert_cmpfloat(lcd_test_json_number(fix->json, "changes.1.to"), ==, 100);

    g_autoptr(LcdTestRun) check = run_on_input("check", fix->out, NULL);
    g_assert_cmpstr(lcd_test_json_string(check->json, "verdict"), ==, "pass");
    g_assert_cmpfloat(lcd_test_json_number(check->json, "checks.refresh.value"), ==, 60);
}

static void test_fix_names_conflicts(void)
{
    g_autoptr(LcdTestRun) run = run_on_input("fix", reduced_blanking, "--refresh=100");
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "conflicts.refresh.max"), ==, 77);
    lcd_assert_contains(run->err, "48 to 77 Hz");
}

static void test_bad_input(void)
{
    const char *const lines[][2] = {
        {"check", "--panel"},
        {"check --panel nonesuch", "nonesuch"},
        {"check --panel m215hge-l31 --board nonesuch", "nonesuch"},
        {"check --panel m215hge-l31 absent.json", "absent.json"},
        {"check --panel m215hge-l31 --bits 7", "6, 8, 10"},
        {"fix --panel m215hge-l31 --refresh 0", "--refresh"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli("timing %s", lines[i][0]);
        g_assert_cmpint(run->status, ==, 2);
        g_assert_cmpstr(run->out, ==, "");
        lcd_assert_contains(run->err, lines[i][1]);
    }
    g_autoptr(LcdTestRun) run = run_on_input("check", "{\"clock_hz\": 0, \"hactive\": 1}", NULL);
    g_assert_cmpint(run->status, ==, 2);
    lcd_assert_contains(run->err, "clock_hz");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/commands/check", test_check);
    g_test_add_func("/commands/board-and-link", test_board_and_link);
    g_test_add_func("/commands/fix-then-check", test_fix_then_check);
    g_test_add_func("/commands/fix-names-conflicts", test_fix_names_conflicts);
    g_test_add_func("/commands/bad-input", test_bad_input);
    return g_test_run();
}
