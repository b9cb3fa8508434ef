/* Up, hold and down, once or many times, with every cycle judged. */
#pragma once

#include "bench/bench.h"

#define LCD_CYCLE_TEST_MAX_CYCLES 30000
/* The datasheets' on/off test. */
#define LCD_CYCLE_TEST_ON_S 10.0
#define LCD_CYCLE_TEST_OFF_S 10.0

typedef struct {
    int done, total, failed;
    double left_s;
    const LcdSequenceResult *worst; /* so far; it goes on changing, so copy what you need */
} LcdCycleProgress;

typedef struct {
    int cycles;
    double on_s;
    double off_s;         /* the panel's off time holds if this is shorter */
    gboolean keep_going;  /* after a failed cycle; a trip always ends the test */
    const char *log_path; /* CSV, one row for each cycle as it ends; may be NULL */
    /* After each cycle; may be NULL. */
    void (*progress)(const LcdCycleProgress *progress, gpointer user_data);
    gpointer user_data;
} LcdCycleTest;

/* Ends with the panel off. `worst` receives the worst case of each interval and check, also on
 * failure, and is never NULL. A cycle that is judged to fail is no error. */
gboolean lcd_cycle_test_run(LcdBench *bench, const LcdCycleTest *test, GCancellable *cancellable,
                            LcdSequenceResult **worst, GError **error);
