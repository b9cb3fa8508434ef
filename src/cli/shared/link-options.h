/* The options that change a panel's link settings, for every command that takes them. */
#pragma once

#include "core/timing/link.h"

#define LCD_LINK_OPTION_COUNT 6

typedef struct {
    GOptionEntry entries[LCD_LINK_OPTION_COUNT + 1];
    char *mapping, *bits, *channels, *de;
    gboolean swap_odd_even, swap_red_blue;
} LcdLinkOptions;

/* Returns the table for lcd_call_parse(). Declare `g_auto(LcdLinkOptions) options = {0};`. */
const GOptionEntry *lcd_link_options_entries(LcdLinkOptions *options);
/* Changes in `link`, which starts as the panel's, what the options gave. */
gboolean lcd_link_options_apply(const LcdLinkOptions *options, LcdLink *link, GError **error);
void lcd_link_options_clear(LcdLinkOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcdLinkOptions, lcd_link_options_clear)
