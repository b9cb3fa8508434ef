/* One panel's limits, pinout and bit mapping, with any warning above them. */
#pragma once

#include "core/panel/panel.h"

#include <adwaita.h>

#define LCD_TYPE_PANEL_VIEW (lcd_panel_view_get_type())
G_DECLARE_FINAL_TYPE(LcdPanelView, lcd_panel_view, LCD, PANEL_VIEW, GtkBox)

void lcd_panel_view_show(LcdPanelView *self, const LcdPanel *panel);
