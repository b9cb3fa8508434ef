#include "app/optics/optics-page.h"

#include "app/optics/optics-record.h"
#include "app/optics/step-view.h"
#include "app/optics/warm-up.h"
#include "app/shell/check-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"
#include "core/optics/cie-diagram.h"
#include "core/optics/optics-judge.h"
#include "formats/optics/optics-table.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(LcdOpticsPage, lcd_optics_page, LCD, OPTICS_PAGE, AdwBin)

struct _LcdOpticsPage {
    AdwBin parent;
    LcdSession *session;
    GArray *plan;
    GtkStack *states, *views;
    GtkListBox *steps;
    AdwBin *warm_up_slot, *step_slot;
    LcdVerdictBadge *verdict;
    LcdCheckList *checks;
    LcdPlotView *diagram;
};

G_DEFINE_FINAL_TYPE(LcdOpticsPage, lcd_optics_page, ADW_TYPE_BIN)

static void draw_diagram(LcdCanvas *canvas, gpointer data)
{
    const LcdOpticsPage *self = data;
    LcdOpticsSheet sheet;
    lcd_optics_record_get(self->session, &sheet);
    lcd_cie_diagram_draw(lcd_session_get_panel(self->session), &sheet, canvas);
}

static void show_step_progress(LcdOpticsPage *self, guint index, const LcdOpticsSheet *sheet)
{
    const GArray *readings = g_array_index(self->plan, LcdOpticsStep, index).readings;
    guint taken = 0;
    for (guint i = 0; i < readings->len; i++)
        taken += !isnan(lcd_optics_sheet_get(sheet, g_array_index(readings, LcdReading, i)));
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->steps, (int)index);
    lcd_label_printf(GTK_LABEL(gtk_widget_get_last_child(gtk_list_box_row_get_child(row))), "%u/%u",
                     taken, readings->len);
}

static void show_results(LcdOpticsPage *self)
{
    LcdOpticsSheet sheet;
    lcd_optics_record_get(self->session, &sheet);
    g_autoptr(GPtrArray) checks =
        lcd_optics_judge(lcd_session_get_panel(self->session), &sheet, NULL);
    lcd_verdict_badge_set(self->verdict, lcd_checks_verdict(checks));
    for (guint i = 0; i < self->plan->len; i++)
        show_step_progress(self, i, &sheet);
    if (adw_bin_get_child(self->step_slot) == NULL)
        lcd_check_list_set(self->checks, checks);
    gtk_widget_queue_draw(GTK_WIDGET(self->diagram));
}

/* The row after the steps is the results'. */
static void on_step_selected(LcdOpticsPage *self, GtkListBoxRow *row)
{
    if (row == NULL)
        return;
    const guint index = (guint)gtk_list_box_row_get_index(row);
    const gboolean is_step = index < self->plan->len;
    adw_bin_set_child(
        self->step_slot,
        is_step ? lcd_step_view_new(self->session, &g_array_index(self->plan, LcdOpticsStep, index))
                : NULL);
    gtk_stack_set_visible_child_name(self->views, is_step ? "step" : "results");
    show_results(self);
}

static void add_row(LcdOpticsPage *self, const char *title, GtkWidget *detail)
{
    GtkWidget *label = lcd_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(content), label);
    gtk_box_append(GTK_BOX(content), detail);
    gtk_list_box_append(self->steps, content);
    lcd_widget_set_accessible_name(gtk_widget_get_parent(content), title);
}

static void show_plan(LcdOpticsPage *self)
{
    lcd_widget_remove_children(GTK_WIDGET(self->steps));
    g_clear_pointer(&self->plan, g_array_unref);
    self->plan = lcd_optics_plan(lcd_session_get_panel(self->session));
    for (guint i = 0; i < self->plan->len; i++) {
        GtkWidget *progress = gtk_label_new(NULL);
        gtk_widget_add_css_class(progress, "dim-label");
        add_row(self, g_array_index(self->plan, LcdOpticsStep, i).title, progress);
    }
    self->verdict = LCD_VERDICT_BADGE(lcd_verdict_badge_new(LCD_VERDICT_INCONCLUSIVE));
    add_row(self, _("Results"), GTK_WIDGET(self->verdict));
    gtk_list_box_select_row(self->steps, gtk_list_box_get_row_at_index(self->steps, 0));
    gtk_stack_set_visible_child_name(self->states, self->plan->len > 0 ? "sheet" : "empty");
}

static void import_file(GtkWidget *widget, const char *path)
{
    LcdSession *session = LCD_OPTICS_PAGE(widget)->session;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    LcdOpticsSheet read;
    if (!lcd_optics_table_load(path, lcd_session_get_panel(session), &read, warnings, &error)) {
        lcd_show_error(widget, _("The readings were not imported"), error);
        return;
    }
    LcdOpticsSheet sheet;
    lcd_optics_record_get(session, &sheet);
    lcd_optics_sheet_merge(&sheet, &read);
    lcd_optics_record_set(session, &sheet);
    lcd_optics_record_announce(widget, lcd_optics_sheet_count(&read), warnings);
}

static void export_file(GtkWidget *widget, const char *path)
{
    LcdSession *session = LCD_OPTICS_PAGE(widget)->session;
    LcdOpticsSheet sheet;
    lcd_optics_record_get(session, &sheet);
    g_autofree char *csv = lcd_optics_table_write(lcd_session_get_panel(session), &sheet);
    g_autoptr(GError) error = NULL;
    if (!lcd_file_write(path, csv, -1, &error))
        lcd_show_error(widget, _("The readings were not exported"), error);
}

static void on_import_clicked(GtkWidget *page)
{
    lcd_choose_file_to_open(page, _("Import Readings"), import_file);
}

static void on_export_clicked(GtkWidget *page)
{
    lcd_choose_file_to_save(page, _("Export Readings"), "readings.csv", export_file);
}

GtkWidget *lcd_optics_page_new(LcdSession *session)
{
    LcdOpticsPage *self = g_object_new(lcd_optics_page_get_type(), NULL);
    self->session = session;
    adw_bin_set_child(self->warm_up_slot, lcd_warm_up_new(session));
    lcd_plot_view_set_func(self->diagram, draw_diagram, self);
    lcd_accept_dropped_files(GTK_WIDGET(self), import_file);
    lcd_follow(session, "panel-changed", show_plan, self);
    lcd_follow(session, "record-changed::optics", show_results, self);
    show_plan(self);
    return GTK_WIDGET(self);
}

static void lcd_optics_page_finalize(GObject *object)
{
    g_array_unref(LCD_OPTICS_PAGE(object)->plan);
    G_OBJECT_CLASS(lcd_optics_page_parent_class)->finalize(object);
}

static void lcd_optics_page_class_init(LcdOpticsPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_optics_page_finalize;
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("optics/optics-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, states);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, views);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, steps);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, warm_up_slot);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, step_slot);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, checks);
    gtk_widget_class_bind_template_child(widget_class, LcdOpticsPage, diagram);
    gtk_widget_class_bind_template_callback(widget_class, on_step_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_import_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_export_clicked);
}

static void lcd_optics_page_init(LcdOpticsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_list_make_one_tab_stop(GTK_WIDGET(self->steps));
}
