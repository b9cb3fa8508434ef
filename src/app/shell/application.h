/* The program: its session, its actions, and an orderly end whatever ends it. */
#pragma once

#include <adwaita.h>

#define LCD_TYPE_APPLICATION (lcd_application_get_type())
G_DECLARE_FINAL_TYPE(LcdApplication, lcd_application, LCD, APPLICATION, AdwApplication)

LcdApplication *lcd_application_new(GApplicationFlags flags);
