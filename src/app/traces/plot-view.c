#include "app/traces/plot-view.h"

#include "app/traces/cairo-canvas.h"

struct _LcdPlotView {
    GtkWidget parent;
    LcdPlotFunc draw;
    gpointer data;
};

G_DEFINE_FINAL_TYPE(LcdPlotView, lcd_plot_view, GTK_TYPE_WIDGET)

void lcd_plot_view_set_func(LcdPlotView *self, LcdPlotFunc draw, gpointer data)
{
    self->draw = draw;
    self->data = data;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void snapshot_plot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LcdPlotView *self = LCD_PLOT_VIEW(widget);
    const int width = gtk_widget_get_width(widget);
    const int height = gtk_widget_get_height(widget);
    if (self->draw == NULL || width == 0 || height == 0)
        return;

    AdwStyleManager *style = adw_style_manager_get_default();
    const LcdPalette *palette = lcd_palette_get(adw_style_manager_get_dark(style),
                                                adw_style_manager_get_high_contrast(style));
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    LcdCanvas *canvas =
        lcd_cairo_canvas_new(cairo, gtk_widget_get_pango_context(widget), width, height, palette);
    self->draw(canvas, self->data);
    lcd_cairo_canvas_free(canvas);
    cairo_destroy(cairo);
}

static void lcd_plot_view_class_init(LcdPlotViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->snapshot = snapshot_plot;
    gtk_widget_class_set_css_name(widget_class, "plot");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcd_plot_view_init(LcdPlotView *self)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    g_signal_connect_object(style, "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(style, "notify::high-contrast", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}
