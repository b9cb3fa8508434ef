/* The catalogue as a grouped list. Its selection is the session's pattern. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

void lcd_pattern_list_bind(LcdSession *session, GtkListBox *list);
