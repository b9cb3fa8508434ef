#include "formats/samples.h"

#include <unistd.h>

#define LONG_FRONT_PORCH "Modeline a 156 1920 2008 2052 2200 1080 1160 1165 1182\n"

static LcdTestRun *convert(const char *text, const char *options)
{
    g_autofree char *path = lcd_test_write("input.txt", text, -1);
    return lcd_test_cli("timing convert '%s' %s", path, options);
}

static void test_pipes(void)
{
    const char *cli = lcd_test_cli_path();
    g_autofree char *text = lcd_sample_run(
        "'%s' timing check --panel m215hge-l31 --json | '%s' timing convert - --to edid | "
        "'%s' timing convert - --to json",
        cli, cli, cli);
    lcd_assert_contains(text, "{\n  \"clock_hz\": 148500000,");
}

static void test_several_modes(void)
{
    const char *text = LONG_FRONT_PORCH "Modeline b 25.175 640 656 752 800 480 490 492 525\n";
    g_autoptr(LcdTestRun) unsure = convert(text, "--to json");
    g_assert_cmpint(unsure->status, ==, 2);
    g_assert_cmpstr(unsure->out, ==, "");
    lcd_assert_contains(unsure->err, "--mode N");
    lcd_assert_contains(unsure->err, "“b”, line 2");

    g_autoptr(LcdTestRun) second = convert(text, "--to json --mode 2");
    g_assert_cmpfloat(lcd_test_json_number(second->json, "hactive"), ==, 640);
    g_autoptr(LcdTestRun) third = convert(text, "--to json --mode 3");
    g_assert_cmpint(third->status, ==, 2);
}

static void test_refusal_keeps_the_output_and_offers_a_split(void)
{
    g_autofree char *output = lcd_test_write("edid.bin", "old", -1);
    g_autofree char *options = g_strdup_printf("--to edid --panel m215hge-l31 -o '%s'", output);
    g_autoptr(LcdTestRun) refused = convert(LONG_FRONT_PORCH, options);
    g_assert_cmpint(refused->status, ==, 1);
    lcd_assert_contains(refused->err, "(vfront) is 80");
    lcd_assert_contains(refused->err, "--resplit");
    g_autofree char *kept = lcd_sample_run("cat '%s'", output);
    g_assert_cmpstr(kept, ==, "old");

    g_autofree char *allowed = g_strconcat(options, " --resplit", NULL);
    g_autoptr(LcdTestRun) split = convert(LONG_FRONT_PORCH, allowed);
    g_assert_cmpint(split->status, ==, 0);
    g_autoptr(GBytes) edid = lcd_file_read(output, LCD_MIB, NULL);
    g_autofree char *result = lcd_sample_import(edid);
    g_assert_cmpstr(result, ==, "156000000 1920 88 44 148 1080 63 5 34 N N");
}

static void test_warnings_leave_the_output_clean(void)
{
    g_autoptr(LcdTestRun) run =
        convert("p { data-mapping = \"jeida-24\"; panel-timing {" LCD_SAMPLE_PROPERTIES
                "hback-porch = <28>; }; };",
                "--to json --panel m215hge-l31");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "hback"), ==, 28);
    lcd_assert_contains(run->err, "gives the JEIDA mapping");
    lcd_assert_contains(run->err, "outside the limits of the panel (htotal)");
}

static void test_bad_usage(void)
{
    static const char *const cases[][2] = {
        {"", "--to is required"},
        {"--to xml", "The formats are: json, modeline"},
        {"--to json --panel none", "none"},
        {"--to json --mode 0", "--mode"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = convert(LONG_FRONT_PORCH, cases[i][0]);
        g_assert_cmpint(run->status, ==, 2);
        lcd_assert_contains(run->err, cases[i][1]);
    }
    g_autofree char *huge = lcd_test_write("huge.bin", "", 0);
    g_assert_no_errno(truncate(huge, 1024 * LCD_MIB));
    g_autoptr(LcdTestRun) run = lcd_test_cli("timing convert '%s' --to json", huge);
    g_assert_cmpint(run->status, ==, 2);
    lcd_assert_contains(run->err, "size limit");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/convert/pipes", test_pipes);
    g_test_add_func("/convert/several-modes", test_several_modes);
    g_test_add_func("/convert/resplit", test_refusal_keeps_the_output_and_offers_a_split);
    g_test_add_func("/convert/warnings", test_warnings_leave_the_output_clean);
    g_test_add_func("/convert/bad-usage", test_bad_usage);
    return g_test_run();
}
