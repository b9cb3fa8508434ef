/* What `power run`, `power watch` and `power judge` find. A job stores it, and the diagram draws
 * it. It is counted by reference, and must not change once it is shared between threads. */
#pragma once

#include "core/base/check.h"
#include "core/sequence/edge.h"
#include "core/sequence/rail-id.h"
#include "core/sequence/waveform.h"

/* Steady values. One that was not measured, or that clipped, is NAN. */
typedef struct {
    double volts, amps;
} LcdRailReading;

typedef struct {
    gboolean present; /* the panel has this interval */
    char *label;      /* the datasheet's T number; never NULL if present */
    LcdRange limits_ms;
    gboolean assumed, edges_guessed;    /* as in LcdInterval */
    double measured_ms, uncertainty_ms; /* NAN if not seen */
    LcdBound bound;
    LcdBasis from, to; /* of its two edges */
    guint cycle;       /* the worst one, which these figures are from; counted from 1 */
    LcdVerdict verdict;
    char *message;
} LcdIntervalResult;

typedef struct {
    gboolean simulated;
    guint cycles;
    LcdRailReading rails[LCD_RAIL_COUNT];
    LcdIntervalResult intervals[LCD_INTERVAL_COUNT];
    GPtrArray *checks; /* of LcdCheck; the caller may add its own */
    /* For the diagram: the edges of the worst cycle, and the signals on the same clock. */
    LcdCycle shown;
    GArray *traces[LCD_PROBE_COUNT]; /* of LcdSample, or NULL */
} LcdSequenceResult;

/* An empty one; lcd_sequence_judge_finish() makes a full one. */
LcdSequenceResult *lcd_sequence_result_new(void);
LcdSequenceResult *lcd_sequence_result_ref(const LcdSequenceResult *result);
void lcd_sequence_result_unref(LcdSequenceResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSequenceResult, lcd_sequence_result_unref)

/* The worst of the intervals and the checks, but for those that no single cycle can settle and that
 * would therefore hide every pass: the off time before the first power-up, intervals whose edges
 * are both guessed and unseen, and inrush that is only a lower bound. Assumed limits turn a pass
 * into `unspecified`. */
LcdVerdict lcd_sequence_result_verdict(const LcdSequenceResult *result);
/* The ids of what that verdict leaves out. */
GStrv lcd_sequence_result_not_covered(const LcdSequenceResult *result);
/* The same as a sentence for people, or NULL if nothing is left out. */
char *lcd_sequence_result_describe_not_covered(const LcdSequenceResult *result);

/* Adds later cycles, in constant memory: each interval and check keeps its worst case, the rails
 * their latest values, and the traces those of the worst cycle. `into` may be empty. */
void lcd_sequence_result_merge(LcdSequenceResult *into, const LcdSequenceResult *later);

/* For people: "2.31 ± 0.27 ms", "≥ 25 ms" or a dash. */
char *lcd_interval_result_describe_value(const LcdIntervalResult *interval);
/* For people: "0.5 to 10 ms", with "(assumed)" where that is so. */
char *lcd_interval_result_describe_limits(const LcdIntervalResult *interval);
/* For people: "measured", "commanded", "measured to commanded", "not seen" and so on. */
const char *lcd_interval_result_describe_basis(const LcdIntervalResult *interval);

/* Adds "verdict", "simulated", "cycles", "rails", "intervals", "checks" and "not_covered" to the
 * open object, and with `traces` also "edges" and "traces". */
void lcd_sequence_result_add_json(const LcdSequenceResult *result, gboolean traces,
                                  JsonBuilder *json);
/* The same as an object of its own. */
JsonNode *lcd_sequence_result_to_json(const LcdSequenceResult *result, gboolean traces);
LcdSequenceResult *lcd_sequence_result_from_json(JsonNode *object, GError **error);
