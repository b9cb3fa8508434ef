/* A part of a draft, laid out like a datasheet's table. See field-input.h for how it changes. */
#pragma once

#include "core/panel/panel-fields.h"

#include <gtk/gtk.h>

/* `part` is a group or list at the top of the file, or NULL for the texts that name the panel. Each
 * control's widget name is the path of its value. */
GtkWidget *lcd_panel_form_new(const LcdField *part, JsonObject *root);
