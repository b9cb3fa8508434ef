#include "core/pattern/scene.h"

#include "core/base/error.h"
#include "core/pattern/drawing.h"

#include <glib/gi18n.h>

#define SCENE_BITS 8
#define MAX_COORDINATE 2047
#define MAX_PIXELS_PER_STEP 4
#define COARSE_WINDOWS 4
#define COARSE_STEP 4
#define GRADIENT_WINDOWS (1U << 0 | 1U << 5 | 1U << 6 | 1U << 7)

/* The scaler counts in 8 bits, so one level of a 6-bit ramp may be one, two or four steps. */
static gboolean ramp_to_gradient(const LcdShape *shape, int bits, LcdSceneWindow *window)
{
    const LcdRamp *ramp = &shape->ramp;
    if (shape->box.width % ramp->count != 0)
        return FALSE;
    const int level_width = shape->box.width / ramp->count;
    const int level_size = 1 << (SCENE_BITS - bits);
    const LcdColor rises = lcd_color_of(ramp->primaries, 1);
    for (int steps = 1; steps <= level_size; steps *= 2) {
        if (level_width % steps != 0 || level_width / steps > MAX_PIXELS_PER_STEP)
            continue;
        window->color = lcd_color_of(ramp->primaries, ramp->first * level_size);
        window->gradient = (LcdSceneGradient){rises.red, rises.green, rises.blue,
                                              level_width / steps, level_size / steps};
        return TRUE;
    }
    return FALSE;
}

static int round_up_to_coarse(int length)
{
    return (length + COARSE_STEP - 1) / COARSE_STEP * COARSE_STEP;
}

/* The shape as window `number` would draw it, if that window can. */
static gboolean shape_to_window(const LcdShape *shape, LcdRaster raster, int number,
                                LcdSceneWindow *window)
{
    LcdBox box = shape->box;
    if (number < COARSE_WINDOWS) {
        /* What overhangs the raster falls in the blanking. */
        if (shape->paint == LCD_PAINT_FLAT && box.x + box.width == raster.width)
            box.width = round_up_to_coarse(box.width);
        if (box.y + box.height == raster.height)
            box.height = round_up_to_coarse(box.height);
        if ((box.x | box.y | box.width | box.height) % COARSE_STEP != 0)
            return FALSE;
    }
    if (box.x + box.width > MAX_COORDINATE || box.y + box.height > MAX_COORDINATE)
        return FALSE;

    *window = (LcdSceneWindow){
        TRUE,      box.x,      box.y,
        box.width, box.height, lcd_color_convert(shape->color, raster.bits, SCENE_BITS)};
    if (shape->paint == LCD_PAINT_RAMP)
        return (GRADIENT_WINDOWS >> number & 1) && ramp_to_gradient(shape, raster.bits, window);
    return shape->paint == LCD_PAINT_FLAT;
}

static gboolean overlap(const LcdSceneWindow *a, const LcdSceneWindow *b)
{
    return a->x < b->x + b->width && b->x < a->x + a->width && a->y < b->y + b->height &&
           b->y < a->y + a->height;
}

static gboolean would_be_covered(const LcdScene *scene, const LcdSceneWindow *window, int number)
{
    for (int above = number + 1; above < LCD_SCENE_WINDOWS; above++) {
        if (scene->windows[above].enabled && overlap(&scene->windows[above], window))
            return TRUE;
    }
    return FALSE;
}

/* Finds a window for each shape from `index` on. It tries the fine windows first. */
static gboolean place_shapes(const LcdDrawing *drawing, guint index, LcdScene *scene)
{
    if (index == drawing->shapes->len)
        return TRUE;
    const LcdShape *shape = &g_array_index(drawing->shapes, LcdShape, index);
    for (int attempt = 0; attempt < LCD_SCENE_WINDOWS; attempt++) {
        const int number = (COARSE_WINDOWS + attempt) % LCD_SCENE_WINDOWS;
        LcdSceneWindow window;
        if (scene->windows[number].enabled ||
            !shape_to_window(shape, drawing->raster, number, &window) ||
            would_be_covered(scene, &window, number))
            continue;
        scene->windows[number] = window;
        if (place_shapes(drawing, index + 1, scene))
            return TRUE;
        scene->windows[number] = (LcdSceneWindow){0};
    }
    return FALSE;
}

static gboolean make_scene(const LcdPattern *pattern, LcdRaster raster, LcdScene *scene)
{
    g_autoptr(LcdDrawing) drawing = lcd_drawing_new(pattern, raster, 0);
    *scene =
        (LcdScene){.background = lcd_color_convert(drawing->background, raster.bits, SCENE_BITS)};
    return raster.bits <= SCENE_BITS && !drawing->moves &&
           drawing->shapes->len <= LCD_SCENE_WINDOWS && place_shapes(drawing, 0, scene);
}

gboolean lcd_scene_from_pattern(const LcdPattern *pattern, LcdRaster raster, LcdScene *scene,
                                GError **error)
{
    LcdScene made;
    if (make_scene(pattern, raster, &made)) {
        *scene = made;
        return TRUE;
    }
    g_autofree char *name = lcd_pattern_name(pattern);
    return lcd_fail(
        error, LCD_ERROR_REFUSED,
        _("The board cannot draw “%s”: it needs a video input. Show it full screen or as a PNG."),
        name);
}

LcdBoardSupport lcd_scene_support(const LcdPattern *pattern, LcdRaster raster)
{
    LcdScene scene;
    if (make_scene(pattern, raster, &scene))
        return LCD_BOARD_DRAWS_EXACTLY;
    LcdPattern reduced = *pattern;
    reduced.board_form = TRUE;
    return make_scene(&reduced, raster, &scene) ? LCD_BOARD_DRAWS_REDUCED : LCD_BOARD_CANNOT_DRAW;
}

const char *lcd_board_support_label(LcdBoardSupport support)
{
    static const char *const labels[] = {
        [LCD_BOARD_DRAWS_EXACTLY] = N_("exact"),
        [LCD_BOARD_DRAWS_REDUCED] = N_("reduced"),
        [LCD_BOARD_CANNOT_DRAW] = N_("needs video"),
    };
    return _(labels[support]);
}

char *lcd_scene_adapt_pattern(LcdPattern *pattern, LcdRaster raster)
{
    if (lcd_scene_support(pattern, raster) != LCD_BOARD_DRAWS_REDUCED)
        return NULL;
    pattern->board_form = TRUE;
    g_autofree char *name = lcd_pattern_name(pattern);
    return g_strdup_printf(
        _("The board draws the reduced form “%s”. The full pattern needs a video input."), name);
}

const char *lcd_scene_caveat(const LcdScene *scene)
{
    for (int i = 0; i < LCD_SCENE_WINDOWS; i++) {
        if (scene->windows[i].enabled)
            return _("The origin of the board’s overlay is unconfirmed, so shapes may be shifted.");
    }
    return NULL;
}
