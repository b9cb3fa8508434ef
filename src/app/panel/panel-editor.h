/* Edits a panel file, a table at a time, and points out contradictions as they are typed.
 *
 * Signals:
 *   saved (const char *path) */
#pragma once

#include "core/panel/panel-library.h"

#include <adwaita.h>

#define LCD_TYPE_PANEL_EDITOR (lcd_panel_editor_get_type())
G_DECLARE_FINAL_TYPE(LcdPanelEditor, lcd_panel_editor, LCD, PANEL_EDITOR, AdwWindow)

/* Takes `draft` (see panel-draft.h). `path` is the user's file that it came from, or NULL. */
GtkWindow *lcd_panel_editor_new(LcdPanelLibrary *library, JsonNode *draft, const char *path);
