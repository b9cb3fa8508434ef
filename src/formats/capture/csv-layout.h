/* Works out, from the lines above the first row of numbers, how an instrument laid out its CSV. */
#pragma once

#include "formats/capture/scan.h"

#define LCD_NO_COLUMN (-1)

typedef struct {
    char delimiter;
    guint columns; /* a row with more cells is damaged */
    /* Time is `start_s` plus `step_s` times the time column's value, or times the row's index. */
    int time_column;
    double start_s, step_s;
    double ticks_per_sample;  /* not 0 if the time column holds sigrok's rounded ticks */
    gboolean settings_beside; /* older Tektronix: the first rows have "Source,CH2" to their left */
    guint channel_columns[LCD_MAX_CHANNELS];
    double channel_scales[LCD_MAX_CHANNELS];
} LcdCsvLayout;

/* Adds the channels to `scan`, and returns the first row of numbers as the reader lent it. NULL
 * without an error means that there is none. */
char *lcd_csv_layout_read(LcdCsvLayout *layout, LcdCaptureScan *scan, LcdLineReader *lines,
                          GError **error);

gboolean lcd_csv_is_comment(const char *line);
