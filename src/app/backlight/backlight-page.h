#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_backlight_page_new(LcdSession *session);
