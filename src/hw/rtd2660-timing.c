#include "hw/rtd2660-timing.h"

#define MAX_CLOCK_HZ 170000000
#define MAX_CHANNEL_CLOCK_HZ (MAX_CLOCK_HZ / 2)
#define MIN_CLOCK_HZ 10600000 /* just above where M would fall short at the largest divider */

/* The vendor's method: N is 8, the PLL aims a fifteenth high, and an offset tunes it down. */
#define PLL_N 8
#define PLL_HZ_PER_M (27000000 / PLL_N / 2)
#define PLL_MIN_M 54
#define PLL_MAX_DIVIDER_LOG2 3
#define PLL_OFFSET_SCALE 32768
#define PLL_FILTER_RESISTOR 0x80
#define PLL_TUNE_DOWN 0x10

#define MAX_FIELD 4095
#define MAX_HSYNC 255
#define MAX_VSYNC 31
#define HTOTAL_BIAS 4
#define HSTART_BIAS 10
#define SAFE_HSTART 32
#define MAX_OVERLAY_VSTART 2047

static gint64 divide_nearest(gint64 dividend, gint64 divisor)
{
    return (dividend + divisor / 2) / divisor;
}

/* The limits that the wanted clock obeys, the chip's own among them, and so must the delivered. */
static LcdIntRange limits_to_keep(gint64 wanted_hz, LcdIntRange allowed_hz)
{
    LcdIntRange keep = {
        .min = MIN_CLOCK_HZ,
        .max = wanted_hz <= MAX_CHANNEL_CLOCK_HZ ? MAX_CHANNEL_CLOCK_HZ : MAX_CLOCK_HZ,
    };
    if (lcd_int_range_contains(allowed_hz, wanted_hz)) {
        keep.min = MAX(keep.min, allowed_hz.min);
        if (allowed_hz.max != LCD_ABSENT)
            keep.max = MIN(keep.max, allowed_hz.max);
    }
    return keep;
}

gboolean lcd_rtd2660_plan_pll(gint64 wanted_hz, LcdIntRange allowed_hz, LcdRtd2660Pll *pll)
{
    if (wanted_hz < MIN_CLOCK_HZ || wanted_hz > MAX_CLOCK_HZ)
        return FALSE;

    int divider_log2 = -1;
    gint64 m = 0;
    while (m < PLL_MIN_M && divider_log2 < PLL_MAX_DIVIDER_LOG2) {
        divider_log2++;
        m = divide_nearest((wanted_hz << divider_log2) * 16, (gint64)PLL_HZ_PER_M * 15);
    }

    /* The clock is steps × step / scale. */
    const gint64 step = m * PLL_HZ_PER_M;
    const gint64 scale = (gint64)PLL_OFFSET_SCALE << divider_log2;
    const LcdIntRange keep = limits_to_keep(wanted_hz, allowed_hz);
    const gint64 fewest = (keep.min * scale + step - 1) / step;
    const gint64 most = keep.max * scale / step;
    gint64 steps = divide_nearest(wanted_hz * scale, step);
    if (fewest <= most)
        steps = CLAMP(steps, fewest, most);

    const gint64 offset = PLL_OFFSET_SCALE - steps;
    const gint64 charge_pump = m * 100 / 3667 - 1;
    *pll = (LcdRtd2660Pll){
        .clock_hz = divide_nearest(steps * step, scale),
        .registers = {m - 2, divider_log2 << 4 | (PLL_N - 2), PLL_FILTER_RESISTOR | charge_pump,
                      0x17, 0x16, PLL_TUNE_DOWN | offset >> 8, offset & 0xFF},
    };
    return TRUE;
}

static guint8 *put_field(guint8 *at, int value)
{
    *at++ = value >> 8;
    *at++ = value & 0xFF;
    return at;
}

/* Each edge is given twice: for the background and for the picture. */
static guint8 *put_axis(guint8 *at, int total, int sync, int start, int active)
{
    at = put_field(at, total);
    *at++ = sync;
    at = put_field(put_field(at, start), start);
    return put_field(put_field(at, start + active), start + active);
}

gboolean lcd_rtd2660_encode_timing(const LcdTiming *timing, LcdRtd2660Timing *registers)
{
    const int htotal = lcd_timing_htotal(timing);
    const int vtotal = lcd_timing_vtotal(timing);
    const int hstart = timing->hsync + timing->hback;
    if (timing->interlaced || htotal > MAX_FIELD || vtotal > MAX_FIELD ||
        timing->hsync > MAX_HSYNC || timing->vsync > MAX_VSYNC || hstart < HSTART_BIAS)
        return FALSE;

    guint8 *at = put_axis(registers->display, htotal - HTOTAL_BIAS, timing->hsync,
                          hstart - HSTART_BIAS, timing->hactive);
    put_axis(at, vtotal, timing->vsync, timing->vsync + timing->vback, timing->vactive);
    registers->totals[0] = (htotal >> 8) << 4 | vtotal >> 8;
    registers->totals[1] = vtotal & 0xFF;
    registers->totals[2] = htotal & 0xFF;
    return TRUE;
}

static gint64 deliver_clock_hz(const LcdVideoSource *source, gint64 wanted_hz,
                               LcdIntRange allowed_hz)
{
    LcdRtd2660Pll pll;
    return lcd_rtd2660_plan_pll(wanted_hz, allowed_hz, &pll) ? pll.clock_hz : 0;
}

LcdVideoSource lcd_rtd2660_video_source(const char *board_id)
{
    return (LcdVideoSource){
        .name = board_id,
        .interface = LCD_INTERFACE_LVDS,
        .max_channels = 2,
        .max_bits = 8,
        .clock_hz = {MIN_CLOCK_HZ, LCD_ABSENT, MAX_CLOCK_HZ},
        .max_channel_clock_hz = MAX_CHANNEL_CLOCK_HZ,
        .htotal = {LCD_ABSENT, LCD_ABSENT, MAX_FIELD},
        .vtotal = {LCD_ABSENT, LCD_ABSENT, MAX_FIELD},
        .hfront = {1, LCD_ABSENT, LCD_ABSENT},
        .hsync = {1, LCD_ABSENT, MAX_HSYNC},
        .vfront = {1, LCD_ABSENT, LCD_ABSENT},
        .vsync = {1, LCD_ABSENT, MAX_VSYNC},
        .hstart = {SAFE_HSTART, LCD_ABSENT, LCD_ABSENT},
        .vstart = {1, LCD_ABSENT, MAX_OVERLAY_VSTART},
        .horizontal_step = 2,
        .can_hold_sync_low = FALSE,
        .deliver_clock_hz = deliver_clock_hz,
    };
}
