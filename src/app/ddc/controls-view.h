/* Reads a monitor's capabilities and controls, and lets the user change them. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_CONTROLS_VIEW (lcd_controls_view_get_type())
G_DECLARE_FINAL_TYPE(LcdControlsView, lcd_controls_view, LCD, CONTROLS_VIEW, GtkBox)

GtkWidget *lcd_controls_view_new(LcdSession *session);
