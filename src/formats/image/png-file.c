#include "formats/image/png-file.h"

#include "core/base/error.h"
#include "core/base/file.h"

#include <glib/gi18n.h>
#include <png.h>

/* Rows repeat, so the "up" filter leaves mostly zeros and more effort gains little. */
#define COMPRESSION_LEVEL 4

static void append_bytes(png_structp png, png_bytep data, size_t size)
{
    g_byte_array_append(png_get_io_ptr(png), data, size);
}

static void flush_nothing(png_structp png)
{
}

/* libpng reports an error by a long jump, so nothing here may need cleaning up. */
static gboolean encode(png_structp png, png_infop info, const LcdPicture *picture, GByteArray *file)
{
    if (setjmp(png_jmpbuf(png)) != 0)
        return FALSE;
    png_set_write_fn(png, file, append_bytes, flush_nothing);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_set_IHDR(png, info, picture->raster.width, picture->raster.height,
                 picture->samples == LCD_SAMPLES_16 ? 16 : 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
    png_write_info(png, info);
    for (int y = 0; y < picture->raster.height; y++)
        png_write_row(png, picture->pixels + y * picture->stride);
    png_write_end(png, NULL);
    return TRUE;
}

gboolean lcd_png_file_write(const LcdPicture *picture, const char *path, GError **error)
{
    g_autoptr(GByteArray) file = g_byte_array_new();
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    const gboolean encoded = info != NULL && encode(png, info, picture, file);
    png_destroy_write_struct(&png, &info);
    if (!encoded)
        return lcd_fail(error, LCD_ERROR_TOO_LARGE, _("Cannot make a PNG of %d×%d pixels."),
                        picture->raster.width, picture->raster.height);
    return lcd_file_write(path, file->data, file->len, error);
}
