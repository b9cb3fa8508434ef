/* A result's traces as CSV, which `power judge` reads back. */
#pragma once

#include "core/sequence/result.h"

/* One column for each trace after "time_s". Each trace has its own times, so cells may be empty. */
char *lcd_traces_to_csv(const LcdSequenceResult *result);
