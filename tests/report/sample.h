/* version-1.lcdjob: a simulated unit with an open backlight, and every kind of record.
 * Every later version must open that file as it is, so never regenerate it. */
#pragma once

#include "formats/report/job.h"
#include "support/test.h"

#define SAMPLE_SERIAL "SAMPLE-0001"

char *sample_path(void);
LcdJob *sample_load(void);
/* With no record but `name`. */
LcdJob *sample_load_only(const char *name);
/* A copy in the test's folder, in which the first `from` has become `to`. */
char *sample_write_edited(const char *from, const char *to);
char *read_text(const char *path);
