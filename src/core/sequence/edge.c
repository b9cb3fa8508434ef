#include "core/sequence/edge.h"

const char *const lcd_probe_ids[] = {"vcc",         "video",       "backlight", "panel_a",
                                     "backlight_v", "backlight_a", NULL};

const char *const lcd_edge_ids[] = {
    "previous-off",       "vcc-rise-start", "vcc-rise-end", "video-on",      "converter-rise-start",
    "converter-rise-end", "pwm-on",         "backlight-on", "backlight-off", "video-off",
    "vcc-fall-start",     "vcc-fall-end",   NULL,
};

const char *const lcd_basis_ids[] = {"not-seen", "commanded", "measured", NULL};

const char *const lcd_bound_ids[] = {"exact", "at-least", "at-most", NULL};

LcdIntervalEdges lcd_interval_edges(LcdIntervalId id)
{
    static const LcdIntervalEdges edges[LCD_INTERVAL_COUNT] = {
        [LCD_INTERVAL_VCC_RISE] = {LCD_EDGE_VCC_RISE_START, LCD_EDGE_VCC_RISE_END},
        [LCD_INTERVAL_VCC_TO_VIDEO] = {LCD_EDGE_VCC_RISE_END, LCD_EDGE_VIDEO_ON},
        [LCD_INTERVAL_VIDEO_TO_BACKLIGHT] = {LCD_EDGE_VIDEO_ON, LCD_EDGE_BACKLIGHT_ON},
        [LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = {LCD_EDGE_BACKLIGHT_OFF, LCD_EDGE_VIDEO_OFF},
        [LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF] = {LCD_EDGE_VIDEO_OFF, LCD_EDGE_VCC_FALL_START},
        [LCD_INTERVAL_VCC_FALL] = {LCD_EDGE_VCC_FALL_START, LCD_EDGE_VCC_FALL_END},
        [LCD_INTERVAL_OFF_TIME] = {LCD_EDGE_PREVIOUS_OFF, LCD_EDGE_VCC_RISE_START},
        [LCD_INTERVAL_CONVERTER_RISE] = {LCD_EDGE_CONVERTER_RISE_START,
                                         LCD_EDGE_CONVERTER_RISE_END},
        [LCD_INTERVAL_CONVERTER_TO_PWM] = {LCD_EDGE_CONVERTER_RISE_END, LCD_EDGE_PWM_ON},
        [LCD_INTERVAL_PWM_TO_ENABLE] = {LCD_EDGE_PWM_ON, LCD_EDGE_BACKLIGHT_ON},
    };
    return edges[id];
}

double lcd_nominal_volts(LcdRange volts)
{
    return isnan(volts.typ) ? (volts.min + volts.max) / 2 : volts.typ;
}
