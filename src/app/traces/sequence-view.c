#include "app/traces/sequence-view.h"

#include "app/shell/check-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"
#include "core/plot/timing-diagram.h"
#include "core/sequence/interval.h"
#include "formats/capture/trace-export.h"

#include <glib/gi18n.h>

#define DIAGRAM_HEIGHT_PX (LCD_TIMING_DIAGRAM_MIN_HEIGHT + 40)

typedef enum {
    COLUMN_LABEL,
    COLUMN_TITLE,
    COLUMN_LIMIT,
    COLUMN_VALUE,
    COLUMN_BASIS,
    COLUMN_VERDICT,
} Column;

struct _LcdSequenceView {
    GtkBox parent;
    LcdPlotView *diagram;
    GtkWidget *summary, *export_traces;
    LcdVerdictBadge *verdict;
    GtkLabel *misses, *scope;
    GtkGrid *intervals;
    LcdCheckList *checks;

    const LcdPanel *panel;
    LcdSequenceResult *result, *reference;
};

G_DEFINE_FINAL_TYPE(LcdSequenceView, lcd_sequence_view, GTK_TYPE_BOX)

static void draw_diagram(LcdCanvas *canvas, gpointer data)
{
    const LcdSequenceView *self = data;
    if (self->panel != NULL)
        lcd_timing_diagram_draw(&(LcdTimingDiagram){self->panel, self->result, self->reference},
                                canvas);
}

static void add_cell(LcdSequenceView *self, Column column, int row, const char *text,
                     const char *css_class)
{
    GtkWidget *label = lcd_label_new(text, css_class);
    gtk_widget_set_hexpand(label, column == COLUMN_TITLE);
    gtk_label_set_wrap(GTK_LABEL(label), column != COLUMN_LABEL && column != COLUMN_VALUE);
    gtk_grid_attach(self->intervals, label, column, row, 1, 1);
}

/* Returns the next free row. */
static int add_interval(LcdSequenceView *self, int row, LcdIntervalId id,
                        const LcdIntervalResult *interval)
{
    g_autofree char *limits = lcd_interval_result_describe_limits(interval);
    add_cell(self, COLUMN_LABEL, row, interval->label ? interval->label : "", "heading");
    add_cell(self, COLUMN_TITLE, row, lcd_interval_title(id), NULL);
    add_cell(self, COLUMN_LIMIT, row, limits, "numeric");
    if (self->result == NULL)
        return row + 1;

    g_autofree char *value = lcd_interval_result_describe_value(interval);
    add_cell(self, COLUMN_VALUE, row, value, "numeric");
    add_cell(self, COLUMN_BASIS, row, lcd_interval_result_describe_basis(interval), "dim-label");
    GtkWidget *badge = lcd_verdict_badge_new(interval->verdict);
    gtk_widget_set_halign(badge, GTK_ALIGN_END);
    gtk_widget_set_tooltip_text(badge, interval->message);
    gtk_grid_attach(self->intervals, badge, COLUMN_VERDICT, row++, 1, 1);
    if (interval->verdict > LCD_VERDICT_PASS && !lcd_interval_is_open(interval))
        gtk_grid_attach(self->intervals, lcd_label_new(interval->message, "caption"), COLUMN_TITLE,
                        row++, COLUMN_VERDICT, 1);
    return row;
}

static void fill_table(LcdSequenceView *self)
{
    const char *headings[] = {"", _("Interval"), _("Limit"), _("Time"), _("Edges")};
    lcd_widget_remove_children(GTK_WIDGET(self->intervals));
    for (Column column = COLUMN_TITLE; column <= (self->result ? COLUMN_BASIS : COLUMN_LIMIT);
         column++)
        add_cell(self, column, 0, headings[column], "caption-heading");

    int row = 1;
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdInterval *limits = &self->panel->sequence[id];
        const LcdIntervalResult unmeasured = {limits->present, (char *)limits->label, limits->ms,
                                              limits->assumed};
        const LcdIntervalResult *interval =
            self->result ? &self->result->intervals[id] : &unmeasured;
        if (interval->present)
            row = add_interval(self, row, id, interval);
    }
}

/* The titles of what failed, which may lie below the fold. */
static char *list_failures(const LcdSequenceResult *result)
{
    g_autoptr(GStrvBuilder) titles = g_strv_builder_new();
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (result->intervals[id].verdict == LCD_VERDICT_FAIL)
            g_strv_builder_add(titles, lcd_interval_title(id));
    }
    for (guint i = 0; i < result->checks->len; i++) {
        const LcdCheck *check = result->checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL)
            g_strv_builder_add(titles, check->title);
    }
    g_auto(GStrv) list = g_strv_builder_end(titles);
    return g_strjoinv(", ", list);
}

static void show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), *text != '\0');
}

static void fill_summary(LcdSequenceView *self)
{
    const LcdSequenceResult *result = self->result;
    g_autoptr(GString) scope = g_string_new(NULL);
    g_autofree char *not_covered = lcd_sequence_result_describe_not_covered(result);
    if (result->cycles > 1) {
        g_string_printf(
            scope, ngettext("The worst of %u cycle.", "The worst of %u cycles.", result->cycles),
            result->cycles);
        g_string_append_c(scope, ' ');
    }
    g_autofree char *failures = list_failures(result);
    show_text(self->misses, failures);
    show_text(self->scope, g_string_append(scope, not_covered ? not_covered : "")->str);
    lcd_verdict_badge_set(self->verdict, lcd_sequence_result_verdict(result));
    gtk_widget_set_sensitive(self->export_traces, result->traces[LCD_PROBE_VCC] != NULL);
}

static void keep_result(LcdSequenceResult **kept, const LcdSequenceResult *result)
{
    g_autoptr(LcdSequenceResult) old = *kept;
    *kept = result ? lcd_sequence_result_ref(result) : NULL;
}

void lcd_sequence_view_set(LcdSequenceView *self, const LcdPanel *panel,
                           const LcdSequenceResult *result)
{
    lcd_panel_ref(panel);
    g_clear_pointer(&self->panel, lcd_panel_unref);
    self->panel = panel;
    keep_result(&self->result, result);

    gtk_widget_set_visible(self->summary, result != NULL);
    if (result != NULL)
        fill_summary(self);
    fill_table(self);
    lcd_check_list_set(self->checks, result ? result->checks : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->diagram));
}

void lcd_sequence_view_set_reference(LcdSequenceView *self, const LcdSequenceResult *reference)
{
    keep_result(&self->reference, reference);
    gtk_widget_queue_draw(GTK_WIDGET(self->diagram));
}

static void write_traces(GtkWidget *widget, const char *path)
{
    const LcdSequenceView *self = LCD_SEQUENCE_VIEW(widget);
    if (self->result == NULL)
        return;
    g_autofree char *csv = lcd_traces_to_csv(self->result);
    g_autoptr(GError) error = NULL;
    if (!lcd_file_write(path, csv, -1, &error))
        lcd_show_error(widget, _("Could Not Export"), error);
}

static void on_export(LcdSequenceView *self)
{
    lcd_choose_file_to_save(GTK_WIDGET(self), _("Export CSV"),
                            self->result->simulated ? "sequence-simulated.csv" : "sequence.csv",
                            write_traces);
}

static void finalize(GObject *object)
{
    LcdSequenceView *self = LCD_SEQUENCE_VIEW(object);
    g_clear_pointer(&self->panel, lcd_panel_unref);
    g_clear_pointer(&self->result, lcd_sequence_result_unref);
    g_clear_pointer(&self->reference, lcd_sequence_result_unref);
    G_OBJECT_CLASS(lcd_sequence_view_parent_class)->finalize(object);
}

static void lcd_sequence_view_class_init(LcdSequenceViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    g_type_ensure(LCD_TYPE_VERDICT_BADGE);
    g_type_ensure(LCD_TYPE_CHECK_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("traces/sequence-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, diagram);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, summary);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, export_traces);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, verdict);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, misses);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, scope);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, intervals);
    gtk_widget_class_bind_template_child(widget_class, LcdSequenceView, checks);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void lcd_sequence_view_init(LcdSequenceView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_size_request(GTK_WIDGET(self->diagram), LCD_TIMING_DIAGRAM_MIN_WIDTH,
                                DIAGRAM_HEIGHT_PX);
    lcd_plot_view_set_func(self->diagram, draw_diagram, self);
}
