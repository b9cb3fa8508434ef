/* The power sequence as a datasheet draws it: supply, video and backlight, with each interval's T
 * number and allowed window. Each interval has a time scale of its own, since they run from under
 * a millisecond to seconds. */
#pragma once

#include "core/plot/canvas.h"
#include "core/sequence/result.h"

typedef struct {
    const LcdPanel *panel;
    const LcdSequenceResult *result;    /* NULL draws the limits alone */
    const LcdSequenceResult *reference; /* a known-good unit to overlay, or NULL */
} LcdTimingDiagram;

/* It fills the canvas, and reads well from this size up. */
#define LCD_TIMING_DIAGRAM_MIN_WIDTH 560
#define LCD_TIMING_DIAGRAM_MIN_HEIGHT 230

void lcd_timing_diagram_draw(const LcdTimingDiagram *diagram, LcdCanvas *canvas);
