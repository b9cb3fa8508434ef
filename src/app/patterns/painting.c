#include "app/patterns/painting.h"

#define OUTPUT_BITS 8

GdkTexture *lcd_texture_new(LcdPicture *picture)
{
    const LcdRaster *raster = &picture->raster;
    g_autoptr(GBytes) bytes =
        g_bytes_new_with_free_func(picture->pixels, picture->stride * raster->height,
                                   (GDestroyNotify)lcd_picture_free, picture);
    return gdk_memory_texture_new(raster->width, raster->height, GDK_MEMORY_R8G8B8, bytes,
                                  picture->stride);
}

void lcd_paint_level(GtkSnapshot *snapshot, LcdColor color, int bits, graphene_rect_t area)
{
    const LcdColor output = lcd_color_convert(color, bits, OUTPUT_BITS);
    const float top = (float)lcd_level_top(OUTPUT_BITS);
    const GdkRGBA rgba = {output.red / top, output.green / top, output.blue / top, 1};
    gtk_snapshot_append_color(snapshot, &rgba, &area);
}
