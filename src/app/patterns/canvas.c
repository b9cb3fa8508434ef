#include "app/patterns/canvas.h"

#include "app/patterns/painting.h"
#include "core/pattern/drawing.h"

/* Marks keep this far from their pixel, so that it stays in view. */
#define MARK_GAP 6
#define HAIR_LENGTH 40

struct _LcdCanvas {
    GtkWidget parent;
    LcdPattern pattern;
    LcdRaster raster;
    GdkTexture *texture;
    guint ticker;
    guint64 frame;
    LcdDefect cursor;
    GArray *defects; /* NULL while there are no marks */
};

G_DEFINE_FINAL_TYPE(LcdCanvas, lcd_canvas, GTK_TYPE_WIDGET)

/* Counting frames, not time, holds each level for exactly its number of them. */
static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    LCD_CANVAS(widget)->frame++;
    gtk_widget_queue_draw(widget);
    return G_SOURCE_CONTINUE;
}

void lcd_canvas_set_pattern(LcdCanvas *self, const LcdPanel *panel, const LcdPattern *pattern)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->pattern = *pattern;
    self->raster = lcd_raster_for_panel(panel);
    self->frame = 0;
    g_clear_object(&self->texture);
    if (self->ticker != 0)
        gtk_widget_remove_tick_callback(widget, self->ticker);
    self->ticker =
        lcd_pattern_moves(pattern) ? gtk_widget_add_tick_callback(widget, on_tick, NULL, NULL) : 0;
    gtk_widget_queue_draw(widget);
}

LcdRaster lcd_canvas_get_raster(LcdCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const int scale = gtk_widget_get_scale_factor(widget);
    LcdRaster raster = self->raster;
    raster.width = MAX(1, gtk_widget_get_width(widget) * scale);
    raster.height = MAX(1, gtk_widget_get_height(widget) * scale);
    return raster;
}

void lcd_canvas_set_marks(LcdCanvas *self, const LcdDefect *cursor, GArray *defects)
{
    g_clear_pointer(&self->defects, g_array_unref);
    if (cursor != NULL) {
        self->cursor = *cursor;
        self->defects = g_array_ref(defects);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static graphene_rect_t area_of(LcdCanvas *self, LcdBox box)
{
    const float scale = (float)gtk_widget_get_scale_factor(GTK_WIDGET(self));
    return GRAPHENE_RECT_INIT(box.x / scale, box.y / scale, box.width / scale, box.height / scale);
}

/* Solids and moving patterns are flat boxes, which need no texture and so keep up with any rate. */
static void paint_boxes(LcdCanvas *self, GtkSnapshot *snapshot, const LcdDrawing *drawing)
{
    const int bits = drawing->raster.bits;
    lcd_paint_level(snapshot, drawing->background, bits, area_of(self, lcd_drawing_whole(drawing)));
    for (guint i = 0; i < drawing->shapes->len; i++) {
        const LcdShape *shape = &g_array_index(drawing->shapes, LcdShape, i);
        lcd_paint_level(snapshot, shape->color, bits, area_of(self, shape->box));
    }
}

static void paint_texture(LcdCanvas *self, GtkSnapshot *snapshot, LcdRaster raster)
{
    if (self->texture == NULL || gdk_texture_get_width(self->texture) != raster.width ||
        gdk_texture_get_height(self->texture) != raster.height) {
        LcdPicture *picture = lcd_picture_new(raster, LCD_SAMPLES_8);
        lcd_picture_render(picture, &self->pattern, 0);
        g_clear_object(&self->texture);
        self->texture = lcd_texture_new(picture);
    }
    const graphene_rect_t area = area_of(self, (LcdBox){0, 0, raster.width, raster.height});
    gtk_snapshot_append_texture(snapshot, self->texture, &area);
}

/* White on black reads on any pattern. */
static void paint_line(LcdCanvas *self, GtkSnapshot *snapshot, LcdBox line)
{
    const LcdBox halo = {line.x - 1, line.y - 1, line.width + 2, line.height + 2};
    lcd_paint_level(snapshot, (LcdColor){0, 0, 0}, 8, area_of(self, halo));
    lcd_paint_level(snapshot, (LcdColor){255, 255, 255}, 8, area_of(self, line));
}

static void paint_marks(LcdCanvas *self, GtkSnapshot *snapshot)
{
    const int side = 2 * MARK_GAP + 1;
    for (guint i = 0; i < self->defects->len; i++) {
        const LcdDefect *defect = &g_array_index(self->defects, LcdDefect, i);
        const int left = defect->x - MARK_GAP, top = defect->y - MARK_GAP;
        for (int offset = 0; offset < side; offset += side - 1) {
            paint_line(self, snapshot, (LcdBox){left, top + offset, side, 1});
            paint_line(self, snapshot, (LcdBox){left + offset, top, 1, side});
        }
    }
    const int starts[] = {1 - MARK_GAP - HAIR_LENGTH, MARK_GAP};
    const int x = self->cursor.x, y = self->cursor.y;
    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        paint_line(self, snapshot, (LcdBox){x + starts[i], y, HAIR_LENGTH, 1});
        paint_line(self, snapshot, (LcdBox){x, y + starts[i], 1, HAIR_LENGTH});
    }
}

static void lcd_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LcdCanvas *self = LCD_CANVAS(widget);
    const LcdRaster raster = lcd_canvas_get_raster(self);
    g_autoptr(LcdDrawing) drawing = lcd_drawing_new(&self->pattern, raster, self->frame);
    if (drawing->moves || drawing->shapes->len == 0)
        paint_boxes(self, snapshot, drawing);
    else
        paint_texture(self, snapshot, raster);
    if (self->defects != NULL)
        paint_marks(self, snapshot);
}

static void lcd_canvas_dispose(GObject *object)
{
    LcdCanvas *self = LCD_CANVAS(object);
    g_clear_object(&self->texture);
    g_clear_pointer(&self->defects, g_array_unref);
    G_OBJECT_CLASS(lcd_canvas_parent_class)->dispose(object);
}

static void lcd_canvas_class_init(LcdCanvasClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_canvas_dispose;
    GTK_WIDGET_CLASS(klass)->snapshot = lcd_canvas_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcd_canvas_init(LcdCanvas *self)
{
    self->raster.bits = 8;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "none");
}
