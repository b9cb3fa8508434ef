/* "What do you see?": the session's pattern as each link fault would show it. The user picks the
 * match, and gets its cause, its pins and, where the board can, its correction. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_FAULT_DIALOG (lcd_fault_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcdFaultDialog, lcd_fault_dialog, LCD, FAULT_DIALOG, AdwWindow)

/* `widget` is any widget in the main window. */
void lcd_fault_dialog_present(GtkWidget *widget, LcdSession *session);
