#include "app/shell/check-list.h"

#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define SPACING_PX 10

struct _LcdCheckList {
    AdwBin parent;
    GtkWidget *rows;
};

G_DEFINE_FINAL_TYPE(LcdCheckList, lcd_check_list, ADW_TYPE_BIN)

static GtkWidget *row_new(const LcdCheck *check)
{
    GtkWidget *heading = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING_PX);
    GtkWidget *title = lcd_label_new(check->title, "heading");
    gtk_widget_set_hexpand(title, TRUE);
    gtk_box_append(GTK_BOX(heading), title);
    if (check->source != NULL) {
        g_autofree char *section =
            g_strconcat(g_ascii_isdigit(*check->source) ? "§ " : "", check->source, NULL);
        GtkWidget *source = gtk_label_new(section);
        gtk_label_set_ellipsize(GTK_LABEL(source), PANGO_ELLIPSIZE_END);
        gtk_widget_set_css_classes(source, (const char *[]){"dim-label", "caption", NULL});
        gtk_box_append(GTK_BOX(heading), source);
    }
    gtk_box_append(GTK_BOX(heading), lcd_verdict_badge_new(check->verdict));

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), heading);
    gtk_box_append(GTK_BOX(content), lcd_label_new(check->message, NULL));

    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, "activatable", FALSE, NULL);
    g_autofree char *spoken =
        g_strjoin(". ", check->title, lcd_verdict_label(check->verdict), check->message, NULL);
    lcd_widget_set_accessible_name(row, spoken);
    return row;
}

void lcd_check_list_set(LcdCheckList *self, const GPtrArray *checks)
{
    lcd_widget_remove_children(self->rows);
    const guint count = checks ? checks->len : 0;
    gtk_widget_set_visible(self->rows, count > 0);
    for (int verdict = LCD_VERDICT_FAIL; verdict >= LCD_VERDICT_UNSPECIFIED; verdict--) {
        for (guint i = 0; i < count; i++) {
            const LcdCheck *check = checks->pdata[i];
            if ((int)check->verdict == verdict)
                gtk_list_box_append(GTK_LIST_BOX(self->rows), row_new(check));
        }
    }
}

static void lcd_check_list_class_init(LcdCheckListClass *klass)
{
}

static void lcd_check_list_init(LcdCheckList *self)
{
    self->rows = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                              GTK_ALIGN_START, "visible", FALSE, NULL);
    gtk_widget_set_css_classes(self->rows, (const char *[]){"boxed-list", "checks", NULL});
    lcd_widget_set_accessible_name(self->rows, _("Results"));
    adw_bin_set_child(ADW_BIN(self), self->rows);
}
