/* For the top of the window: that a job could not be saved, or that the last run's is in hand. */
#pragma once

#include "app/shell/session.h"

#include <gtk/gtk.h>

GtkWidget *lcd_job_notice_new(LcdSession *session);
