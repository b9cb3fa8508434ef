/* A list of checks, the worst first: verdict, title, message and datasheet section. */
#pragma once

#include <adwaita.h>

#define LCD_TYPE_CHECK_LIST (lcd_check_list_get_type())
G_DECLARE_FINAL_TYPE(LcdCheckList, lcd_check_list, LCD, CHECK_LIST, AdwBin)

/* `checks` is an array of LcdCheck, or NULL. An empty list hides itself. */
void lcd_check_list_set(LcdCheckList *self, const GPtrArray *checks);
