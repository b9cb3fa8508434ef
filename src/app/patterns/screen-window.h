/* The full-screen window: the session's pattern and nothing else, until a key asks for more. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

/* Not an AdwWindow, which keeps a border even when full screen. */
#define LCD_TYPE_SCREEN_WINDOW (lcd_screen_window_get_type())
G_DECLARE_FINAL_TYPE(LcdScreenWindow, lcd_screen_window, LCD, SCREEN_WINDOW, GtkWindow)

/* `controls` is the main window. */
GtkWindow *lcd_screen_window_new(GtkWindow *controls, LcdSession *session);
/* Its keys, on one line. */
const char *lcd_screen_window_keys(void);
