/* A pattern as a scaler's overlay draws it: a background and up to eight windows. Colours have
 * 8 bits whatever the link's depth: a 6-bit link carries their top six. */
#pragma once

#include "core/pattern/pattern.h"

#define LCD_SCENE_WINDOWS 8

/* Rises from the window's colour, left to right, and never past 255. */
typedef struct {
    gboolean red, green, blue; /* all FALSE: the window is flat */
    int pixels_per_step;       /* 1 to 4 */
    int levels_per_step;       /* 1 to 8 */
} LcdSceneGradient;

typedef struct {
    gboolean enabled;
    int x, y, width, height; /* x + width and y + height are at most 2047 */
    LcdColor color;
    LcdSceneGradient gradient;
} LcdSceneWindow;

/* Copy it freely. All zeros is black. */
typedef struct {
    LcdColor background;
    /* By the scaler's own numbers, the higher on top. Windows 0 to 3 start and end on multiples of
     * 4 pixels; only 0, 5, 6 and 7 have gradients. */
    LcdSceneWindow windows[LCD_SCENE_WINDOWS];
} LcdScene;

/* Gives exactly the pixels of lcd_picture_render(), or LCD_ERROR_REFUSED with a message that the
 * pattern needs a video input. */
gboolean lcd_scene_from_pattern(const LcdPattern *pattern, LcdRaster raster, LcdScene *scene,
                                GError **error);

typedef enum {
    LCD_BOARD_DRAWS_EXACTLY,
    LCD_BOARD_DRAWS_REDUCED, /* only the pattern's board form */
    LCD_BOARD_CANNOT_DRAW,
} LcdBoardSupport;

LcdBoardSupport lcd_scene_support(const LcdPattern *pattern, LcdRaster raster);
const char *lcd_board_support_label(LcdBoardSupport support);

/* Where the board cannot draw `pattern` but can draw its board form, changes it to that and
 * returns a sentence that the user must be shown. Otherwise NULL. */
char *lcd_scene_adapt_pattern(LcdPattern *pattern, LcdRaster raster);

/* A sentence for the user if the scene has windows, whose origin is unconfirmed. Otherwise NULL. */
const char *lcd_scene_caveat(const LcdScene *scene);
