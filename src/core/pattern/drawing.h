/* A pattern as a list of shapes: the one description from which both pixels and scenes are made.
 * Levels are in the raster's depth. */
#pragma once

#include "core/pattern/pattern.h"

typedef enum {
    LCD_PAINT_FLAT,
    LCD_PAINT_RAMP,
    LCD_PAINT_WEAVE,
} LcdPaint;

typedef struct {
    int x, y, width, height;
} LcdBox;

/* `count` levels from `first` up, spread evenly from left to right. */
typedef struct {
    LcdPrimaries primaries;
    int first, count;
} LcdRamp;

/* On for `on` pixels of every `period`, from pixel `offset` of the raster. Zeros: always on. */
typedef struct {
    int period, on, offset;
} LcdBeat;

/* The shape's colour where both beats agree, and `other` where they differ. */
typedef struct {
    LcdBeat across, down;
    LcdColor other;
} LcdWeave;

typedef struct {
    LcdBox box; /* inside the raster, and never empty */
    LcdPaint paint;
    LcdColor color;
    LcdRamp ramp;
    LcdWeave weave;
} LcdShape;

struct LcdDrawing {
    LcdRaster raster;
    int top; /* the raster's top level */
    LcdPrimaries primaries;
    gboolean board_form;
    guint64 frame;

    LcdColor background;
    GArray *shapes; /* of LcdShape, the later on top */
    gboolean moves;
};

LcdDrawing *lcd_drawing_new(const LcdPattern *pattern, LcdRaster raster, guint64 frame);
void lcd_drawing_free(LcdDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDrawing, lcd_drawing_free)

static inline gboolean lcd_beat_is_on(LcdBeat beat, int position)
{
    return beat.period == 0 || (position + beat.period - beat.offset) % beat.period < beat.on;
}

/* What follows is for the kinds' draw functions. */

/* Which of `count` phases the frame is in, each lasting `frames`. Marks the drawing as moving. */
int lcd_drawing_phase(LcdDrawing *drawing, int frames, int count);

LcdBox lcd_drawing_whole(const LcdDrawing *drawing);
/* One cell of a grid over the raster. Inner edges fall on multiples of 4, to suit a scaler. */
LcdBox lcd_drawing_cell(const LcdDrawing *drawing, int column, int columns, int row, int rows);

void lcd_drawing_fill(LcdDrawing *drawing, LcdBox box, LcdColor color);
void lcd_drawing_outline(LcdDrawing *drawing, LcdBox box, int thickness, LcdColor color);
void lcd_drawing_ramp(LcdDrawing *drawing, LcdBox box, LcdRamp ramp);
void lcd_drawing_weave(LcdDrawing *drawing, LcdBox box, LcdColor color, LcdWeave weave);
