#include "timing/samples.h"

#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "hw/rtd2660-timing.h"

LcdPanel *sample_panel(const char *id)
{
    g_autoptr(GError) error = NULL;
    LcdPanel *panel = lcd_panel_find(id, &error);
    g_assert_no_error(error);
    return panel;
}

static char *timing_text(const LcdTiming *timing)
{
    g_autoptr(JsonNode) node = lcd_timing_to_json(timing);
    return lcd_json_to_line(node);
}

LcdPanel *sample_panel_with(const LcdTiming *timing, const char *limits)
{
    g_autofree char *own = timing_text(timing);
    g_autofree char *text =
        g_strdup_printf("{'format_version': 1, 'id': 'sample', 'vendor': 'None', 'model': 'SAMPLE',"
                        " 'origin': 'a test', 'size': {'hactive': %d, 'vactive': %d},"
                        " 'link': {'interface': 'lvds', 'bits': 8, 'channels': 1},"
                        " 'timing': {%s}, 'default_timing': %s}",
                        timing->hactive, timing->vactive, limits, own);
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) document = lcd_json_parse_text(g_strdelimit(text, "'", '"'), &error);
    g_assert_no_error(error);
    LcdPanel *panel = lcd_panel_new_from_json(document, &error);
    g_assert_no_error(error);
    return panel;
}

LcdVideoSource sample_source(void)
{
    return lcd_rtd2660_video_source("reference");
}

LcdTiming sample_with_totals(const LcdPanel *panel, gint64 clock_hz, int htotal, int vtotal)
{
    LcdTiming timing = panel->default_timing;
    timing.clock_hz = clock_hz;
    timing.hfront = timing.hsync = 8;
    timing.vfront = timing.vsync = 1;
    timing.hback += htotal - lcd_timing_htotal(&timing);
    timing.vback += vtotal - lcd_timing_vtotal(&timing);
    return timing;
}

void assert_same_timing(const LcdTiming *actual, const LcdTiming *expected)
{
    g_autofree char *actual_text = timing_text(actual);
    g_autofree char *expected_text = timing_text(expected);
    g_assert_cmpstr(actual_text, ==, expected_text);
}
