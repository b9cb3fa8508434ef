/* The RTD2660's overlay: a palette and eight windows. */
#pragma once

#include <glib.h>

#define LCD_SIM_OVERLAY_WORDS 0x120 /* up to the last window; the text layer is not modelled */

typedef struct {
    guint8 palette[16 * 3];
    guint8 words[LCD_SIM_OVERLAY_WORDS][3];
} LcdSimOverlay;

/* Paints over `rgb` whatever lies at a pixel of the picture, whose first line is `first_line`. */
void lcd_sim_overlay_paint(const LcdSimOverlay *overlay, int first_line, int x, int y,
                           guint8 rgb[3]);
