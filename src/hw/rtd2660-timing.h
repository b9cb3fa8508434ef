/* The RTD2660's clock and timing as register values. No I/O. */
#pragma once

#include "core/timing/video-source.h"

#define LCD_RTD2660_PLL_SIZE 7
#define LCD_RTD2660_TIMING_SIZE 22

typedef struct {
    gint64 clock_hz;                        /* delivered, to the nearest hertz */
    guint8 registers[LCD_RTD2660_PLL_SIZE]; /* page 1, BF to C5 */
} LcdRtd2660Pll;

/* The nearest clock that stays inside `allowed_hz` if `wanted_hz` does. FALSE beyond the chip. */
gboolean lcd_rtd2660_plan_pll(gint64 wanted_hz, LcdIntRange allowed_hz, LcdRtd2660Pll *pll);

typedef struct {
    guint8 display[LCD_RTD2660_TIMING_SIZE]; /* the timing port, from index 0 */
    guint8 totals[3];                        /* page 1, C7 to C9 */
} LcdRtd2660Timing;

/* FALSE if a figure does not fit its field. */
gboolean lcd_rtd2660_encode_timing(const LcdTiming *timing, LcdRtd2660Timing *registers);

LcdVideoSource lcd_rtd2660_video_source(const char *board_id);
