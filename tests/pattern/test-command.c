#include "pictures.h"

static GBytes *render_and_decode(const char *arguments, int sample_bits)
{
    g_autofree char *path = lcd_test_path("pattern.png");
    g_autoptr(LcdTestRun) run = lcd_test_cli("pattern render %s -o '%s'", arguments, path);
    g_assert_cmpint(run->status, ==, 0);
    return lcd_test_decode(path, sample_bits);
}

static void test_list(void)
{
    static const char *const promised[] = {
        "black",
        "white",
        "red",
        "green",
        "blue",
        "cyan",
        "magenta",
        "yellow",
        "gray",
        "rgb",
        "gray-ramp",
        "red-ramp",
        "green-ramp",
        "blue-ramp",
        "color-bars",
        "vertical-stripe",
        "horizontal-stripe",
        "checker",
    };
    g_autoptr(LcdTestRun) run = lcd_test_cli("pattern list --json");
    g_assert_cmpint(run->status, ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(promised); i++) {
        g_autofree char *path = g_strdup_printf("patterns.%s.purpose", promised[i]);
        g_assert_cmpstr(lcd_test_json_string(run->json, path), !=, "");
    }
    g_assert_cmpstr(lcd_test_json_string(run->json, "patterns.checker.board"), ==, "needs-video");

    g_autoptr(LcdTestRun) deep = lcd_test_cli("pattern list --json --panel m315djj-q01");
    g_assert_cmpfloat(lcd_test_json_number(deep->json, "patterns.gray.parameters.0.max"), ==, 1023);
    g_autoptr(LcdTestRun) table = lcd_test_cli("pattern list");
    lcd_assert_contains(table->out, "rgb:R,G,B");
}

static void assert_ramp(const char *panel, int width, int height, int top, int sample_bits)
{
    g_autofree char *arguments = g_strdup_printf("gray-ramp --panel %s", panel);
    g_autoptr(GBytes) bytes = render_and_decode(arguments, sample_bits);
    const int pixel_size = 3 * sample_bits / 8;
    g_assert_cmpuint(g_bytes_get_size(bytes), ==, (gsize)width * height * pixel_size);

    const guint8 *last_row =
        (const guint8 *)g_bytes_get_data(bytes, NULL) + (height - 1) * width * pixel_size;
    int levels = 0, previous = -1;
    for (int x = 0; x < width; x++) {
        const guint8 *p = last_row + x * pixel_size;
        const int sample = sample_bits == 16 ? p[0] << 8 | p[1] : p[0];
        if (sample != previous)
            g_assert_cmpint(sample, ==, lround(levels++ * ((1 << sample_bits) - 1.0) / top));
        previous = sample;
    }
    g_assert_cmpint(levels, ==, top + 1);
}

static void test_ramps(void)
{
    if (!lcd_test_has_program("convert"))
        return;
    assert_ramp("m215hge-l31", 1920, 1080, 255, 8);
    assert_ramp("m315djj-q01 --height 4", 3840, 4, 1023, 16);
    assert_ramp("b101aw03", 1024, 600, 63, 8);
}

static void test_exact_samples(void)
{
    static const struct {
        const char *arguments;
        int sample_bits;
        guint8 samples[6];
    } cases[] = {
        {"rgb:1,128,254 --panel M215HGE-L31", 8, {1, 128, 254}},
        {"rgb:1023,0,1 --panel m315djj-q01", 16, {0xff, 0xff, 0, 0, 0, 64}},
        {"black-white --frame 30 --panel m215hge-l31", 8, {255, 255, 255}},
        {"rgb:63,64,128 --fault vesa-into-jeida --panel m215hge-l31", 8, {252, 1, 2}},
        {"rgb:3,4,128 --fault jeida-into-vesa --panel m215hge-l31", 8, {192, 1, 32}},
        {"white --fault missing-pair --fault jeida-into-vesa --panel m215hge-l31", 8, {63, 63, 63}},
    };
    if (!lcd_test_has_program("convert"))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *arguments = g_strconcat(cases[i].arguments, " --width 1 --height 1", NULL);
        g_autoptr(GBytes) bytes = render_and_decode(arguments, cases[i].sample_bits);
        g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), cases[i].samples,
                        3 * cases[i].sample_bits / 8);
    }
}

static void test_bad_input(void)
{
    static const char *const cases[][2] = {
        {"plaid --panel m215hge-l31", "plaid"},
        {"gray:256 --panel m215hge-l31", "0 to 255"},
        {"gray:1024 --panel m315djj-q01", "0 to 1023"},
        {"white", "--panel"},
        {"white --panel nonesuch", "nonesuch"},
        {"white --panel m215hge-l31 --width 0", "--width"},
        {"white --panel m315djj-q01 --fault missing-pair", "dead-channel:lane0"},
    };
    g_autofree char *path = lcd_test_path("never.png");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdTestRun) run = lcd_test_cli("pattern render %s -o '%s'", cases[i][0], path);
        g_assert_cmpint(run->status, ==, 2);
        lcd_assert_contains(run->err, cases[i][1]);
        g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    }
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("pattern render white --panel b101aw03 -o '%s/x.png'", path);
    g_assert_cmpint(run->status, ==, 2);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/command/list", test_list);
    g_test_add_func("/command/ramps", test_ramps);
    g_test_add_func("/command/exact-samples", test_exact_samples);
    g_test_add_func("/command/bad-input", test_bad_input);
    return g_test_run();
}
