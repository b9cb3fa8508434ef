/* The one-button diagnosis, and its result as the job holds it. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_diagnose_page_new(LcdSession *session);
