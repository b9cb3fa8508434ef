/* Fills a panel from its file, by the tables in panel-fields.h. For panel.c alone. */
#pragma once

#include "core/panel/panel.h"

/* Reads `panel->document`. Call lcd_panel_clear_lists() afterwards, even if this fails. */
gboolean lcd_panel_read(LcdPanel *panel, GError **error);
void lcd_panel_clear_lists(LcdPanel *panel);
