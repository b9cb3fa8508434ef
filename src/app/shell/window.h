/* The main window. Its actions, for any widget inside it:
 *   win.page::NAME     shows a page: panel, timing, power, backlight, patterns, diagnose,
 *                      symptoms, optics, monitor or job
 *   win.power-on, win.connect, win.disconnect, win.choose-board */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_WINDOW (lcd_window_get_type())
G_DECLARE_FINAL_TYPE(LcdWindow, lcd_window, LCD, WINDOW, AdwApplicationWindow)

GtkWindow *lcd_window_new(GtkApplication *application, LcdSession *session);
LcdSession *lcd_window_get_session(LcdWindow *self);
