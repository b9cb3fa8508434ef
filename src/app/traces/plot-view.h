/* Shows anything that draws on an LcdCanvas, in the palette of the desktop's style. Give it an
 * accessible name, and a size with gtk_widget_set_size_request(). */
#pragma once

#include "core/plot/canvas.h"

#include <adwaita.h>

#define LCD_TYPE_PLOT_VIEW (lcd_plot_view_get_type())
G_DECLARE_FINAL_TYPE(LcdPlotView, lcd_plot_view, LCD, PLOT_VIEW, GtkWidget)

typedef void (*LcdPlotFunc)(LcdCanvas *canvas, gpointer data);

/* `data` must outlive the view. Call gtk_widget_queue_draw() when it changes. */
void lcd_plot_view_set_func(LcdPlotView *self, LcdPlotFunc draw, gpointer data);
