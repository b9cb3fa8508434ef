#include "app/shell/stop-key.h"

typedef struct {
    LcdRig *rig;
    GtkShortcutTrigger *keys;
    guint signal;
    gulong hook;
} Listener;

static gboolean on_event(GSignalInvocationHint *hint, guint count, const GValue *arguments,
                         gpointer data)
{
    const Listener *listener = data;
    GdkEvent *event = g_value_peek_pointer(&arguments[1]);
    if (gtk_shortcut_trigger_trigger(listener->keys, event, FALSE) != GDK_KEY_MATCH_NONE)
        lcd_rig_power_off(listener->rig);
    return G_SOURCE_CONTINUE;
}

static void listener_free(gpointer data)
{
    Listener *listener = data;
    g_signal_remove_emission_hook(listener->signal, listener->hook);
    g_object_unref(listener->keys);
    g_free(listener);
}

void lcd_stop_key_listen(GtkApplication *application, LcdRig *rig)
{
    g_auto(GStrv) keys = gtk_application_get_accels_for_action(application, "app.power-off");
    g_autofree char *any_key = g_strjoinv("|", keys);
    g_autoptr(GTypeClass) surface_class = g_type_class_ref(GDK_TYPE_SURFACE);

    Listener *listener = g_new0(Listener, 1);
    listener->rig = rig;
    listener->keys = gtk_shortcut_trigger_parse_string(any_key);
    listener->signal = g_signal_lookup("event", G_TYPE_FROM_CLASS(surface_class));
    listener->hook = g_signal_add_emission_hook(listener->signal, 0, on_event, listener, NULL);
    g_object_set_data_full(G_OBJECT(rig), "lcd-stop-key", listener, listener_free);
}
