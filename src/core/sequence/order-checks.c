#include "core/base/number.h"
#include "core/sequence/checks.h"
#include "core/sequence/interval.h"

#include <glib/gi18n.h>

/* Back-feed holds the rail on a ledge: this long, this flat, and well under its normal level. */
#define SHORTEST_LEDGE_S 0.004
#define LEDGE_FLATNESS 0.2
#define HIGHEST_LEDGE 0.85
/* Without video, the rail is below this part of the ledge. */
#define OFF_THE_LEDGE 0.65
/* A rail whose switch has been open this long should have begun to fall. */
#define LONGEST_HOLD_UP_MS 50

static const LcdEdge *edges_of(const LcdEvidence *evidence, guint cycle)
{
    return g_array_index(evidence->cycles, LcdCycle, cycle).edges;
}

/* How long the last power-down has had, against how long it may take. */
static LcdIntervalResult measure_decay(const LcdEvidence *evidence, const LcdEdge *edges)
{
    LcdIntervalId id = LCD_INTERVAL_VCC_FALL;
    LcdEdge since = edges[LCD_EDGE_VCC_FALL_START];
    const gboolean falling = lcd_edge_is_known(since);
    if (!falling) {
        id = LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF;
        since = edges[LCD_EDGE_VIDEO_OFF];
    }
    LcdInterval limits = lcd_interval_limits(evidence->panel, id);
    if (!falling && lcd_edge_is_known(evidence->switched_off)) {
        since = evidence->switched_off;
        limits = (LcdInterval){.ms = {NAN, NAN, LONGEST_HOLD_UP_MS}};
    }
    return lcd_interval_measure(&limits, since, edges[LCD_EDGE_VCC_FALL_END], evidence->instrument);
}

static void check_decay(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdEdge *edges = edges_of(evidence, evidence->cycles->len - 1);
    if (evidence->instrument->vcc_is_logic || !isfinite(evidence->level->previous.value))
        return;
    const double volts = lcd_number_round(evidence->level->previous.value, 3);
    const double off_volts = LCD_RAMP_LOW * lcd_nominal_volts(evidence->panel->supply.volts);
    const LcdIntervalResult decay = measure_decay(evidence, edges);
    const char *title = _("Supply decay");

    LcdCheck *check = NULL;
    if (lcd_edge_is_known(edges[LCD_EDGE_VCC_FALL_END]))
        check = lcd_checks_add(checks, "rail-decay", title, LCD_VERDICT_PASS,
                               _("The rail falls below %s V after power-off."),
                               lcd_number(off_volts, 2).text);
    else if (decay.verdict == LCD_VERDICT_FAIL || decay.verdict == LCD_VERDICT_WARN)
        check = lcd_checks_add(
            checks, "rail-decay", title, decay.verdict,
            _("%s ms after power-off the rail still reads %s V, so the off time has not started; "
              "it "
              "must fall below %s V. Check the switch, its discharge path, and signals that feed "
              "the rail."),
            lcd_number(decay.measured_ms, 0).text, lcd_number(volts, 2).text,
            lcd_number(off_volts, 2).text);
    if (check != NULL)
        lcd_check_set_figures(check, volts, (LcdRange){NAN, NAN, lcd_number_round(off_volts, 3)},
                              "V");
}

/* The level that the rail holds between the edges of video and of the supply, if it leaves that
 * level on the other side of the video edge. Otherwise NAN. */
static double find_ledge(const GArray *trace, double nominal_volts, LcdEdge video, LcdEdge supply)
{
    const double width_s = supply.time_s - video.time_s;
    if (!lcd_edge_is_known(video) || !lcd_edge_is_known(supply) || fabs(width_s) < SHORTEST_LEDGE_S)
        return NAN;
    const double near = lcd_samples_value_at(trace, video.time_s + width_s / 5);
    const double far = lcd_samples_value_at(trace, video.time_s + width_s / 2);
    const LcdSample *all = &g_array_index(trace, LcdSample, 0);
    const double without = lcd_samples_value_at(
        trace, CLAMP(video.time_s - width_s / 2, all[0].time_s, all[trace->len - 1].time_s));
    const gboolean is_ledge = near > LCD_RAMP_LOW * nominal_volts &&
                              near < HIGHEST_LEDGE * nominal_volts &&
                              fabs(far - near) < LEDGE_FLATNESS * near;
    return is_ledge && without < OFF_THE_LEDGE * near ? near : NAN;
}

static double find_back_feed(const LcdEdge *edges, const GArray *trace, double nominal_volts)
{
    double volts = NAN;
    if (edges[LCD_EDGE_VIDEO_OFF].time_s > edges[LCD_EDGE_VCC_FALL_START].time_s)
        volts = find_ledge(trace, nominal_volts, edges[LCD_EDGE_VIDEO_OFF],
                           edges[LCD_EDGE_VCC_FALL_START]);
    if (isnan(volts) && edges[LCD_EDGE_VIDEO_ON].time_s < edges[LCD_EDGE_VCC_RISE_END].time_s)
        volts = find_ledge(trace, nominal_volts, edges[LCD_EDGE_VIDEO_ON],
                           edges[LCD_EDGE_VCC_RISE_END]);
    return volts;
}

static void check_back_feed(const LcdEvidence *evidence, const GArray *trace, GPtrArray *checks)
{
    const double nominal_volts = lcd_nominal_volts(evidence->panel->supply.volts);
    for (guint i = 0; trace != NULL && i < evidence->cycles->len; i++) {
        const double volts = find_back_feed(edges_of(evidence, i), trace, nominal_volts);
        if (isnan(volts))
            continue;
        LcdCheck *check = lcd_checks_add(
            checks, "back-feed", _("Back-feed"), LCD_VERDICT_FAIL,
            _("With the supply off, the rail holds %s V for as long as video runs: the signal pins "
              "feed it. Drive video only while the supply is on."),
            lcd_number(volts, 2).text);
        lcd_check_set_figures(check, lcd_number_round(volts, 3), LCD_RANGE_NONE, "V");
        return;
    }
}

/* Two intervals that meet at a video edge. Their sum is known even where that edge is not. */
typedef struct {
    const char *id, *title;
    LcdIntervalId first, second;
} Span;

static void check_span(const LcdEvidence *evidence, const Span *span, GPtrArray *checks)
{
    const LcdInterval first = lcd_interval_limits(evidence->panel, span->first);
    const LcdInterval second = lcd_interval_limits(evidence->panel, span->second);
    const LcdInterval limits = {
        .ms = {fmax(first.ms.min, 0) + fmax(second.ms.min, 0), NAN, first.ms.max + second.ms.max},
        .assumed = first.assumed || second.assumed || !first.present || !second.present};
    const LcdIntervalEdges before = lcd_interval_edges(span->first);

    LcdIntervalResult worst = {0};
    for (guint i = 0; i < evidence->cycles->len; i++) {
        const LcdEdge *edges = edges_of(evidence, i);
        const LcdIntervalResult sum =
            lcd_interval_measure(&limits, edges[before.from],
                                 edges[lcd_interval_edges(span->second).to], evidence->instrument);
        if (edges[before.to].basis == LCD_BASIS_NOT_SEEN && !lcd_interval_is_open(&sum) &&
            (!worst.present || lcd_interval_is_worse(&sum, &worst)))
            worst = sum;
    }
    if (!worst.present)
        return;

    g_autofree char *value = lcd_interval_result_describe_value(&worst);
    g_autofree char *allowed = lcd_interval_result_describe_limits(&worst);
    const gboolean missed = worst.verdict == LCD_VERDICT_FAIL || worst.verdict == LCD_VERDICT_WARN;
    LcdCheck *check = lcd_checks_add(
        checks, span->id, span->title, worst.verdict,
        missed ? _("%s: %s; limit: %s. Wherever video lies in between, one wait is wrong: correct "
                   "the backlight’s delay.")
               : _("%s: %s; limit: %s."),
        span->title, value, allowed);
    lcd_check_set_figures(check, worst.measured_ms, worst.limits_ms, "ms");
    lcd_check_set_source(check, evidence->panel->sequence_source);
}

/* The intervals see only a cycle's first and last video edge; this looks at the gaps between. */
static void check_dropouts(const LcdEvidence *evidence, GPtrArray *checks)
{
    const GArray *video = evidence->pulses->video;
    const GArray *backlight = evidence->pulses->backlight;
    guint cycle = 0;
    guint lit = 0;
    for (guint i = 1; i < video->len; i++) {
        const double from_s = g_array_index(video, LcdPulse, i - 1).fall_end.time_s;
        const double to_s = g_array_index(video, LcdPulse, i).rise_start.time_s;
        while (cycle + 1 < evidence->cycles->len &&
               edges_of(evidence, cycle)[LCD_EDGE_VCC_FALL_END].time_s < to_s)
            cycle++;
        if (edges_of(evidence, cycle)[LCD_EDGE_VIDEO_ON].time_s > from_s)
            continue;
        while (lit < backlight->len &&
               g_array_index(backlight, LcdPulse, lit).fall_end.time_s < from_s)
            lit++;
        const gboolean was_lit = lit < backlight->len &&
                                 g_array_index(backlight, LcdPulse, lit).rise_start.time_s < to_s;
        const LcdCheck *earlier = lcd_checks_find(checks, "video-dropout");
        if (earlier != NULL && !was_lit)
            continue;
        g_ptr_array_remove(checks, (gpointer)earlier);

        LcdCheck *check = lcd_checks_add(
            checks, "video-dropout", _("Video dropout"),
            was_lit ? LCD_VERDICT_FAIL : LCD_VERDICT_WARN,
            was_lit ? _("Video stops for %s ms at %s s with the backlight on. Keep it running, or "
                        "switch the backlight off first.")
                    : _("Video stops for %s ms at %s s with the supply on. Keep it running."),
            lcd_number((to_s - from_s) * 1000, 1).text, lcd_number(from_s, 3).text);
        lcd_check_set_figures(check, lcd_number_round((to_s - from_s) * 1000, 3), LCD_RANGE_NONE,
                              "ms");
        if (was_lit)
            return;
    }
}

static void check_coverage(const LcdEvidence *evidence, GPtrArray *checks)
{
    const LcdPulseSet *pulses = evidence->pulses;
    if (pulses->vcc->len == 0)
        lcd_checks_add(checks, "coverage", _("Coverage"), LCD_VERDICT_INCONCLUSIVE,
                       _("The supply never came up to %s V. Check the wiring, the channel and the "
                         "probe’s attenuation."),
                       lcd_number(lcd_nominal_volts(evidence->panel->supply.volts), 1).text);
    else if (MAX(pulses->vcc->len, MAX(pulses->video->len, pulses->backlight->len)) ==
             LCD_MAX_PULSES)
        lcd_checks_add(checks, "coverage", _("Coverage"), LCD_VERDICT_INCONCLUSIVE,
                       _("Only a signal’s first %d pulses are judged. Split the recording."),
                       LCD_MAX_PULSES);
    else if (evidence->instrument->supply_hole_s > 0)
        lcd_checks_add(checks, "coverage", _("Coverage"), LCD_VERDICT_INCONCLUSIVE,
                       _("The supply’s channel has no samples for %s ms. Record it again."),
                       lcd_number(evidence->instrument->supply_hole_s * 1000, 1).text);
}

void lcd_sequence_check_order(const LcdEvidence *evidence, LcdSequenceResult *result)
{
    const Span up = {"vcc-to-backlight", _("Supply to backlight"), LCD_INTERVAL_VCC_TO_VIDEO,
                     LCD_INTERVAL_VIDEO_TO_BACKLIGHT};
    const Span down = {"backlight-off-to-vcc-off", _("Backlight off to supply off"),
                       LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF, LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF};
    check_decay(evidence, result->checks);
    check_back_feed(evidence, result->traces[LCD_PROBE_VCC], result->checks);
    check_span(evidence, &up, result->checks);
    check_span(evidence, &down, result->checks);
    check_dropouts(evidence, result->checks);
    check_coverage(evidence, result->checks);
}
