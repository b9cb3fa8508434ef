/* Editing a timing one figure at a time, with the rest following, and undo. */
#pragma once

#include "core/timing/timing-limits.h"

typedef struct {
    LcdTiming timing;
    LcdLink link;
} LcdTimingDraft;

/* How figures are shown and typed. */
typedef struct {
    gboolean per_channel;
    gboolean back_includes_sync;
    gboolean keep_refresh; /* when a total changes the clock follows, and not the frame rate */
} LcdTimingView;

/* The figure as `view` shows it. */
double lcd_timing_view_value(const LcdTimingView *view, const LcdTimingDraft *draft,
                             LcdFigure figure);
/* What it may be within `limits` while the other figures stay; failing that, its own limits. */
LcdRange lcd_timing_view_range(const LcdTimingView *view, const LcdTimingDraft *draft,
                               const LcdTimingLimits *limits, LcdFigure figure);

typedef struct LcdTimingEditor LcdTimingEditor;

LcdTimingEditor *lcd_timing_editor_new(const LcdTimingDraft *draft);
void lcd_timing_editor_free(LcdTimingEditor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTimingEditor, lcd_timing_editor_free)

const LcdTimingDraft *lcd_timing_editor_draft(const LcdTimingEditor *editor);

/* One step to undo. Returns FALSE, and does nothing, if nothing differs. */
gboolean lcd_timing_editor_replace(LcdTimingEditor *editor, const LcdTimingDraft *draft);
/* Takes a figure as it is being typed. Until lcd_timing_editor_end_typing(), each value for the
 * same figure replaces the last, so "2", "22" and "220" on the way to 2200 leave no trace. A value
 * that makes no timing is refused, and the draft goes back to before the typing. */
gboolean lcd_timing_editor_type(LcdTimingEditor *editor, const LcdTimingView *view,
                                LcdFigure figure, const char *text, GError **error);
void lcd_timing_editor_end_typing(LcdTimingEditor *editor);

gboolean lcd_timing_editor_can_undo(const LcdTimingEditor *editor);
gboolean lcd_timing_editor_can_redo(const LcdTimingEditor *editor);
void lcd_timing_editor_undo(LcdTimingEditor *editor);
void lcd_timing_editor_redo(LcdTimingEditor *editor);
