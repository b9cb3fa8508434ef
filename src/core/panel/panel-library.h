/* The built-in panels and the user's own, as an index: a whole panel is loaded when it is wanted.
 *
 * A user's file may take the id of a built-in entry that cannot be powered, to complete it. Any
 * other built-in id always means the datasheet's figures, and a file that takes it is a problem. */
#pragma once

#include "core/panel/panel.h"

#define LCD_PANEL_FILE_LIMIT_BYTES ((gsize)1024 * 1024)

typedef struct {
    char *id, *vendor, *model, *compatible;
    char *path; /* of a file, or of a resource if `built_in` */
    gboolean built_in;
    gboolean can_be_powered;
    int hactive, vactive;
    GStrv label_formats;
    char *model_key, *search_key; /* folded: the model, and everything that a search looks at */
} LcdPanelEntry;

/* A file that is not in the library. */
typedef struct {
    char *path;
    char *message; /* names the file */
} LcdPanelProblem;

typedef struct {
    GPtrArray *entries;  /* of LcdPanelEntry: those that can be powered first, then by name */
    GPtrArray *problems; /* of LcdPanelProblem */
} LcdPanelLibrary;

/* Reads every file, so a window calls it from another thread. */
LcdPanelLibrary *lcd_panel_library_load(void);
LcdPanelLibrary *lcd_panel_library_ref(LcdPanelLibrary *library);
void lcd_panel_library_unref(LcdPanelLibrary *library);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPanelLibrary, lcd_panel_library_unref)

/* NULL if there is none. */
const LcdPanelEntry *lcd_panel_library_lookup(const LcdPanelLibrary *library, const char *id);
LcdPanel *lcd_panel_entry_load(const LcdPanelEntry *entry, GError **error);
/* "timing only", "your file", both, or empty. */
char *lcd_panel_entry_remark(const LcdPanelEntry *entry);

/* Stores one of the user's panels atomically and returns the path. `old_path` is the file that was
 * opened for editing, or NULL for a new panel. Refuses an id that another panel has. */
char *lcd_panel_library_save(const LcdPanelLibrary *library, JsonNode *document,
                             const char *old_path, GError **error);

/* These read one file and no index. An error names the file. */
LcdPanel *lcd_panel_load_file(const char *path, GError **error);
/* NULL if there is none. */
LcdPanel *lcd_panel_load_built_in(const char *id);
/* Where a new panel with this id is stored. */
char *lcd_panel_user_path(const char *id);
