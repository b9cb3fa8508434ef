#include "sim/chips/rtd2660-overlay.h"

#define FRAME_WORD 0x000
#define FIRST_WINDOW_WORD 0x100
#define WORDS_PER_WINDOW 4
#define WINDOWS 8
#define COARSE_WINDOWS 4
#define GRADIENT_WINDOWS 0xE1 /* 0, 5, 6 and 7 */
#define FIRST_COLUMN 5        /* in fours of pixels; unconfirmed */

enum {
    WORD_GRADIENT,
    WORD_START,
    WORD_END,
    WORD_CONTROL,
};

enum {
    ENABLE = 1 << 0,
    VERTICAL = 1 << 5,
    GRADIENT = 1 << 6,
};

typedef struct {
    int x, y;
} Point;

static Point corner(const guint8 word[3], int window)
{
    const int x = (word[1] & 0x1F) << 6 | word[0] >> 2;
    return (Point){window < COARSE_WINDOWS ? x & ~3 : x, word[2] << 3 | word[1] >> 5};
}

/* What a real chip does past the last level is unknown. Wrapping makes an overrun show. */
static void add_gradient(guint8 shape, guint8 colour, int distance, guint8 rgb[3])
{
    const int step = colour >> 4 & 7;
    const int change = distance / ((shape >> 3 & 3) + 1) * (step == 0 ? 8 : step);
    for (int primary = 0; primary < 3; primary++) {
        if (shape & (0x04 >> primary))
            rgb[primary] = (guint8)(rgb[primary] + (shape & (0x80 >> primary) ? change : -change));
    }
}

static void paint_window(const LcdSimOverlay *overlay, int window, Point at, guint8 rgb[3])
{
    const guint8(*words)[3] = &overlay->words[FIRST_WINDOW_WORD + window * WORDS_PER_WINDOW];
    const guint8 colour = words[WORD_CONTROL][1];
    const guint8 flags = words[WORD_CONTROL][2];
    const int index = colour & 0x0F;
    if (!(flags & ENABLE) || index == 0)
        return;
    const Point start = corner(words[WORD_START], window);
    const Point end = corner(words[WORD_END], window);
    if (at.x < start.x || at.x >= end.x || at.y < start.y || at.y >= end.y)
        return;

    memcpy(rgb, &overlay->palette[index * 3], 3);
    if ((flags & GRADIENT) && (GRADIENT_WINDOWS >> window & 1))
        add_gradient(words[WORD_GRADIENT][2], colour,
                     flags & VERTICAL ? at.y - start.y : at.x - start.x, rgb);
}

void lcd_sim_overlay_paint(const LcdSimOverlay *overlay, int first_line, int x, int y,
                           guint8 rgb[3])
{
    const guint8 *frame = overlay->words[FRAME_WORD];
    if (!(frame[2] & ENABLE))
        return;
    const int column = frame[1] << 2 | frame[2] >> 6;
    const int line = frame[0] << 3 | (frame[2] >> 3 & 7);
    const Point at = {x - 4 * (column - FIRST_COLUMN), y - (line - first_line)};
    for (int window = 0; window < WINDOWS; window++)
        paint_window(overlay, window, at, rgb);
}
