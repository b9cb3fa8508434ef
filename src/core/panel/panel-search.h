/* Finding a panel from what is typed or scanned. */
#pragma once

#include "core/panel/panel-library.h"

/* The entries that suit `text`, best first; all of them for no text. Case, spaces and dashes do not
 * matter. If nothing has the whole name, a suffix is forgiven. The entries belong to `library`. */
GPtrArray *lcd_panel_search(const LcdPanelLibrary *library, const char *text);
/* FALSE for an entry that a search would offer only as a near miss. */
gboolean lcd_panel_entry_matches(const LcdPanelEntry *entry, const char *text);

/* The first few ids, for a message. */
char *lcd_panel_join_ids(const GPtrArray *entries);
/* Sets the error for a name that is no panel's, with what a search suggests. */
void lcd_panel_refuse_unknown(const LcdPanelLibrary *library, const char *name, GError **error);
