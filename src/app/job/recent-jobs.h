/* The jobs that were last saved or opened, wherever they are. */
#pragma once

#include "formats/report/job.h"

typedef struct {
    char *path, *title;
} LcdRecentJob;

/* Of LcdRecentJob, the latest first. It opens none of them. */
GArray *lcd_recent_jobs_list(void);
void lcd_recent_jobs_add(const char *path, const LcdJob *job);
