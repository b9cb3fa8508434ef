#include "core/timing/timing.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/number.h"

double lcd_timing_refresh_hz(const LcdTiming *timing)
{
    const double frame = (double)lcd_timing_htotal(timing) * lcd_timing_vtotal(timing);
    const int fields = timing->interlaced ? 2 : 1;
    return frame > 0 ? (double)timing->clock_hz * fields / frame : NAN;
}

gboolean lcd_timing_equal(const LcdTiming *a, const LcdTiming *b)
{
    return a->clock_hz == b->clock_hz && a->hactive == b->hactive && a->hfront == b->hfront &&
           a->hsync == b->hsync && a->hback == b->hback && a->vactive == b->vactive &&
           a->vfront == b->vfront && a->vsync == b->vsync && a->vback == b->vback &&
           !a->hsync_positive == !b->hsync_positive && !a->vsync_positive == !b->vsync_positive &&
           !a->interlaced == !b->interlaced;
}

char *lcd_timing_describe(const LcdTiming *timing)
{
    return g_strdup_printf("%s MHz, %d/%d/%d/%d × %d%s/%d/%d/%d (%s Hz)",
                           lcd_number((double)timing->clock_hz / 1e6, 6).text, timing->hactive,
                           timing->hfront, timing->hsync, timing->hback, timing->vactive,
                           timing->interlaced ? "i" : "", timing->vfront, timing->vsync,
                           timing->vback, lcd_number(lcd_timing_refresh_hz(timing), 2).text);
}

JsonNode *lcd_timing_to_json(const LcdTiming *timing)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_add_int(json, "clock_hz", timing->clock_hz);
    lcd_json_add_int(json, "hactive", timing->hactive);
    lcd_json_add_int(json, "hfront", timing->hfront);
    lcd_json_add_int(json, "hsync", timing->hsync);
    lcd_json_add_int(json, "hback", timing->hback);
    lcd_json_add_int(json, "vactive", timing->vactive);
    lcd_json_add_int(json, "vfront", timing->vfront);
    lcd_json_add_int(json, "vsync", timing->vsync);
    lcd_json_add_int(json, "vback", timing->vback);
    lcd_json_add_bool(json, "hsync_positive", timing->hsync_positive);
    lcd_json_add_bool(json, "vsync_positive", timing->vsync_positive);
    if (timing->interlaced)
        lcd_json_add_bool(json, "interlaced", TRUE);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

static int read_count(const LcdJsonReader *reader, const char *key, int min)
{
    return (int)lcd_json_int(reader, key, min, LCD_TIMING_MAX_COUNT);
}

gboolean lcd_timing_from_json(JsonNode *node, LcdTiming *timing, GError **error)
{
    GError *failure = NULL;
    const LcdJsonReader reader = lcd_json_reader(node, &failure);
    LcdTiming read = {0};
    read.clock_hz = lcd_json_int(&reader, "clock_hz", 1, LCD_TIMING_MAX_CLOCK_HZ);
    read.hactive = read_count(&reader, "hactive", 1);
    read.hfront = read_count(&reader, "hfront", 0);
    read.hsync = read_count(&reader, "hsync", 0);
    read.hback = read_count(&reader, "hback", -(read.hfront + read.hsync));
    read.vactive = read_count(&reader, "vactive", 1);
    read.vfront = read_count(&reader, "vfront", 0);
    read.vsync = read_count(&reader, "vsync", 0);
    read.vback = read_count(&reader, "vback", -(read.vfront + read.vsync));
    read.hsync_positive = lcd_json_bool_or(&reader, "hsync_positive", FALSE);
    read.vsync_positive = lcd_json_bool_or(&reader, "vsync_positive", FALSE);
    read.interlaced = lcd_json_bool_or(&reader, "interlaced", FALSE);
    if (!lcd_error_pass(error, failure))
        return FALSE;
    *timing = read;
    return TRUE;
}
