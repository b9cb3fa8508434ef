/* One action from a dead monitor to its likeliest fault. It knows only what the bench reports. */
#pragma once

#include "bench/bench.h"
#include "core/diagnosis/diagnosis.h"

/* On the bench's thread, as each stage begins. `stage` is for people, and lives for ever. */
typedef void (*LcdDiagnoseProgress)(const char *stage, double fraction, gpointer user_data);

/* What a diagnosis drives: `setup` with white at full duty, and with a timing for the frame rate
 * at which the datasheet states its currents, where the board has one. */
LcdBenchSetup lcd_diagnose_plan(const LcdBenchSetup *setup, const LcdBoard *board);

/* The bench must be configured. It ends off, with its setup as it was. `diagnosis` is never NULL:
 * an error says what ended the run early, and unless that was a cancellation it is also the first
 * finding. `progress` may be NULL. */
gboolean lcd_diagnose(LcdBench *bench, LcdDiagnoseProgress progress, gpointer user_data,
                      GCancellable *cancellable, LcdDiagnosis **diagnosis, GError **error);
