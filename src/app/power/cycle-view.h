/* The on/off test. Its outcome is the session's "cycles" record. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_cycle_view_new(LcdSession *session);
