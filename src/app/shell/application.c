#include "config.h"

#include "app/shell/application.h"

#include "app/job/job-keeper.h"
#include "app/job/job-page.h"
#include "app/shell/check-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "app/shell/settings.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "app/shell/window.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};

struct _LcdApplication {
    AdwApplication parent;
    LcdSession *session;
    GtkWindow *window;
    char *trace_path;
    guint signal_sources[G_N_ELEMENTS(stop_signals)];
};

G_DEFINE_FINAL_TYPE(LcdApplication, lcd_application, ADW_TYPE_APPLICATION)

/* The application's action, so that its shortcut also works in dialogs and full-screen patterns. */
static void on_power_off(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    for (const GList *window = gtk_application_get_windows(data); window; window = window->next) {
        if (LCD_IS_WINDOW(window->data))
            lcd_rig_power_off(lcd_session_get_rig(lcd_window_get_session(window->data)));
    }
}

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_application_quit(data);
}

static gboolean on_stop_signal(gpointer data)
{
    g_application_quit(data);
    return G_SOURCE_CONTINUE;
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    adw_show_about_window(
        LCD_APPLICATION(data)->window, "application-name", "LCDbench", "application-icon",
        LCD_APP_ID, "version", LCD_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
        _("Measures an LCD panel against its datasheet and says what is wrong. It has run on a "
          "simulator and an emulated bridge, but not yet on physical hardware."),
        "translator-credits", _("translator-credits"), NULL);
}

static void add_actions(GtkApplication *application)
{
    static const GActionEntry actions[] = {
        {"power-off", on_power_off},
        {"about", on_about},
        {"quit", on_quit},
    };
    static const struct {
        const char *action;
        const char *keys[3];
    } shortcuts[] = {
        {"app.power-off", {"F12", "<Control>period"}},
        {"app.quit", {"<Control>q"}},
        {"window.close", {"<Control>w"}},
        {"win.power-on", {"F9"}},
        {"win.choose-board", {"<Control>b"}},
        {"win.shortcuts", {"<Control>question"}},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(application, shortcuts[i].action, shortcuts[i].keys);
}

static void load_style(const char *resource)
{
    if (!g_resources_get_info(resource, 0, NULL, NULL, NULL))
        return;
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, resource);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

/* The shared style, then that of each folder of templates which has its own. */
static void load_styles(void)
{
    load_style(LCD_UI("style.css"));
    g_auto(GStrv) folders = g_resources_enumerate_children(LCD_UI(""), 0, NULL);
    for (char **folder = folders; *folder != NULL; folder++) {
        g_autofree char *resource = g_strconcat(LCD_UI(""), *folder, "style.css", NULL);
        load_style(resource);
    }
}

static void lcd_application_startup(GApplication *application)
{
    LcdApplication *self = LCD_APPLICATION(application);
    G_APPLICATION_CLASS(lcd_application_parent_class)->startup(application);

    g_autoptr(GError) error = NULL;
    g_autoptr(GSettings) settings = lcd_settings_new(&error);
    if (settings == NULL) {
        fprintf(stderr, "%s: %s\n", g_get_prgname(), error->message);
        exit(EXIT_FAILURE);
    }
    self->session = lcd_session_new(settings);
    lcd_rig_set_trace_path(lcd_session_get_rig(self->session), self->trace_path);

    g_type_ensure(LCD_TYPE_CHECK_LIST);
    g_type_ensure(LCD_TYPE_NOTICE);
    g_type_ensure(LCD_TYPE_VERDICT_BADGE);
    load_styles();
    add_actions(GTK_APPLICATION(self));

    /* These stay in force until the panel is down, so a second signal cannot shorten that. */
    for (gsize i = 0; i < G_N_ELEMENTS(stop_signals); i++)
        self->signal_sources[i] = g_unix_signal_add(stop_signals[i], on_stop_signal, self);
}

static void lcd_application_activate(GApplication *application)
{
    LcdApplication *self = LCD_APPLICATION(application);
    if (self->window == NULL) {
        g_set_weak_pointer(&self->window, lcd_window_new(GTK_APPLICATION(self), self->session));
        /* A pattern window alone must not keep a panel lit with its controls gone. */
        lcd_follow(self->window, "unrealize", g_application_quit, self);
    }
    gtk_window_present(self->window);
}

static void lcd_application_open(GApplication *application, GFile **files, int count,
                                 const char *hint)
{
    lcd_application_activate(application);
    GtkWindow *window = LCD_APPLICATION(application)->window;
    const char *path = g_file_peek_path(files[0]);
    if (path != NULL)
        lcd_job_page_open(window, path);
    else
        lcd_notify(GTK_WIDGET(window),
                   _("Only files on this computer can be used. Copy it here first."));
}

static void lcd_application_shutdown(GApplication *application)
{
    LcdApplication *self = LCD_APPLICATION(application);
    lcd_rig_stop(lcd_session_get_rig(self->session));
    lcd_job_keeper_flush(lcd_session_get_job_keeper(self->session));
    for (GList *windows; (windows = gtk_application_get_windows(GTK_APPLICATION(self))) != NULL;)
        gtk_window_destroy(windows->data);
    G_APPLICATION_CLASS(lcd_application_parent_class)->shutdown(application);
}

static void lcd_application_dispose(GObject *object)
{
    LcdApplication *self = LCD_APPLICATION(object);
    g_clear_weak_pointer(&self->window);
    g_clear_object(&self->session);
    g_clear_pointer(&self->trace_path, g_free);
    for (gsize i = 0; i < G_N_ELEMENTS(stop_signals); i++)
        g_clear_handle_id(&self->signal_sources[i], g_source_remove);
    G_OBJECT_CLASS(lcd_application_parent_class)->dispose(object);
}

static void lcd_application_class_init(LcdApplicationClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_application_dispose;
    G_APPLICATION_CLASS(klass)->startup = lcd_application_startup;
    G_APPLICATION_CLASS(klass)->activate = lcd_application_activate;
    G_APPLICATION_CLASS(klass)->open = lcd_application_open;
    G_APPLICATION_CLASS(klass)->shutdown = lcd_application_shutdown;
}

static void lcd_application_init(LcdApplication *self)
{
    const GOptionEntry options[] = {
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &self->trace_path,
         N_("Record the bus traffic in FILE"), "FILE"},
        {NULL},
    };
    g_application_add_main_option_entries(G_APPLICATION(self), options);
    g_application_set_option_context_parameter_string(G_APPLICATION(self), "[JOB]");
}

LcdApplication *lcd_application_new(GApplicationFlags flags)
{
    return g_object_new(LCD_TYPE_APPLICATION, "application-id", LCD_APP_ID, "flags",
                        flags | G_APPLICATION_HANDLES_OPEN, NULL);
}
