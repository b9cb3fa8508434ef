/* The cycle test's log: CSV, one row for each cycle, the same in every locale. */
#pragma once

#include "core/sequence/result.h"

typedef struct LcdCycleLog LcdCycleLog;

/* Writes the heading. A file that holds an earlier log is added to; any other is refused. */
LcdCycleLog *lcd_cycle_log_open(const char *path, GError **error);
/* The row is on the disk before this returns. */
gboolean lcd_cycle_log_write(LcdCycleLog *log, const LcdPanel *panel, int cycle,
                             const LcdSequenceResult *result, GError **error);
void lcd_cycle_log_free(LcdCycleLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCycleLog, lcd_cycle_log_free)
