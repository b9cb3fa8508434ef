/* The nearest timing that passes for a panel and a board. docs/timing.md defines "nearest". */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"
#include "core/timing/video-source.h"

#define LCD_FIX_MIN_REFRESH_HZ 1
#define LCD_FIX_MAX_REFRESH_HZ 1000

typedef struct {
    const char *field; /* the key in a timing's JSON */
    gint64 from, to;
    char *message;
} LcdTimingChange;

typedef struct {
    LcdTiming timing;     /* the one given, if there are conflicts */
    GArray *changes;      /* of LcdTimingChange */
    char *mistake;        /* a classic mistake that was recognised and undone, or NULL */
    GPtrArray *conflicts; /* of LcdCheck: limits that cannot be met together; empty on success */
} LcdTimingFix;

/* `link` and `source` are as for lcd_timing_check(). `refresh_hz` is NAN if any will do. */
LcdTimingFix *lcd_timing_fix(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                             const LcdVideoSource *source, double refresh_hz);
void lcd_timing_fix_free(LcdTimingFix *fix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTimingFix, lcd_timing_fix_free)

/* The outcome for people, one statement a line. */
char *lcd_timing_fix_describe(const LcdTimingFix *fix);
