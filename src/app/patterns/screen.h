/* The full-screen output of a session. It shows the session's pattern, and needs no board.
 *
 * Signal, without arguments:
 *   changed    the monitor or its mode, whether it is shown, or the consent to flashing */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

/* Makes `name` the session's pattern and shows it full screen, after asking about flashing and
 * about a monitor that cannot show it exactly. `widget` is any widget in the main window. */
void lcd_screen_show_pattern(GtkWidget *widget, LcdSession *session, const char *name);

#define LCD_TYPE_SCREEN (lcd_screen_get_type())
G_DECLARE_FINAL_TYPE(LcdScreen, lcd_screen, LCD, SCREEN, GObject)

/* It belongs to the session. */
LcdScreen *lcd_screen_for_session(LcdSession *session);

/* Asks only about flashing: the caller has lcd_screen_dup_warnings() in view. */
void lcd_screen_show(LcdScreen *self, GtkWidget *widget);
void lcd_screen_hide(LcdScreen *self);
gboolean lcd_screen_is_shown(LcdScreen *self);

/* The user's choice; or else one of the panel's size, or the last. NULL if there is none at all. */
GdkMonitor *lcd_screen_get_monitor(LcdScreen *self);
void lcd_screen_set_monitor(LcdScreen *self, GdkMonitor *monitor);
/* "HDMI-1 (1920×1080)" */
char *lcd_screen_describe_monitor(GdkMonitor *monitor);
/* NULL if the monitor shows the panel's patterns exactly. */
char *lcd_screen_dup_warnings(LcdScreen *self);

/* The session's pattern flashes, and the user has not yet agreed to that. */
gboolean lcd_screen_withholds_pattern(LcdScreen *self);
void lcd_screen_allow_flashing(LcdScreen *self);
/* The warning to give first. */
const char *lcd_screen_flashing_warning(void);
