/* Shows the modes of an import with their warnings, and lets the user take one. */
#pragma once

#include "app/shell/session.h"
#include "formats/timing/import.h"

#include <adwaita.h>

#define LCD_TYPE_IMPORT_DIALOG (lcd_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcdImportDialog, lcd_import_dialog, LCD, IMPORT_DIALOG, AdwWindow)

/* Takes `import`. The dialog is left out where there is nothing to choose or to read. */
void lcd_import_dialog_offer(GtkWidget *page, LcdSession *session, LcdImport *import);
