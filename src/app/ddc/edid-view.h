/* Reads a monitor's EDID, shows it, saves it and offers its timings. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_EDID_VIEW (lcd_edid_view_get_type())
G_DECLARE_FINAL_TYPE(LcdEdidView, lcd_edid_view, LCD, EDID_VIEW, GtkBox)

GtkWidget *lcd_edid_view_new(LcdSession *session);
