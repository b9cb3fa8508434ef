/* What `power run`, `power off`, `power watch` and `monitor` share. */
#pragma once

#include "bench/bench.h"
#include "cli/command.h"
#include "cli/shared/device-options.h"

/* A month. */
#define LCD_POWER_LONGEST_S (30 * 24 * 3600.0)

/* Requires --seconds, and reads it. */
gboolean lcd_power_read_seconds(const char *text, double *seconds, GError **error);

typedef struct {
    const LcdPanel *panel;
    const LcdBoard *board;
    const LcdSequenceResult *result;
    const LcdTrip *trip;   /* may be NULL */
    const GError *failure; /* may be NULL */
} LcdPowerReport;

/* Prints the result, then the failure, and returns the exit status. */
LcdExit lcd_power_report(const LcdCall *call, LcdPowerReport report);

LcdExit lcd_power_run(LcdCall *call);
