/* A job's report as one HTML file, with no scripts and no outside resources. */
#pragma once

#include "formats/report/job.h"

gboolean lcd_job_write_html(const LcdJob *job, const char *path, GError **error);
