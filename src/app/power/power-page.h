/* The Power page: the steps and readings, beside tabs for all that concerns the sequence. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_power_page_new(LcdSession *session);
