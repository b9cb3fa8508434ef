#include "recording.h"

#define SEED 3
#define LOGIC_VOLTS 3.3

Recording recording_healthy(void)
{
    return (Recording){.volts = 5,
                       .ramp_up_ms = 2.5,
                       .video_on_ms = 32.25,
                       .backlight_on_ms = 532.25,
                       .backlight_off_ms = 600,
                       .video_off_ms = 800,
                       .vcc_off_ms = 815,
                       .ramp_down_ms = 50,
                       .from_ms = -20,
                       .until_ms = 900,
                       .step_ms = 0.25};
}

double recording_value(const Recording *recording, LcdProbe probe, double time_ms)
{
    if (probe == LCD_PROBE_VCC && time_ms >= recording->upset.from_ms &&
        time_ms < recording->upset.from_ms + recording->upset.length_ms)
        return recording->upset.volts;
    if (recording->repeat_ms > 0 && time_ms > 0)
        time_ms = fmod(time_ms, recording->repeat_ms);
    if (probe == LCD_PROBE_VIDEO)
        return time_ms >= recording->video_on_ms && time_ms < recording->video_off_ms;
    if (probe == LCD_PROBE_BACKLIGHT)
        return time_ms >= recording->backlight_on_ms && time_ms < recording->backlight_off_ms;
    const double risen = fmin(time_ms / recording->ramp_up_ms, 1);
    const double fallen = fmax((time_ms - recording->vcc_off_ms) / recording->ramp_down_ms, 0);
    return recording->volts * fmax(risen - fallen, 0);
}

guint recording_rows(const Recording *recording)
{
    return lround((recording->until_ms - recording->from_ms) / recording->step_ms) + 1;
}

double recording_time_ms(const Recording *recording, guint row)
{
    return recording->from_ms + row * recording->step_ms;
}

double recording_noise(const Recording *recording, GRand *random)
{
    if (recording->noise_volts == 0)
        return 0;
    const double radius = sqrt(-2 * log(1 - g_rand_double(random)));
    return recording->noise_volts * radius * cos(2 * G_PI * g_rand_double(random));
}

LcdSequenceJudge *recording_new_judge(const char *panel, const LcdInstrument *instrument)
{
    g_autoptr(LcdPanel) found = lcd_panel_find(panel, NULL);
    return lcd_sequence_judge_new(found, instrument, NULL);
}

void recording_feed(const Recording *recording, LcdSequenceJudge *judge)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED + recording_rows(recording));
    for (guint row = 0; row < recording_rows(recording); row++) {
        const double time_ms = recording_time_ms(recording, row);
        for (LcdProbe probe = 0; probe <= LCD_PROBE_BACKLIGHT; probe++) {
            const double noise = probe == LCD_PROBE_VCC ? recording_noise(recording, random) : 0;
            if (probe != LCD_PROBE_VIDEO || !recording->no_video)
                lcd_sequence_judge_add_sample(judge, probe, time_ms / 1000,
                                              recording_value(recording, probe, time_ms) + noise);
        }
    }
}

LcdSequenceResult *recording_judge(const Recording *recording, const char *panel)
{
    g_autoptr(LcdSequenceJudge) judge = recording_new_judge(panel, &(LcdInstrument){0});
    recording_feed(recording, judge);
    return lcd_sequence_judge_finish(judge);
}

void recording_append_rows(const Recording *recording, GString *text, const char *format,
                           double time_unit_s)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (guint row = 0; row < recording_rows(recording); row++) {
        const double time_ms = recording_time_ms(recording, row);
        double volts[LCD_PROBE_BACKLIGHT + 1];
        for (LcdProbe probe = 0; probe < G_N_ELEMENTS(volts); probe++)
            volts[probe] = recording_value(recording, probe, time_ms) *
                               (probe == LCD_PROBE_VCC ? 1 : LOGIC_VOLTS) +
                           recording_noise(recording, random);
        if (time_unit_s == 0)
            g_string_append_printf(text, format, volts[0], volts[1], volts[2]);
        else
            g_string_append_printf(text, format, time_ms / 1000 / time_unit_s, volts[0], volts[1],
                                   volts[2]);
    }
}

char *recording_write(const Recording *recording, const char *name)
{
    g_autoptr(GString) text = g_string_new("time,vcc,video,backlight\n");
    recording_append_rows(recording, text, "%.6f,%.4f,%.4f,%.4f\n", 1);
    return lcd_test_write(name, text->str, -1);
}

void assert_healthy_intervals(const LcdSequenceResult *result)
{
    assert_covers(result, VCC_RISE, 2);
    assert_covers(result, VCC_TO_VIDEO, 30);
    assert_covers(result, VIDEO_TO_BACKLIGHT, 500);
    assert_covers(result, BACKLIGHT_OFF_TO_VIDEO_OFF, 200);
    assert_covers(result, VIDEO_OFF_TO_VCC_OFF, 20);
    assert_covers(result, VCC_FALL, 40);
    assert_overall(result, "pass");
}
