/* The simulator's faults. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_faults_view_new(LcdSession *session);
