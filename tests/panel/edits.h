/* Panel files for tests, made by changing a built-in one. */
#pragma once

#include "core/panel/panel.h"
#include "support/test.h"

/* Fails the test if there is none. */
LcdPanel *lcd_test_panel(const char *name);

/* `edits` reads "supply.volts.max=7; notes.0.text=\"new\"; size.source=": a path, then JSON, or
 * nothing to remove the value. */
void lcd_test_edit(JsonNode *document, const char *edits);
JsonNode *lcd_test_edited(const char *id, const char *edits);
LcdPanel *lcd_test_edited_panel(const char *id, const char *edits);
/* Puts the edited panel among the user's own, as `file_name`, and returns the path. */
char *lcd_test_install(const char *file_name, const char *id, const char *edits);
