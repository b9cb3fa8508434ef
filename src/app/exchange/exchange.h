/* Import and export for the Timing page. `page` is the asking widget. An imported timing goes to
 * the session: at once if it is the only one and nothing is odd, or else through a dialog. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

void lcd_import_from_file(GtkWidget *page, LcdSession *session);
/* The clipboard may hold text or a file. */
void lcd_import_from_clipboard(GtkWidget *page, LcdSession *session);
void lcd_import_accept_drops(GtkWidget *page, LcdSession *session);

void lcd_export_dialog_show(GtkWidget *page, LcdSession *session);
