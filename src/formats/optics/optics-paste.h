/* Whatever is pasted into the optics sheet. */
#pragma once

#include "core/optics/optics-sheet.h"

/* Adds the readings in `text` to `sheet`, and returns how many that was, or 0 with an error and the
 * sheet unchanged. A table with names fills those readings. Bare figures, and the results of
 * ArgyllCMS spotread, fill `readings` in order. */
int lcd_optics_paste(const char *text, const LcdPanel *panel, const LcdReading *readings,
                     guint count, LcdOpticsSheet *sheet, GPtrArray *warnings, GError **error);
