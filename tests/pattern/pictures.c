#include "pictures.h"

#include "core/base/file.h"

LcdPanel *lcd_test_panel(const char *id)
{
    g_autoptr(GError) error = NULL;
    LcdPanel *panel = lcd_panel_find(id, &error);
    g_assert_no_error(error);
    return panel;
}

LcdPattern lcd_test_pattern(const char *name, int bits)
{
    LcdPattern pattern = {0};
    g_autoptr(GError) error = NULL;
    lcd_pattern_parse(name, bits, &pattern, &error);
    g_assert_no_error(error);
    return pattern;
}

LcdPicture *lcd_test_render(const char *name, LcdRaster raster, guint64 frame)
{
    const LcdPattern pattern = lcd_test_pattern(name, raster.bits);
    LcdPicture *picture = lcd_picture_new(raster, lcd_samples_for_depth(raster.bits));
    lcd_picture_render(picture, &pattern, frame);
    return picture;
}

GBytes *lcd_test_decode(const char *path, int sample_bits)
{
    g_autofree char *raw = lcd_test_path("decoded.rgb");
    g_autoptr(LcdTestRun) run =
        lcd_test_run((const char *[]){"convert", path, "-depth", sample_bits == 16 ? "16" : "8",
                                      "-endian", "MSB", raw, NULL},
                     NULL);
    g_assert_cmpint(run->status, ==, 0);
    return lcd_file_read(raw, 64 * LCD_MIB, NULL);
}
