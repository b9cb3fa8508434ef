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
    lcd_assert_contains(run->err, "gives the jeida-24 mapping");
    lcd_assert_contains(run->err, "outside the limits of the panel (htotal)");
}

static void test_a_link_that_does_not_suit(void)
{
    static const struct {
        const char *link, *panel, *warning;
    } cases[] = {
        {"fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;", "m215hge-l31",
         "the jeida-24 mapping, but M215HGE-L31 has vesa-24"},
        {"fsl,data-mapping = \"spwg\"; fsl,data-width = <24>;", "m215hge-l31", NULL},
        {"rockchip,data-mapping = \"vesa\"; rockchip,data-width = <18>;", "m215hge-l31",
         "the jeida-18 mapping"},
        {"bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>;", "m215hge-l31", "the jeida-24 mapping"},
        {"data-mapping = \"vesa-24\"; port { };", "m215hge-l31",
         "a channel count of 1, but M215HGE-L31 has 2"},
        /* A six-bit panel would get VESA's low bits, but gets JEIDA's top ones. */
        {"data-mapping = \"vesa-24\";", "b101aw03", "B101AW03 has jeida-18"},
        {"data-mapping = \"jeida-24\";", "b101aw03", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *tree =
            g_strdup_printf("p { %s panel-timing {" LCD_SAMPLE_PROPERTIES "}; };", cases[i].link);
        g_autofree char *options = g_strconcat("--to json --panel ", cases[i].panel, NULL);
        g_autoptr(LcdTestRun) run = convert(tree, options);
        g_assert_cmpint(run->status, ==, 0);
        if (cases[i].warning != NULL)
            lcd_assert_contains(run->err, cases[i].warning);
        else
            g_assert_null(strstr(run->err, "The file gives"));
    }
}

static void test_a_negative_back_porch_reads_back(void)
{
    g_autoptr(LcdTestRun) run =
        convert("{\"clock_hz\": 71000000, \"hactive\": 1280, \"hfront\": 48, \"hsync\": 32, "
                "\"hback\": -32, \"vactive\": 800, \"vfront\": 3, \"vsync\": 6, \"vback\": 14}",
                "--to json");
    g_assert_cmpfloat(lcd_test_json_number(run->json, "hback"), ==, -32);
    lcd_assert_contains(run->err, "negative (H -32");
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
    g_test_add_func("/convert/link", test_a_link_that_does_not_suit);
    g_test_add_func("/convert/negative-back-porch", test_a_negative_back_porch_reads_back);
    g_test_add_func("/convert/bad-usage", test_bad_usage);
    return g_test_run();
}
