/* Figures in a panel file that cannot all be true. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

/* Each check's id is the path of a value in the file. `fail` makes the panel unusable; `warn` is
 * worth a second look at the datasheet. The list is empty if all is well. */
GPtrArray *lcd_panel_find_contradictions(const LcdPanel *panel);

/* Refuses a panel with a contradiction that fails. */
gboolean lcd_panel_check_is_safe(const LcdPanel *panel, GError **error);
