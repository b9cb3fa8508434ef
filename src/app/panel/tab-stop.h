#pragma once

#include <gtk/gtk.h>

/* Makes Tab leave `list` at once. GTK would stop at each row, and in a sidebar also switch to it.
 */
void lcd_list_make_one_tab_stop(GtkWidget *list);
