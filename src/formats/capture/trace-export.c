#include "formats/capture/trace-export.h"

#include "formats/csv/csv-cell.h"

#define TIME_DECIMALS 9
#define VALUE_DECIMALS 5

static LcdSample sample_at(const GArray *trace, guint index)
{
    return trace && index < trace->len ? g_array_index(trace, LcdSample, index)
                                       : (LcdSample){INFINITY, NAN};
}

char *lcd_traces_to_csv(const LcdSequenceResult *result)
{
    GString *csv = g_string_new("time_s");
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (result->traces[probe] != NULL)
            g_string_append_printf(csv, ",%s", lcd_probe_ids[probe]);
    }

    guint next[LCD_PROBE_COUNT] = {0};
    while (TRUE) {
        g_string_append_c(csv, '\n');
        double time_s = INFINITY;
        for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++)
            time_s = fmin(time_s, sample_at(result->traces[probe], next[probe]).time_s);
        if (isinf(time_s))
            return g_string_free(csv, FALSE);

        lcd_csv_append_number(csv, time_s, TIME_DECIMALS);
        for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
            const LcdSample sample = sample_at(result->traces[probe], next[probe]);
            if (result->traces[probe] != NULL)
                g_string_append_c(csv, ',');
            if (sample.time_s == time_s) {
                lcd_csv_append_number(csv, sample.value, VALUE_DECIMALS);
                next[probe]++;
            }
        }
    }
}
