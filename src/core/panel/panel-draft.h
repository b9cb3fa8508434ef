/* A panel file while it is being edited. The editor changes the JSON tree itself, so whatever it
 * does not show is still there when the file is saved. */
#pragma once

#include "core/panel/panel.h"

/* Has only what needs no datasheet: no limit is ever filled in for the user. */
JsonNode *lcd_draft_new(void);
JsonNode *lcd_draft_new_from_document(JsonNode *document);
/* The same figures under a new id and model name. */
JsonNode *lcd_draft_new_copy(const LcdPanel *panel);

/* The file to save: a copy without the groups and rows that were left empty. */
JsonNode *lcd_draft_finish(JsonNode *draft);

/* These make the member if it is absent. */
JsonObject *lcd_draft_group(JsonObject *object, const char *key);
JsonArray *lcd_draft_list(JsonObject *object, const char *key);

/* Blank text and NAN clear the member. */
void lcd_draft_set_text(JsonObject *object, const char *key, const char *text);
void lcd_draft_set_number(JsonObject *object, const char *key, double value);
