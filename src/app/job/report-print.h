/* A job's report through GTK's printing. */
#pragma once

#include "formats/report/job.h"

#include <gtk/gtk.h>

gboolean lcd_job_write_pdf(const LcdJob *job, const char *path, GError **error);
/* Opens the print dialog over the widget's window, and shows any failure there. */
void lcd_job_print(const LcdJob *job, GtkWidget *widget);
