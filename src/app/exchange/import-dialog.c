#include "app/exchange/import-dialog.h"

#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

struct _LcdImportDialog {
    AdwWindow parent;
    AdwWindowTitle *heading;
    GtkListBox *modes;
    LcdNotice *warnings;
    GtkWidget *take_button;

    LcdSession *session;
    LcdImport *import;
    const LcdImportMode *chosen; /* NULL until there is a choice */
};

G_DEFINE_FINAL_TYPE(LcdImportDialog, lcd_import_dialog, ADW_TYPE_WINDOW)

#define MODE_KEY "lcd-mode"

/* NULL if there are none. */
static char *join_warnings(const LcdImport *import, const LcdImportMode *mode, LcdSession *session)
{
    g_auto(GStrv) warnings = lcd_import_warnings(import, mode, lcd_session_get_panel(session));
    return warnings[0] ? g_strjoinv("\n", warnings) : NULL;
}

static void take_mode(GtkWidget *widget, LcdSession *session, const LcdImportMode *mode)
{
    const LcdLink link = *lcd_session_get_link(session);
    g_autofree char *summary = lcd_import_mode_summary(mode);
    lcd_session_set_timing(session, &mode->timing, &link);
    lcd_notify(widget, _("Imported %s"), summary);
}

static void on_take(LcdImportDialog *self)
{
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    take_mode(GTK_WIDGET(parent), self->session, self->chosen);
    gtk_window_close(GTK_WINDOW(self));
}

static void on_toggled(LcdImportDialog *self, GtkCheckButton *button)
{
    if (!gtk_check_button_get_active(button))
        return;
    self->chosen = g_object_get_data(G_OBJECT(button), MODE_KEY);
    g_autofree char *warnings = join_warnings(self->import, self->chosen, self->session);
    lcd_notice_set(self->warnings, LCD_NOTICE_WARNING, warnings);
    gtk_widget_set_sensitive(self->take_button, TRUE);
}

static char *describe_origin(const LcdImport *import, const LcdImportMode *mode)
{
    const LcdTiming *timing = &mode->timing;
    g_autofree char *origin = lcd_import_mode_origin(mode);
    g_autofree char *text = g_strdup_printf(_("%s · totals %d×%d"), origin,
                                            lcd_timing_htotal(timing), lcd_timing_vtotal(timing));
    const gboolean marked = mode == import->preferred && import->modes->len > 1;
    return marked ? g_strdup_printf(_("%s · preferred"), text) : g_steal_pointer(&text);
}

static GtkCheckButton *add_mode(LcdImportDialog *self, LcdImportMode *mode, GtkCheckButton *group)
{
    g_autofree char *summary = lcd_import_mode_summary(mode);
    g_autofree char *origin = describe_origin(self->import, mode);
    GtkCheckButton *button = GTK_CHECK_BUTTON(gtk_check_button_new());
    gtk_check_button_set_group(button, group);
    gtk_widget_set_valign(GTK_WIDGET(button), GTK_ALIGN_CENTER);
    lcd_widget_set_accessible_name(GTK_WIDGET(button), summary);
    g_object_set_data(G_OBJECT(button), MODE_KEY, mode);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_toggled), self);

    g_autofree char *subtitle = g_markup_escape_text(origin, -1);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", summary, "subtitle", subtitle, NULL);
    adw_action_row_add_prefix(row, GTK_WIDGET(button));
    adw_action_row_set_activatable_widget(row, GTK_WIDGET(button));
    gtk_list_box_append(self->modes, GTK_WIDGET(row));
    gtk_check_button_set_active(button, mode == self->import->preferred);
    return button;
}

/* The file's own warnings may be why there is no telling, so they show before any choice. */
static void ask_for_choice(LcdImportDialog *self)
{
    const GPtrArray *warnings = self->import->warnings;
    g_autofree char *text =
        g_strjoin("\n", _("The file does not say which mode is meant. Choose one."),
                  warnings->len > 0 ? warnings->pdata[0] : NULL, NULL);
    lcd_notice_set(self->warnings, LCD_NOTICE_INFO, text);
}

void lcd_import_dialog_offer(GtkWidget *page, LcdSession *session, LcdImport *import)
{
    const LcdImportMode *only = import->modes->len == 1 ? import->preferred : NULL;
    g_autofree char *warnings = only ? join_warnings(import, only, session) : NULL;
    if (only != NULL && warnings == NULL) {
        take_mode(page, session, only);
        lcd_import_free(import);
        return;
    }

    LcdImportDialog *self = g_object_new(LCD_TYPE_IMPORT_DIALOG, NULL);
    self->session = g_object_ref(session);
    self->import = import;
    adw_window_title_set_subtitle(self->heading, import->format);
    GtkCheckButton *previous = NULL;
    for (guint i = 0; i < import->modes->len; i++)
        previous = add_mode(self, import->modes->pdata[i], previous);
    if (self->chosen == NULL)
        ask_for_choice(self);
    else
        gtk_window_set_focus(GTK_WINDOW(self), self->take_button);
    lcd_present_dialog(page, GTK_WINDOW(self));
}

static void lcd_import_dialog_finalize(GObject *object)
{
    LcdImportDialog *self = LCD_IMPORT_DIALOG(object);
    g_clear_object(&self->session);
    g_clear_pointer(&self->import, lcd_import_free);
    G_OBJECT_CLASS(lcd_import_dialog_parent_class)->finalize(object);
}

static void lcd_import_dialog_class_init(LcdImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lcd_import_dialog_finalize;
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("exchange/import-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdImportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, LcdImportDialog, modes);
    gtk_widget_class_bind_template_child(widget_class, LcdImportDialog, warnings);
    gtk_widget_class_bind_template_child(widget_class, LcdImportDialog, take_button);
    gtk_widget_class_bind_template_callback(widget_class, on_take);
}

static void lcd_import_dialog_init(LcdImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
