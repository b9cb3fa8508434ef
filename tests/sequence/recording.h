/* A made-up board, as an oscilloscope would see it. Its ramps are straight lines, so each interval
 * follows from these figures by arithmetic: 10 to 90 % is 0.8 of a ramp. */
#pragma once

#include "core/sequence/judge.h"
#include "support/test.h"

/* Moments in ms from the start of the rise. INFINITY is never. */
typedef struct {
    double volts;
    double ramp_up_ms, video_on_ms, backlight_on_ms;
    double backlight_off_ms, video_off_ms, vcc_off_ms, ramp_down_ms;
    double from_ms, until_ms, step_ms;
    double repeat_ms;   /* 0 for one cycle */
    double noise_volts; /* standard deviation */
    gboolean no_video;
    /* While it lasts, the supply is held at `volts`. */
    struct {
        double from_ms, length_ms, volts;
    } upset;
} Recording;

/* Obeys the M215HGE-L31: 2, 30, 500, 200, 20 and 40 ms. */
Recording recording_healthy(void);
/* The logic signals are 0 or 1. */
double recording_value(const Recording *recording, LcdProbe probe, double time_ms);
guint recording_rows(const Recording *recording);
double recording_time_ms(const Recording *recording, guint row);
double recording_noise(const Recording *recording, GRand *random);

LcdSequenceJudge *recording_new_judge(const char *panel, const LcdInstrument *instrument);
void recording_feed(const Recording *recording, LcdSequenceJudge *judge);
LcdSequenceResult *recording_judge(const Recording *recording, const char *panel);

/* Appends a row for each sample. `format` takes four doubles: the time in units of `time_unit_s`
 * (left out if that is 0), the supply, and the logic signals at 3.3 V. */
void recording_append_rows(const Recording *recording, GString *text, const char *format,
                           double time_unit_s);
/* Writes "time,vcc,video,backlight" and returns the path. */
char *recording_write(const Recording *recording, const char *name);

#define assert_interval(result, id, verdict_id)                                                    \
    g_assert_cmpstr(lcd_verdict_id((result)->intervals[LCD_INTERVAL_##id].verdict), ==,            \
                    (verdict_id))
#define assert_overall(result, verdict_id)                                                         \
    g_assert_cmpstr(lcd_verdict_id(lcd_sequence_result_verdict(result)), ==, (verdict_id))
/* The true value must lie within the stated uncertainty. */
#define assert_covers(result, id, true_ms)                                                         \
    g_assert_cmpfloat(fabs((result)->intervals[LCD_INTERVAL_##id].measured_ms - (true_ms)), <=,    \
                      (result)->intervals[LCD_INTERVAL_##id].uncertainty_ms + 1e-6)
/* All six intervals of recording_healthy(). */
void assert_healthy_intervals(const LcdSequenceResult *result);
