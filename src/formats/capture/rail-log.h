/* Streams readings to a CSV file, in constant memory:
 * time_s,panel_v,panel_a,backlight_v,backlight_a. A value that is NAN leaves its cell empty. */
#pragma once

#include "core/sequence/rail-sample.h"

#include <glib.h>

typedef struct LcdRailLog LcdRailLog;

/* Creates or empties `path`, or takes standard output for "-", and writes the heading. */
LcdRailLog *lcd_rail_log_open(const char *path, GError **error);
/* The rows reach the file before this returns, so give it whole batches. */
gboolean lcd_rail_log_write(LcdRailLog *log, const LcdRailSample *samples, gsize count,
                            GError **error);
void lcd_rail_log_free(LcdRailLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdRailLog, lcd_rail_log_free)
