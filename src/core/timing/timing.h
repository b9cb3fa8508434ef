/* A video timing. It counts whole lines and the whole pixel clock, as device trees and EDID do. */
#pragma once

#include <json-glib/json-glib.h>

/* Bounds on any timing that is read, so that products of its figures fit 64 bits. */
#define LCD_TIMING_MAX_COUNT 65535
#define LCD_TIMING_MAX_CLOCK_HZ G_GINT64_CONSTANT(10000000000)

typedef struct {
    gint64 clock_hz;
    int hactive, hfront, hsync, hback;
    int vactive, vfront, vsync, vback;
    gboolean hsync_positive, vsync_positive;
    gboolean interlaced; /* then vactive is the frame, and the vertical porches are per field */
} LcdTiming;

static inline int lcd_timing_htotal(const LcdTiming *timing)
{
    return timing->hactive + timing->hfront + timing->hsync + timing->hback;
}

static inline int lcd_timing_vtotal(const LcdTiming *timing)
{
    const int blank = timing->vfront + timing->vsync + timing->vback;
    return timing->vactive + (timing->interlaced ? 2 * blank + 1 : blank);
}

/* For display; the field rate if interlaced. Checks compare in integers. */
double lcd_timing_refresh_hz(const LcdTiming *timing);
gboolean lcd_timing_equal(const LcdTiming *a, const LcdTiming *b);
/* For people: "148.5 MHz, 1920/88/44/148 × 1080/4/5/36 (60 Hz)". */
char *lcd_timing_describe(const LcdTiming *timing);

JsonNode *lcd_timing_to_json(const LcdTiming *timing);
/* A back porch may be negative, as in real EDIDs, but the blanking as a whole may not. */
gboolean lcd_timing_from_json(JsonNode *node, LcdTiming *timing, GError **error);
