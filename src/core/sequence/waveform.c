#include "core/sequence/waveform.h"

#include <math.h>

#define SAMPLES_PER_BUCKET 4
#define MAX_BUCKETS (LCD_WAVEFORM_MAX_SAMPLES / SAMPLES_PER_BUCKET)
/* Thinning frees at least this much, so that its cost per sample stays constant. */
#define BUCKETS_AFTER_THINNING (MAX_BUCKETS * 3 / 4)

/* Stands for a run of samples. Drawing these four loses no more than the box around them. */
typedef struct {
    LcdSample first, lowest, highest, last;
} Bucket;

struct LcdWaveform {
    Bucket buckets[MAX_BUCKETS];
    guint count;
    double max_area; /* of a bucket's box */
};

LcdWaveform *lcd_waveform_new(void)
{
    return g_new0(LcdWaveform, 1);
}

void lcd_waveform_free(LcdWaveform *waveform)
{
    g_free(waveform);
}

static double joint_area(const Bucket *earlier, const Bucket *later)
{
    const double height = MAX(earlier->highest.value, later->highest.value) -
                          MIN(earlier->lowest.value, later->lowest.value);
    return height * (later->last.time_s - earlier->first.time_s);
}

/* Written so that an area which overflowed to NAN joins too. */
static gboolean try_to_join(Bucket *earlier, const Bucket *later, double max_area)
{
    if (joint_area(earlier, later) > max_area)
        return FALSE;
    if (later->lowest.value < earlier->lowest.value)
        earlier->lowest = later->lowest;
    if (later->highest.value > earlier->highest.value)
        earlier->highest = later->highest;
    earlier->last = later->last;
    return TRUE;
}

static void thin_out(LcdWaveform *waveform)
{
    Bucket *buckets = waveform->buckets;
    while (waveform->count > BUCKETS_AFTER_THINNING) {
        double smallest = INFINITY;
        for (guint i = 1; i < waveform->count; i++)
            smallest = fmin(smallest, joint_area(&buckets[i - 1], &buckets[i]));
        waveform->max_area = MAX(smallest, 2 * waveform->max_area);

        guint kept = 0;
        for (guint i = 1; i < waveform->count; i++) {
            if (!try_to_join(&buckets[kept], &buckets[i], waveform->max_area))
                buckets[++kept] = buckets[i];
        }
        waveform->count = kept + 1;
    }
}

void lcd_waveform_append(LcdWaveform *waveform, double time_s, double value)
{
    const LcdSample sample = {time_s, value};
    const Bucket single = {sample, sample, sample, sample};
    if (waveform->count > 0 &&
        try_to_join(&waveform->buckets[waveform->count - 1], &single, waveform->max_area))
        return;
    if (waveform->count == MAX_BUCKETS)
        thin_out(waveform);
    waveform->buckets[waveform->count++] = single;
}

static void append_unless_repeated(GArray *samples, LcdSample sample)
{
    if (samples->len > 0) {
        const LcdSample last = g_array_index(samples, LcdSample, samples->len - 1);
        if (last.time_s == sample.time_s && last.value == sample.value)
            return;
    }
    g_array_append_val(samples, sample);
}

GArray *lcd_waveform_dup_samples(const LcdWaveform *waveform)
{
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(LcdSample));
    for (guint i = 0; i < waveform->count; i++) {
        const Bucket *bucket = &waveform->buckets[i];
        const gboolean rises = bucket->lowest.time_s <= bucket->highest.time_s;
        append_unless_repeated(samples, bucket->first);
        append_unless_repeated(samples, rises ? bucket->lowest : bucket->highest);
        append_unless_repeated(samples, rises ? bucket->highest : bucket->lowest);
        append_unless_repeated(samples, bucket->last);
    }
    return samples;
}

double lcd_samples_value_at(const GArray *samples, double time_s)
{
    if (samples == NULL || samples->len == 0)
        return NAN;
    const LcdSample *all = &g_array_index(samples, LcdSample, 0);
    guint low = 0;
    guint high = samples->len - 1;
    if (!(time_s >= all[low].time_s && time_s <= all[high].time_s))
        return NAN;
    while (high - low > 1) {
        const guint middle = (low + high) / 2;
        if (all[middle].time_s <= time_s)
            low = middle;
        else
            high = middle;
    }
    const double width_s = all[high].time_s - all[low].time_s;
    const double part = width_s > 0 ? (time_s - all[low].time_s) / width_s : 1;
    return all[low].value + part * (all[high].value - all[low].value);
}
