/* Power Off from the keyboard, wherever the focus is. */
#pragma once

#include "app/shell/rig.h"

#include <gtk/gtk.h>

/* GTK gives an application's shortcuts only to its own windows, and to none while a popover is
 * open. This hears those of "app.power-off" in every surface, for as long as `rig` lives. */
void lcd_stop_key_listen(GtkApplication *application, LcdRig *rig);
