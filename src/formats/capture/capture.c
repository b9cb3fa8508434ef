#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/number.h"
#include "formats/capture/scan.h"

#include <glib/gi18n.h>
#include <string.h>

#define LEVEL_BINS 1280
#define BIN_VOLTS 0.05
#define LOWEST_BIN_VOLTS (-12.8)
/* Up to one sample in this many may be a spike, and is ignored when the levels are sought. */
#define SAMPLES_PER_SPIKE 1000
#define MOST_SPIKES 8
/* Rows this unevenly spaced were written on changes, not by a sample clock. */
#define UNEVEN_SPACING 3
/* Assumed for an export of changes that does not give its sample rate. */
#define DEFAULT_RESOLUTION_S 1e-6
/* A gap this many times the usual one is a hole, and not a slower sample clock. */
#define HOLE_SPACING 10
#define SNIFFED_LINES 8

struct LcdCapture {
    char *name;
    LcdLineReader *lines;
    gboolean is_vcd;
    GArray *channels;
    double length_s, stamp_uncertainty_s;
};

typedef struct {
    double first_s, last_s, shortest_gap_s, longest_gap_s;
    guint64 repeated_stamps;
    gboolean has_third_value;
    guint64 zeros, ones; /* kept apart, so that a digital channel needs no bins */
    guint64 *bins;
} Tally;

typedef struct {
    LcdCaptureScan scan;
    Tally tallies[LCD_MAX_CHANNELS];
} Survey;

static void clear_channel(gpointer data)
{
    LcdCaptureChannel *channel = data;
    g_free(channel->name);
    g_free(channel->label);
    g_clear_error(&channel->fault);
}

LcdCaptureChannel *lcd_scan_add_channel(LcdCaptureScan *scan, const char *name)
{
    const LcdCaptureChannel channel = {.name = lcd_line_excerpt(name)};
    g_array_append_val(scan->channels, channel);
    return &g_array_index(scan->channels, LcdCaptureChannel, scan->channels->len - 1);
}

void lcd_capture_prefix_error(const LcdCapture *capture, GError **error)
{
    g_prefix_error(error, "%s: ", capture->name);
}

gboolean lcd_capture_scan(LcdCapture *capture, LcdCaptureScan *scan, GCancellable *cancellable,
                          GError **error)
{
    scan->channels = g_array_new(FALSE, FALSE, sizeof(LcdCaptureChannel));
    g_array_set_clear_func(scan->channels, clear_channel);
    return lcd_line_reader_rewind(capture->lines, cancellable, error) &&
           (capture->is_vcd ? lcd_scan_vcd : lcd_scan_csv)(scan, capture->lines, error);
}

static gsize bin_of(double volts)
{
    return (gsize)CLAMP((volts - LOWEST_BIN_VOLTS) / BIN_VOLTS + 0.5, 0, LEVEL_BINS - 1);
}

static void tally_value(LcdCaptureScan *scan, guint index, double time_s, double value)
{
    LcdCaptureChannel *channel = &g_array_index(scan->channels, LcdCaptureChannel, index);
    Tally *tally = &((Survey *)scan)->tallies[index];
    if (isnan(value))
        return;
    if (channel->samples++ == 0) {
        *tally = (Tally){.first_s = time_s, .shortest_gap_s = INFINITY};
        channel->min = channel->max = value;
    } else if (time_s > tally->last_s) {
        tally->shortest_gap_s = MIN(tally->shortest_gap_s, time_s - tally->last_s);
        tally->longest_gap_s = MAX(tally->longest_gap_s, time_s - tally->last_s);
    } else {
        tally->repeated_stamps++;
    }
    tally->last_s = time_s;
    tally->has_third_value |=
        channel->min != channel->max && value != channel->min && value != channel->max;
    channel->min = MIN(channel->min, value);
    channel->max = MAX(channel->max, value);

    if (value == 0 || value == 1) {
        ++*(value == 0 ? &tally->zeros : &tally->ones);
        return;
    }
    if (tally->bins == NULL)
        tally->bins = g_new0(guint64, LEVEL_BINS);
    tally->bins[bin_of(value)]++;
}

/* The bin in which a count from `from` passes `skipped` samples. */
static int pass_samples(const guint64 *bins, int from, int direction, guint64 skipped)
{
    for (guint64 seen = bins[from]; seen <= skipped; seen += bins[from])
        from += direction;
    return from;
}

/* The medians of the lower and the upper half of the swing, which overshoot does not move. */
static void find_levels(LcdCaptureChannel *channel, Tally *tally)
{
    channel->is_digital = tally->bins == NULL;
    channel->low_level = channel->min;
    channel->high_level = channel->max;
    if (tally->bins == NULL || !tally->has_third_value)
        return;

    guint64 *bins = tally->bins;
    bins[bin_of(0)] += tally->zeros;
    bins[bin_of(1)] += tally->ones;
    const guint64 spikes = MIN(channel->samples / SAMPLES_PER_SPIKE, MOST_SPIKES);
    const int middle =
        (pass_samples(bins, 0, 1, spikes) + pass_samples(bins, LEVEL_BINS - 1, -1, spikes)) / 2;
    guint64 lower = 0;
    for (int i = 0; i <= middle; i++)
        lower += bins[i];
    const guint64 upper = channel->samples - lower;
    channel->low_level = LOWEST_BIN_VOLTS + BIN_VOLTS * pass_samples(bins, 0, 1, lower / 2);
    channel->high_level =
        LOWEST_BIN_VOLTS + BIN_VOLTS * pass_samples(bins, LEVEL_BINS - 1, -1, upper / 2);
}

static gboolean stores_only_changes(const Survey *survey)
{
    gboolean uneven = FALSE;
    for (guint i = 0; i < survey->scan.channels->len; i++) {
        const Tally *tally = &survey->tallies[i];
        if (tally->bins != NULL)
            return survey->scan.only_changes;
        uneven |= tally->longest_gap_s > UNEVEN_SPACING * tally->shortest_gap_s;
    }
    return survey->scan.only_changes || uneven;
}

static double find_hole_s(const LcdCaptureScan *scan, const LcdCaptureChannel *channel,
                          const Tally *tally)
{
    const double mean_gap_s = (tally->last_s - tally->first_s) / (double)channel->samples;
    const double usual_s = MAX(mean_gap_s, scan->longest_row_step_s);
    return tally->longest_gap_s > HOLE_SPACING * usual_s ? tally->longest_gap_s : 0;
}

static gboolean conclude(LcdCapture *capture, Survey *survey, GError **error)
{
    const gboolean only_changes = stores_only_changes(survey);
    const double resolution_s =
        survey->scan.resolution_s > 0 ? survey->scan.resolution_s : DEFAULT_RESOLUTION_S;
    for (guint i = 0; i < capture->channels->len; i++) {
        LcdCaptureChannel *channel = &g_array_index(capture->channels, LcdCaptureChannel, i);
        Tally *tally = &survey->tallies[i];
        if (channel->samples == 0)
            continue;
        find_levels(channel, tally);
        channel->hole_s = only_changes ? 0 : find_hole_s(&survey->scan, channel, tally);
        /* A ramp is stored as a staircase, and says no more than the width of its steps. */
        if (only_changes)
            channel->hold_s = tally->has_third_value ? tally->shortest_gap_s : resolution_s;
        else if (tally->repeated_stamps > channel->samples / 4)
            capture->stamp_uncertainty_s = tally->longest_gap_s / 2;
        capture->length_s = MAX(capture->length_s, survey->scan.end_s - tally->first_s);
    }
    return capture->length_s > 0 ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    _("No samples were found. A capture needs a row of headings, such as "
                      "“time,vcc,video,backlight”, and at least two rows of numbers."));
}

static gboolean survey_file(LcdCapture *capture, GCancellable *cancellable, GError **error)
{
    g_autofree Survey *survey = g_new0(Survey, 1);
    survey->scan.take = tally_value;
    const gboolean read = lcd_capture_scan(capture, &survey->scan, cancellable, error);
    capture->channels = survey->scan.channels;
    const gboolean usable = read && conclude(capture, survey, error);
    for (guint i = 0; i < LCD_MAX_CHANNELS; i++)
        g_free(survey->tallies[i].bins);
    return usable;
}

/* A fault here shows again in the survey, which reports it. */
static gboolean looks_like_vcd(LcdLineReader *lines)
{
    if (!lcd_line_reader_rewind(lines, NULL, NULL))
        return FALSE;
    char *line = NULL;
    for (int count = 0; count < SNIFFED_LINES && (line = lcd_line_reader_next(lines, NULL));) {
        if (*g_strchug(line) == '$' && g_ascii_islower(line[1]))
            return TRUE;
        count += *line != '\0';
    }
    return FALSE;
}

LcdCapture *lcd_capture_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_autoptr(LcdCapture) capture = g_atomic_rc_box_new0(LcdCapture);
    capture->name = lcd_file_display_name(path);
    capture->lines = lcd_line_reader_open(path, LCD_CAPTURE_LIMIT_BYTES, cancellable, error);
    if (capture->lines == NULL)
        return NULL;
    capture->is_vcd = looks_like_vcd(capture->lines);
    if (survey_file(capture, cancellable, error))
        return g_steal_pointer(&capture);
    lcd_capture_prefix_error(capture, error);
    return NULL;
}

LcdCapture *lcd_capture_ref(LcdCapture *capture)
{
    return g_atomic_rc_box_acquire(capture);
}

static void clear_capture(gpointer data)
{
    LcdCapture *capture = data;
    g_free(capture->name);
    g_clear_pointer(&capture->lines, lcd_line_reader_free);
    g_clear_pointer(&capture->channels, g_array_unref);
}

void lcd_capture_unref(LcdCapture *capture)
{
    g_atomic_rc_box_release_full(capture, clear_capture);
}

int lcd_capture_count_channels(const LcdCapture *capture)
{
    return (int)capture->channels->len;
}

const LcdCaptureChannel *lcd_capture_channel(const LcdCapture *capture, int index)
{
    return &g_array_index(capture->channels, LcdCaptureChannel, index);
}

double lcd_capture_stamp_uncertainty_s(const LcdCapture *capture)
{
    return capture->stamp_uncertainty_s;
}

char *lcd_capture_describe(const LcdCapture *capture)
{
    guint64 samples = 0;
    for (int i = 0; i < lcd_capture_count_channels(capture); i++)
        samples = MAX(samples, lcd_capture_channel(capture, i)->samples);
    g_autofree char *name = g_path_get_basename(capture->name);
    return g_strdup_printf(ngettext("%s: %lu sample in %s s", "%s: %lu samples in %s s", samples),
                           name, (gulong)samples, lcd_number(capture->length_s, 6).text);
}
