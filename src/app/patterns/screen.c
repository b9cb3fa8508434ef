#include "app/patterns/screen.h"

#include "app/patterns/screen-window.h"
#include "app/shell/dialogs.h"
#include "app/shell/widgets.h"
#include "core/pattern/monitor.h"

#include <glib/gi18n.h>

#define SCREEN_KEY "lcd-screen"

struct _LcdScreen {
    GObject parent;
    LcdSession *session; /* the owner */
    GdkMonitor *chosen;  /* weak */
    GtkWindow *window;   /* weak */
    gboolean allows_flashing;
    char *accepted_warnings;
};

G_DEFINE_FINAL_TYPE(LcdScreen, lcd_screen, G_TYPE_OBJECT)

static void announce(LcdScreen *self)
{
    g_signal_emit_by_name(self, "changed");
}

static GListModel *all_monitors(void)
{
    return gdk_display_get_monitors(gdk_display_get_default());
}

static LcdMonitor measure(GdkMonitor *monitor)
{
    GdkRectangle area;
    gdk_monitor_get_geometry(monitor, &area);
    LcdMonitor measured = {area.width, area.height, gdk_monitor_get_scale_factor(monitor)};
    /* From GTK 4.14 on, a monitor tells its fractional scale. */
    if (g_object_class_find_property(G_OBJECT_GET_CLASS(monitor), "scale") != NULL)
        g_object_get(monitor, "scale", &measured.scale, NULL);
    return measured;
}

char *lcd_screen_describe_monitor(GdkMonitor *monitor)
{
    const LcdMonitor measured = measure(monitor);
    const char *name = gdk_monitor_get_connector(monitor);
    if (name == NULL)
        name = gdk_monitor_get_model(monitor);
    return g_strdup_printf("%s (%ld×%ld)", name != NULL ? name : _("Monitor"),
                           lround(measured.width * measured.scale),
                           lround(measured.height * measured.scale));
}

GdkMonitor *lcd_screen_get_monitor(LcdScreen *self)
{
    if (self->chosen != NULL && gdk_monitor_is_valid(self->chosen))
        return self->chosen;
    const LcdPanelSize *size = &lcd_session_get_panel(self->session)->size;
    GdkMonitor *last = NULL, *fitting = NULL;
    for (guint i = 0; i < g_list_model_get_n_items(all_monitors()); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(all_monitors(), i);
        last = monitor; /* the display still holds it */
        if (lcd_monitor_has_size(measure(monitor), size))
            fitting = monitor;
    }
    return fitting != NULL ? fitting : last;
}

void lcd_screen_set_monitor(LcdScreen *self, GdkMonitor *monitor)
{
    g_set_weak_pointer(&self->chosen, monitor);
    if (self->window != NULL)
        gtk_window_fullscreen_on_monitor(self->window, monitor);
    announce(self);
}

char *lcd_screen_dup_warnings(LcdScreen *self)
{
    GdkMonitor *monitor = lcd_screen_get_monitor(self);
    return monitor != NULL
               ? lcd_monitor_warnings(measure(monitor), lcd_session_get_panel(self->session))
               : NULL;
}

gboolean lcd_screen_withholds_pattern(LcdScreen *self)
{
    return !self->allows_flashing &&
           lcd_pattern_kind(lcd_session_get_pattern(self->session))->flashes;
}

void lcd_screen_allow_flashing(LcdScreen *self)
{
    self->allows_flashing = TRUE;
    announce(self);
}

const char *lcd_screen_flashing_warning(void)
{
    return _("This pattern flashes. It can cause seizures in people with photosensitive epilepsy.");
}

gboolean lcd_screen_is_shown(LcdScreen *self)
{
    return self->window != NULL;
}

void lcd_screen_hide(LcdScreen *self)
{
    if (self->window != NULL)
        gtk_window_destroy(self->window);
}

static void on_window_gone(LcdScreen *self)
{
    g_clear_weak_pointer(&self->window);
    announce(self);
}

static void open_window(LcdScreen *self, GtkWidget *widget)
{
    GdkMonitor *monitor = lcd_screen_get_monitor(self);
    if (monitor == NULL)
        return;
    if (self->window == NULL) {
        GtkWindow *controls = GTK_WINDOW(gtk_widget_get_root(widget));
        g_set_weak_pointer(&self->window, lcd_screen_window_new(controls, self->session));
        lcd_follow(self->window, "unrealize", on_window_gone, self);
    }
    /* It stays on this monitor, whatever panel is chosen next. */
    lcd_screen_set_monitor(self, monitor);
    gtk_window_present(self->window);
}

static void on_flashing_allowed(GtkWidget *widget)
{
    LcdScreen *self = g_object_get_data(G_OBJECT(widget), SCREEN_KEY);
    lcd_screen_allow_flashing(self);
    open_window(self, widget);
}

static void ask(LcdScreen *self, GtkWidget *widget, const LcdQuestion *question,
                LcdConfirmed confirmed)
{
    g_object_set_data(G_OBJECT(widget), SCREEN_KEY, self);
    lcd_confirm(widget, question, confirmed);
}

void lcd_screen_show(LcdScreen *self, GtkWidget *widget)
{
    const LcdQuestion question = {_("Show a Flashing Pattern?"), lcd_screen_flashing_warning(),
                                  _("_Show"), .risky = TRUE};
    if (lcd_screen_withholds_pattern(self))
        ask(self, widget, &question, on_flashing_allowed);
    else
        open_window(self, widget);
}

static void on_warnings_accepted(GtkWidget *widget)
{
    LcdScreen *self = g_object_get_data(G_OBJECT(widget), SCREEN_KEY);
    g_free(self->accepted_warnings);
    self->accepted_warnings = lcd_screen_dup_warnings(self);
    lcd_screen_show(self, widget);
}

void lcd_screen_show_pattern(GtkWidget *widget, LcdSession *session, const char *name)
{
    LcdPattern pattern;
    g_autoptr(GError) error = NULL;
    if (!lcd_pattern_parse(name, lcd_session_get_panel(session)->link.bits, &pattern, &error)) {
        lcd_notify(widget, "%s", error->message);
        return;
    }
    lcd_session_set_pattern(session, &pattern);

    LcdScreen *self = lcd_screen_for_session(session);
    g_autofree char *warnings = lcd_screen_dup_warnings(self);
    const LcdQuestion question = {_("The Pattern Will Not Be Exact"), warnings, _("_Show")};
    if (warnings != NULL && g_strcmp0(warnings, self->accepted_warnings) != 0)
        ask(self, widget, &question, on_warnings_accepted);
    else
        lcd_screen_show(self, widget);
}

static void on_monitor_lost(LcdScreen *self, GdkMonitor *monitor)
{
    /* The pattern would land on top of the controls. */
    if (monitor == self->chosen)
        lcd_screen_hide(self);
}

static void on_monitors_changed(LcdScreen *self, guint position, guint removed, guint added)
{
    for (guint i = position; i < position + added; i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(all_monitors(), i);
        lcd_follow(monitor, "notify", announce, self);
        lcd_follow(monitor, "invalidate", on_monitor_lost, self);
    }
    announce(self);
}

LcdScreen *lcd_screen_for_session(LcdSession *session)
{
    LcdScreen *self = g_object_get_data(G_OBJECT(session), SCREEN_KEY);
    if (self != NULL)
        return self;
    self = g_object_new(LCD_TYPE_SCREEN, NULL);
    self->session = session;
    g_object_set_data_full(G_OBJECT(session), SCREEN_KEY, self, g_object_unref);
    g_signal_connect_object(all_monitors(), "items-changed", G_CALLBACK(on_monitors_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    on_monitors_changed(self, 0, 0, g_list_model_get_n_items(all_monitors()));
    return self;
}

static void lcd_screen_finalize(GObject *object)
{
    LcdScreen *self = LCD_SCREEN(object);
    g_clear_weak_pointer(&self->chosen);
    g_clear_weak_pointer(&self->window);
    g_free(self->accepted_warnings);
    G_OBJECT_CLASS(lcd_screen_parent_class)->finalize(object);
}

static void lcd_screen_class_init(LcdScreenClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_screen_finalize;
    g_signal_new("changed", LCD_TYPE_SCREEN, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void lcd_screen_init(LcdScreen *self)
{
}
