#include "core/pattern/drawing.h"

#define GRID_STEP 4

LcdDrawing *lcd_drawing_new(const LcdPattern *pattern, LcdRaster raster, guint64 frame)
{
    const LcdPattern converted = lcd_pattern_at_depth(pattern, raster.bits);
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    LcdDrawing *drawing = g_new(LcdDrawing, 1);
    *drawing = (LcdDrawing){
        .raster = raster,
        .top = lcd_level_top(raster.bits),
        .primaries = kind->primaries,
        .board_form = pattern->board_form,
        .frame = frame,
        .shapes = g_array_new(FALSE, FALSE, sizeof(LcdShape)),
    };
    kind->draw(drawing, converted.values);
    return drawing;
}

void lcd_drawing_free(LcdDrawing *drawing)
{
    g_array_unref(drawing->shapes);
    g_free(drawing);
}

int lcd_drawing_phase(LcdDrawing *drawing, int frames, int count)
{
    drawing->moves = TRUE;
    return (int)(drawing->frame / frames % count);
}

LcdBox lcd_drawing_whole(const LcdDrawing *drawing)
{
    return (LcdBox){0, 0, drawing->raster.width, drawing->raster.height};
}

static int grid_edge(int length, int index, int count)
{
    const int edge = length * index / count;
    const gboolean snaps = index < count && length >= GRID_STEP * count;
    return snaps ? edge - edge % GRID_STEP : edge;
}

LcdBox lcd_drawing_cell(const LcdDrawing *drawing, int column, int columns, int row, int rows)
{
    const int x = grid_edge(drawing->raster.width, column, columns);
    const int y = grid_edge(drawing->raster.height, row, rows);
    return (LcdBox){x, y, grid_edge(drawing->raster.width, column + 1, columns) - x,
                    grid_edge(drawing->raster.height, row + 1, rows) - y};
}

static void add_clipped(LcdDrawing *drawing, LcdShape shape)
{
    LcdBox *box = &shape.box;
    const int right = MIN(box->x + box->width, drawing->raster.width);
    const int bottom = MIN(box->y + box->height, drawing->raster.height);
    box->x = MAX(box->x, 0);
    box->y = MAX(box->y, 0);
    box->width = right - box->x;
    box->height = bottom - box->y;
    if (box->width > 0 && box->height > 0)
        g_array_append_val(drawing->shapes, shape);
}

void lcd_drawing_fill(LcdDrawing *drawing, LcdBox box, LcdColor color)
{
    add_clipped(drawing, (LcdShape){.box = box, .paint = LCD_PAINT_FLAT, .color = color});
}

void lcd_drawing_outline(LcdDrawing *drawing, LcdBox box, int thickness, LcdColor color)
{
    const int right = box.x + box.width - thickness, bottom = box.y + box.height - thickness;
    const int side_y = box.y + thickness, side_height = box.height - 2 * thickness;
    lcd_drawing_fill(drawing, (LcdBox){box.x, box.y, box.width, thickness}, color);
    lcd_drawing_fill(drawing, (LcdBox){box.x, bottom, box.width, thickness}, color);
    lcd_drawing_fill(drawing, (LcdBox){box.x, side_y, thickness, side_height}, color);
    lcd_drawing_fill(drawing, (LcdBox){right, side_y, thickness, side_height}, color);
}

void lcd_drawing_ramp(LcdDrawing *drawing, LcdBox box, LcdRamp ramp)
{
    add_clipped(drawing, (LcdShape){.box = box, .paint = LCD_PAINT_RAMP, .ramp = ramp});
}

void lcd_drawing_weave(LcdDrawing *drawing, LcdBox box, LcdColor color, LcdWeave weave)
{
    add_clipped(drawing,
                (LcdShape){.box = box, .paint = LCD_PAINT_WEAVE, .color = color, .weave = weave});
}
