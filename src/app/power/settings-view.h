/* The sequence's delays and the current limit. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_settings_view_new(LcdSession *session);
