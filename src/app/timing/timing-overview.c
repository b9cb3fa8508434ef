#include "app/timing/timing-overview.h"

#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-plot.h"

#include <glib/gi18n.h>

struct _LcdTimingOverview {
    GtkBox parent;
    GtkWidget *frame, *region, *derived;
    LcdRegionPlot plot;
};

G_DEFINE_FINAL_TYPE(LcdTimingOverview, lcd_timing_overview, GTK_TYPE_BOX)

static void draw_frame(LcdCanvas *canvas, gpointer data)
{
    const LcdRegionPlot *plot = data;
    lcd_timing_plot_frame(canvas, &plot->timing, plot->channels);
}

static void draw_region(LcdCanvas *canvas, gpointer plot)
{
    lcd_timing_plot_region(canvas, plot);
}

static void add_figure(LcdTimingOverview *self, const char *title, const char *sign, double value,
                       int decimals, const char *unit)
{
    g_autofree char *text = g_strdup_printf("%s%s %s", isnan(value) ? "" : sign,
                                            lcd_number(value, decimals).text, unit);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), lcd_label_new(text, "heading"));
    gtk_box_append(GTK_BOX(box), lcd_label_new(title, "caption"));
    gtk_box_append(GTK_BOX(self->derived), box);
}

void lcd_timing_overview_show(LcdTimingOverview *self, LcdSession *session, int channels)
{
    const LcdPanel *panel = lcd_session_get_panel(session);
    const LcdLink *link = lcd_session_get_link(session);
    const LcdVideoSource *source = lcd_board_video_source(lcd_session_get_board(session));
    const LcdTiming timing =
        lcd_timing_delivered(panel, lcd_session_get_timing(session), link, source);
    self->plot = (LcdRegionPlot){timing, lcd_timing_limits_of_panel(panel),
                                 lcd_timing_limits_of_both(panel, link, source), channels,
                                 lcd_timing_refresh_hz(&panel->default_timing)};
    gtk_widget_queue_draw(self->frame);
    gtk_widget_queue_draw(self->region);

    lcd_widget_remove_children(self->derived);
    add_figure(self, _("Line rate"), "", lcd_figure_value(LCD_FIGURE_LINE_RATE, &timing), 2, "kHz");
    add_figure(self, _("Bit rate per lane"), "", lcd_link_lane_mbit_s(link, timing.clock_hz), 1,
               "Mbit/s");
    add_figure(self, _("Spread headroom"), "±", lcd_timing_spread_headroom_percent(panel, &timing),
               2, "%");
}

static void lcd_timing_overview_class_init(LcdTimingOverviewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/timing-overview.ui"));
    gtk_widget_class_bind_template_child(widget, LcdTimingOverview, frame);
    gtk_widget_class_bind_template_child(widget, LcdTimingOverview, region);
    gtk_widget_class_bind_template_child(widget, LcdTimingOverview, derived);
}

static void lcd_timing_overview_init(LcdTimingOverview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_plot_view_set_func(LCD_PLOT_VIEW(self->frame), draw_frame, &self->plot);
    lcd_plot_view_set_func(LCD_PLOT_VIEW(self->region), draw_region, &self->plot);
}
