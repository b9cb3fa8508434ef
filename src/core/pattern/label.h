/* Text in a pattern, in a pixel font that has only the characters the patterns use. A drawing's
 * board form has no labels. */
#pragma once

#include "core/pattern/drawing.h"

/* A dot of the font is a square of this many pixels when `lines` of text fill the raster. */
int lcd_label_dot_size(const LcdDrawing *drawing, int lines);

/* Centres the text in `box`. */
void lcd_label_draw(LcdDrawing *drawing, LcdBox box, int dot_size, LcdColor color,
                    const char *format, ...) G_GNUC_PRINTF(5, 6);
