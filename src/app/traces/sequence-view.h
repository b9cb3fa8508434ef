/* The verdict, the timing diagram, and below it the intervals and the checks, with a button that
 * exports the traces. It is at least 560 px wide and does not scroll by itself. */
#pragma once

#include "core/sequence/result.h"

#include <adwaita.h>

#define LCD_TYPE_SEQUENCE_VIEW (lcd_sequence_view_get_type())
G_DECLARE_FINAL_TYPE(LcdSequenceView, lcd_sequence_view, LCD, SEQUENCE_VIEW, GtkBox)

/* It keeps references. Without a `result` it shows the panel's limits. */
void lcd_sequence_view_set(LcdSequenceView *self, const LcdPanel *panel,
                           const LcdSequenceResult *result);
/* A known-good unit to draw beneath it, or NULL. */
void lcd_sequence_view_set_reference(LcdSequenceView *self, const LcdSequenceResult *reference);
