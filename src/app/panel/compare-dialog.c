#include "app/panel/compare-dialog.h"

#include "app/panel/panel-chooser.h"
#include "app/shell/notice.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "core/panel/panel-compare.h"

#include <glib/gi18n.h>

#define SIDE_CHARS 30

struct _LcdCompareDialog {
    AdwWindow parent;
    LcdPanelChooser *chooser;
    LcdNotice *answer;
    GtkWidget *swap;
    GtkGrid *table;

    const LcdPanel *panel, *other;
    gboolean swapped; /* `panel` is the replacement */
};

G_DEFINE_FINAL_TYPE(LcdCompareDialog, lcd_compare_dialog, ADW_TYPE_WINDOW)

static void attach_sides(GtkGrid *table, int line, const char *replacement, const char *original,
                         const char *css_class)
{
    const char *const sides[] = {replacement, original};
    for (int i = 0; i < (int)G_N_ELEMENTS(sides); i++) {
        GtkWidget *label = lcd_label_new(sides[i], css_class);
        g_object_set(label, "hexpand", TRUE, "yalign", 0.0, "max-width-chars", SIDE_CHARS, NULL);
        gtk_grid_attach(table, label, i + 1, line, 1, 1);
    }
}

static void attach_row(GtkGrid *table, int line, const LcdComparisonRow *row)
{
    GtkWidget *badge = row->danger
                           ? g_object_new(GTK_TYPE_LABEL, "label", _("Danger"), "css-classes",
                                          (const char *[]){"badge", "fail", NULL}, NULL)
                           : lcd_verdict_badge_new(row->check->verdict);
    gtk_widget_set_halign(badge, GTK_ALIGN_START);
    GtkWidget *topic = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    gtk_box_append(GTK_BOX(topic),
                   g_object_new(GTK_TYPE_LABEL, "label", row->check->title, "xalign", 0.0,
                                "css-classes", (const char *[]){"heading", NULL}, NULL));
    gtk_box_append(GTK_BOX(topic), badge);
    gtk_widget_set_focusable(topic, TRUE); /* so that the keyboard can scroll */
    lcd_widget_set_accessible_name(topic, row->check->title);

    gtk_grid_attach(table, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, line, 3, 1);
    gtk_grid_attach(table, topic, 0, line + 1, 1, 2);
    attach_sides(table, line + 1, row->replacement, row->original, NULL);
    gtk_grid_attach(table, lcd_label_new(row->check->message, "panel-note"), 1, line + 2, 2, 1);
}

static void show_comparison(LcdCompareDialog *self)
{
    const LcdPanel *replacement = self->swapped ? self->panel : self->other;
    const LcdPanel *original = self->swapped ? self->other : self->panel;
    g_autoptr(LcdComparison) comparison = lcd_panel_compare(replacement, original);
    g_autofree char *answer = lcd_comparison_describe(comparison, replacement, original);
    lcd_notice_set(self->answer,
                   comparison->verdict == LCD_VERDICT_FAIL   ? LCD_NOTICE_DANGER
                   : comparison->verdict == LCD_VERDICT_PASS ? LCD_NOTICE_INFO
                                                             : LCD_NOTICE_WARNING,
                   answer);

    lcd_widget_remove_children(GTK_WIDGET(self->table));
    g_autofree char *ours = g_strdup_printf(_("Replacement: %s"), replacement->model);
    g_autofree char *theirs = g_strdup_printf(_("Original: %s"), original->model);
    attach_sides(self->table, 0, ours, theirs, "heading");
    for (int i = 0; i < (int)comparison->rows->len; i++)
        attach_row(self->table, 1 + 3 * i, &g_array_index(comparison->rows, LcdComparisonRow, i));
}

static void on_chosen(LcdCompareDialog *self, const LcdPanel *other)
{
    g_clear_pointer(&self->other, lcd_panel_unref);
    self->other = lcd_panel_ref(other);
    lcd_panel_chooser_set_current(self->chooser, other->id);
    gtk_widget_set_sensitive(self->swap, TRUE);
    show_comparison(self);
}

static void on_swap(LcdCompareDialog *self)
{
    self->swapped = !self->swapped;
    show_comparison(self);
}

static void lcd_compare_dialog_finalize(GObject *object)
{
    LcdCompareDialog *self = LCD_COMPARE_DIALOG(object);
    lcd_panel_unref(self->panel);
    g_clear_pointer(&self->other, lcd_panel_unref);
    G_OBJECT_CLASS(lcd_compare_dialog_parent_class)->finalize(object);
}

static void lcd_compare_dialog_class_init(LcdCompareDialogClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_compare_dialog_finalize;
    g_type_ensure(LCD_TYPE_PANEL_CHOOSER);
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("panel/compare-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCompareDialog, chooser);
    gtk_widget_class_bind_template_child(widget, LcdCompareDialog, answer);
    gtk_widget_class_bind_template_child(widget, LcdCompareDialog, swap);
    gtk_widget_class_bind_template_child(widget, LcdCompareDialog, table);
    gtk_widget_class_bind_template_callback(widget, on_chosen);
    gtk_widget_class_bind_template_callback(widget, on_swap);
}

static void lcd_compare_dialog_init(LcdCompareDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWindow *lcd_compare_dialog_new(LcdPanelLibrary *library, const LcdPanel *panel)
{
    LcdCompareDialog *self =
        g_object_new(LCD_TYPE_COMPARE_DIALOG, "title", _("Compare Panels"), NULL);
    self->panel = lcd_panel_ref(panel);
    g_autofree char *prompt = g_strdup_printf(_("Choose a panel to replace %s."), panel->model);
    lcd_notice_set(self->answer, LCD_NOTICE_INFO, prompt);
    lcd_panel_chooser_set_library(self->chooser, library);
    lcd_panel_chooser_focus_search(self->chooser);
    return GTK_WINDOW(self);
}
