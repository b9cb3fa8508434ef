/* A pattern as pixels. */
#pragma once

#include "core/pattern/pattern.h"

/* Red, green and blue in turn, rows from the top, no padding. The raster's top level becomes the
 * sample's top value. */
typedef enum {
    LCD_SAMPLES_8,  /* one byte each; 10-bit levels lose their low bits */
    LCD_SAMPLES_16, /* two bytes each, high byte first */
} LcdSamples;

typedef struct {
    LcdRaster raster;
    LcdSamples samples;
    gsize stride;
    guint8 *pixels;
} LcdPicture;

/* The pixels are not set until something is rendered. */
LcdPicture *lcd_picture_new(LcdRaster raster, LcdSamples samples);
void lcd_picture_free(LcdPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPicture, lcd_picture_free)

/* The samples that hold every level of a depth. */
LcdSamples lcd_samples_for_depth(int bits);

/* `frame` counts from 0, and matters only to a pattern that moves. */
void lcd_picture_render(LcdPicture *picture, const LcdPattern *pattern, guint64 frame);

/* In the raster's depth. */
LcdColor lcd_picture_get(const LcdPicture *picture, int x, int y);
void lcd_picture_set(LcdPicture *picture, int x, int y, LcdColor color);
