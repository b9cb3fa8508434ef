/* The session's "optics" record, as a sheet. */
#pragma once

#include "app/shell/session.h"
#include "core/optics/optics-sheet.h"

#include <gtk/gtk.h>

void lcd_optics_record_get(LcdSession *session, LcdOpticsSheet *sheet);
void lcd_optics_record_set(LcdSession *session, const LcdOpticsSheet *sheet);

/* Tells the user what a paste or an import has brought. */
void lcd_optics_record_announce(GtkWidget *widget, int count, const GPtrArray *warnings);
