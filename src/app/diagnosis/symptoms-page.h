/* The symptom guide. It needs no board. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_symptoms_page_new(LcdSession *session);
