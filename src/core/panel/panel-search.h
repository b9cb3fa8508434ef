/* Finding a panel from what is typed or scanned. */
#pragma once

#include "core/panel/panel-library.h"

/* The entries that suit `text`, best first; all of them for no text. Case, spaces and dashes do not
 * matter. If nothing has the whole name, a suffix is forgiven. The entries belong to `library`. */
GPtrArray *lcd_panel_search(const LcdPanelLibrary *library, const char *text);
