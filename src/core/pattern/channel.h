/* The LVDS channel or V-by-One lane that carries a column of pixels. */
#pragma once

#include "core/timing/link.h"

typedef struct {
    /* As in a panel's pinout: "odd", "even", or "lane0" and up. Empty if it is not known. */
    char id[16];
} LcdLinkChannel;

/* Columns count from 0, and the datasheets call column 0 odd. */
LcdLinkChannel lcd_link_channel_of_column(const LcdLink *link, int x);
char *lcd_link_channel_label(LcdLinkChannel channel);
