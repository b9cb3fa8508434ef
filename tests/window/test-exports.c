/* Runs in German: what scripts read does not change, and what people read does. */
#include "support/test.h"

static LcdTestRun *run_in_c(const char *arguments)
{
    g_autofree char *line =
        g_strdup_printf("env LC_ALL=C.UTF-8 '%s' %s", lcd_test_cli_path(), arguments);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    return lcd_test_run((const char *const *)argv, NULL);
}

static void assert_same_output(const char *arguments)
{
    g_test_message("%s", arguments);
    g_autoptr(LcdTestRun) plain = run_in_c(arguments);
    g_autoptr(LcdTestRun) german = lcd_test_cli("%s", arguments);
    g_assert_cmpint(plain->status, <=, 1);
    g_assert_cmpstr(plain->out, !=, "");
    g_assert_cmpint(german->status, ==, plain->status);
    g_assert_cmpstr(german->out, ==, plain->out);
}

static void test_json_and_csv(void)
{
    static const char *const commands[] = {
        "timing check --panel m215hge-l31 --board reference --json",
        "timing fix --panel m215hge-l31 --refresh 59.94 --json",
        "panel show g215hcj-lh1 --json",
        "panel compare m215hge-l31 m215hw01-v7 --json",
        "backlight check --panel g215hcj-lh1 --frequency 1000.5 --duty 12.5 --json",
        "pattern list --json",
        "optics template --panel m215hw01-v7",
        "power run --panel m190cge-l20 --device sim --sim-fast --json",
        "power run --panel m190cge-l20 --device sim --sim-fast --sim-fault wrong-supply --json",
        "monitor --device sim --sim-fast --seconds 0.05",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        assert_same_output(commands[i]);
}

static void test_timing_formats(void)
{
    static const char *const formats[] = {"json", "modeline", "devicetree", "drm", "fbset", "rpi"};
    g_autofree char *path = lcd_test_write(
        "mode.txt", "Modeline \"x\" 148.352 1920 2008 2052 2200 1080 1084 1089 1125\n", -1);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *command =
            g_strdup_printf("timing convert '%s' --panel m215hge-l31 --to %s", path, formats[i]);
        assert_same_output(command);
    }

    g_autofree char *edid = lcd_test_path("edid.bin");
    g_autofree char *command =
        g_strdup_printf("timing convert '%s' --panel m215hge-l31 --to edid -o '%s'", path, edid);
    g_autoptr(GFile) file = g_file_new_for_path(edid);
    lcd_test_run_free(run_in_c(command));
    g_autoptr(GBytes) plain = g_file_load_bytes(file, NULL, NULL, NULL);
    g_assert_true(g_file_delete(file, NULL, NULL));
    lcd_test_run_free(lcd_test_cli("%s", command));
    g_autoptr(GBytes) german = g_file_load_bytes(file, NULL, NULL, NULL);
    g_assert_true(g_bytes_equal(plain, german));
}

static void test_tables_are_german(void)
{
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("backlight check --panel g215hcj-lh1 --frequency 200 --duty 12.5");
    lcd_assert_contains(run->out, "12,5");
    lcd_assert_contains(run->out, "Erfüllt");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/exports/json-and-csv", test_json_and_csv);
    g_test_add_func("/exports/timing-formats", test_timing_formats);
    g_test_add_func("/exports/tables-are-german", test_tables_are_german);
    return g_test_run();
}
