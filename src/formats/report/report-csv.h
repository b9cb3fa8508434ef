/* A job's measurements as one table for a spreadsheet, the same in every locale. */
#pragma once

#include "formats/report/job.h"

gboolean lcd_job_write_csv(const LcdJob *job, const char *path, GError **error);
