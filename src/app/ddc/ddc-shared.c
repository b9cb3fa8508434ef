#include "app/ddc/ddc-shared.h"

#include "app/shell/widgets.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

static gboolean pause_watching(gint64 duration_us, gpointer data, GError **error)
{
    const LcdDdcTask *task = data;
    if (g_cancellable_is_cancelled(task->cancellable))
        return lcd_fail(error, LCD_ERROR_CANCELLED, _("Cancelled."));
    if (lcd_bench_status(task->bench).state != LCD_POWER_OFF)
        return lcd_bench_hold(task->bench, (double)duration_us / G_USEC_PER_SEC, task->cancellable,
                              error);
    lcd_bridge_sleep_us(lcd_bench_bridge(task->bench), duration_us);
    return TRUE;
}

LcdDdc lcd_ddc_for_task(LcdDdcTask *task)
{
    return (LcdDdc){lcd_bench_bridge(task->bench), pause_watching, task};
}

void lcd_ddc_show_outcome(LcdNotice *notice, const GError *error)
{
    const gboolean failed = error && !g_error_matches(error, LCD_ERROR, LCD_ERROR_CANCELLED);
    lcd_notice_set(notice, LCD_NOTICE_DANGER, failed ? error->message : NULL);
}

void lcd_ddc_fill_row(GtkListBoxRow *row, const char *title, GtkWidget *value)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *label = lcd_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_valign(value, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), value);
    gtk_list_box_row_set_child(row, box);
    gtk_list_box_row_set_activatable(row, FALSE);
    gtk_widget_set_focusable(GTK_WIDGET(row), FALSE);
}

GtkWidget *lcd_ddc_value_label_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "selectable", TRUE, "xalign", 1.0, NULL);
}
