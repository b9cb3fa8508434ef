/* "Can that panel replace this one?", with the two side by side. */
#pragma once

#include "core/panel/panel-library.h"

#include <adwaita.h>

#define LCD_TYPE_COMPARE_DIALOG (lcd_compare_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcdCompareDialog, lcd_compare_dialog, LCD, COMPARE_DIALOG, AdwWindow)

GtkWindow *lcd_compare_dialog_new(LcdPanelLibrary *library, const LcdPanel *panel);
