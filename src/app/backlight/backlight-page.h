/* The Backlight page: frequency and duty, as asked for and as the chip delivers them. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_backlight_page_new(LcdSession *session);
