#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

GtkWidget *lcd_job_page_new(LcdSession *session);
/* Shows the Job page of `window`, and opens the job there as its Open button would. */
void lcd_job_page_open(GtkWindow *window, const char *path);
