#include "support/test.h"

/* Scripts rely on these: none may ever go. */
static const char *const released_commands[] = {
    "panel list",      "panel show",     "panel identify", "panel compare", "device list",
    "optics check",    "diagnose",       "timing check",   "timing fix",    "timing convert",
    "pattern list",    "pattern render", "power run",      "power off",     "power watch",
    "power judge",     "monitor",        "ddc edid",       "ddc get",       "ddc set",
    "backlight check",
};

static void test_every_command_has_help(void)
{
    g_autoptr(LcdTestRun) overview = lcd_test_cli("--help");
    g_assert_cmpint(overview->status, ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(released_commands); i++) {
        lcd_assert_contains(overview->out, released_commands[i]);
        g_autoptr(LcdTestRun) help = lcd_test_cli("%s --help", released_commands[i]);
        g_assert_cmpint(help->status, ==, 0);
        lcd_assert_contains(help->out, released_commands[i]);
    }
}

static void test_bad_usage_names_its_cause(void)
{
    static const struct {
        const char *line, *cause;
    } cases[] = {
        {"", "Name a command"},
        {"frobnicate", "“frobnicate” is not a command"},
        {"panel polish", "“panel polish” is not a command"},
        {"panel list --colour", "--colour"},
        {"device list extra", "Unexpected argument “extra”"},
        {"panel show", "An argument is missing"},
        {"timing check", "--panel is required"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli("%s", cases[i].line);
        g_assert_cmpint(run->status, ==, 2);
        g_assert_cmpstr(run->out, ==, "");
        lcd_assert_contains(run->err, cases[i].cause);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/cli/every-command-has-help", test_every_command_has_help);
    g_test_add_func("/cli/bad-usage-names-its-cause", test_bad_usage_names_its_cause);
    return g_test_run();
}
