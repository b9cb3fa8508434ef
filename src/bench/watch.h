/* Looking on without driving anything. Samples also go to the bench's observer. Cancelling ends
 * the watching early, and is no error. */
#pragma once

#include "bench/bench.h"

/* Judges what another board does to `panel`. The bench must be off or passive. `result` receives
 * what was seen, also when the device fails on the way; NULL if watching never began. */
gboolean lcd_bench_watch(LcdBench *bench, const LcdPanel *panel, double seconds,
                         GCancellable *cancellable, LcdSequenceResult **result, GError **error);

/* Reads both rails for the observer, in constant memory: `rate_hz` times a second, or at the
 * full rate if that is 0 or beyond it. The bench must be off or passive. */
gboolean lcd_bench_monitor(LcdBench *bench, double seconds, double rate_hz,
                           GCancellable *cancellable, GError **error);
