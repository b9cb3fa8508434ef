/* A slider and a number for one parameter of the session's pattern; hidden if it has none such. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

#define LCD_TYPE_PARAMETER_ROW (lcd_parameter_row_get_type())
G_DECLARE_FINAL_TYPE(LcdParameterRow, lcd_parameter_row, LCD, PARAMETER_ROW, GtkBox)

/* Rows that share `titles` line up. */
GtkWidget *lcd_parameter_row_new(LcdSession *session, int index, GtkSizeGroup *titles);
