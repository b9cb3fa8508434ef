/* C's integer expressions, with the names of Linux's mode flags. */
#pragma once

#include <glib.h>

/* DRM_MODE_FLAG_… */
enum {
    LCD_DRM_PHSYNC = 0x1,
    LCD_DRM_NHSYNC = 0x2,
    LCD_DRM_PVSYNC = 0x4,
    LCD_DRM_NVSYNC = 0x8,
    LCD_DRM_INTERLACE = 0x10,
    LCD_DRM_DBLSCAN = 0x20,
    LCD_DRM_DBLCLK = 0x1000,
};

/* DISPLAY_FLAGS_… */
enum {
    LCD_DISPLAY_HSYNC_LOW = 0x1,
    LCD_DISPLAY_HSYNC_HIGH = 0x2,
    LCD_DISPLAY_VSYNC_LOW = 0x4,
    LCD_DISPLAY_VSYNC_HIGH = 0x8,
    LCD_DISPLAY_INTERLACED = 0x100,
    LCD_DISPLAY_DOUBLESCAN = 0x200,
    LCD_DISPLAY_DOUBLECLK = 0x400,
};

/* No result is larger than this either way, so that a caller may add a few. */
#define LCD_C_MAX_VALUE (G_GINT64_CONSTANT(1) << 60)

/* All of `text` is one expression. */
gboolean lcd_c_evaluate(const char *text, gint64 *value, GError **error);
/* Reads one number or one expression in brackets, as a device-tree cell is, and moves past it. */
gboolean lcd_c_evaluate_operand(const char **text, gint64 *value, GError **error);
