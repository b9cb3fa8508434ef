#include "app/shell/pages.h"

#include "app/backlight/backlight-page.h"
#include "app/ddc/ddc-page.h"
#include "app/diagnosis/diagnose-page.h"
#include "app/diagnosis/symptoms-page.h"
#include "app/job/job-page.h"
#include "app/optics/optics-page.h"
#include "app/panel/panel-page.h"
#include "app/patterns/patterns-page.h"
#include "app/power/power-page.h"
#include "app/shell/widgets.h"
#include "app/timing/timing-page.h"

#include <glib/gi18n.h>

#define DIGIT_KEYS 10

static const struct {
    const char *name, *title;
    const char *heading; /* of the group that it starts */
    GtkWidget *(*build)(LcdSession *session);
} pages[] = {
    {"panel", N_("Panel"), N_("Bench"), lcd_panel_page_new},
    {"timing", N_("Timing"), NULL, lcd_timing_page_new},
    {"power", N_("Power"), NULL, lcd_power_page_new},
    {"backlight", N_("Backlight"), NULL, lcd_backlight_page_new},
    {"patterns", N_("Patterns"), NULL, lcd_patterns_page_new},
    {"diagnose", N_("Diagnose"), N_("Service"), lcd_diagnose_page_new},
    {"symptoms", N_("Symptoms"), NULL, lcd_symptoms_page_new},
    {"optics", N_("Optics"), NULL, lcd_optics_page_new},
    {"monitor", N_("Monitor"), NULL, lcd_ddc_page_new},
    {"job", N_("Job"), NULL, lcd_job_page_new},
};

struct _LcdPages {
    AdwBin parent;
    LcdSession *session;
    GtkListBox *sidebar;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(LcdPages, lcd_pages, ADW_TYPE_BIN)

static void on_row_selected(LcdPages *self, GtkListBoxRow *row)
{
    if (row == NULL)
        return;
    const int index = gtk_list_box_row_get_index(row);
    if (gtk_stack_get_child_by_name(self->stack, pages[index].name) == NULL)
        gtk_stack_add_titled(self->stack, pages[index].build(self->session), pages[index].name,
                             _(pages[index].title));
    gtk_stack_set_visible_child_name(self->stack, pages[index].name);
}

const char *lcd_pages_name(int index)
{
    return index < (int)G_N_ELEMENTS(pages) ? pages[index].name : NULL;
}

void lcd_pages_show(LcdPages *self, const char *name)
{
    for (int i = 0; lcd_pages_name(i) != NULL; i++) {
        if (!g_str_equal(lcd_pages_name(i), name))
            continue;
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->sidebar, i);
        /* Otherwise the focus, leaving the old page, would land on another row and select it. */
        gtk_widget_grab_focus(GTK_WIDGET(row));
        gtk_list_box_select_row(self->sidebar, row);
    }
}

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
    const char *heading = pages[gtk_list_box_row_get_index(row)].heading;
    if (heading == NULL || gtk_list_box_row_get_header(row) != NULL)
        return;
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(heading), "xalign", 0.0, NULL);
    gtk_widget_set_css_classes(
        label, (const char *[]){"sidebar-heading", "caption-heading", "dim-label", NULL});
    gtk_list_box_row_set_header(row, label);
}

void lcd_pages_start(LcdPages *self, GtkApplication *application, LcdSession *session)
{
    self->session = session;
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", _(pages[i].title), "xalign", 0.0, NULL);
        GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);
        lcd_widget_set_accessible_name(row, _(pages[i].title));
        gtk_list_box_append(self->sidebar, row);

        g_autofree char *action = g_strconcat("win.page::", pages[i].name, NULL);
        g_autofree char *key = g_strdup_printf("<Alt>%d", (int)(i + 1) % DIGIT_KEYS);
        gtk_application_set_accels_for_action(application, action, (const char *[]){key, NULL});
    }
    gtk_list_box_set_header_func(self->sidebar, add_heading, NULL, NULL);
    lcd_pages_show(self, pages[0].name);
}

static void lcd_pages_class_init(LcdPagesClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("shell/pages.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdPages, sidebar);
    gtk_widget_class_bind_template_child(widget_class, LcdPages, stack);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
}

static void lcd_pages_init(LcdPages *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_list_make_one_tab_stop(GTK_WIDGET(self->sidebar));
}
