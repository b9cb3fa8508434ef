#include "app/ddc/edid-view.h"

#include "app/ddc/ddc-shared.h"
#include "app/shell/dialogs.h"
#include "app/shell/widgets.h"
#include "formats/timing/edid-summary.h"

#include <glib/gi18n.h>

struct _LcdEdidView {
    GtkBox parent;
    LcdSession *session;
    GBytes *bytes;
    LcdEdid *edid; /* NULL if the bytes are no EDID; they can still be saved */
    GtkWidget *save_edid, *hint, *facts, *timings;
    LcdNotice *notice;
};

G_DEFINE_FINAL_TYPE(LcdEdidView, lcd_edid_view, GTK_TYPE_BOX)

static void add_row(GtkWidget *list, const char *title, GtkWidget *value)
{
    GtkWidget *row = gtk_list_box_row_new();
    lcd_ddc_fill_row(GTK_LIST_BOX_ROW(row), title, value);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
}

static void on_use_timing(LcdEdidView *self, GtkWidget *button)
{
    GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
    const int index = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row));
    /* An EDID can hold figures that no timing may have, such as a width of zero. */
    g_autoptr(JsonNode) figures =
        lcd_timing_to_json(&g_array_index(self->edid->timings, LcdEdidTiming, index).timing);
    g_autoptr(GError) error = NULL;
    LcdTiming timing;
    if (!lcd_timing_from_json(figures, &timing, &error)) {
        lcd_ddc_show_outcome(self->notice, error);
        return;
    }
    lcd_session_set_timing(self->session, &timing, lcd_session_get_link(self->session));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.page", "s", "timing");
}

static void show_edid(LcdEdidView *self)
{
    g_auto(GStrv) facts = lcd_edid_summarize(self->edid);
    for (char **fact = facts; *fact != NULL; fact += 2)
        add_row(self->facts, fact[0], lcd_ddc_value_label_new(fact[1]));

    for (guint i = 0; i < self->edid->timings->len; i++) {
        g_autofree char *summary =
            lcd_edid_timing_summary(&g_array_index(self->edid->timings, LcdEdidTiming, i));
        GtkWidget *button = gtk_button_new_with_label(_("Use Timing"));
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       summary, -1);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_use_timing), self);
        add_row(self->timings, summary, button);
    }

    for (guint i = 0; i < self->edid->oddities->len; i++)
        add_row(self->facts, self->edid->oddities->pdata[i],
                g_object_new(GTK_TYPE_LABEL, "label", lcd_verdict_label(LCD_VERDICT_WARN),
                             "css-classes", (const char *[]){"badge", "warn", NULL}, NULL));
}

typedef struct {
    GBytes *bytes;
} Reading;

static void free_reading(gpointer data)
{
    Reading *reading = data;
    g_clear_pointer(&reading->bytes, g_bytes_unref);
    g_free(reading);
}

static gboolean read_edid(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error)
{
    Reading *reading = data;
    LcdDdcTask task = {bench, cancellable};
    const LcdDdc ddc = lcd_ddc_for_task(&task);
    reading->bytes = lcd_ddc_read_edid(&ddc, error);
    return reading->bytes != NULL;
}

static void forget(LcdEdidView *self)
{
    g_clear_pointer(&self->bytes, g_bytes_unref);
    g_clear_pointer(&self->edid, lcd_edid_free);
}

static void on_edid_read(gpointer owner, gpointer data, const GError *error)
{
    LcdEdidView *self = owner;
    g_autoptr(GError) undecodable = NULL;
    forget(self);
    self->bytes = g_steal_pointer(&((Reading *)data)->bytes);
    self->edid = self->bytes ? lcd_edid_decode(self->bytes, &undecodable) : NULL;

    lcd_ddc_show_outcome(self->notice, error ? error : undecodable);
    lcd_widget_remove_children(self->facts);
    lcd_widget_remove_children(self->timings);
    if (self->edid != NULL)
        show_edid(self);
    gtk_widget_set_visible(self->hint, self->edid == NULL);
    gtk_widget_set_visible(self->facts, self->edid != NULL);
    gtk_widget_set_visible(self->timings, self->edid != NULL && self->edid->timings->len > 0);
    gtk_widget_set_sensitive(self->save_edid, self->bytes != NULL);
}

static void on_read(LcdEdidView *self)
{
    const LcdTask task = {
        .activity = _("Reading the monitor…"),
        .work = read_edid,
        .done = on_edid_read,
        .owner = self,
        .data = g_new0(Reading, 1),
        .free_data = free_reading,
    };
    lcd_rig_run(lcd_session_get_rig(self->session), &task);
}

static void save_as(GtkWidget *widget, const char *path)
{
    LcdEdidView *self = LCD_EDID_VIEW(widget);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (self->bytes == NULL)
        return;
    if (lcd_file_write(path, g_bytes_get_data(self->bytes, NULL), g_bytes_get_size(self->bytes),
                       &error))
        lcd_notify(widget, _("Saved %s"), name);
    else
        lcd_show_error(widget, _("Cannot Save"), error);
}

static void on_save(LcdEdidView *self)
{
    lcd_choose_file_to_save(GTK_WIDGET(self), _("Save EDID"), "edid.bin", save_as);
}

static void lcd_edid_view_finalize(GObject *object)
{
    forget(LCD_EDID_VIEW(object));
    G_OBJECT_CLASS(lcd_edid_view_parent_class)->finalize(object);
}

static void lcd_edid_view_class_init(LcdEdidViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_edid_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("ddc/edid-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdEdidView, save_edid);
    gtk_widget_class_bind_template_child(widget_class, LcdEdidView, notice);
    gtk_widget_class_bind_template_child(widget_class, LcdEdidView, hint);
    gtk_widget_class_bind_template_child(widget_class, LcdEdidView, facts);
    gtk_widget_class_bind_template_child(widget_class, LcdEdidView, timings);
    gtk_widget_class_bind_template_callback(widget_class, on_read);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
}

static void lcd_edid_view_init(LcdEdidView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_edid_view_new(LcdSession *session)
{
    LcdEdidView *self = g_object_new(LCD_TYPE_EDID_VIEW, NULL);
    self->session = session;
    return GTK_WIDGET(self);
}
