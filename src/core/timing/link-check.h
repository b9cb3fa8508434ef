/* The part of the timing check that is about the link, and not about the timing's figures. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"
#include "core/timing/video-source.h"

/* Adds a check for each setting that differs from the panel's. */
void lcd_link_check_settings(GPtrArray *checks, const LcdPanel *panel, const LcdTiming *timing,
                             const LcdLink *link);
/* Adds whether the board can drive this link. */
void lcd_link_check_source(GPtrArray *checks, const LcdPanel *panel, const LcdLink *link,
                           const LcdVideoSource *source);
