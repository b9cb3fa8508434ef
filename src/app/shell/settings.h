/* What the window remembers between runs. */
#pragma once

#include <gio/gio.h>

/* NULL, with the cause, if the schema is not installed. */
GSettings *lcd_settings_new(GError **error);
