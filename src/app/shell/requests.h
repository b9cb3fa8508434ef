/* What a page asks for that may need the user's word first. `widget` is any widget in the window.
 */
#pragma once

#include "app/shell/dialogs.h"
#include "app/shell/session.h"

/* Keeps the device. A failure is shown at the top of the window. */
gboolean lcd_use_board_profile(LcdSession *session, const char *id);

/* Calls `go` once the panel may be powered: the user has chosen and connected a board, named the
 * right panel for a real one, vouched for a supply that it cannot measure, and overridden a timing
 * that fails. The bench still checks everything itself. */
void lcd_request_power(GtkWidget *widget, LcdSession *session, LcdConfirmed go);

/* Takes a lit panel down and up again with the session's timing and link. It goes back to the old
 * ones unless the user confirms in time. Does nothing unless lcd_rig_needs_retiming(). */
void lcd_request_retiming(GtkWidget *widget, LcdSession *session);
