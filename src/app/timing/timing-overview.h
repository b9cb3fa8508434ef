/* What follows from a timing: its frame, its place in the legal region, and its rates. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_TIMING_OVERVIEW (lcd_timing_overview_get_type())
G_DECLARE_FINAL_TYPE(LcdTimingOverview, lcd_timing_overview, LCD, TIMING_OVERVIEW, GtkBox)

/* The drawings give horizontal figures for one of `channels`. */
void lcd_timing_overview_show(LcdTimingOverview *self, LcdSession *session, int channels);
