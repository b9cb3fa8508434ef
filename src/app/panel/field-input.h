/* The control for one value of a draft. It writes to `object` as the user types, and then activates
 * the action LCD_DRAFT_CHANGED above itself. */
#pragma once

#include "core/panel/panel-fields.h"

#include <gtk/gtk.h>

#define LCD_DRAFT_CHANGED "editor.changed"

/* For a text, flag, choice or figure. `key` is the field's own, or "min", "typ" or "max" inside a
 * range; it must outlive the control. */
GtkWidget *lcd_field_input_new(const LcdField *field, JsonObject *object, const char *key);
