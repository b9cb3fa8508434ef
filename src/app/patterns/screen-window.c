#include "app/patterns/screen-window.h"

#include "app/patterns/canvas.h"
#include "app/patterns/defects.h"
#include "app/patterns/screen.h"
#include "app/patterns/sticking-notice.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define LARGE_STEP 16

struct _LcdScreenWindow {
    GtkWindow parent;
    LcdSession *session;
    LcdScreen *screen;
    GtkWindow *controls; /* weak */
    guint inhibit_cookie;
    gboolean shows_cursor, shows_keys;
    int cursor_x, cursor_y;
    graphene_point_t pointer;

    LcdCanvas *canvas;
    GtkWidget *messages;
    GtkLabel *message;
    AdwBin *sticking;
};

G_DEFINE_FINAL_TYPE(LcdScreenWindow, lcd_screen_window, GTK_TYPE_WINDOW)

static LcdDefect pixel_under_cursor(LcdScreenWindow *self)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const LcdRaster raster = lcd_canvas_get_raster(self->canvas);
    LcdDefect pixel = {self->cursor_x, self->cursor_y};
    /* In another mode the monitor scales, and a column could be on any channel. */
    if (raster.width == panel->size.hactive && raster.height == panel->size.vactive)
        pixel.channel = lcd_link_channel_of_column(&panel->link, pixel.x);
    g_autofree char *name = lcd_pattern_name(lcd_session_get_pattern(self->session));
    g_strlcpy(pixel.pattern, name, sizeof pixel.pattern);
    return pixel;
}

static char *dup_message(LcdScreenWindow *self)
{
    const LcdDefect pixel = pixel_under_cursor(self);
    if (lcd_screen_withholds_pattern(self->screen))
        return g_strjoin("\n", lcd_screen_flashing_warning(), _("Press Enter to show it."), NULL);
    if (self->shows_cursor) {
        g_autofree char *place = lcd_defect_describe(&pixel);
        return g_strjoin("\n", place, _("Arrows: move · Enter or click: mark or unmark · C: hide"),
                         NULL);
    }
    if (!self->shows_keys)
        return NULL;
    g_autofree char *warnings = lcd_screen_dup_warnings(self->screen);
    return g_strjoin("\n", pixel.pattern, lcd_screen_window_keys(), warnings, NULL);
}

static void update_marks(LcdScreenWindow *self)
{
    g_autofree char *message = dup_message(self);
    gtk_label_set_text(self->message, message != NULL ? message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->message), message != NULL);
    const gboolean cursor_is_low =
        self->shows_cursor && self->cursor_y > lcd_canvas_get_raster(self->canvas).height / 2;
    gtk_widget_set_valign(self->messages, cursor_is_low ? GTK_ALIGN_START : GTK_ALIGN_END);

    const LcdDefect cursor = pixel_under_cursor(self);
    g_autoptr(GArray) defects = self->shows_cursor ? lcd_session_dup_defects(self->session) : NULL;
    lcd_canvas_set_marks(self->canvas, self->shows_cursor ? &cursor : NULL, defects);
}

static gboolean covers_controls(LcdScreenWindow *self)
{
    GdkSurface *surface =
        self->controls != NULL ? gtk_native_get_surface(GTK_NATIVE(self->controls)) : NULL;
    return surface == NULL ||
           gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface) ==
               lcd_screen_get_monitor(self->screen);
}

static void update_pattern(LcdScreenWindow *self)
{
    static const LcdPattern black = {0};
    const LcdPattern *pattern = lcd_screen_withholds_pattern(self->screen)
                                    ? &black
                                    : lcd_session_get_pattern(self->session);
    lcd_canvas_set_pattern(self->canvas, lcd_session_get_panel(self->session), pattern);
    lcd_widget_set_accessible_name(GTK_WIDGET(self->canvas), _(lcd_pattern_kind(pattern)->title));
    /* A warning would spoil a measurement, so it is left to the main window if that can be seen. */
    gtk_widget_set_visible(GTK_WIDGET(self->sticking), covers_controls(self));
    update_marks(self);
}

static void place_cursor(LcdScreenWindow *self, int x, int y)
{
    const LcdRaster raster = lcd_canvas_get_raster(self->canvas);
    self->cursor_x = CLAMP(x, 0, raster.width - 1);
    self->cursor_y = CLAMP(y, 0, raster.height - 1);
    if (self->shows_cursor)
        update_marks(self);
}

static void on_motion(LcdScreenWindow *self, double x, double y)
{
    /* GTK repeats the last position after a redraw, which must not undo the arrow keys. */
    const graphene_point_t pointer = {(float)x, (float)y};
    if (graphene_point_equal(&pointer, &self->pointer))
        return;
    self->pointer = pointer;
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    place_cursor(self, (int)(x * scale), (int)(y * scale));
}

static void toggle_mark(LcdScreenWindow *self)
{
    const LcdDefect pixel = pixel_under_cursor(self);
    if (self->shows_cursor)
        lcd_session_toggle_defect(self->session, &pixel);
}

static void move(LcdScreenWindow *self, int right, int up)
{
    if (self->shows_cursor) {
        place_cursor(self, self->cursor_x + right, self->cursor_y - up);
        return;
    }
    LcdPattern pattern = *lcd_session_get_pattern(self->session);
    int count = 0;
    lcd_pattern_kinds(&count);
    if (right != 0)
        pattern = lcd_pattern_preset((pattern.kind + count + (right > 0 ? 1 : -1)) % count,
                                     lcd_session_get_panel(self->session)->link.bits);
    else
        lcd_pattern_step(&pattern, up);
    lcd_session_set_pattern(self->session, &pattern);
}

static gboolean on_arrow(LcdScreenWindow *self, guint key, int step)
{
    static const struct {
        guint key, keypad;
        int right, up;
    } arrows[] = {
        {GDK_KEY_Left, GDK_KEY_KP_Left, -1, 0},
        {GDK_KEY_Right, GDK_KEY_KP_Right, 1, 0},
        {GDK_KEY_Up, GDK_KEY_KP_Up, 0, 1},
        {GDK_KEY_Down, GDK_KEY_KP_Down, 0, -1},
        {GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, 0, LARGE_STEP},
        {GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, 0, -LARGE_STEP},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(arrows); i++) {
        if (key == arrows[i].key || key == arrows[i].keypad) {
            move(self, arrows[i].right * step, arrows[i].up * step);
            return GDK_EVENT_STOP;
        }
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_key(LcdScreenWindow *self, guint key, guint code, GdkModifierType modifiers)
{
    switch (gdk_keyval_to_lower(key)) {
    case GDK_KEY_Escape:
    case GDK_KEY_F11:
        gtk_window_close(GTK_WINDOW(self));
        return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        if (lcd_screen_withholds_pattern(self->screen))
            lcd_screen_allow_flashing(self->screen);
        else
            toggle_mark(self);
        return GDK_EVENT_STOP;
    case GDK_KEY_c:
        self->shows_cursor = !self->shows_cursor;
        break;
    case GDK_KEY_F1:
        self->shows_keys = !self->shows_keys;
        break;
    default:
        return on_arrow(self, key, modifiers & GDK_SHIFT_MASK ? LARGE_STEP : 1);
    }
    update_marks(self);
    return GDK_EVENT_STOP;
}

const char *lcd_screen_window_keys(void)
{
    return _("← →: pattern · ↑ ↓: level · C: pixel cursor · F1: help · Esc: leave");
}

static void lcd_screen_window_map(GtkWidget *widget)
{
    LcdScreenWindow *self = LCD_SCREEN_WINDOW(widget);
    GTK_WIDGET_CLASS(lcd_screen_window_parent_class)->map(widget);
    self->inhibit_cookie =
        gtk_application_inhibit(GTK_APPLICATION(g_application_get_default()), GTK_WINDOW(self),
                                GTK_APPLICATION_INHIBIT_IDLE, _("A test pattern is being shown"));
}

static void lcd_screen_window_unmap(GtkWidget *widget)
{
    LcdScreenWindow *self = LCD_SCREEN_WINDOW(widget);
    if (self->inhibit_cookie != 0)
        gtk_application_uninhibit(GTK_APPLICATION(g_application_get_default()),
                                  self->inhibit_cookie);
    self->inhibit_cookie = 0;
    GTK_WIDGET_CLASS(lcd_screen_window_parent_class)->unmap(widget);
}

GtkWindow *lcd_screen_window_new(GtkWindow *controls, LcdSession *session)
{
    /* As the application's window it keeps the Power Off shortcut. */
    LcdScreenWindow *self = g_object_new(LCD_TYPE_SCREEN_WINDOW, "application",
                                         gtk_window_get_application(controls), NULL);
    self->session = g_object_ref(session);
    self->screen = lcd_screen_for_session(session);
    g_set_weak_pointer(&self->controls, controls);
    adw_bin_set_child(self->sticking, lcd_sticking_notice_new(session, LCD_STICKING_DELAY_S));
    /* In a group of its own, it takes keys while a dialog of the main window is open. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(self));

    lcd_follow(session, "pattern-changed", update_pattern, self);
    lcd_follow(self->screen, "changed", update_pattern, self);
    lcd_follow(session, "record-changed::" LCD_DEFECTS_RECORD, update_marks, self);
    update_pattern(self);
    return GTK_WINDOW(self);
}

static void lcd_screen_window_dispose(GObject *object)
{
    LcdScreenWindow *self = LCD_SCREEN_WINDOW(object);
    if (self->session != NULL) {
        g_signal_handlers_disconnect_by_data(self->session, self);
        g_signal_handlers_disconnect_by_data(self->screen, self);
    }
    g_clear_weak_pointer(&self->controls);
    G_OBJECT_CLASS(lcd_screen_window_parent_class)->dispose(object);
    g_clear_object(&self->session);
}

static void lcd_screen_window_class_init(LcdScreenWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_screen_window_dispose;
    widget_class->map = lcd_screen_window_map;
    widget_class->unmap = lcd_screen_window_unmap;
    g_type_ensure(LCD_TYPE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("patterns/screen-window.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdScreenWindow, canvas);
    gtk_widget_class_bind_template_child(widget_class, LcdScreenWindow, messages);
    gtk_widget_class_bind_template_child(widget_class, LcdScreenWindow, message);
    gtk_widget_class_bind_template_child(widget_class, LcdScreenWindow, sticking);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, toggle_mark);
}

static void lcd_screen_window_init(LcdScreenWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
