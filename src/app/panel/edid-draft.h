/* The start of a panel file, from what an EDID knows. It knows no voltage and no channel count. */
#pragma once

#include <json-glib/json-glib.h>

/* `path` holds an EDID, as binary or as a hex dump. */
JsonNode *lcd_draft_new_from_edid(const char *path, GError **error);
