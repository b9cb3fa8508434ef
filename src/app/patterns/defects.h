/* The session's marked defects, and the list in which they are reviewed. */
#pragma once

#include "app/shell/session.h"
#include "core/pattern/defect.h"

#include <gtk/gtk.h>

/* Of LcdDefect. */
GArray *lcd_session_dup_defects(LcdSession *session);
void lcd_session_toggle_defect(LcdSession *session, const LcdDefect *defect);

/* Keeps `list` filled with them, each with a button that removes it. */
void lcd_defects_bind_list(LcdSession *session, GtkListBox *list);
