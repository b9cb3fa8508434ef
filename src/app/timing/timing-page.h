/* The Timing page: the session's timing and link, checked as they are typed. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_TIMING_PAGE (lcd_timing_page_get_type())
G_DECLARE_FINAL_TYPE(LcdTimingPage, lcd_timing_page, LCD, TIMING_PAGE, GtkBox)

GtkWidget *lcd_timing_page_new(LcdSession *session);
