/* A panel's picture as seen from a distance. Where its pixels are too fine for that, an inset
 * magnifies its centre. A moving pattern shows its first frame, so a preview never flashes. */
#pragma once

#include "core/pattern/link-fault.h"
#include "core/pattern/pattern.h"

#include <gtk/gtk.h>

#define LCD_TYPE_PREVIEW (lcd_preview_get_type())
G_DECLARE_FINAL_TYPE(LcdPreview, lcd_preview, LCD, PREVIEW, GtkWidget)

/* `fault` may be NULL. Nothing is rendered until the next frame. */
void lcd_preview_set(LcdPreview *self, const LcdPanel *panel, const LcdPattern *pattern,
                     const LcdLinkFault *fault);
