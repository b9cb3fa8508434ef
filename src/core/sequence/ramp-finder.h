/* Finds where a supply passes 10 % and 90 % of its nominal voltage, one sample at a time.
 * A short sag that recovers before it reaches 10 % is no fall, and a spike is no rise. */
#pragma once

#include "core/sequence/mean.h"
#include "core/sequence/pulse.h"
#include "core/sequence/waveform.h"

/* The passage of one threshold, which noise may turn into many. */
typedef struct {
    gboolean open;
    double first_s;
    double behind_s, beyond_s; /* spent on either side since then */
    double stay_s;             /* spent on the present side */
    double spacing_s;          /* the uncertainty that the samples' spacing leaves */
    LcdEdge edge;
} LcdCrossing;

typedef struct {
    GArray *pulses; /* of LcdPulse */
    double nominal_volts, edge_uncertainty_s;
    LcdStretch stretch; /* that the samples now come from */
    gboolean started;
    gboolean on; /* it has risen, so the next ramp is a fall */
    LcdSample previous;
    double previous_step;
    LcdMean roughness[2]; /* while it is off, and on */
    LcdCrossing leaving, arriving;
    LcdPulse pulse;
    double peak, near_peak_s; /* how far the ramp under way has come, and until when */
    guint rising_samples;
} LcdRampFinder;

void lcd_ramp_finder_init(LcdRampFinder *finder, double nominal_volts, double edge_uncertainty_s);
void lcd_ramp_finder_add(LcdRampFinder *finder, double time_s, double volts);
/* The standard deviation of the noise while it is on or off, as a part of the nominal voltage. NAN
 * if there were too few samples. */
double lcd_ramp_finder_sigma(const LcdRampFinder *finder, gboolean on);
/* Adds the pulse that is under way, with bounds for the edges that it lacks. */
void lcd_ramp_finder_finish(LcdRampFinder *finder);
void lcd_ramp_finder_clear(LcdRampFinder *finder);
