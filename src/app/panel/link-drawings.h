/* Drawings of a panel's connector and of the bits on its link. */
#pragma once

#include "core/panel/panel.h"

#include <gtk/gtk.h>

/* `connector` belongs to `panel`, and has pins. */
GtkWidget *lcd_connector_drawing_new(const LcdPanel *panel, const LcdConnector *connector);
/* NULL for a link whose mapping is not known. */
GtkWidget *lcd_mapping_drawing_new(const LcdLink *link);
