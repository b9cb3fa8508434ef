/* A canvas that writes SVG, in the light palette, the same in every locale. */
#pragma once

#include "core/plot/canvas.h"

/* `title` is what a screen reader says for the picture. */
LcdCanvas *lcd_svg_canvas_new(double width, double height, const char *title);
/* Frees the canvas. The <svg> element that it returns can stand alone or inside HTML. */
char *lcd_svg_canvas_finish(LcdCanvas *canvas);
