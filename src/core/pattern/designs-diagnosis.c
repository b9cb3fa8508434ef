#include "core/pattern/designs.h"

#include "core/pattern/label.h"

#define NEAR_STEPS 8
#define USUAL_LANES 8
#define DEAD_PIXEL_FRAMES 180

static const struct {
    LcdPrimaries primary;
    const char *name;
} primaries[] = {
    {LCD_PRIMARIES_RED, "RED"},
    {LCD_PRIMARIES_GREEN, "GREEN"},
    {LCD_PRIMARIES_BLUE, "BLUE"},
};
#define PRIMARY_COUNT ((int)G_N_ELEMENTS(primaries))

void lcd_draw_primaries(LcdDrawing *drawing, const int *values)
{
    for (int i = 0; i < PRIMARY_COUNT; i++) {
        const LcdBox bar = lcd_drawing_cell(drawing, i, PRIMARY_COUNT, 0, 1);
        lcd_drawing_fill(drawing, bar, lcd_color_of(primaries[i].primary, drawing->top));
        lcd_label_draw(drawing, bar, lcd_label_dot_size(drawing, 10), LCD_BLACK, "%s",
                       primaries[i].name);
    }
}

/* Above, the bit alone. Below, the bit on a gray that lacks it, where low bits are easier to see.
 */
void lcd_draw_data_bit(LcdDrawing *drawing, const int *values)
{
    const int weight = 1 << values[0];
    const int quarter = (drawing->top + 1) / 4;
    const int base = weight == quarter ? 2 * quarter : quarter;
    const int columns = 2 * PRIMARY_COUNT + 1, rows = 6;
    lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, 0, 1, 1, 2), LCD_GRAY(base));
    for (int i = 0; i < PRIMARY_COUNT; i++) {
        const int column = 2 * i + 1;
        const LcdColor bit = lcd_color_of(primaries[i].primary, weight);
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, column, columns, 1, rows), bit);
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, column, columns, 4, rows),
                         (LcdColor){base | bit.red, base | bit.green, base | bit.blue});
        lcd_label_draw(drawing, lcd_drawing_cell(drawing, column, columns, 0, rows),
                       lcd_label_dot_size(drawing, 14), LCD_GRAY(drawing->top), "%c%d",
                       primaries[i].name[0], values[0]);
    }
}

static void light_columns(LcdDrawing *drawing, LcdBox box, LcdBeat columns)
{
    lcd_drawing_weave(drawing, box, LCD_GRAY(drawing->top), (LcdWeave){.across = columns});
}

/* The label is black, so that the other channel carries nothing but zeros. */
static void draw_channel(LcdDrawing *drawing, int first_column, const char *name)
{
    const LcdBox whole = lcd_drawing_whole(drawing);
    light_columns(drawing, whole, (LcdBeat){2, 1, first_column});
    lcd_label_draw(drawing, lcd_drawing_cell(drawing, 0, 1, 0, 2), lcd_label_dot_size(drawing, 6),
                   LCD_BLACK, "%s", name);
}

void lcd_draw_odd_channel(LcdDrawing *drawing, const int *values)
{
    draw_channel(drawing, 0, "ODD");
}

void lcd_draw_even_channel(LcdDrawing *drawing, const int *values)
{
    draw_channel(drawing, 1, "EVEN");
}

/* The upper lines lie within one clock's two pixels, and the lower ones straddle two clocks. */
void lcd_draw_line_pairs(LcdDrawing *drawing, const int *values)
{
    const int period = 8;
    const int middle = drawing->raster.width / 2 / period * period;
    for (int half = 0; half < 2; half++) {
        const LcdBox box = lcd_drawing_cell(drawing, 0, 1, half, 2);
        if (!drawing->board_form) {
            light_columns(drawing, box, (LcdBeat){period, 2, half});
            continue;
        }
        for (int x = middle - period; x <= middle; x += period)
            lcd_drawing_fill(drawing, (LcdBox){x + half, box.y, 2, box.height},
                             LCD_GRAY(drawing->top));
    }
}

void lcd_draw_lanes(LcdDrawing *drawing, const int *values)
{
    const int lanes = drawing->raster.channels > 2 ? drawing->raster.channels : USUAL_LANES;
    for (int lane = 0; lane < lanes; lane++) {
        const LcdBox margin = lcd_drawing_cell(drawing, 0, 5, lane, lanes);
        const LcdBox band = {margin.width, margin.y, drawing->raster.width, margin.height};
        light_columns(drawing, band, (LcdBeat){lanes, 1, lane});
        lcd_label_draw(drawing, margin, lcd_label_dot_size(drawing, MAX(18, 2 * lanes)),
                       LCD_GRAY(drawing->top), "LANE %d", lane);
    }
}

/* Two pixels wide, so that each channel of a two-channel link changes level at every clock. */
void lcd_draw_level_stripes(LcdDrawing *drawing, const int *values)
{
    const LcdWeave weave = {.across = {4, 2, 0},
                            .other = LCD_GRAY(MIN(values[0] + 1, drawing->top))};
    lcd_drawing_weave(drawing, lcd_drawing_whole(drawing), LCD_GRAY(values[0]), weave);
}

/* Ticks grow inwards from all four edges. Each stretch of a tick is a strip of its own. */
static void draw_ticks(LcdDrawing *drawing, int period, int from, int length)
{
    const int width = drawing->raster.width, height = drawing->raster.height;
    const LcdColor white = LCD_GRAY(drawing->top);
    const LcdWeave across = {.across = {period, 1, 0}}, down = {.down = {period, 1, 0}};
    const int end = from + length;
    lcd_drawing_weave(drawing, (LcdBox){end, from, width - 2 * end, length}, white, across);
    lcd_drawing_weave(drawing, (LcdBox){end, height - end, width - 2 * end, length}, white, across);
    lcd_drawing_weave(drawing, (LcdBox){from, end, length, height - 2 * end}, white, down);
    lcd_drawing_weave(drawing, (LcdBox){width - end, end, length, height - 2 * end}, white, down);
}

static void draw_rulers(LcdDrawing *drawing)
{
    const int width = drawing->raster.width, height = drawing->raster.height;
    const LcdColor white = LCD_GRAY(drawing->top);
    const int numbered = 100, stretch = 8, inset = 3 * stretch + 2, dot_size = 2;
    const int label_width = 52, label_height = 18;
    draw_ticks(drawing, 10, 1, stretch);
    draw_ticks(drawing, numbered / 2, 1 + stretch, stretch);
    draw_ticks(drawing, numbered, 1 + 2 * stretch, stretch);

    for (int x = numbered; x < width - inset - label_width; x += numbered) {
        LcdBox box = {x, inset, 0, label_height};
        lcd_label_draw(drawing, box, dot_size, white, "%d", x);
        box.y = height - inset - label_height;
        lcd_label_draw(drawing, box, dot_size, white, "%d", x);
    }
    for (int y = numbered; y < height - inset - 2 * label_height; y += numbered) {
        LcdBox box = {inset, y, label_width, 0};
        lcd_label_draw(drawing, box, dot_size, white, "%d", y);
        box.x = width - inset - label_width;
        lcd_label_draw(drawing, box, dot_size, white, "%d", y);
    }
}

void lcd_draw_border(LcdDrawing *drawing, const int *values)
{
    if (!drawing->board_form)
        draw_rulers(drawing);
    lcd_drawing_outline(drawing, lcd_drawing_whole(drawing), 1, LCD_GRAY(drawing->top));
}

static void draw_near(LcdDrawing *drawing, int from, int step)
{
    /* A single 10-bit level is too fine to see, and an 8-bit output would drop it. */
    const int levels = drawing->raster.bits > 8 ? step * (1 << (drawing->raster.bits - 8)) : step;
    const int columns = 2 * NEAR_STEPS + 1;
    drawing->background = LCD_GRAY(from);
    for (int i = 0; i < NEAR_STEPS; i++) {
        const int level = from + (i + 1) * levels;
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, 2 * i + 1, columns, 1, 3),
                         LCD_GRAY(level));
        lcd_label_draw(drawing, lcd_drawing_cell(drawing, 2 * i + 1, columns, 6, 9),
                       lcd_label_dot_size(drawing, 36), LCD_GRAY(drawing->top / 2), "%d", level);
    }
}

void lcd_draw_near_black(LcdDrawing *drawing, const int *values)
{
    draw_near(drawing, 0, values[0]);
}

void lcd_draw_near_white(LcdDrawing *drawing, const int *values)
{
    draw_near(drawing, drawing->top, -values[0]);
}

/* Alternate lines give half of white's light. So does a patch, at the gamma written under it. */
void lcd_draw_gamma(LcdDrawing *drawing, const int *values)
{
    const int patches = 7, columns = 2 * patches + 1, first_tenths = 16;
    const LcdColor white = LCD_GRAY(drawing->top);
    lcd_drawing_weave(drawing, lcd_drawing_whole(drawing), white, (LcdWeave){.down = {2, 1, 0}});
    lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, 0, 1, 7, 9), LCD_BLACK);
    for (int i = 0; i < patches; i++) {
        const int tenths = first_tenths + 2 * i;
        const int level = (int)lround(drawing->top * pow(0.5, 10.0 / tenths));
        lcd_drawing_fill(drawing, lcd_drawing_cell(drawing, 2 * i + 1, columns, 1, 3),
                         LCD_GRAY(level));
        lcd_label_draw(drawing, lcd_drawing_cell(drawing, 2 * i + 1, columns, 7, 9),
                       lcd_label_dot_size(drawing, 24), white, "%d.%d", tenths / 10, tenths % 10);
    }
}

void lcd_draw_dead_pixel(LcdDrawing *drawing, const int *values)
{
    static const LcdPrimaries cycle[] = {LCD_PRIMARIES_NONE, LCD_PRIMARIES_ALL, LCD_PRIMARIES_RED,
                                         LCD_PRIMARIES_GREEN, LCD_PRIMARIES_BLUE};
    const int count = G_N_ELEMENTS(cycle);
    const gboolean holds = values[0] > 0 || drawing->board_form;
    const int index = holds ? CLAMP(values[0], 1, count) - 1
                            : lcd_drawing_phase(drawing, DEAD_PIXEL_FRAMES, count);
    drawing->background = lcd_color_of(cycle[index], drawing->top);
}

void lcd_draw_moving_bar(LcdDrawing *drawing, const int *values)
{
    const int width = drawing->raster.width;
    const int x = lcd_drawing_phase(drawing, 1, width) * values[0] % width;
    /* What leaves on the right comes back on the left, so every column is lit equally long. */
    for (int start = x - width; start <= x; start += width)
        lcd_drawing_fill(drawing, (LcdBox){start, 0, MAX(1, width / 8), drawing->raster.height},
                         LCD_GRAY(drawing->top));
}
