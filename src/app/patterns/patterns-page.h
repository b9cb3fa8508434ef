#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_patterns_page_new(LcdSession *session);
