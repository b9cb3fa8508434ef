/* Tells when bridges come and go. */
#pragma once

#include <glib.h>

typedef struct LcdUsbWatch LcdUsbWatch;
typedef void (*LcdUsbWatchFunc)(gpointer user_data);

/* Calls `changed` in the calling thread's main context whenever lcd_usb_list() may have a new
 * answer. It costs nothing while nothing happens. */
LcdUsbWatch *lcd_usb_watch_new(LcdUsbWatchFunc changed, gpointer user_data);
void lcd_usb_watch_free(LcdUsbWatch *watch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdUsbWatch, lcd_usb_watch_free)
