#include "app/timing/figure-field.h"

#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"

#include <glib/gi18n.h>

#define RATE_WIDTH_CHARS 10
#define RANGE_DECIMALS 3
/* Far below one hertz of any clock, and above the rounding of a double. */
#define SLACK 1e-10
/* Room at each end of the gauge for a value that is out of range. */
#define OVERRUN_PX 10.0
#define MARK_PX 3.0

struct _LcdFigureField {
    GtkBox parent;
    GtkWidget *entry, *range_label, *gauge;
    LcdFigure figure;
    double value;
    LcdRange range;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(LcdFigureField, lcd_figure_field, GTK_TYPE_BOX)

static gboolean is_legal(const LcdFigureField *self)
{
    return lcd_range_contains((LcdRange){self->range.min - SLACK, NAN, self->range.max + SLACK},
                              self->value);
}

static void draw_gauge(LcdCanvas *canvas, gpointer data)
{
    const LcdFigureField *self = data;
    const LcdRange range = self->range;
    const LcdRect band = {OVERRUN_PX, 0, canvas->width - 2 * OVERRUN_PX, canvas->height};
    lcd_canvas_rect(canvas, band, LCD_INK_BAND);
    lcd_canvas_frame(canvas, band, (LcdPen){LCD_INK_MUTED, 1});
    if (isnan(self->value))
        return;
    double x = band.x + band.width * (self->value - range.min) / (range.max - range.min);
    if (!is_legal(self))
        x = self->value < range.min ? OVERRUN_PX / 2 : canvas->width - OVERRUN_PX / 2;
    lcd_canvas_rect(canvas, (LcdRect){round(x - MARK_PX / 2), 0, MARK_PX, canvas->height},
                    is_legal(self) ? LCD_INK_TEXT : LCD_INK_FAIL);
}

/* Rounded inwards, so that typing either end gives a legal value. */
static LcdNumberText range_text(LcdRange range)
{
    const double scale = pow(10, RANGE_DECIMALS);
    const LcdRange inner = {ceil((range.min - SLACK) * scale) / scale, NAN,
                            floor((range.max + SLACK) * scale) / scale};
    return lcd_number_range(inner.min > inner.max ? range : inner, RANGE_DECIMALS, "");
}

void lcd_figure_field_show(LcdFigureField *self, double value, LcdRange range, gboolean keep_text)
{
    self->value = value;
    self->range = range;
    const LcdNumberText text = lcd_number(value, self->figure == LCD_FIGURE_CLOCK ? 6 : 3);
    if (!keep_text && !g_str_equal(text.text, lcd_figure_field_get_text(self))) {
        self->showing = TRUE;
        gtk_editable_set_text(GTK_EDITABLE(self->entry), text.text);
        self->showing = FALSE;
    }

    const gboolean legal = is_legal(self);
    const LcdNumberText allowed = range_text(range);
    lcd_label_printf(GTK_LABEL(self->range_label), "%s%s", legal ? "" : "✗ ", allowed.text);
    lcd_widget_set_css_class(self->entry, "error", !legal);
    lcd_widget_set_css_class(self->range_label, "error", !legal);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   allowed.text, -1);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
                                legal ? GTK_ACCESSIBLE_INVALID_FALSE : GTK_ACCESSIBLE_INVALID_TRUE,
                                -1);
    gtk_widget_set_visible(self->gauge, range.min < range.max);
    gtk_widget_queue_draw(self->gauge);
}

static void on_changed(LcdFigureField *self)
{
    if (!self->showing)
        g_signal_emit_by_name(self, "typed");
}

static void on_finished(LcdFigureField *self)
{
    g_signal_emit_by_name(self, "finished");
}

LcdFigure lcd_figure_field_get_figure(LcdFigureField *self)
{
    return self->figure;
}

const char *lcd_figure_field_get_text(LcdFigureField *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

static void lcd_figure_field_class_init(LcdFigureFieldClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/figure-field.ui"));
    gtk_widget_class_bind_template_child(widget, LcdFigureField, entry);
    gtk_widget_class_bind_template_child(widget, LcdFigureField, range_label);
    gtk_widget_class_bind_template_child(widget, LcdFigureField, gauge);
    gtk_widget_class_bind_template_callback(widget, on_changed);
    gtk_widget_class_bind_template_callback(widget, on_finished);
    const char *const signals[] = {"typed", "finished"};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], LCD_TYPE_FIGURE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void lcd_figure_field_init(LcdFigureField *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_plot_view_set_func(LCD_PLOT_VIEW(self->gauge), draw_gauge, self);
}

LcdFigureField *lcd_figure_field_new(LcdFigure figure)
{
    LcdFigureField *self = g_object_new(LCD_TYPE_FIGURE_FIELD, NULL);
    self->figure = figure;
    gtk_widget_set_name(self->entry, lcd_figure_info(figure)->id);
    lcd_widget_set_accessible_name(self->entry, _(lcd_figure_info(figure)->title));
    if (lcd_figure_scan(figure) == NULL)
        g_object_set(self->entry, "width-chars", RATE_WIDTH_CHARS, "max-width-chars",
                     RATE_WIDTH_CHARS, NULL);
    return self;
}
