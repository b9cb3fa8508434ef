/* Names the board in the header bar. Its popover chooses the device and the profile, and connects.
 */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

/* A GtkMenuButton. */
GtkWidget *lcd_board_button_new(LcdSession *session);
