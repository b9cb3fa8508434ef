/* Patterns have few different rows. Each is painted once, and copied to where it recurs. */
#include "core/pattern/picture.h"

#include "core/pattern/drawing.h"

#include <string.h>

#define REMEMBERED_ROWS 8

LcdSamples lcd_samples_for_depth(int bits)
{
    return bits > 8 ? LCD_SAMPLES_16 : LCD_SAMPLES_8;
}

static int sample_bits(const LcdPicture *picture)
{
    return picture->samples == LCD_SAMPLES_16 ? 16 : 8;
}

static gsize pixel_size(LcdSamples samples)
{
    return samples == LCD_SAMPLES_16 ? 6 : 3;
}

LcdPicture *lcd_picture_new(LcdRaster raster, LcdSamples samples)
{
    LcdPicture *picture = g_new(LcdPicture, 1);
    const gsize stride = raster.width * pixel_size(samples);
    *picture = (LcdPicture){raster, samples, stride, g_malloc_n(raster.height, stride)};
    return picture;
}

void lcd_picture_free(LcdPicture *picture)
{
    g_free(picture->pixels);
    g_free(picture);
}

static guint8 *pixel_at(const LcdPicture *picture, int x, int y)
{
    return picture->pixels + y * picture->stride + x * pixel_size(picture->samples);
}

LcdColor lcd_picture_get(const LcdPicture *picture, int x, int y)
{
    const guint8 *p = pixel_at(picture, x, y);
    const LcdColor samples = picture->samples == LCD_SAMPLES_16
                                 ? (LcdColor){p[0] << 8 | p[1], p[2] << 8 | p[3], p[4] << 8 | p[5]}
                                 : (LcdColor){p[0], p[1], p[2]};
    return lcd_color_convert(samples, sample_bits(picture), picture->raster.bits);
}

void lcd_picture_set(LcdPicture *picture, int x, int y, LcdColor color)
{
    const LcdColor converted = lcd_color_convert(color, picture->raster.bits, sample_bits(picture));
    const guint16 samples[] = {converted.red, converted.green, converted.blue};
    guint8 *p = pixel_at(picture, x, y);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        if (picture->samples == LCD_SAMPLES_16)
            *p++ = samples[i] >> 8;
        *p++ = samples[i] & 0xff;
    }
}

/* Repeats the `period` pixels at x until `width` pixels are set. */
static void repeat_pixels(LcdPicture *picture, int x, int y, int period, int width)
{
    guint8 *start = pixel_at(picture, x, y);
    const gsize size = width * pixel_size(picture->samples);
    for (gsize done = period * pixel_size(picture->samples); done < size; done *= 2)
        memcpy(start + done, start, MIN(done, size - done));
}

static void paint_flat(LcdPicture *picture, int x, int y, int width, LcdColor color)
{
    lcd_picture_set(picture, x, y, color);
    repeat_pixels(picture, x, y, 1, width);
}

static void paint_ramp(LcdPicture *picture, const LcdShape *shape, int y)
{
    const LcdRamp *ramp = &shape->ramp;
    for (int i = 0; i < shape->box.width; i++) {
        const int level = ramp->first + i * ramp->count / shape->box.width;
        lcd_picture_set(picture, shape->box.x + i, y, lcd_color_of(ramp->primaries, level));
    }
}

static void paint_weave(LcdPicture *picture, const LcdShape *shape, int y)
{
    const LcdWeave *weave = &shape->weave;
    const int period = CLAMP(weave->across.period, 1, shape->box.width);
    for (int x = shape->box.x; x < shape->box.x + period; x++) {
        const gboolean agree = lcd_beat_is_on(weave->across, x) == lcd_beat_is_on(weave->down, y);
        lcd_picture_set(picture, x, y, agree ? shape->color : weave->other);
    }
    repeat_pixels(picture, shape->box.x, y, period, shape->box.width);
}

static void paint_row(LcdPicture *picture, LcdColor background, const GPtrArray *shapes, int y)
{
    paint_flat(picture, 0, y, picture->raster.width, background);
    for (guint i = 0; i < shapes->len; i++) {
        const LcdShape *shape = shapes->pdata[i];
        switch (shape->paint) {
        case LCD_PAINT_FLAT:
            paint_flat(picture, shape->box.x, y, shape->box.width, shape->color);
            break;
        case LCD_PAINT_RAMP:
            paint_ramp(picture, shape, y);
            break;
        case LCD_PAINT_WEAVE:
            paint_weave(picture, shape, y);
            break;
        }
    }
}

/* A band is a run of rows that cross the same shapes. Collects those and returns its end. */
static int find_band(const LcdDrawing *drawing, int top, GPtrArray *shapes)
{
    int bottom = drawing->raster.height;
    g_ptr_array_set_size(shapes, 0);
    for (guint i = 0; i < drawing->shapes->len; i++) {
        LcdShape *shape = &g_array_index(drawing->shapes, LcdShape, i);
        const int end = shape->box.y + shape->box.height;
        if (shape->box.y > top) {
            bottom = MIN(bottom, shape->box.y);
        } else if (end > top) {
            bottom = MIN(bottom, end);
            g_ptr_array_add(shapes, shape);
        }
    }
    return bottom;
}

static gboolean rows_match(const GPtrArray *shapes, int a, int b)
{
    for (guint i = 0; i < shapes->len; i++) {
        const LcdBeat down = ((const LcdShape *)shapes->pdata[i])->weave.down;
        if (lcd_beat_is_on(down, a) != lcd_beat_is_on(down, b))
            return FALSE;
    }
    return TRUE;
}

static void paint_band(LcdPicture *picture, LcdColor background, const GPtrArray *shapes, int top,
                       int bottom)
{
    int painted[REMEMBERED_ROWS];
    int count = 0;
    for (int y = top; y < bottom; y++) {
        int twin = 0;
        while (twin < count && !rows_match(shapes, painted[twin], y))
            twin++;
        if (twin < count) {
            memcpy(pixel_at(picture, 0, y), pixel_at(picture, 0, painted[twin]), picture->stride);
            continue;
        }
        paint_row(picture, background, shapes, y);
        if (count < REMEMBERED_ROWS)
            painted[count++] = y;
    }
}

void lcd_picture_render(LcdPicture *picture, const LcdPattern *pattern, guint64 frame)
{
    g_autoptr(LcdDrawing) drawing = lcd_drawing_new(pattern, picture->raster, frame);
    g_autoptr(GPtrArray) shapes = g_ptr_array_new();
    for (int top = 0, bottom = 0; top < picture->raster.height; top = bottom) {
        bottom = find_band(drawing, top, shapes);
        paint_band(picture, drawing->background, shapes, top, bottom);
    }
}
