/* A searchable list of the library, whose search box also decodes a scanned label.
 *
 * Signals:
 *   chosen (const LcdPanel *)   by a click or Enter, never by merely moving through the list */
#pragma once

#include "core/panel/panel-library.h"

#include <adwaita.h>

#define LCD_TYPE_PANEL_CHOOSER (lcd_panel_chooser_get_type())
G_DECLARE_FINAL_TYPE(LcdPanelChooser, lcd_panel_chooser, LCD, PANEL_CHOOSER, GtkBox)

void lcd_panel_chooser_set_library(LcdPanelChooser *self, LcdPanelLibrary *library);
/* Ticks the panel with this id. */
void lcd_panel_chooser_set_current(LcdPanelChooser *self, const char *id);
void lcd_panel_chooser_focus_search(LcdPanelChooser *self);
