/* What keeps a monitor of this computer from showing a panel's patterns exactly. */
#pragma once

#include "core/panel/panel.h"

typedef struct {
    int width, height; /* in the desktop's own units */
    double scale;      /* device pixels per unit, as far as the desktop tells */
} LcdMonitor;

gboolean lcd_monitor_has_size(LcdMonitor monitor, const LcdPanelSize *size);

/* Sentences for the user, one a line; NULL if the monitor is fit for the panel. */
char *lcd_monitor_warnings(LcdMonitor monitor, const LcdPanel *panel);
