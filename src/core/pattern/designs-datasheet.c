#include "core/pattern/designs.h"

#include "core/pattern/label.h"

#define GRAY_STEPS 9
#define GRAY_PAIRS (GRAY_STEPS * (GRAY_STEPS - 1) / 2)
#define BOARD_RAMP_MAX_WIDTH 1024

static const LcdBeat steady = {0};
static const LcdBeat every_other = {.period = 2, .on = 1};

void lcd_draw_full(LcdDrawing *drawing, const int *values)
{
    drawing->background = lcd_color_of(drawing->primaries, drawing->top);
}

void lcd_draw_level(LcdDrawing *drawing, const int *values)
{
    drawing->background = lcd_color_of(drawing->primaries, values[0]);
}

void lcd_draw_rgb(LcdDrawing *drawing, const int *values)
{
    drawing->background = (LcdColor){values[0], values[1], values[2]};
}

void lcd_draw_color_bars(LcdDrawing *drawing, const int *values)
{
    /* The eighth bar is the black background. */
    static const LcdPrimaries bars[] = {
        LCD_PRIMARIES_ALL,     LCD_PRIMARIES_YELLOW, LCD_PRIMARIES_CYAN, LCD_PRIMARIES_GREEN,
        LCD_PRIMARIES_MAGENTA, LCD_PRIMARIES_RED,    LCD_PRIMARIES_BLUE,
    };
    const int count = G_N_ELEMENTS(bars);
    for (int i = 0; i < count; i++)
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, i, count + 1, 0, 1),
                         lcd_color_of(bars[i], drawing->top));
}

static LcdBox board_ramp_box(const LcdRaster *raster, int levels)
{
    int level_width = MIN(raster->width, BOARD_RAMP_MAX_WIDTH) / levels;
    /* A 6-bit level is four of the scaler's steps. */
    if (level_width > 4)
        level_width -= level_width % 4;
    const int width = level_width * levels;
    return (LcdBox){(raster->width - width) / 2, 0, width, raster->height};
}

void lcd_draw_ramp(LcdDrawing *drawing, const int *values)
{
    const LcdRaster *raster = &drawing->raster;
    const int levels = drawing->top + 1;
    if (drawing->board_form && raster->width >= levels) {
        lcd_drawing_ramp(drawing, board_ramp_box(raster, levels),
                         (LcdRamp){drawing->primaries, 0, levels});
        return;
    }

    /* On a raster with fewer columns than levels, the ramp goes on in further rows. */
    int rows = 1;
    while (levels / rows > raster->width)
        rows *= 2;
    for (int row = 0; row < rows; row++)
        lcd_drawing_ramp(drawing, lcd_drawing_cell(drawing, 0, 1, row, rows),
                         (LcdRamp){drawing->primaries, row * levels / rows, levels / rows});
}

/* 0, 31, 63 and so on to 255, in a depth of `bits`. */
static int gray_step_level(int step, int bits)
{
    return lcd_level_convert(MAX(0, step * 32 - 1), 8, bits);
}

void lcd_draw_gray_steps(LcdDrawing *drawing, const int *values)
{
    for (int step = 1; step < GRAY_STEPS; step++)
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, step, GRAY_STEPS, 0, 1),
                         LCD_GRAY(gray_step_level(step, drawing->raster.bits)));
}

static void weave_pixels(LcdDrawing *drawing, LcdBeat across, LcdBeat down)
{
    lcd_drawing_weave(drawing, lcd_drawing_whole(drawing), LCD_GRAY(drawing->top),
                      (LcdWeave){across, down, LCD_BLACK});
}

/* Every other sub-pixel of a row is lit, so its pixels are magenta and green in turn. */
static void weave_sub_pixels(LcdDrawing *drawing, int level, LcdBeat down)
{
    lcd_drawing_weave(drawing, lcd_drawing_whole(drawing),
                      lcd_color_of(LCD_PRIMARIES_MAGENTA, level),
                      (LcdWeave){every_other, down, lcd_color_of(LCD_PRIMARIES_GREEN, level)});
}

void lcd_draw_sub_pixel_stripe(LcdDrawing *drawing, const int *values)
{
    weave_sub_pixels(drawing, drawing->top, steady);
}

void lcd_draw_columns(LcdDrawing *drawing, const int *values)
{
    weave_pixels(drawing, (LcdBeat){2 * values[0], values[0], 0}, steady);
}

void lcd_draw_lines(LcdDrawing *drawing, const int *values)
{
    weave_pixels(drawing, steady, (LcdBeat){2 * values[0], values[0], 0});
}

void lcd_draw_checker(LcdDrawing *drawing, const int *values)
{
    const LcdBeat beat = {2 * values[0], values[0], 0};
    weave_pixels(drawing, beat, beat);
}

void lcd_draw_checkerboard(LcdDrawing *drawing, const int *values)
{
    const int cells = values[0];
    for (int row = 0; row < cells; row++) {
        for (int column = row % 2; column < cells; column += 2)
            lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, column, cells, row, cells),
                             LCD_GRAY(drawing->top));
    }
}

int lcd_locate_nine_point(const int *values, LcdPoint *points)
{
    const double margin = 1.0 / values[1];
    const double places[] = {margin, 0.5, 1 - margin};
    for (int i = 0; i < 9; i++)
        points[i] = (LcdPoint){places[i % 3], places[i / 3]};
    return 9;
}

int lcd_locate_five_point(const int *values, LcdPoint *points)
{
    const double margin = 1.0 / values[1];
    const double places[] = {margin, 1 - margin};
    for (int i = 0; i < 4; i++)
        points[i] = (LcdPoint){places[i % 2], places[i / 2]};
    points[4] = (LcdPoint){0.5, 0.5};
    return 5;
}

/* Frames the points and leaves their insides white, so that the meter reads the target itself. */
static void draw_target(LcdDrawing *drawing, const LcdPoint *points, int count, int only)
{
    const LcdRaster *raster = &drawing->raster;
    const int reach = MIN(raster->width, raster->height) / 14;
    const int dot_size = lcd_label_dot_size(drawing, 30);
    drawing->background = LCD_GRAY(drawing->top);
    for (int i = 0; i < count; i++) {
        if (only != 0 && only != i + 1)
            continue;
        const LcdBox frame = {(int)lround(points[i].x * raster->width) - reach,
                              (int)lround(points[i].y * raster->height) - reach, 2 * reach,
                              2 * reach};
        const int label_x = points[i].x > 0.5 ? frame.x - reach : frame.x + frame.width;
        lcd_drawing_outline(drawing, frame, MAX(1, reach / 32), LCD_BLACK);
        lcd_label_draw(drawing, (LcdBox){label_x, frame.y, reach, frame.height}, dot_size,
                       LCD_BLACK, "%d", i + 1);
    }
}

void lcd_draw_nine_point(LcdDrawing *drawing, const int *values)
{
    LcdPoint points[LCD_PATTERN_MAX_POINTS];
    draw_target(drawing, points, lcd_locate_nine_point(values, points), values[0]);
}

void lcd_draw_five_point(LcdDrawing *drawing, const int *values)
{
    LcdPoint points[LCD_PATTERN_MAX_POINTS];
    draw_target(drawing, points, lcd_locate_five_point(values, points), values[0]);
}

int lcd_locate_crosstalk(const int *values, LcdPoint *points)
{
    const double margin = 0.5 / values[1];
    points[0] = (LcdPoint){0.5, margin};
    points[1] = (LcdPoint){margin, 0.5};
    points[2] = (LcdPoint){1 - margin, 0.5};
    points[3] = (LcdPoint){0.5, 1 - margin};
    return 4;
}

void lcd_draw_crosstalk(LcdDrawing *drawing, const int *values)
{
    const LcdRaster *raster = &drawing->raster;
    const int x = raster->width / values[1], y = raster->height / values[1];
    drawing->background = LCD_GRAY(values[0]);
    lcd_drawing_fill(drawing, (LcdBox){x, y, raster->width - 2 * x, raster->height - 2 * y},
                     LCD_BLACK);
}

void lcd_draw_flicker(LcdDrawing *drawing, const int *values)
{
    weave_sub_pixels(drawing, values[0], every_other);
}

void lcd_draw_flicker_two_line(LcdDrawing *drawing, const int *values)
{
    weave_sub_pixels(drawing, values[0], (LcdBeat){.period = 4, .on = 2});
}

void lcd_draw_flicker_column(LcdDrawing *drawing, const int *values)
{
    weave_sub_pixels(drawing, values[0], steady);
}

void lcd_draw_black_white(LcdDrawing *drawing, const int *values)
{
    drawing->background = LCD_GRAY(lcd_drawing_phase(drawing, values[0], 2) * drawing->top);
}

void lcd_draw_gray_to_gray(LcdDrawing *drawing, const int *values)
{
    drawing->background = LCD_GRAY(values[lcd_drawing_phase(drawing, values[2], 2)]);
}

/* Each pair is shown in both directions, so 36 pairs give the datasheet's 72 transitions. */
void lcd_step_gray_to_gray(int *values, int bits, int steps)
{
    int pairs[GRAY_PAIRS][2];
    int count = 0, current = 0;
    for (int from = 0; from < GRAY_STEPS; from++) {
        for (int to = from + 1; to < GRAY_STEPS; to++, count++) {
            pairs[count][0] = gray_step_level(from, bits);
            pairs[count][1] = gray_step_level(to, bits);
            if (pairs[count][0] <= values[0] && pairs[count][1] <= values[1])
                current = count;
        }
    }
    const int *pair = pairs[CLAMP(current + steps, 0, GRAY_PAIRS - 1)];
    values[0] = pair[0];
    values[1] = pair[1];
}
