/* Judges a power sequence against a panel's datasheet, from samples as they come.
 *
 * It finds the edges, sorts them into cycles, and keeps the worst case of each interval. A ramp
 * that is still under way when the samples end, or that turns back, gives a lower bound. An edge's
 * uncertainty is half the spacing of the samples around it, plus the time that noise kept the
 * signal on the threshold, plus what LcdInstrument says; so samples may be dense on the ramps and
 * sparse between them. All times are seconds on one clock, with any origin. */
#pragma once

#include "core/sequence/result.h"

/* All zero is an ideal instrument. */
typedef struct {
    /* Added to each edge that is found in a voltage: half of the sensor's conversion time. */
    double edge_uncertainty_s;
    /* The error of the time axis, as a fraction of each interval: 0.05 for 5 %. */
    double timebase_error;
    double volts_uncertainty;
    /* A current at or above these is clipped. */
    double panel_full_scale_amps, backlight_full_scale_amps;
    gboolean misses_inrush; /* the panel's current is first read after the rise */
    double supply_hole_s;   /* the supply's samples are missing for this long */
    /* The supply is known only as on (1) or off (0), so its ramps and level are inconclusive. */
    gboolean vcc_is_logic;
    gboolean simulated;
} LcdInstrument;

typedef struct LcdSequenceJudge LcdSequenceJudge;

/* Refuses a panel without a supply voltage. `instrument` is copied. */
LcdSequenceJudge *lcd_sequence_judge_new(const LcdPanel *panel, const LcdInstrument *instrument,
                                         GError **error);
void lcd_sequence_judge_free(LcdSequenceJudge *judge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSequenceJudge, lcd_sequence_judge_free)

/* Within each signal, time must not run backwards. Start each voltage with a sample from before
 * its switch closes, and give one from just before it opens. A signal that is never given is "not
 * seen". Video and backlight may be pulse trains: short gaps do not count as off. */
void lcd_sequence_judge_add_sample(LcdSequenceJudge *judge, LcdProbe probe, double time_s,
                                   double value);

/* What follows was timed by itself, as a USB transfer is, and its place on the time axis is known
 * only to within `slack_s`. An interval from one such stretch to another gains the slack of both.
 */
void lcd_sequence_judge_set_clock_slack(LcdSequenceJudge *judge, double slack_s);

/* An edge that is known without samples: VIDEO_ON and _OFF, BACKLIGHT_ON and _OFF (in time order;
 * they draw their own traces), PWM_ON, or PREVIOUS_OFF before the first cycle. VCC_FALL_START
 * says when the switch opened, so that a rail which then stays up fails "rail-decay". */
void lcd_sequence_judge_add_edge(LcdSequenceJudge *judge, LcdEdgeId id, LcdEdge edge);

/* Call it once. The rails hold the mean values while the panel was lit; the caller may put
 * better ones there. checks.h lists the checks. */
LcdSequenceResult *lcd_sequence_judge_finish(LcdSequenceJudge *judge);
