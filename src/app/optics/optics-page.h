/* The Optics page: a guided sheet of readings, and their verdicts. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_optics_page_new(LcdSession *session);
