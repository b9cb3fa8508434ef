#include "app/shell/dialogs.h"

#include <glib/gi18n.h>

#define TOAST_CHARACTERS 60
#define TOAST_KEY "lcd-toast"

static GtkWindow *window_of(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    return GTK_IS_WINDOW(root) ? GTK_WINDOW(root) : NULL;
}

static AdwToastOverlay *find_overlay(GtkWidget *widget)
{
    GtkWidget *above = gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY);
    if (above != NULL)
        return ADW_TOAST_OVERLAY(above);
    for (GtkWindow *window = window_of(widget); window != NULL;
         window = gtk_window_get_transient_for(window)) {
        GtkWidget *content = NULL;
        if (ADW_IS_WINDOW(window) || ADW_IS_APPLICATION_WINDOW(window))
            g_object_get(window, "content", &content, NULL);
        if (content != NULL)
            g_object_unref(content); /* the window still holds it */
        if (ADW_IS_TOAST_OVERLAY(content))
            return ADW_TOAST_OVERLAY(content);
    }
    return NULL;
}

static void forget_toast(GObject *overlay)
{
    g_object_set_data(overlay, TOAST_KEY, NULL);
}

/* An older message would come back after the newer one, when it may no longer be true. */
static void replace_toast(AdwToastOverlay *overlay, AdwToast *toast)
{
    AdwToast *shown = g_object_get_data(G_OBJECT(overlay), TOAST_KEY);
    if (shown != NULL)
        adw_toast_dismiss(shown);
    g_object_set_data(G_OBJECT(overlay), TOAST_KEY, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), overlay,
                            G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(overlay, toast);
}

void lcd_notify(GtkWidget *widget, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    AdwToastOverlay *overlay = find_overlay(widget);
    if (overlay == NULL)
        return;
    /* A toast's own title is markup on one line; a label shows the whole text as it is. */
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_width_chars(GTK_LABEL(label), MIN((int)strlen(text), TOAST_CHARACTERS));
    AdwToast *toast = adw_toast_new("");
    adw_toast_set_custom_title(toast, label);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    replace_toast(overlay, toast);
}

void lcd_show_error(GtkWidget *widget, const char *heading, const GError *error)
{
    GtkWidget *dialog = adw_message_dialog_new(window_of(widget), heading, error->message);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

typedef struct {
    GWeakRef widget;
    GCallback callback;
} Asker;

static void asker_free(gpointer data, GClosure *closure)
{
    Asker *asker = data;
    g_weak_ref_clear(&asker->widget);
    g_free(asker);
}

static void connect_asker(gpointer instance, const char *signal, GCallback handler,
                          GtkWidget *widget, GCallback callback)
{
    Asker *asker = g_new0(Asker, 1);
    g_weak_ref_init(&asker->widget, widget);
    asker->callback = callback;
    g_signal_connect_data(instance, signal, handler, asker, asker_free, 0);
}

static void on_confirmed(AdwMessageDialog *dialog, const char *response, Asker *asker)
{
    g_autoptr(GtkWidget) widget = g_weak_ref_get(&asker->widget);
    if (widget != NULL)
        ((LcdConfirmed)asker->callback)(widget);
}

void lcd_confirm(GtkWidget *widget, const LcdQuestion *question, LcdConfirmed confirmed)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(window_of(widget), question->heading, question->body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "go", question->action, NULL);
    adw_message_dialog_set_response_appearance(
        dialog, "go", question->risky ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, question->risky ? "cancel" : "go");
    adw_message_dialog_set_close_response(dialog, "cancel");
    connect_asker(dialog, "response::go", G_CALLBACK(on_confirmed), widget, G_CALLBACK(confirmed));
    gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean hand_over_file(Asker *asker, GFile *file)
{
    g_autoptr(GtkWidget) widget = g_weak_ref_get(&asker->widget);
    if (widget == NULL || file == NULL)
        return FALSE;
    if (g_file_peek_path(file) == NULL) {
        lcd_notify(widget, _("Only files on this computer can be used. Copy it here first."));
        return FALSE;
    }
    ((LcdFileChosen)asker->callback)(widget, g_file_peek_path(file));
    return TRUE;
}

static void on_file_response(GtkFileChooserNative *chooser, int response, Asker *asker)
{
    if (response == GTK_RESPONSE_ACCEPT) {
        g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser));
        hand_over_file(asker, file);
    }
    g_object_unref(chooser);
}

static void choose_file(GtkWidget *widget, const char *title, const char *name_to_save,
                        LcdFileChosen chosen)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, window_of(widget),
        name_to_save ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    if (name_to_save != NULL)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name_to_save);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    connect_asker(chooser, "response", G_CALLBACK(on_file_response), widget, G_CALLBACK(chosen));
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lcd_choose_file_to_open(GtkWidget *widget, const char *title, LcdFileChosen chosen)
{
    choose_file(widget, title, NULL, chosen);
}

void lcd_choose_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                             LcdFileChosen chosen)
{
    choose_file(widget, title, suggested_name, chosen);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        Asker *asker)
{
    return hand_over_file(asker, g_value_get_object(value));
}

void lcd_accept_dropped_files(GtkWidget *widget, LcdFileChosen chosen)
{
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    connect_asker(target, "drop", G_CALLBACK(on_drop), widget, G_CALLBACK(chosen));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(target));
}

static void add_shortcut(GtkEventController *keys, const char *trigger, GtkShortcutAction *action)
{
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(trigger), action));
}

void lcd_present_dialog(GtkWidget *widget, GtkWindow *dialog)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    add_shortcut(keys, "Escape", gtk_named_action_new("window.close"));
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);

    GtkWindow *parent = window_of(widget);
    /* As the application's window it keeps the Power Off shortcut. */
    gtk_window_set_application(dialog, parent ? gtk_window_get_application(parent) : NULL);
    gtk_window_set_transient_for(dialog, parent);
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    gtk_window_set_modal(dialog, TRUE);
    gtk_window_present(dialog);
}
