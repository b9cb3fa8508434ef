#include "core/base/error.h"
#include "core/sequence/judge.h"
#include "formats/capture/scan.h"

#include <glib/gi18n.h>

/* A logic channel that swings less than this never switches, and is high above TTL's low level. */
#define SMALLEST_SWING_VOLTS 0.5
#define TTL_LOW_VOLTS 0.8
/* A clean swing from zero counts sooner: an LVDS pair, or 3.3 V through a forgotten 10:1 probe. */
#define LVDS_SWING_VOLTS 0.24
/* Either side of the threshold, as a part of the swing. */
#define HYSTERESIS 0.2

/* Turns one channel into what the judge expects of its probe. */
typedef struct {
    gboolean is_logic, active_low;
    double threshold, hysteresis;
    double hold_s;
    gboolean started;
    LcdSample last; /* as given to the judge */
    gboolean high;
    /* The two samples around the last crossing of the threshold. */
    LcdSample raw;
    double before_crossing_s, after_crossing_s;
} Feed;

typedef struct {
    LcdCaptureScan scan;
    LcdSequenceJudge *judge;
    const LcdChannelMap *map;
    Feed feeds[LCD_PROBE_COUNT];
} Pass;

static void give(Pass *pass, LcdProbe probe, double time_s, double value)
{
    Feed *feed = &pass->feeds[probe];
    if (feed->started && feed->hold_s > 0 && time_s - feed->hold_s > feed->last.time_s)
        lcd_sequence_judge_add_sample(pass->judge, probe, time_s - feed->hold_s, feed->last.value);
    lcd_sequence_judge_add_sample(pass->judge, probe, time_s, value);
    feed->started = TRUE;
    feed->last = (LcdSample){time_s, value};
}

/* Noise must not switch the signal, yet its edge belongs at 50 %. So nothing is said while it is
 * inside the hysteresis, and once it is through, the edge is dated back to the threshold. */
static void give_logic(Pass *pass, LcdProbe probe, double time_s, double value)
{
    Feed *feed = &pass->feeds[probe];
    if (isnan(value)) {
        value = feed->active_low ? INFINITY : -INFINITY;
        if (!feed->started)
            return;
    }
    const gboolean high = value > feed->threshold;
    if (high != (feed->raw.value > feed->threshold)) {
        feed->before_crossing_s = feed->raw.time_s;
        feed->after_crossing_s = time_s;
    }
    feed->raw = (LcdSample){time_s, value};
    if (feed->started && fabs(value - feed->threshold) < feed->hysteresis)
        return;

    if (feed->started && high != feed->high && feed->hold_s == 0) {
        give(pass, probe, feed->before_crossing_s, feed->last.value);
        give(pass, probe, feed->after_crossing_s, high != feed->active_low);
    }
    feed->high = high;
    give(pass, probe, time_s, high != feed->active_low);
}

static void take_value(LcdCaptureScan *scan, guint channel, double time_s, double value)
{
    Pass *pass = (Pass *)scan;
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (pass->map->channel[probe] != (int)channel)
            continue;
        if (pass->feeds[probe].is_logic)
            give_logic(pass, probe, time_s, value);
        else if (!isnan(value))
            give(pass, probe, time_s, value);
    }
}

static Feed feed_for(const LcdCaptureChannel *channel, LcdProbe probe, gboolean active_low)
{
    const double swing = channel->high_level - channel->low_level;
    const gboolean is_small_and_clean = swing >= LVDS_SWING_VOLTS &&
                                        channel->high_level < TTL_LOW_VOLTS &&
                                        2 * swing >= channel->max - channel->min;
    const gboolean switches = swing >= SMALLEST_SWING_VOLTS || is_small_and_clean;
    return (Feed){
        .is_logic = probe == LCD_PROBE_VIDEO || probe == LCD_PROBE_BACKLIGHT ||
                    (probe == LCD_PROBE_VCC && channel->is_digital),
        .active_low = active_low,
        .threshold = switches ? channel->low_level + swing / 2 : TTL_LOW_VOLTS,
        .hysteresis = switches ? HYSTERESIS * swing : 0,
        .hold_s = channel->hold_s,
    };
}

static gboolean prepare(Pass *pass, const LcdCapture *capture, GError **error)
{
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (pass->map->channel[probe] == LCD_NO_CHANNEL)
            continue;
        const LcdCaptureChannel *channel = lcd_capture_channel(capture, pass->map->channel[probe]);
        if (channel->fault != NULL)
            return lcd_fail(error, LCD_ERROR_INPUT, "%s", channel->fault->message);
        if (channel->samples == 0 && probe == LCD_PROBE_VCC)
            return lcd_fail(error, LCD_ERROR_INPUT, _("Channel “%s” is empty. Choose another."),
                            channel->name);
        pass->feeds[probe] = feed_for(channel, probe, pass->map->active_low[probe]);
    }
    return TRUE;
}

static gboolean feed_all(Pass *pass, LcdCapture *capture, GCancellable *cancellable, GError **error)
{
    const gboolean read = lcd_capture_scan(capture, &pass->scan, cancellable, error);
    g_array_unref(pass->scan.channels);
    for (LcdProbe probe = 0; read && probe < LCD_PROBE_COUNT; probe++) {
        const Feed *feed = &pass->feeds[probe];
        if (feed->started && feed->hold_s > 0)
            give(pass, probe, pass->scan.end_s, feed->last.value);
    }
    return read;
}

LcdSequenceResult *lcd_capture_judge(LcdCapture *capture, const LcdPanel *panel,
                                     const LcdChannelMap *map, GCancellable *cancellable,
                                     GError **error)
{
    g_return_val_if_fail(map->channel[LCD_PROBE_VCC] != LCD_NO_CHANNEL, NULL);

    Pass pass = {.scan.take = take_value, .map = map};
    if (!prepare(&pass, capture, error)) {
        lcd_capture_prefix_error(capture, error);
        return NULL;
    }
    const LcdInstrument instrument = {
        .edge_uncertainty_s = lcd_capture_stamp_uncertainty_s(capture),
        .supply_hole_s = lcd_capture_channel(capture, map->channel[LCD_PROBE_VCC])->hole_s,
        .vcc_is_logic = pass.feeds[LCD_PROBE_VCC].is_logic,
    };
    g_autoptr(LcdSequenceJudge) judge = lcd_sequence_judge_new(panel, &instrument, error);
    if (judge == NULL)
        return NULL;
    pass.judge = judge;
    if (feed_all(&pass, capture, cancellable, error))
        return lcd_sequence_judge_finish(judge);
    lcd_capture_prefix_error(capture, error);
    return NULL;
}
