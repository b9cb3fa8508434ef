/* Pictures and levels as GTK paints them. */
#pragma once

#include "core/pattern/picture.h"

#include <gtk/gtk.h>

/* Takes `picture`, which has 8-bit samples. */
GdkTexture *lcd_texture_new(LcdPicture *picture);
/* Paints a level of a depth of `bits` exactly as that texture would hold it. */
void lcd_paint_level(GtkSnapshot *snapshot, LcdColor color, int bits, graphene_rect_t area);
