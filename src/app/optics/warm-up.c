#include "app/optics/warm-up.h"

#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define SPACING_PX 6
#define SECONDS_PER_MINUTE 60

G_DECLARE_FINAL_TYPE(LcdWarmUp, lcd_warm_up, LCD, WARM_UP, GtkBox)

struct _LcdWarmUp {
    GtkBox parent;
    LcdSession *session;
    GtkWidget *label, *button;
    gint64 started_us; /* 0 until it is started */
    gboolean was_lit;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdWarmUp, lcd_warm_up, GTK_TYPE_BOX)

static gboolean show_time(gpointer data)
{
    LcdWarmUp *self = data;
    const double minutes = lcd_session_get_panel(self->session)->optics.warm_up_minutes;
    gtk_widget_set_visible(GTK_WIDGET(self), !isnan(minutes));
    gtk_button_set_label(GTK_BUTTON(self->button),
                         self->started_us ? _("Reset Timer") : _("Start Timer"));
    const double elapsed_s = (double)(g_get_monotonic_time() - self->started_us) / G_USEC_PER_SEC;
    const double left_s = ceil(minutes * SECONDS_PER_MINUTE - elapsed_s);
    if (self->started_us != 0 && left_s > 0) {
        lcd_label_printf(GTK_LABEL(self->label), _("Warming up: %d:%02d left"),
                         (int)left_s / SECONDS_PER_MINUTE, (int)left_s % SECONDS_PER_MINUTE);
        return G_SOURCE_CONTINUE;
    }
    lcd_label_printf(GTK_LABEL(self->label),
                     self->started_us ? _("Warmed up for %s minutes")
                                      : _("Light the backlight for %s minutes before measuring."),
                     lcd_number(minutes, 0).text);
    g_clear_handle_id(&self->timer, g_source_remove);
    return G_SOURCE_REMOVE;
}

/* 0 stops it. */
static void start_at(LcdWarmUp *self, gint64 started_us)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->started_us = started_us;
    if (started_us != 0)
        self->timer = g_timeout_add_seconds(1, show_time, self);
    show_time(self);
}

static void on_clicked(LcdWarmUp *self)
{
    start_at(self, self->started_us == 0 ? g_get_monotonic_time() : 0);
}

static void on_panel_changed(LcdWarmUp *self)
{
    start_at(self, 0);
}

/* A backlight that the board drives starts and resets it by itself. */
static void on_rig_changed(LcdWarmUp *self)
{
    LcdRig *rig = lcd_session_get_rig(self->session);
    const gboolean lit = lcd_rig_is_lit(rig);
    if (lit != self->was_lit)
        start_at(self, lcd_rig_lit_since_us(rig));
    self->was_lit = lit;
}

GtkWidget *lcd_warm_up_new(LcdSession *session)
{
    LcdWarmUp *self = g_object_new(lcd_warm_up_get_type(), "orientation", GTK_ORIENTATION_VERTICAL,
                                   "spacing", SPACING_PX, NULL);
    self->session = session;
    lcd_follow(self->button, "clicked", on_clicked, self);
    lcd_follow(session, "panel-changed", on_panel_changed, self);
    lcd_follow(lcd_session_get_rig(session), "changed", on_rig_changed, self);
    show_time(self);
    on_rig_changed(self);
    return GTK_WIDGET(self);
}

static void lcd_warm_up_dispose(GObject *object)
{
    g_clear_handle_id(&LCD_WARM_UP(object)->timer, g_source_remove);
    G_OBJECT_CLASS(lcd_warm_up_parent_class)->dispose(object);
}

static void lcd_warm_up_class_init(LcdWarmUpClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_warm_up_dispose;
}

static void lcd_warm_up_init(LcdWarmUp *self)
{
    self->label = lcd_label_new(NULL, "numeric");
    self->button = gtk_button_new();
    gtk_box_append(GTK_BOX(self), self->label);
    gtk_box_append(GTK_BOX(self), self->button);
}
