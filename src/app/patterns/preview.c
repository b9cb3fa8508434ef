#include "app/patterns/preview.h"

#include "app/patterns/painting.h"
#include "core/pattern/faulty-picture.h"
#include "core/pattern/thumbnail.h"

#include <stdlib.h>

#define LOUPE_COLUMNS 32
#define LOUPE_ROWS 18
#define LOUPE_SHARE 0.3      /* of the preview's width */
#define FINE_EDGE_SHARE 0.1  /* more edges than this are detail that the thumbnail blurs */
#define MAX_FAULT_WIDTH 2048 /* a gallery of faults at a larger size would stall the window */

struct _LcdPreview {
    GtkWidget parent;
    const LcdPanel *panel;
    LcdPattern pattern;
    LcdLinkFault fault;
    GdkTexture *thumbnail;
    LcdColor loupe[LOUPE_ROWS][LOUPE_COLUMNS];
};

G_DEFINE_FINAL_TYPE(LcdPreview, lcd_preview, GTK_TYPE_WIDGET)

void lcd_preview_set(LcdPreview *self, const LcdPanel *panel, const LcdPattern *pattern,
                     const LcdLinkFault *fault)
{
    g_autoptr(LcdPanel) previous = (LcdPanel *)self->panel;
    self->panel = lcd_panel_ref(panel);
    self->pattern = *pattern;
    self->fault = fault != NULL ? *fault : (LcdLinkFault){LCD_LINK_FAULT_NONE};
    g_clear_object(&self->thumbnail);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static LcdRaster choose_raster(const LcdPreview *self)
{
    LcdRaster raster = lcd_raster_for_panel(self->panel);
    while (self->fault.kind != LCD_LINK_FAULT_NONE && raster.width > MAX_FAULT_WIDTH) {
        raster.width /= 2;
        raster.height = MAX(1, raster.height / 2);
    }
    return raster;
}

static void render(LcdPreview *self, LcdRaster raster, int width, int height)
{
    g_autoptr(LcdPicture) picture = lcd_picture_new(raster, LCD_SAMPLES_8);
    lcd_picture_render(picture, &self->pattern, 0);
    lcd_picture_apply_faults(picture, self->panel, &self->fault,
                             self->fault.kind != LCD_LINK_FAULT_NONE);
    for (int row = 0; row < LOUPE_ROWS; row++) {
        const int y = CLAMP((raster.height - LOUPE_ROWS) / 2 + row, 0, raster.height - 1);
        for (int column = 0; column < LOUPE_COLUMNS; column++) {
            const int x = CLAMP((raster.width - LOUPE_COLUMNS) / 2 + column, 0, raster.width - 1);
            self->loupe[row][column] = lcd_picture_get(picture, x, y);
        }
    }
    g_clear_object(&self->thumbnail);
    self->thumbnail = lcd_texture_new(lcd_thumbnail_new(picture, width, height));
}

static gboolean is_edge(LcdColor a, LcdColor b, int bits)
{
    const int difference = abs(a.red - b.red) + abs(a.green - b.green) + abs(a.blue - b.blue);
    return difference > lcd_level_top(bits) / 4;
}

static gboolean has_fine_detail(const LcdPreview *self, int bits)
{
    int edges = 0;
    for (int row = 1; row < LOUPE_ROWS; row++) {
        for (int column = 1; column < LOUPE_COLUMNS; column++) {
            const LcdColor color = self->loupe[row][column];
            edges += is_edge(color, self->loupe[row][column - 1], bits) ||
                     is_edge(color, self->loupe[row - 1][column], bits);
        }
    }
    return edges > FINE_EDGE_SHARE * LOUPE_ROWS * LOUPE_COLUMNS;
}

static void paint_frame(GtkSnapshot *snapshot, graphene_rect_t area, float thickness)
{
    static const GdkRGBA gray = {0.5F, 0.5F, 0.5F, 1};
    graphene_rect_inset(&area, -thickness, -thickness);
    gtk_snapshot_append_color(snapshot, &gray, &area);
}

static void paint_loupe(const LcdPreview *self, GtkSnapshot *snapshot, graphene_rect_t picture,
                        int bits)
{
    const float margin = 6;
    const float dot = MAX(2, (int)lround(picture.size.width * LOUPE_SHARE / LOUPE_COLUMNS));
    const float x = picture.origin.x + picture.size.width - margin - LOUPE_COLUMNS * dot;
    const float y = picture.origin.y + picture.size.height - margin - LOUPE_ROWS * dot;
    paint_frame(snapshot, GRAPHENE_RECT_INIT(x, y, LOUPE_COLUMNS * dot, LOUPE_ROWS * dot), 2);
    for (int row = 0; row < LOUPE_ROWS; row++) {
        for (int column = 0; column < LOUPE_COLUMNS; column++)
            lcd_paint_level(snapshot, self->loupe[row][column], bits,
                            GRAPHENE_RECT_INIT(x + column * dot, y + row * dot, dot, dot));
    }
}

static void lcd_preview_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LcdPreview *self = LCD_PREVIEW(widget);
    if (self->panel == NULL)
        return;
    const LcdRaster raster = choose_raster(self);
    const int scale = gtk_widget_get_scale_factor(widget), frame = 1;
    const int room_x = gtk_widget_get_width(widget), room_y = gtk_widget_get_height(widget);
    const double fit = MIN((double)(room_x - 2 * frame) / raster.width,
                           (double)(room_y - 2 * frame) / raster.height);
    const double zoom = MIN(fit, 1.0 / scale);
    const int width = (int)(raster.width * zoom), height = (int)(raster.height * zoom);
    if (width < 1 || height < 1)
        return;

    if (self->thumbnail == NULL || gdk_texture_get_width(self->thumbnail) != width * scale ||
        gdk_texture_get_height(self->thumbnail) != height * scale)
        render(self, raster, width * scale, height * scale);
    const int x = (room_x - width) / 2, y = (room_y - height) / 2;
    const graphene_rect_t area = GRAPHENE_RECT_INIT(x, y, width, height);
    paint_frame(snapshot, area, frame);
    gtk_snapshot_append_texture(snapshot, self->thumbnail, &area);
    if (has_fine_detail(self, raster.bits))
        paint_loupe(self, snapshot, area, raster.bits);
}

static void lcd_preview_dispose(GObject *object)
{
    LcdPreview *self = LCD_PREVIEW(object);
    g_clear_pointer(&self->panel, lcd_panel_unref);
    g_clear_object(&self->thumbnail);
    G_OBJECT_CLASS(lcd_preview_parent_class)->dispose(object);
}

static void lcd_preview_class_init(LcdPreviewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_preview_dispose;
    GTK_WIDGET_CLASS(klass)->snapshot = lcd_preview_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcd_preview_init(LcdPreview *self)
{
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}
