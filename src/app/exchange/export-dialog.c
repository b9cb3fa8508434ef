/* Shows the session's timing in the chosen format, to copy or to save. */
#include "app/exchange/exchange.h"

#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "core/base/text.h"
#include "formats/timing/export.h"

#include <glib/gi18n.h>

#define LCD_TYPE_EXPORT_DIALOG (lcd_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcdExportDialog, lcd_export_dialog, LCD, EXPORT_DIALOG, AdwWindow)

struct _LcdExportDialog {
    AdwWindow parent;
    GtkDropDown *format;
    LcdNotice *notice;
    GtkTextBuffer *preview;

    LcdSession *session;
};

G_DEFINE_FINAL_TYPE(LcdExportDialog, lcd_export_dialog, ADW_TYPE_WINDOW)

/* The dialog opens with the format that it was last left at. */
static LcdExportFormat last_format = LCD_EXPORT_DEVICETREE;

static LcdExportRequest make_request(LcdExportDialog *self)
{
    return (LcdExportRequest){
        .format = gtk_drop_down_get_selected(self->format),
        .timing = *lcd_session_get_timing(self->session),
        .panel = lcd_session_get_panel(self->session),
        .link = lcd_session_get_link(self->session),
    };
}

static void show_refusal(LcdExportDialog *self, const LcdExportRequest *request,
                         const GError *error)
{
    LcdTiming split;
    const gboolean can_split = lcd_export_resplit(request, &split);
    g_autofree char *offer = can_split ? lcd_export_describe_split(&split) : NULL;
    g_autofree char *text =
        g_strjoin(" ", error->message,
                  can_split ? offer : _("Change the timing, or choose another format."), NULL);
    lcd_notice_set(self->notice, LCD_NOTICE_DANGER, text);
    if (can_split)
        lcd_notice_set_button(self->notice, _("Use This Split"), "export.resplit");
    gtk_text_buffer_set_text(self->preview, "", 0);
}

static void show_export(LcdExportDialog *self, const LcdExport *exported)
{
    g_autoptr(GString) warnings = g_string_new(NULL);
    for (guint i = 0; i < exported->warnings->len; i++)
        lcd_text_add_item(warnings, "\n", "%s", (const char *)exported->warnings->pdata[i]);
    lcd_notice_set(self->notice, LCD_NOTICE_WARNING, warnings->len > 0 ? warnings->str : NULL);
    gsize size = 0;
    const char *text = g_bytes_get_data(exported->bytes, &size);
    gtk_text_buffer_set_text(self->preview, text, (int)size);
}

static void refresh(LcdExportDialog *self)
{
    LcdExportRequest request = make_request(self);
    last_format = request.format;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdExport) exported = lcd_export_new(&request, &error);
    /* A binary EDID is shown and copied as hex. */
    if (exported != NULL && request.format == LCD_EXPORT_EDID) {
        request.format = LCD_EXPORT_EDID_HEX;
        lcd_export_free(exported);
        exported = lcd_export_new(&request, &error);
    }
    if (exported != NULL)
        show_export(self, exported);
    else
        show_refusal(self, &request, error);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.copy", exported != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", exported != NULL);
}

/* The session takes the split too, so that the editor shows what was exported. */
static void on_resplit(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LcdExportDialog *self = LCD_EXPORT_DIALOG(widget);
    const LcdExportRequest request = make_request(self);
    const LcdLink link = *lcd_session_get_link(self->session);
    LcdTiming split;
    if (lcd_export_resplit(&request, &split))
        lcd_session_set_timing(self->session, &split, &link);
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *text = NULL;
    g_object_get(LCD_EXPORT_DIALOG(widget)->preview, "text", &text, NULL);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    lcd_notify(widget, _("Copied"));
}

static void save_to(GtkWidget *widget, const char *path)
{
    const LcdExportRequest request = make_request(LCD_EXPORT_DIALOG(widget));
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdExport) exported = lcd_export_new(&request, &error);
    if (exported != NULL && lcd_export_save(exported, path, &error))
        lcd_notify(widget, _("Saved"));
    else
        lcd_show_error(widget, _("Cannot Export the Timing"), error);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const LcdExportRequest request = make_request(LCD_EXPORT_DIALOG(widget));
    g_autofree char *name =
        g_strjoin("-", request.panel->id, lcd_export_info(request.format)->file_name, NULL);
    lcd_choose_file_to_save(widget, _("Export Timing"), name, save_to);
}

void lcd_export_dialog_show(GtkWidget *page, LcdSession *session)
{
    LcdExportDialog *self = g_object_new(LCD_TYPE_EXPORT_DIALOG, NULL);
    self->session = g_object_ref(session);
    gtk_drop_down_set_selected(self->format, last_format);
    g_signal_connect_object(self->format, "notify::selected", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "timing-changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    refresh(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->format));
    lcd_present_dialog(page, GTK_WINDOW(self));
}

static void lcd_export_dialog_finalize(GObject *object)
{
    g_clear_object(&LCD_EXPORT_DIALOG(object)->session);
    G_OBJECT_CLASS(lcd_export_dialog_parent_class)->finalize(object);
}

static void lcd_export_dialog_class_init(LcdExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lcd_export_dialog_finalize;
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("exchange/export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, LcdExportDialog, notice);
    gtk_widget_class_bind_template_child(widget_class, LcdExportDialog, preview);
    gtk_widget_class_install_action(widget_class, "export.resplit", NULL, on_resplit);
    gtk_widget_class_install_action(widget_class, "export.copy", NULL, on_copy);
    gtk_widget_class_install_action(widget_class, "export.save", NULL, on_save);
}

static void lcd_export_dialog_init(LcdExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    for (LcdExportFormat format = 0; format < LCD_EXPORT_COUNT; format++)
        gtk_string_list_append(titles, _(lcd_export_info(format)->title));
    gtk_drop_down_set_model(self->format, G_LIST_MODEL(titles));
}
