/* A canvas that draws with cairo and pango: in the window, or on a printed page. */
#pragma once

#include "core/plot/canvas.h"

#include <pango/pangocairo.h>

/* Draws from the origin of `cairo`, in the font family of `fonts`. Both must outlive it. */
LcdCanvas *lcd_cairo_canvas_new(cairo_t *cairo, PangoContext *fonts, double width, double height,
                                const LcdPalette *palette);
void lcd_cairo_canvas_free(LcdCanvas *canvas);
