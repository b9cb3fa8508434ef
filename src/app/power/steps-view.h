/* The manual steps with their countdowns, and the live readings. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_steps_view_new(LcdSession *session);
