/* Finds the EDIDs in a text, whichever tool dumped them. */
#pragma once

#include <glib.h>

typedef struct {
    GBytes *bytes; /* from the header to where the dump ends or breaks off */
    int line, last_line;
    gboolean failed_read; /* it breaks off at a byte that i2cdump could not read */
} LcdHexDump;

/* An array of LcdHexDump. */
GArray *lcd_hex_dumps_find(const char *text);
