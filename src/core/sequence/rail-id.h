/* The rails that a board can measure, each with a sensor of its own. */
#pragma once

typedef enum {
    LCD_RAIL_PANEL,
    LCD_RAIL_BACKLIGHT,
    LCD_RAIL_SUPPLY, /* ahead of the panel's switch */
    LCD_RAIL_COUNT,
} LcdRailId;

/* "panel", "backlight", "supply", ending in NULL. */
extern const char *const lcd_rail_ids[];
const char *lcd_rail_title(LcdRailId id);
