/* Shows a pattern with one pattern pixel per device pixel. It renders only when a frame is due, so
 * changes that come faster than frames cost nothing. Coordinates are device pixels. */
#pragma once

#include "core/pattern/defect.h"
#include "core/pattern/pattern.h"

#include <gtk/gtk.h>

#define LCD_TYPE_CANVAS (lcd_canvas_get_type())
G_DECLARE_FINAL_TYPE(LcdCanvas, lcd_canvas, LCD, CANVAS, GtkWidget)

/* The panel gives the depth and the channels; the size is the canvas's own. */
void lcd_canvas_set_pattern(LcdCanvas *self, const LcdPanel *panel, const LcdPattern *pattern);
LcdRaster lcd_canvas_get_raster(LcdCanvas *self);

/* Draws cross hairs at `cursor` and a frame round each defect. NULL for both removes them. */
void lcd_canvas_set_marks(LcdCanvas *self, const LcdDefect *cursor, GArray *defects);
