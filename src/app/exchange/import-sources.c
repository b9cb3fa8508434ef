/* The three ways in: a file, the clipboard and a drop. */
#include "app/exchange/exchange.h"

#include "app/exchange/import-dialog.h"
#include "app/shell/dialogs.h"

#include <glib/gi18n.h>
#include <string.h>

/* The shell's callbacks hand back only the page. */
#define SESSION_KEY "lcd-import-session"

static void remember_session(GtkWidget *page, LcdSession *session)
{
    g_object_set_data_full(G_OBJECT(page), SESSION_KEY, g_object_ref(session), g_object_unref);
}

static void offer(GtkWidget *page, LcdImport *import, const GError *error)
{
    if (import != NULL)
        lcd_import_dialog_offer(page, g_object_get_data(G_OBJECT(page), SESSION_KEY), import);
    else
        lcd_show_error(page, _("Cannot Import the Timing"), error);
}

static void import_path(GtkWidget *page, const char *path)
{
    g_autoptr(GError) error = NULL;
    LcdImport *import = lcd_import_load(path, &error);
    offer(page, import, error);
}

/* `value` holds text or a file. */
static void import_value(GtkWidget *page, const GValue *value)
{
    if (G_VALUE_HOLDS_STRING(value)) {
        const char *text = g_value_get_string(value) ? g_value_get_string(value) : "";
        g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
        g_autoptr(GError) error = NULL;
        LcdImport *import = lcd_import_new(bytes, &error);
        offer(page, import, error);
        return;
    }
    GFile *file = g_value_get_object(value);
    if (file != NULL && g_file_peek_path(file) != NULL)
        import_path(page, g_file_peek_path(file));
    else
        lcd_notify(page, _("Only files on this computer can be used. Copy it here first."));
}

void lcd_import_from_file(GtkWidget *page, LcdSession *session)
{
    remember_session(page, session);
    lcd_choose_file_to_open(page, _("Import Timing"), import_path);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(GtkWidget) page = data;
    const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_root(page) == NULL)
        return;
    if (value != NULL)
        import_value(page, value);
    else
        lcd_notify(page, _("The clipboard holds no text. Copy a timing first."));
}

void lcd_import_from_clipboard(GtkWidget *page, LcdSession *session)
{
    remember_session(page, session);
    GdkClipboard *clipboard = gtk_widget_get_clipboard(page);
    const gboolean is_file =
        gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_FILE);
    gdk_clipboard_read_value_async(clipboard, is_file ? G_TYPE_FILE : G_TYPE_STRING,
                                   G_PRIORITY_DEFAULT, NULL, on_clipboard_read, g_object_ref(page));
}

static gboolean on_drop(GtkWidget *page, const GValue *value)
{
    import_value(page, value);
    return TRUE;
}

void lcd_import_accept_drops(GtkWidget *page, LcdSession *session)
{
    remember_session(page, session);
    /* A file also offers its path as text, so it comes first. */
    GType types[] = {G_TYPE_FILE, G_TYPE_STRING};
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    /* Otherwise a field under the pointer would take the file's path as its text. */
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), page);
    gtk_widget_add_controller(page, GTK_EVENT_CONTROLLER(target));
}
