/* Judging somebody else's board, live or from a capture. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_watch_view_new(LcdSession *session);
