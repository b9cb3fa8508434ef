#include "app/traces/strip-view.h"

#include "app/shell/dialogs.h"
#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"
#include "core/plot/strip-chart.h"
#include "formats/capture/rail-log.h"

#include <glib/gi18n.h>

#define USUAL_SPAN_S 20.0
#define SHORTEST_SPAN_S (USUAL_SPAN_S / 128)
#define LONGEST_SPAN_S (USUAL_SPAN_S * 256)
#define ZOOM_STEP 2.0
#define CURSOR_STEPS 50

struct _LcdStripView {
    GtkBox parent;
    LcdPlotView *chart_plot;
    GtkToggleButton *backlight_rail, *chart_pause;
    GtkLabel *chart_readout;
    GtkWidget *chart_export;
    GtkButton *chart_log;

    LcdHistory *history;
    LcdStripChart chart;
    double pointer_x; /* NAN unless the pointer holds the cursor */
    LcdRailLog *log;
};

G_DEFINE_FINAL_TYPE(LcdStripView, lcd_strip_view, GTK_TYPE_BOX)

static void draw_chart(LcdCanvas *canvas, gpointer data)
{
    lcd_strip_chart_draw(&LCD_STRIP_VIEW(data)->chart, canvas);
}

static LcdAxis time_axis(const LcdStripView *self)
{
    return lcd_strip_chart_time_axis(&self->chart,
                                     gtk_widget_get_width(GTK_WIDGET(self->chart_plot)));
}

static const LcdRailSample *sample_near(const LcdStripView *self, double time_s)
{
    return lcd_history_at(self->history, lcd_history_find(self->history, time_s));
}

static void refresh(LcdStripView *self)
{
    LcdStripChart *chart = &self->chart;
    const gboolean empty = lcd_history_length(self->history) == 0;
    chart->rail =
        gtk_toggle_button_get_active(self->backlight_rail) ? LCD_RAIL_BACKLIGHT : LCD_RAIL_PANEL;
    if (!empty && !gtk_toggle_button_get_active(self->chart_pause))
        chart->end_s = sample_near(self, INFINITY)->time_s;
    if (!isnan(self->pointer_x)) {
        const LcdAxis time = time_axis(self);
        chart->cursor_s = lcd_axis_from_px(&time, self->pointer_x);
    }

    if (empty || isnan(chart->cursor_s)) {
        chart->cursor_s = NAN;
    } else {
        const LcdRailSample *sample = sample_near(self, chart->cursor_s);
        const LcdRailReading reading = lcd_strip_chart_reading(chart, sample);
        chart->cursor_s = sample->time_s;
        lcd_label_printf(self->chart_readout, "%s  %s  %s",
                         lcd_reading_text(sample->time_s, 2, "s").text,
                         lcd_reading_text(reading.volts, 3, "V").text,
                         lcd_reading_text(reading.amps, 3, "A").text);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->chart_readout), !isnan(chart->cursor_s));
    gtk_widget_set_sensitive(self->chart_export, !empty);
    gtk_widget_queue_draw(GTK_WIDGET(self->chart_plot));
}

void lcd_strip_view_set_limits(LcdStripView *self, const LcdPanel *panel, double trip_amps)
{
    lcd_panel_ref(panel);
    g_clear_pointer(&self->chart.panel, lcd_panel_unref);
    self->chart.panel = panel;
    self->chart.trip_amps = trip_amps;
    refresh(self);
}

void lcd_strip_view_set_simulated(LcdStripView *self, gboolean simulated)
{
    /* Simulated and real readings never share a chart, an export or a log. */
    if (simulated != self->chart.simulated) {
        lcd_history_free(self->history);
        self->chart.history = self->history = lcd_history_new();
        self->chart.end_s = 0;
        lcd_strip_view_log_to(self, NULL);
    }
    self->chart.simulated = simulated;
    refresh(self);
}

void lcd_strip_view_log_to(LcdStripView *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->log, lcd_rail_log_free);
    if (path != NULL && (self->log = lcd_rail_log_open(path, &error)) == NULL)
        lcd_show_error(GTK_WIDGET(self), _("Could Not Write the Log"), error);
    gtk_button_set_label(self->chart_log, self->log ? _("Stop Log") : _("Log…"));
    lcd_widget_set_css_class(GTK_WIDGET(self->chart_log), "suggested-action", self->log != NULL);
}

void lcd_strip_view_append(LcdStripView *self, const LcdRailSample *samples, gsize count)
{
    g_autofree LcdRailSample *stored = g_new(LcdRailSample, count);
    for (gsize i = 0; i < count; i++)
        stored[i] = *lcd_history_append(self->history, samples[i]);

    g_autoptr(GError) error = NULL;
    if (self->log != NULL && !lcd_rail_log_write(self->log, stored, count, &error)) {
        lcd_strip_view_log_to(self, NULL);
        lcd_show_error(GTK_WIDGET(self), _("Could Not Write the Log"), error);
    }
    refresh(self);
}

static void export_history(GtkWidget *widget, const char *path)
{
    const LcdHistory *history = LCD_STRIP_VIEW(widget)->history;
    const guint count = lcd_history_length(history);
    g_autofree LcdRailSample *samples = g_new(LcdRailSample, count);
    for (guint i = 0; i < count; i++)
        samples[i] = *lcd_history_at(history, i);

    g_autoptr(GError) error = NULL;
    g_autoptr(LcdRailLog) log = lcd_rail_log_open(path, &error);
    if (log == NULL || !lcd_rail_log_write(log, samples, count, &error))
        lcd_show_error(widget, _("Could Not Export"), error);
}

static const char *suggested_name(const LcdStripView *self)
{
    return self->chart.simulated ? "rails-simulated.csv" : "rails.csv";
}

static void on_export(LcdStripView *self)
{
    lcd_choose_file_to_save(GTK_WIDGET(self), _("Export CSV"), suggested_name(self),
                            export_history);
}

static void start_log(GtkWidget *widget, const char *path)
{
    lcd_strip_view_log_to(LCD_STRIP_VIEW(widget), path);
}

static void on_log(LcdStripView *self)
{
    if (self->log != NULL)
        lcd_strip_view_log_to(self, NULL);
    else
        lcd_choose_file_to_save(GTK_WIDGET(self), _("Log to a File"), suggested_name(self),
                                start_log);
}

static void scroll_to(LcdStripView *self, double end_s)
{
    if (lcd_history_length(self->history) > 0)
        self->chart.end_s =
            CLAMP(end_s, sample_near(self, 0)->time_s, sample_near(self, INFINITY)->time_s);
}

/* While it is paused, the moment under the cursor stays in place. */
static void zoom(LcdStripView *self, double factor)
{
    LcdStripChart *chart = &self->chart;
    const double span_s = CLAMP(chart->span_s * factor, SHORTEST_SPAN_S, LONGEST_SPAN_S);
    if (!isnan(chart->cursor_s))
        scroll_to(self, chart->cursor_s +
                            (time_axis(self).high - chart->cursor_s) * span_s / chart->span_s);
    chart->span_s = span_s;
    refresh(self);
}

static void on_zoom_in(LcdStripView *self)
{
    zoom(self, 1 / ZOOM_STEP);
}

static void on_zoom_out(LcdStripView *self)
{
    zoom(self, ZOOM_STEP);
}

/* Pauses, and scrolls when the cursor reaches either side. */
static void step_cursor(LcdStripView *self, int direction)
{
    LcdStripChart *chart = &self->chart;
    const guint count = lcd_history_length(self->history);
    if (count == 0)
        return;
    gtk_toggle_button_set_active(self->chart_pause, TRUE);
    const double from_s = isnan(chart->cursor_s) ? chart->end_s : chart->cursor_s;
    guint index =
        lcd_history_find(self->history, from_s + direction * chart->span_s / CURSOR_STEPS);
    if (direction < 0 && index > 0 && lcd_history_at(self->history, index)->time_s >= from_s)
        index--;
    self->pointer_x = NAN;
    chart->cursor_s = lcd_history_at(self->history, index)->time_s;
    scroll_to(self, CLAMP(chart->end_s, chart->cursor_s, chart->cursor_s + chart->span_s));
    refresh(self);
}

static void on_leave(LcdStripView *self)
{
    self->pointer_x = self->chart.cursor_s = NAN;
    refresh(self);
}

static gboolean on_key(LcdStripView *self, guint key, guint code, GdkModifierType modifiers)
{
    if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_space)
        gtk_toggle_button_set_active(self->chart_pause,
                                     !gtk_toggle_button_get_active(self->chart_pause));
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        on_zoom_in(self);
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        on_zoom_out(self);
    else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        step_cursor(self, key == GDK_KEY_Left ? -1 : 1);
    else if (key == GDK_KEY_Escape && !isnan(self->chart.cursor_s))
        on_leave(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void on_motion(LcdStripView *self, double x)
{
    self->pointer_x = x;
    refresh(self);
}

static void on_press(LcdStripView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->chart_plot));
}

/* The wheel alone scrolls the page. */
static gboolean on_scroll(LcdStripView *self, double dx, double dy, GtkEventController *controller)
{
    if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    zoom(self, pow(ZOOM_STEP, dy));
    return GDK_EVENT_STOP;
}

static void finalize(GObject *object)
{
    LcdStripView *self = LCD_STRIP_VIEW(object);
    g_clear_pointer(&self->chart.panel, lcd_panel_unref);
    g_clear_pointer(&self->log, lcd_rail_log_free);
    lcd_history_free(self->history);
    G_OBJECT_CLASS(lcd_strip_view_parent_class)->finalize(object);
}

static void lcd_strip_view_class_init(LcdStripViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("traces/strip-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, chart_plot);
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, backlight_rail);
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, chart_pause);
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, chart_readout);
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, chart_export);
    gtk_widget_class_bind_template_child(widget_class, LcdStripView, chart_log);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_in);
    gtk_widget_class_bind_template_callback(widget_class, on_zoom_out);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
    gtk_widget_class_bind_template_callback(widget_class, on_log);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_press);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
}

static void lcd_strip_view_init(LcdStripView *self)
{
    self->history = lcd_history_new();
    self->chart = (LcdStripChart){
        .history = self->history, .trip_amps = NAN, .span_s = USUAL_SPAN_S, .cursor_s = NAN};
    self->pointer_x = NAN;
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_plot_view_set_func(self->chart_plot, draw_chart, self);
}
