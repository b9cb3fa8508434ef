/* The datasheet's warm-up time, as a countdown that the user starts. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_warm_up_new(LcdSession *session);
