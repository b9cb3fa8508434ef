/* The readers of text formats. Each looks through all of `text` and finds nothing in a text that is
 * not of its format. */
#pragma once

#include "formats/timing/finds.h"

void lcd_read_json(const char *text, LcdFinds *finds);
