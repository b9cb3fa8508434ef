/* A popover with the panel's default timing and those saved for it, and a field to save another. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_SAVED_TIMINGS (lcd_saved_timings_get_type())
G_DECLARE_FINAL_TYPE(LcdSavedTimings, lcd_saved_timings, LCD, SAVED_TIMINGS, GtkPopover)

GtkWidget *lcd_saved_timings_new(LcdSession *session);
