/* The Panel page: choose the panel on the bench, read its limits, and keep the user's own. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_PANEL_PAGE (lcd_panel_page_get_type())
G_DECLARE_FINAL_TYPE(LcdPanelPage, lcd_panel_page, LCD, PANEL_PAGE, GtkBox)

GtkWidget *lcd_panel_page_new(LcdSession *session);
