#include "pictures.h"

#include "core/base/error.h"
#include "core/pattern/drawing.h"
#include "core/pattern/thumbnail.h"

#include <string.h>

static const LcdRaster full_hd = {1920, 1080, 8, 2};
static const LcdRaster small = {64, 32, 8, 2};

static void test_colors(void)
{
    static const struct {
        const char *name;
        int bits, red, green, blue;
    } cases[] = {
        {"black", 8, 0, 0, 0},       {"white", 6, 63, 63, 63},
        {"red", 10, 1023, 0, 0},     {"green", 8, 0, 255, 0},
        {"blue", 8, 0, 0, 255},      {"cyan", 8, 0, 255, 255},
        {"magenta", 8, 255, 0, 255}, {"yellow", 8, 255, 255, 0},
        {"gray", 8, 128, 128, 128},  {"gray:1", 10, 1, 1, 1},
        {"red:40", 8, 40, 0, 0},     {"rgb:1,2,1021", 10, 1, 2, 1021},
        {" Grey: 7 ", 6, 7, 7, 7},   {"dead-pixel:4", 8, 0, 255, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPicture) picture =
            lcd_test_render(cases[i].name, (LcdRaster){5, 3, cases[i].bits}, 0);
        lcd_assert_pixel(picture, 0, 0, cases[i].red, cases[i].green, cases[i].blue);
        lcd_assert_pixel(picture, 4, 2, cases[i].red, cases[i].green, cases[i].blue);
    }
}

static void test_bad_names(void)
{
    static const char *const cases[][2] = {
        {"", "no pattern"},
        {"plaid", "“plaid”"},
        {"gray:256", "0 to 255"},
        {"gray:-1", "0 to 255"},
        {"gray:1.5", "whole number"},
        {"gray:", "gray:LEVEL"},
        {"rgb:1,2", "rgb:R,G,B"},
        {"rgb:1,2,3,4", "rgb:R,G,B"},
        {"rgb:1,,3", "G is"},
        {"white:3", "form white"},
        {"data-bit:8", "0 to 7"},
        {"\xff", "no pattern"},
        {"gray:99999999999999999999", "0 to 255"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        LcdPattern pattern;
        g_autoptr(GError) error = NULL;
        g_assert_false(lcd_pattern_parse(cases[i][0], 8, &pattern, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
        lcd_assert_contains(error->message, cases[i][1]);
    }
}

static LcdPattern random_pattern(GRand *random, int kind, int bits)
{
    LcdPattern pattern = lcd_pattern_preset(kind, bits);
    for (int i = 0; i < LCD_PATTERN_MAX_PARAMETERS; i++) {
        const LcdPatternParameter parameter =
            lcd_pattern_parameter(lcd_pattern_kind(&pattern), i, bits);
        pattern.values[i] = g_rand_int_range(random, parameter.min, parameter.max + 1);
    }
    pattern.board_form = g_rand_boolean(random);
    return pattern;
}

/* Two pictures that start out different can end up equal only if every byte is written. */
static void test_any_size_and_depth(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int count = 0;
    lcd_pattern_kinds(&count);
    for (int round = 0; round < 12 * count; round++) {
        const int longest = round / count < 6 ? 5 : 400;
        const LcdRaster raster = {g_rand_int_range(random, 1, longest),
                                  g_rand_int_range(random, 1, longest), 6 + 2 * (round / count % 3),
                                  g_rand_int_range(random, 0, 17)};
        const LcdPattern pattern = random_pattern(random, round % count, raster.bits);
        g_autofree char *name = lcd_pattern_name(&pattern);
        const LcdPattern parsed = lcd_test_pattern(name, raster.bits);
        g_assert_cmpmem(&parsed, sizeof parsed, &pattern, sizeof pattern);

        g_autoptr(LcdPicture) a = lcd_picture_new(raster, lcd_samples_for_depth(raster.bits));
        g_autoptr(LcdPicture) b = lcd_picture_new(raster, a->samples);
        const gsize size = a->stride * raster.height;
        memset(a->pixels, 0x11, size);
        memset(b->pixels, 0xee, size);
        lcd_picture_render(a, &pattern, G_MAXUINT64 - round);
        lcd_picture_render(b, &pattern, G_MAXUINT64 - round);
        g_assert_cmpmem(a->pixels, size, b->pixels, size);
    }
}

static void test_ramps_hold_every_level(void)
{
    static const LcdRaster rasters[] = {
        {1920, 2, 8}, {1366, 2, 6}, {3840, 2, 10}, {1024, 2, 10}, {800, 16, 10}, {240, 9, 8},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rasters); i++) {
        const LcdRaster raster = rasters[i];
        g_autoptr(LcdPicture) picture = lcd_test_render("green-ramp", raster, 0);
        int next = 0;
        for (int at = 0; at < raster.width * raster.height; at++) {
            const LcdColor color = lcd_picture_get(picture, at % raster.width, at / raster.width);
            g_assert_cmpint(color.red + color.blue, ==, 0);
            g_assert_cmpint(color.green, <=, next);
            next += color.green == next;
        }
        g_assert_cmpint(next, ==, 1 << raster.bits);
    }
}

static void test_fine_patterns(void)
{
    g_autoptr(LcdPicture) checker = lcd_test_render("checker", small, 0);
    g_autoptr(LcdPicture) vertical = lcd_test_render("vertical-stripe", small, 0);
    g_autoptr(LcdPicture) columns = lcd_test_render("vertical-lines", small, 0);
    g_autoptr(LcdPicture) horizontal = lcd_test_render("horizontal-stripe", small, 0);
    g_autoptr(LcdPicture) flicker = lcd_test_render("flicker", small, 0);
    g_autoptr(LcdPicture) two_line = lcd_test_render("flicker-two-line", small, 0);
    g_autoptr(LcdPicture) pairs = lcd_test_render("line-pairs", small, 0);
    for (int at = 0; at < small.width * small.height; at++) {
        const int x = at % small.width, y = at / small.width;
        const int even_sum = (x + y) % 2 == 0, even_x = x % 2 == 0,
                  even_pair = (x + y / 2) % 2 == 0;
        lcd_assert_gray(checker, x, y, 255 * even_sum);
        lcd_assert_pixel(vertical, x, y, 255 * even_x, 255 * !even_x, 255 * even_x);
        lcd_assert_gray(columns, x, y, 255 * even_x);
        lcd_assert_gray(horizontal, x, y, 255 * (y % 2 == 0));
        lcd_assert_pixel(flicker, x, y, 127 * even_sum, 127 * !even_sum, 127 * even_sum);
        lcd_assert_pixel(two_line, x, y, 127 * even_pair, 127 * !even_pair, 127 * even_pair);
        lcd_assert_gray(pairs, x, y, 255 * (x % 8 == 1 || x % 8 == (y < 16 ? 0 : 2)));
    }
}

static void test_channels_and_lanes(void)
{
    g_autoptr(LcdPicture) odd = lcd_test_render("odd-channel", full_hd, 0);
    g_autoptr(LcdPicture) even = lcd_test_render("even-channel", full_hd, 0);
    g_autoptr(LcdPicture) lanes = lcd_test_render("lanes", (LcdRaster){960, 160, 10, 8}, 0);
    for (int x = 400; x < 960; x++) {
        lcd_assert_gray(odd, x, 1000, 255 * (x % 2 == 0));
        lcd_assert_gray(even, x, 1000, 255 * (x % 2 == 1));
        for (int lane = 0; lane < 8; lane++)
            lcd_assert_gray(lanes, x, 20 * lane + 10, 1023 * (x % 8 == lane));
    }
}

static void test_geometry(void)
{
    g_autoptr(LcdPicture) crosstalk = lcd_test_render("crosstalk", full_hd, 0);
    lcd_assert_gray(crosstalk, 479, 270, 127);
    lcd_assert_gray(crosstalk, 480, 269, 127);
    lcd_assert_gray(crosstalk, 480, 270, 0);
    lcd_assert_gray(crosstalk, 1439, 809, 0);
    lcd_assert_gray(crosstalk, 1440, 809, 127);

    g_autoptr(LcdPicture) border = lcd_test_render("border", full_hd, 0);
    lcd_assert_gray(border, 555, 0, 255);
    lcd_assert_gray(border, 555, 1, 0);
    lcd_assert_gray(border, 1919, 555, 255);
    lcd_assert_gray(border, 1918, 555, 0);
    lcd_assert_gray(border, 560, 8, 255);
    lcd_assert_gray(border, 560, 9, 0);
    lcd_assert_gray(border, 24, 600, 255);

    g_autoptr(LcdPicture) bars = lcd_test_render("color-bars", full_hd, 0);
    lcd_assert_gray(bars, 239, 0, 255);
    lcd_assert_pixel(bars, 240, 0, 255, 255, 0);
    lcd_assert_pixel(bars, 1679, 1079, 0, 0, 255);
    lcd_assert_gray(bars, 1680, 1079, 0);

    /* 255 × 0.5^(1/2.2) */
    g_autoptr(LcdPicture) gamma = lcd_test_render("gamma", full_hd, 0);
    lcd_assert_gray(gamma, 960, 540, 186);
}

static void test_measuring_points(void)
{
    static const struct {
        const char *name;
        int count, point;
        double x, y;
    } cases[] = {
        {"nine-point", 9, 1, 0.1, 0.1},          {"nine-point", 9, 5, 0.5, 0.5},
        {"nine-point:0,6", 9, 6, 5.0 / 6, 0.5},  {"five-point", 5, 2, 0.75, 0.25},
        {"five-point", 5, 5, 0.5, 0.5},          {"crosstalk", 4, 3, 0.875, 0.5},
        {"crosstalk:127,3", 4, 1, 0.5, 1.0 / 6},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcdPattern pattern = lcd_test_pattern(cases[i].name, 8);
        LcdPoint points[LCD_PATTERN_MAX_POINTS];
        g_assert_cmpint(lcd_pattern_points(&pattern, points), ==, cases[i].count);
        g_assert_cmpfloat_with_epsilon(points[cases[i].point - 1].x, cases[i].x, 1e-9);
        g_assert_cmpfloat_with_epsilon(points[cases[i].point - 1].y, cases[i].y, 1e-9);
    }
    g_autoptr(LcdPicture) target = lcd_test_render("nine-point", full_hd, 0);
    lcd_assert_gray(target, 192, 108, 255);
    lcd_assert_gray(target, 192, 108 - 1080 / 14, 0);
}

static void test_motion(void)
{
    for (int frame = 0; frame < 12; frame++) {
        g_autoptr(LcdPicture) full = lcd_test_render("black-white:1", small, frame);
        g_autoptr(LcdPicture) grays = lcd_test_render("gray-to-gray:31,223,3", small, frame);
        g_autoptr(LcdPicture) bar = lcd_test_render("moving-bar:6", small, frame);
        lcd_assert_gray(full, 0, 0, frame % 2 * 255);
        lcd_assert_gray(grays, 0, 0, frame % 6 < 3 ? 31 : 223);
        for (int x = 0; x < small.width; x++)
            lcd_assert_gray(bar, x, 0, 255 * ((x + 128 - 6 * frame) % 64 < 8));
    }
}

/* The full-screen window paints moving patterns as flat boxes. */
static void test_moving_patterns_are_flat(void)
{
    int count = 0, moving = 0;
    lcd_pattern_kinds(&count);
    for (int kind = 0; kind < count; kind++) {
        const LcdPattern pattern = lcd_pattern_preset(kind, 8);
        g_autoptr(LcdDrawing) drawing = lcd_drawing_new(&pattern, small, 0);
        moving += lcd_pattern_moves(&pattern);
        for (guint i = 0; drawing->moves && i < drawing->shapes->len; i++)
            g_assert_cmpint(g_array_index(drawing->shapes, LcdShape, i).paint, ==, LCD_PAINT_FLAT);
    }
    g_assert_cmpint(moving, ==, 4);
}

static void test_stepping(void)
{
    LcdPattern gray = lcd_test_pattern("gray:250", 8);
    lcd_pattern_step(&gray, 16);
    g_assert_cmpint(gray.values[0], ==, 255);

    static const int levels[] = {0, 31, 63, 95, 127, 159, 191, 223, 255};
    LcdPattern pair = lcd_test_pattern("gray-to-gray", 8);
    for (int from = 0; from < 9; from++) {
        for (int to = from + 1; to < 9; to++, lcd_pattern_step(&pair, 1)) {
            g_assert_cmpint(pair.values[0], ==, levels[from]);
            g_assert_cmpint(pair.values[1], ==, levels[to]);
        }
    }
}

/* Half of white's light is level 186 at a gamma of 2.2, everywhere and at any scale. */
static void test_thumbnail_has_no_moire(void)
{
    g_autoptr(LcdPicture) stripes = lcd_test_render("vertical-lines", (LcdRaster){480, 270, 8}, 0);
    for (int width = 97; width < 480; width += 95) {
        g_autoptr(LcdPicture) thumbnail = lcd_thumbnail_new(stripes, width, 50);
        for (int x = 0; x < width; x++)
            lcd_assert_gray(thumbnail, x, x % 50, 186);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/patterns/colors", test_colors);
    g_test_add_func("/patterns/bad-names", test_bad_names);
    g_test_add_func("/patterns/any-size-and-depth", test_any_size_and_depth);
    g_test_add_func("/patterns/ramps-hold-every-level", test_ramps_hold_every_level);
    g_test_add_func("/patterns/fine-patterns", test_fine_patterns);
    g_test_add_func("/patterns/channels-and-lanes", test_channels_and_lanes);
    g_test_add_func("/patterns/geometry", test_geometry);
    g_test_add_func("/patterns/measuring-points", test_measuring_points);
    g_test_add_func("/patterns/motion", test_motion);
    g_test_add_func("/patterns/moving-patterns-are-flat", test_moving_patterns_are_flat);
    g_test_add_func("/patterns/stepping", test_stepping);
    g_test_add_func("/patterns/thumbnail-has-no-moire", test_thumbnail_has_no_moire);
    return g_test_run();
}
