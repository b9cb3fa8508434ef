/* Warns of image sticking once the board or the full-screen window has shown one still picture for
 * long. Until then it is hidden. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

/* Our own figure: the datasheets say only "long-term". */
#define LCD_STICKING_DELAY_S 600

GtkWidget *lcd_sticking_notice_new(LcdSession *session, guint delay_s);
