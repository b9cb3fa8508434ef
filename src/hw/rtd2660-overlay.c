/* The RTD2660's picture: a background colour, and the windows of its on-screen display. */
#include "hw/mpsse.h"
#include "hw/rtd2660-access.h"
#include "hw/rtd2660.h"

enum {
    REG_OVERLAY = 0x6C,
    REG_BACKGROUND = 0x6D,
    REG_PALETTE_CONTROL = 0x6E,
    REG_PALETTE = 0x6F, /* a scaler register: nothing to do with the processor's 6F */
    REG_OSD_ADDRESS_HIGH = 0x90,
    REG_OSD_ADDRESS_LOW = 0x91,
    REG_OSD_DATA = 0x92,
};

#define OVERLAY_ON 0x01
#define OVERLAY_OPEN_BACKGROUND 0x20
#define PALETTE_OPEN 0x80
#define PALETTE_SIZE 16

/* Addresses in the display's memory, with the byte lanes written in the top two bits. */
#define OSD_ORIGIN 0xC000
#define OSD_WINDOWS 0xC100
#define OSD_FIRST_TEXT_ROW 0x1000
#define WORD_SIZE 3
#define WORDS_PER_WINDOW 4

#define WINDOW_ON 0x01
#define WINDOW_GRADIENT 0x40
#define ORIGIN_X_IN_FOURS 5 /* a starting point, which the profile can trim */
#define ORIGIN_MAX_Y 2047
#define ORIGIN_ON 0x01

static void queue_osd(LcdBatch *batch, guint16 address, const guint8 *data, gsize size)
{
    lcd_rtd2660_queue_write(batch, REG_OSD_ADDRESS_HIGH, address >> 8);
    lcd_rtd2660_queue_write(batch, REG_OSD_ADDRESS_LOW, address & 0xFF);
    lcd_rtd2660_queue_bytes(batch, REG_OSD_DATA, data, size);
}

static void encode_color(LcdColor color, guint8 *bytes)
{
    bytes[0] = color.red;
    bytes[1] = color.green;
    bytes[2] = color.blue;
}

static void encode_corner(int x, int y, guint8 word[WORD_SIZE])
{
    word[0] = (x & 0x3F) << 2;
    word[1] = (y & 7) << 5 | x >> 6;
    word[2] = y >> 3;
}

/* Entry 0 is transparent. */
static int palette_entry(int window_number)
{
    return window_number + 1;
}

static void queue_window(LcdBatch *batch, int number, const LcdSceneWindow *window)
{
    guint8 words[WORDS_PER_WINDOW][WORD_SIZE] = {{0}};
    if (window->enabled) {
        encode_corner(window->x, window->y, words[1]);
        encode_corner(window->x + window->width, window->y + window->height, words[2]);
        words[3][1] = palette_entry(number);
        words[3][2] = WINDOW_ON;

        const LcdSceneGradient *gradient = &window->gradient;
        const int rising =
            (gradient->red ? 4 : 0) | (gradient->green ? 2 : 0) | (gradient->blue ? 1 : 0);
        if (rising != 0) {
            words[0][2] = rising << 5 | (gradient->pixels_per_step - 1) << 3 | rising;
            words[3][1] |= gradient->levels_per_step % 8 << 4;
            words[3][2] |= WINDOW_GRADIENT;
        }
    }
    queue_osd(batch, OSD_WINDOWS + WORDS_PER_WINDOW * number, (const guint8 *)words, sizeof words);
}

static void queue_palette(LcdBatch *batch, const LcdScene *scene)
{
    guint8 palette[PALETTE_SIZE][3] = {{0}};
    for (int number = 0; number < LCD_SCENE_WINDOWS; number++)
        encode_color(scene->windows[number].color, palette[palette_entry(number)]);
    lcd_rtd2660_queue_write(batch, REG_PALETTE_CONTROL, PALETTE_OPEN);
    lcd_rtd2660_queue_bytes(batch, REG_PALETTE, (const guint8 *)palette, sizeof palette);
    lcd_rtd2660_queue_write(batch, REG_PALETTE_CONTROL, 0);
}

static void queue_origin(LcdBatch *batch, const LcdTiming *timing)
{
    const LcdBoardScaler *scaler = &batch->bridge->board->scaler;
    const int x = ORIGIN_X_IN_FOURS + scaler->overlay_trim_x / 4;
    const int y = CLAMP(timing->vsync + timing->vback + scaler->overlay_trim_y, 1, ORIGIN_MAX_Y);
    const guint8 word[WORD_SIZE] = {y >> 3, x >> 2, (x & 3) << 6 | (y & 7) << 3 | ORIGIN_ON};
    queue_osd(batch, OSD_ORIGIN, word, sizeof word);
}

static gboolean has_windows(const LcdScene *scene)
{
    for (int number = 0; number < LCD_SCENE_WINDOWS; number++) {
        if (scene->windows[number].enabled)
            return TRUE;
    }
    return FALSE;
}

void lcd_rtd2660_queue_scene(LcdBatch *batch, const LcdScene *scene, const LcdTiming *timing)
{
    guint8 background[3];
    encode_color(scene->background, background);
    lcd_rtd2660_queue_write(batch, REG_OVERLAY, OVERLAY_OPEN_BACKGROUND);
    lcd_rtd2660_queue_bytes(batch, REG_BACKGROUND, background, sizeof background);
    lcd_rtd2660_queue_write(batch, REG_OVERLAY, 0);
    if (!has_windows(scene))
        return;

    queue_palette(batch, scene);
    queue_osd(batch, OSD_FIRST_TEXT_ROW, (const guint8[]){0}, 1);
    for (int number = 0; number < LCD_SCENE_WINDOWS; number++)
        queue_window(batch, number, &scene->windows[number]);
    queue_origin(batch, timing);
    lcd_rtd2660_queue_write(batch, REG_OVERLAY, OVERLAY_ON);
}
