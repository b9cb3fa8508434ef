/* An EDID in a few lines, for people. */
#pragma once

#include "formats/timing/edid.h"

/* A title, then its value, then the next title. */
GStrv lcd_edid_summarize(const LcdEdid *edid);
/* "1920×1080, 60 Hz, 148.5 MHz" */
char *lcd_edid_timing_summary(const LcdEdidTiming *timing);
