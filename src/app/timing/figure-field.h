/* One figure of a timing: an entry, its legal range, and where the value sits in that.
 *
 * Signals, none with arguments:
 *   typed      the user changed the text
 *   finished   the user pressed Enter or left the entry */
#pragma once

#include "core/timing/figure.h"

#include <adwaita.h>

#define LCD_TYPE_FIGURE_FIELD (lcd_figure_field_get_type())
G_DECLARE_FINAL_TYPE(LcdFigureField, lcd_figure_field, LCD, FIGURE_FIELD, GtkBox)

LcdFigureField *lcd_figure_field_new(LcdFigure figure);
LcdFigure lcd_figure_field_get_figure(LcdFigureField *self);
const char *lcd_figure_field_get_text(LcdFigureField *self);
/* NAN marks text that was refused. With `keep_text`, what the user is typing stays as it is. */
void lcd_figure_field_show(LcdFigureField *self, double value, LcdRange range, gboolean keep_text);
