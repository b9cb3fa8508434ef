#include "app/ddc/controls-view.h"

#include "app/ddc/control-row.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

struct _LcdControlsView {
    GtkBox parent;
    LcdSession *session;
    GtkWidget *hint, *rows, *expander;
    GtkLabel *capabilities;
    LcdNotice *notice;
};

G_DEFINE_FINAL_TYPE(LcdControlsView, lcd_controls_view, GTK_TYPE_BOX)

static gboolean survey_monitor(LcdBench *bench, gpointer data, GCancellable *cancellable,
                               GError **error)
{
    LcdDdcTask task = {bench, cancellable};
    const LcdDdc ddc = lcd_ddc_for_task(&task);
    return lcd_ddc_survey(&ddc, data, error);
}

static void free_survey(gpointer data)
{
    lcd_ddc_survey_clear(data);
    g_free(data);
}

static void on_surveyed(gpointer owner, gpointer data, const GError *error)
{
    LcdControlsView *self = owner;
    const LcdDdcSurvey *survey = data;
    const guint count = error == NULL ? survey->values->len : 0;
    lcd_ddc_show_outcome(self->notice, error);
    lcd_widget_remove_children(self->rows);
    for (guint i = 0; i < count; i++) {
        const LcdVcpValue *value = &g_array_index(survey->values, LcdVcpValue, i);
        const LcdVcpFeature *feature = lcd_vcp_find_feature(survey->features, value->code);
        gtk_list_box_append(GTK_LIST_BOX(self->rows),
                            lcd_control_row_new(lcd_session_get_rig(self->session), self->notice,
                                                value, feature ? feature->values : NULL));
    }
    gtk_label_set_text(self->capabilities, survey->capabilities ? survey->capabilities : "");
    gtk_widget_set_visible(self->hint, count == 0);
    gtk_widget_set_visible(self->rows, count > 0);
    gtk_widget_set_visible(self->expander, survey->capabilities != NULL);
}

static void on_read(LcdControlsView *self)
{
    const LcdTask task = {
        .activity = _("Reading the monitor…"),
        .work = survey_monitor,
        .done = on_surveyed,
        .owner = self,
        .data = g_new0(LcdDdcSurvey, 1),
        .free_data = free_survey,
    };
    lcd_rig_run(lcd_session_get_rig(self->session), &task);
}

static void lcd_controls_view_class_init(LcdControlsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("ddc/controls-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdControlsView, notice);
    gtk_widget_class_bind_template_child(widget_class, LcdControlsView, hint);
    gtk_widget_class_bind_template_child(widget_class, LcdControlsView, rows);
    gtk_widget_class_bind_template_child(widget_class, LcdControlsView, expander);
    gtk_widget_class_bind_template_child(widget_class, LcdControlsView, capabilities);
    gtk_widget_class_bind_template_callback(widget_class, on_read);
}

static void lcd_controls_view_init(LcdControlsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_controls_view_new(LcdSession *session)
{
    LcdControlsView *self = g_object_new(LCD_TYPE_CONTROLS_VIEW, NULL);
    self->session = session;
    return GTK_WIDGET(self);
}
