/* Hands a bench's readings and edges to the sequence judge, and adds what only a bench knows to the
 * result. */
#pragma once

#include "bench/bench.h"
#include "bench/sweep.h"
#include "core/sequence/judge.h"

/* An input that never changes may be wired to nothing, so the judge hears of it only once it has.
 */
typedef struct {
    gboolean sampled, changed;
    LcdSample first;
} LcdRecordInput;

typedef struct {
    LcdSequenceJudge *judge;
    LcdRecordInput inputs[LCD_PROBE_COUNT];
    double latest_s[LCD_PROBE_COUNT];
    /* The latest readings while lit, or else while on, and the setup that they were taken with. */
    LcdRailReading rails[LCD_RAIL_COUNT];
    gboolean was_lit;
    LcdBenchSetup lit_setup;
} LcdRecord;

/* `mode` is that of the panel's sensor while its rail ramps. */
LcdRecord *lcd_record_new(const LcdPanel *panel, const LcdBridge *bridge,
                          const LcdTimebase *timebase, LcdIna226Mode mode, GError **error);
void lcd_record_free(LcdRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdRecord, lcd_record_free)

/* These do nothing if `record` is NULL. An edge belongs to the sweep that was added last. Without
 * `with_pins`, the board's input pins are left out. */
void lcd_record_add_sweep(LcdRecord *record, const LcdSweep *sweep, gboolean with_pins);
void lcd_record_add_edge(LcdRecord *record, LcdEdgeId id, LcdEdge edge);

/* Keeps what the rails read now, if that is nearer to being the cycle's steady values. */
void lcd_record_keep_rails(LcdRecord *record, const LcdBenchStatus *status,
                           const LcdBenchSetup *setup);

/* Call it once, at the end of a cycle that the bench drove. */
LcdSequenceResult *lcd_record_finish(LcdRecord *record, const LcdBenchSetup *setup,
                                     const LcdBoard *board, const LcdTrip *trip);

/* The same, at the end of a watch. */
LcdSequenceResult *lcd_record_finish_watch(LcdRecord *record);

/* Adds the check "stopped", so that a run which ended early cannot read as a pass. */
void lcd_record_add_stop(LcdSequenceResult *result, const GError *reason);
/* The result of a run that stopped before anything was powered. */
LcdSequenceResult *lcd_record_nothing(const LcdPanel *panel, gboolean simulated,
                                      const GError *reason);

/* Puts `rails` in the result, with no more digits than a sensor has. */
void lcd_record_set_rails(LcdSequenceResult *result, const LcdRailReading *rails);
