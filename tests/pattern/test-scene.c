#include "pictures.h"

#include "core/pattern/scene.h"

static const LcdRaster full_hd = {1920, 1080, 8, 2};

static gboolean has_gradient(const LcdSceneWindow *window)
{
    return window->gradient.red || window->gradient.green || window->gradient.blue;
}

static void assert_within_scaler_limits(const LcdScene *scene)
{
    for (int i = 0; i < LCD_SCENE_WINDOWS; i++) {
        const LcdSceneWindow *window = &scene->windows[i];
        g_assert_cmpint(MAX(window->x + window->width, window->y + window->height), <, 2048);
        if (i < 4)
            g_assert_cmpint((window->x | window->y | window->width | window->height) & 3, ==, 0);
        if (has_gradient(window)) {
            g_assert_true(i == 0 || i >= 5);
            g_assert_true(window->gradient.pixels_per_step >= 1 &&
                          window->gradient.pixels_per_step <= 4);
        }
    }
}

/* What a scaler makes of the scene, in 8 bits. */
static LcdColor scene_pixel(const LcdScene *scene, int x, int y)
{
    for (int i = LCD_SCENE_WINDOWS - 1; i >= 0; i--) {
        const LcdSceneWindow *w = &scene->windows[i];
        if (!w->enabled || x < w->x || y < w->y || x >= w->x + w->width || y >= w->y + w->height)
            continue;
        const LcdSceneGradient *g = &w->gradient;
        const int rise = has_gradient(w) ? (x - w->x) / g->pixels_per_step * g->levels_per_step : 0;
        return (LcdColor){w->color.red + g->red * rise, w->color.green + g->green * rise,
                          w->color.blue + g->blue * rise};
    }
    return scene->background;
}

static void assert_same_pixel(const LcdScene *scene, const LcdPicture *picture, int x, int y)
{
    const LcdColor color = scene_pixel(scene, x, y);
    const int cut = 8 - picture->raster.bits;
    lcd_assert_pixel(picture, x, y, color.red >> cut, color.green >> cut, color.blue >> cut);
}

static void assert_exact(const LcdScene *scene, const LcdPattern *pattern, LcdRaster raster)
{
    g_autoptr(LcdPicture) picture = lcd_picture_new(raster, LCD_SAMPLES_8);
    lcd_picture_render(picture, pattern, 0);
    for (int line = 0; line <= 8; line++) {
        for (int x = 0; x < raster.width; x++)
            assert_same_pixel(scene, picture, x, line * (raster.height - 1) / 8);
        for (int y = 0; y < raster.height; y++)
            assert_same_pixel(scene, picture, line * (raster.width - 1) / 8, y);
    }
}

static void test_scenes_equal_pictures(void)
{
    static const LcdRaster rasters[] = {
        {1920, 1080, 8}, {1366, 770, 6}, {801, 481, 8}, {512, 64, 6}};
    int count = 0;
    lcd_pattern_kinds(&count);
    for (gsize i = 0; i < G_N_ELEMENTS(rasters); i++) {
        int drawn = 0;
        for (int kind = 0; kind < count; kind++) {
            LcdPattern pattern = lcd_pattern_preset(kind, rasters[i].bits);
            g_free(lcd_scene_adapt_pattern(&pattern, rasters[i]));
            LcdScene scene;
            if (!lcd_scene_from_pattern(&pattern, rasters[i], &scene, NULL))
                continue;
            drawn++;
            assert_within_scaler_limits(&scene);
            assert_exact(&scene, &pattern, rasters[i]);
        }
        g_assert_cmpint(drawn, >=, 24);
    }
}

static void test_what_the_board_draws(void)
{
    static const char *const names[][12] = {
        [LCD_BOARD_DRAWS_EXACTLY] = {"gray:3", "color-bars", "gray-steps", "crosstalk",
                                     "checkerboard", "dead-pixel:2", "gray-ramp@board"},
        [LCD_BOARD_DRAWS_REDUCED] = {"gray-ramp", "primaries", "border", "data-bit:0", "line-pairs",
                                     "nine-point:3", "near-black"},
        [LCD_BOARD_CANNOT_DRAW] = {"checker", "vertical-stripe", "horizontal-stripe", "flicker",
                                   "checkerboard:5", "black-white", "odd-channel", "nine-point"},
    };
    for (LcdBoardSupport support = 0; support < G_N_ELEMENTS(names); support++) {
        for (const char *const *name = names[support]; *name != NULL; name++) {
            LcdPattern pattern = lcd_test_pattern(*name, 8);
            g_assert_cmpint(lcd_scene_support(&pattern, full_hd), ==, support);
            LcdScene scene;
            g_autoptr(GError) error = NULL;
            if (!lcd_scene_from_pattern(&pattern, full_hd, &scene, &error))
                lcd_assert_contains(error->message, "needs a video input");
            g_assert_cmpint(error == NULL, ==, support == LCD_BOARD_DRAWS_EXACTLY);
            g_autofree char *note = lcd_scene_adapt_pattern(&pattern, full_hd);
            g_assert_cmpint(note != NULL, ==, support == LCD_BOARD_DRAWS_REDUCED);
        }
    }
}

static void test_beyond_the_scaler(void)
{
    const LcdPattern bars = lcd_test_pattern("color-bars", 8);
    g_assert_cmpint(lcd_scene_support(&bars, (LcdRaster){2560, 1440, 8}), ==,
                    LCD_BOARD_CANNOT_DRAW);
    g_assert_cmpint(lcd_scene_support(&bars, (LcdRaster){1920, 1080, 10}), ==,
                    LCD_BOARD_CANNOT_DRAW);
}

static void test_windows_carry_a_caveat(void)
{
    LcdScene scene;
    LcdPattern pattern = lcd_test_pattern("white", 8);
    g_assert_true(lcd_scene_from_pattern(&pattern, full_hd, &scene, NULL));
    g_assert_null(lcd_scene_caveat(&scene));
    pattern = lcd_test_pattern("crosstalk", 8);
    g_assert_true(lcd_scene_from_pattern(&pattern, full_hd, &scene, NULL));
    lcd_assert_contains(lcd_scene_caveat(&scene), "unconfirmed");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/scene/scenes-equal-pictures", test_scenes_equal_pictures);
    g_test_add_func("/scene/what-the-board-draws", test_what_the_board_draws);
    g_test_add_func("/scene/beyond-the-scaler", test_beyond_the_scaler);
    g_test_add_func("/scene/windows-carry-a-caveat", test_windows_carry_a_caveat);
    return g_test_run();
}
