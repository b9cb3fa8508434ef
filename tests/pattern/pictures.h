/* What the pattern tests share. */
#pragma once

#include "core/pattern/picture.h"
#include "support/test.h"

LcdPanel *lcd_test_panel(const char *id);
LcdPattern lcd_test_pattern(const char *name, int bits);
LcdPicture *lcd_test_render(const char *name, LcdRaster raster, guint64 frame);

/* The samples of an image file as ImageMagick reads them, laid out like a picture's. */
GBytes *lcd_test_decode(const char *path, int sample_bits);

#define lcd_assert_pixel(picture, x, y, r, g, b)                                                   \
    G_STMT_START                                                                                   \
    {                                                                                              \
        const LcdColor pixel_ = lcd_picture_get((picture), (x), (y));                              \
        g_assert_cmpint(pixel_.red, ==, (r));                                                      \
        g_assert_cmpint(pixel_.green, ==, (g));                                                    \
        g_assert_cmpint(pixel_.blue, ==, (b));                                                     \
    }                                                                                              \
    G_STMT_END
#define lcd_assert_gray(picture, x, y, level) lcd_assert_pixel(picture, x, y, level, level, level)
