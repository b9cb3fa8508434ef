/* One signal over time, in bounded memory. When it fills, it thins out where the eye would not
 * notice: peaks and edges stay, and long flat stretches shrink to a few points. */
#pragma once

#include <glib.h>

typedef struct {
    double time_s, value;
} LcdSample;

typedef struct LcdWaveform LcdWaveform;

/* It never holds more than this many samples. */
#define LCD_WAVEFORM_MAX_SAMPLES 4096

LcdWaveform *lcd_waveform_new(void);
void lcd_waveform_free(LcdWaveform *waveform);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdWaveform, lcd_waveform_free)

/* Time must not run backwards. */
void lcd_waveform_append(LcdWaveform *waveform, double time_s, double value);
/* A new array of LcdSample: some of those appended, in their order, with the first and the last. */
GArray *lcd_waveform_dup_samples(const LcdWaveform *waveform);

/* Interpolates in an array of LcdSample. NAN outside it, or if it is NULL. */
double lcd_samples_value_at(const GArray *samples, double time_s);
