#include "app/shell/window.h"

#include "app/job/job-notice.h"
#include "app/patterns/sticking-notice.h"
#include "app/shell/board-button.h"
#include "app/shell/notice.h"
#include "app/shell/pages.h"
#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/spoken-names.h"
#include "app/shell/status-bar.h"
#include "app/shell/stop-key.h"
#include "app/shell/widgets.h"
#include "core/base/error.h"
#include "hw/usb.h"

#include <glib/gi18n.h>

struct _LcdWindow {
    AdwApplicationWindow parent;
    LcdSession *session;
    LcdRig *rig;
    guint inhibit_cookie;
    AdwBin *board_slot, *status_slot;
    LcdPages *pages;
    LcdNotice *problem;
    GtkWidget *notices, *power_off;
};

G_DEFINE_FINAL_TYPE(LcdWindow, lcd_window, ADW_TYPE_APPLICATION_WINDOW)

LcdSession *lcd_window_get_session(LcdWindow *self)
{
    return self->session;
}

static void on_page(GSimpleAction *action, GVariant *name, gpointer data)
{
    lcd_pages_show(LCD_WINDOW(data)->pages, g_variant_get_string(name, NULL));
}

static gboolean power_up(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error)
{
    return lcd_bench_power_up(bench, cancellable, error);
}

static void start_power_up(GtkWidget *window)
{
    lcd_rig_run(LCD_WINDOW(window)->rig, &(LcdTask){_("Powering up…"), power_up});
}

static void on_power_on(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    lcd_request_power(data, LCD_WINDOW(data)->session, start_power_up);
}

static void on_connect(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    lcd_rig_connect(LCD_WINDOW(data)->rig);
}

static void on_disconnect(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    lcd_rig_disconnect(LCD_WINDOW(data)->rig);
}

static void on_choose_board(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_menu_button_popup(GTK_MENU_BUTTON(adw_bin_get_child(LCD_WINDOW(data)->board_slot)));
}

static void on_dismiss_problem(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    lcd_rig_set_problem(LCD_WINDOW(data)->rig, NULL);
}

static void on_copy_rule_command(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_autofree char *command = lcd_usb_rule_command();
    gdk_clipboard_set_text(gtk_widget_get_clipboard(data), command);
    lcd_notify(data, _("Copied. Run it in a terminal, then plug the bridge in again."));
}

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(LCD_UI("shell/shortcuts.ui"));
    lcd_present_dialog(data, GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts")));
}

/* The message ends in the command, on a line of its own. */
static void show_missing_permission(LcdWindow *self, const char *message)
{
    g_autofree char *text = g_strndup(message, strcspn(message, "\n"));
    g_autofree char *command = lcd_usb_rule_command();
    lcd_notice_set(self->problem, LCD_NOTICE_DANGER, text);
    lcd_notice_set_command(self->problem, command);
    lcd_notice_set_button(self->problem, _("Copy Command"), "win.copy-rule-command");
}

static void show_problem(LcdWindow *self)
{
    const GError *problem = lcd_rig_get_problem(self->rig);
    if (problem == NULL) {
        lcd_notice_set(self->problem, LCD_NOTICE_INFO, NULL);
        return;
    }
    const gboolean grave = lcd_error_is_device_trouble(problem) ||
                           g_error_matches(problem, LCD_ERROR, LCD_ERROR_TRIPPED);
    if (g_error_matches(problem, LCD_ERROR, LCD_ERROR_DEVICE_DENIED))
        show_missing_permission(self, problem->message);
    else
        lcd_notice_set(self->problem, grave ? LCD_NOTICE_DANGER : LCD_NOTICE_WARNING,
                       problem->message);
}

/* A sleeping computer would leave the panel lit with nothing watching its current. */
static void keep_awake(LcdWindow *self, gboolean wanted)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(self));
    if (application == NULL || wanted == (self->inhibit_cookie != 0))
        return;
    if (wanted) {
        self->inhibit_cookie = gtk_application_inhibit(
            application, GTK_WINDOW(self), GTK_APPLICATION_INHIBIT_SUSPEND, _("A panel is on"));
    } else {
        gtk_application_uninhibit(application, self->inhibit_cookie);
        self->inhibit_cookie = 0;
    }
}

static void on_rig_changed(LcdWindow *self)
{
    const gboolean on = lcd_rig_is_on(self->rig);
    const gboolean busy = lcd_rig_is_busy(self->rig);
    GAction *power_on = g_action_map_lookup_action(G_ACTION_MAP(self), "power-on");
    g_simple_action_set_enabled(G_SIMPLE_ACTION(power_on), lcd_rig_can_power(self->rig) && !busy &&
                                                               !lcd_rig_is_lit(self->rig));
    /* It is never insensitive: the window's idea of the state may be a moment old. */
    lcd_widget_set_css_class(self->power_off, "destructive-action",
                             on || busy || lcd_rig_may_be_on(self->rig));
    keep_awake(self, (on || busy) && !lcd_rig_is_simulated(self->rig));
    show_problem(self);
}

static void restore_size(GtkWindow *window, GSettings *settings)
{
    int width = 0;
    int height = 0;
    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, width, height);
    if (g_settings_get_boolean(settings, "window-maximized"))
        gtk_window_maximize(window);
}

static void lcd_window_unmap(GtkWidget *widget)
{
    GSettings *settings = lcd_session_get_settings(LCD_WINDOW(widget)->session);
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(widget), &width, &height);
    g_settings_set(settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(widget)));
    GTK_WIDGET_CLASS(lcd_window_parent_class)->unmap(widget);
}

GtkWindow *lcd_window_new(GtkApplication *application, LcdSession *session)
{
    LcdWindow *self = g_object_new(LCD_TYPE_WINDOW, "application", application, NULL);
    self->session = g_object_ref(session);
    self->rig = lcd_session_get_rig(session);
    adw_bin_set_child(self->board_slot, lcd_board_button_new(session));
    adw_bin_set_child(self->status_slot, lcd_status_bar_new(session));
    gtk_box_append(GTK_BOX(self->notices), lcd_sticking_notice_new(session, LCD_STICKING_DELAY_S));
    lcd_notice_make_dismissible(self->problem, "win.dismiss-problem");
    lcd_stop_key_listen(application, self->rig);
    gtk_box_append(GTK_BOX(self->notices), lcd_job_notice_new(session));
    lcd_pages_start(self->pages, application, session);
    restore_size(GTK_WINDOW(self), lcd_session_get_settings(session));

    lcd_follow(self->rig, "changed", on_rig_changed, self);
    on_rig_changed(self);
    return GTK_WINDOW(self);
}

static void lcd_window_finalize(GObject *object)
{
    g_object_unref(LCD_WINDOW(object)->session);
    G_OBJECT_CLASS(lcd_window_parent_class)->finalize(object);
}

static void lcd_window_class_init(LcdWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_window_finalize;
    widget_class->unmap = lcd_window_unmap;
    lcd_spoken_names_mend();
    g_type_ensure(LCD_TYPE_PAGES);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("shell/window.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, board_slot);
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, status_slot);
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, problem);
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, notices);
    gtk_widget_class_bind_template_child(widget_class, LcdWindow, power_off);
}

static void lcd_window_init(LcdWindow *self)
{
    static const GActionEntry actions[] = {
        {"page", on_page, "s"},
        {"power-on", on_power_on},
        {"connect", on_connect},
        {"disconnect", on_disconnect},
        {"choose-board", on_choose_board},
        {"dismiss-problem", on_dismiss_problem},
        {"copy-rule-command", on_copy_rule_command},
        {"shortcuts", on_shortcuts},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
