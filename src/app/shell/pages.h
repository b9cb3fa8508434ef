/* The sidebar and its pages. A page is built when first shown, which keeps the start quick. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_PAGES (lcd_pages_get_type())
G_DECLARE_FINAL_TYPE(LcdPages, lcd_pages, LCD, PAGES, AdwBin)

/* Shows the first page, and gives each its Alt+digit shortcut. */
void lcd_pages_start(LcdPages *self, GtkApplication *application, LcdSession *session);
/* In the order of the sidebar; NULL after the last. */
const char *lcd_pages_name(int index);
void lcd_pages_show(LcdPages *self, const char *name);
