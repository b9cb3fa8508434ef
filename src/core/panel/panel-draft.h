/* A panel file while it is being edited. The editor changes the JSON tree itself, so whatever it
 * does not show is still there when the file is saved. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

/* Has only what needs no datasheet: no limit is ever filled in for the user. */
JsonNode *lcd_draft_new(void);
JsonNode *lcd_draft_new_from_document(JsonNode *document);
/* The same figures under a new id and model name. */
JsonNode *lcd_draft_new_copy(const LcdPanel *panel);

/* The file to save: a copy without the groups and rows that were left empty. A missing id is made
 * from the model. */
JsonNode *lcd_draft_finish(JsonNode *draft);
/* The reason that it cannot be read, or else its contradictions, as checks. */
GPtrArray *lcd_draft_check(JsonNode *draft);

/* Sets the default timing from the size and the typical totals and frame rate or clock, which is
 * all that most datasheets give. */
gboolean lcd_draft_derive_timing(JsonNode *draft, GError **error);

/* These make the member if it is absent. */
JsonObject *lcd_draft_group(JsonObject *object, const char *key);
JsonArray *lcd_draft_list(JsonObject *object, const char *key);

/* Blank text and NAN clear the member. */
void lcd_draft_set_text(JsonObject *object, const char *key, const char *text);
void lcd_draft_set_number(JsonObject *object, const char *key, double value);
