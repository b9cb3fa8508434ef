#include "core/pattern/thumbnail.h"

#include <string.h>

#define GAMMA 2.2F
#define COLORS 3
#define TOP 255

/* The pixels that make up one of the result's. An even count covers whole periods of the
 * one-pixel patterns, which would otherwise beat against the scale. */
typedef struct {
    int start, count;
} Span;

static Span span_of(int index, int from_length, int to_length)
{
    const int start = index * from_length / to_length;
    int count = (index + 1) * from_length / to_length - start;
    if (from_length > to_length)
        count = MIN(count + count % 2, from_length);
    return (Span){MIN(start, from_length - count), count};
}

typedef struct {
    const guint8 *row; /* NULL while empty */
    float *light;
} ReducedRow;

typedef struct {
    const LcdPicture *picture;
    int width;
    float light_of_level[TOP + 1];
    ReducedRow recent[2]; /* by the parity of the row */
} Reducer;

static const float *reduce_row(Reducer *reducer, int y)
{
    const LcdPicture *picture = reducer->picture;
    const guint8 *row = picture->pixels + y * picture->stride;
    ReducedRow *recent = &reducer->recent[y % 2];
    if (recent->row != NULL && memcmp(recent->row, row, picture->stride) == 0)
        return recent->light;

    recent->row = row;
    for (int x = 0; x < reducer->width; x++) {
        const Span span = span_of(x, picture->raster.width, reducer->width);
        for (int color = 0; color < COLORS; color++) {
            float sum = 0;
            for (int i = span.start; i < span.start + span.count; i++)
                sum += reducer->light_of_level[row[i * COLORS + color]];
            recent->light[x * COLORS + color] = sum / (float)span.count;
        }
    }
    return recent->light;
}

LcdPicture *lcd_thumbnail_new(const LcdPicture *picture, int width, int height)
{
    LcdPicture *thumbnail = lcd_picture_new((LcdRaster){width, height, .bits = 8}, LCD_SAMPLES_8);
    const gsize count = thumbnail->stride;
    g_autofree float *rows = g_new0(float, 4 * count);
    float *sum = rows + 2 * count, *last_sum = rows + 3 * count;
    Reducer reducer = {picture, width, .recent = {{NULL, rows}, {NULL, rows + count}}};
    for (int level = 0; level <= TOP; level++)
        reducer.light_of_level[level] = powf((float)level / TOP, GAMMA);

    for (int y = 0; y < height; y++) {
        const Span span = span_of(y, picture->raster.height, height);
        memset(sum, 0, count * sizeof *sum);
        for (int from = span.start; from < span.start + span.count; from++) {
            const float *light = reduce_row(&reducer, from);
            for (gsize i = 0; i < count; i++)
                sum[i] += light[i] / (float)span.count;
        }
        guint8 *out = thumbnail->pixels + y * count;
        for (gsize i = 0; i < count; i++) {
            /* powf() is the cost here, and most rows are like the one above. */
            const gboolean same = y > 0 && sum[i] == last_sum[i];
            out[i] = same ? out[i - count] : (guint8)lroundf(TOP * powf(sum[i], 1 / GAMMA));
            last_sum[i] = sum[i];
        }
    }
    return thumbnail;
}
