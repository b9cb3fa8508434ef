/* The panel, the power state and the live readings, under every page. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_status_bar_new(LcdSession *session);
