/* Driving the real window from inside its process. Any GTK or GLib warning fails the test. */
#pragma once

#include "app/shell/session.h"
#include "support/test.h"

#include <adwaita.h>

/* Starts the application. Use it instead of lcd_test_init(). */
void lcd_test_window_init(int *argc, char ***argv);

typedef struct {
    GtkWindow *window;
    LcdSession *session;
} LcdTestWindow;

/* A new session, and a main window that shows `page`. */
LcdTestWindow *lcd_test_window_open(const char *page);
void lcd_test_window_show(LcdTestWindow *test, const char *page);
/* Closes it and every dialog, powering down as the application does. */
void lcd_test_window_close(LcdTestWindow *test);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTestWindow, lcd_test_window_close)

/* Runs the main loop for a moment. */
void lcd_test_spin(void);
/* FALSE once a wait has lasted so long that the window must be stuck. */
gboolean lcd_test_keep_waiting(gint64 since_us);
#define lcd_wait_until(condition)                                                                  \
    for (const gint64 since_us_ = g_get_monotonic_time(); !(condition); lcd_test_spin())           \
    g_assert_true(lcd_test_keep_waiting(since_us_) && #condition)

/* These look at what is on screen in every window, the newest first, and wait for it to appear. */

/* By its id in a template, or its widget name. */
GtkWidget *lcd_test_find(const char *id);
/* A label that contains `text`. */
GtkWidget *lcd_test_find_text(const char *text);
/* Does not wait. */
gboolean lcd_test_shows_text(const char *text);
/* Clicks the sensitive button, check button or list row with this id or exact label. */
void lcd_test_click(const char *id_or_label);
/* Replaces the text of an entry or spin button, as typing would. */
void lcd_test_type(const char *id, const char *text);

/* Saves NAME.png in the folder that LCD_TEST_SCREENSHOTS names, if it is set. */
void lcd_test_screenshot(const char *name);
