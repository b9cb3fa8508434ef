/* Reads one row of figures by its heading. */
#pragma once

#include "formats/optics/heading.h"
#include "formats/optics/reading-store.h"

/* Notes in `heading` which columns were used, and in `warnings` if the row was passed over. */
gboolean lcd_optics_row_read(const LcdOpticsRow *row, LcdOpticsHeading *heading,
                             LcdReadingStore *store, GPtrArray *warnings, GError **error);

/* Whether the row names a reading or a point, as an unfilled one does and a title does not. */
gboolean lcd_optics_row_is_known(const LcdOpticsRow *row, LcdOpticsHeading *heading,
                                 LcdReadingStore *store);
