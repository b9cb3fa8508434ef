/* Timings that the user has saved by name: one file for each panel. */
#pragma once

#include "core/timing/timing-editor.h"

typedef struct {
    char *name;
    LcdTimingDraft draft;
} LcdSavedTiming;

/* An owning array of LcdSavedTiming, in order of name. Empty if none was ever saved. */
GPtrArray *lcd_timing_store_load(const LcdPanel *panel, GError **error);
/* Replaces a timing of the same name. A file that cannot be read is left as it is. */
gboolean lcd_timing_store_save(const LcdPanel *panel, const char *name, const LcdTimingDraft *draft,
                               GError **error);
gboolean lcd_timing_store_remove(const LcdPanel *panel, const char *name, GError **error);
