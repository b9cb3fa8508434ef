/* Judges an oscilloscope or logic-analyser export against the session's panel. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_CAPTURE_DIALOG (lcd_capture_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcdCaptureDialog, lcd_capture_dialog, LCD, CAPTURE_DIALOG, AdwWindow)

/* Opens over the widget's window, and reads `path` unless it is NULL. Its "Keep Result" button
 * makes the result the session's "sequence" record, in the form of lcd_sequence_result_to_json().
 */
void lcd_capture_dialog_present(GtkWidget *widget, LcdSession *session, const char *path);
