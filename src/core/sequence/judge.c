#include "core/sequence/judge.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/sequence/checks.h"
#include "core/sequence/interval.h"
#include "core/sequence/logic-finder.h"

#include <glib/gi18n.h>

#define LOGIC_THRESHOLD 0.5
#define READING_DECIMALS 4

typedef struct {
    LcdWaveform *waveform; /* NULL until there is something to draw */
    LcdMean powered, lit;
    double peak;
} Probe;

struct LcdSequenceJudge {
    const LcdPanel *panel;
    LcdInstrument instrument;
    Probe probes[LCD_PROBE_COUNT];
    LcdRampFinder vcc, converter;
    LcdRailLevel level;
    LcdLogicFinder vcc_logic, video, backlight;
    GArray *pwm; /* of LcdPulse */
    LcdEdge previous_off, switched_off;
    double vcc_from_s, vcc_until_s;
};

LcdSequenceJudge *lcd_sequence_judge_new(const LcdPanel *panel, const LcdInstrument *instrument,
                                         GError **error)
{
    const double nominal_volts = lcd_nominal_volts(panel->supply.volts);
    if (!(nominal_volts > 0)) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("%s has no supply voltage to judge against. Add it to the panel’s file."),
                    panel->model);
        return NULL;
    }
    LcdSequenceJudge *judge = g_new0(LcdSequenceJudge, 1);
    judge->panel = lcd_panel_ref(panel);
    judge->instrument = *instrument;
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++)
        judge->probes[probe].peak = NAN;
    lcd_ramp_finder_init(&judge->vcc, nominal_volts, instrument->edge_uncertainty_s);
    lcd_ramp_finder_init(&judge->converter, lcd_nominal_volts(panel->backlight.volts),
                         instrument->edge_uncertainty_s);
    lcd_rail_level_init(&judge->level, panel->supply.volts.min);
    lcd_logic_finder_init(&judge->vcc_logic);
    lcd_logic_finder_init(&judge->video);
    lcd_logic_finder_init(&judge->backlight);
    judge->pwm = g_array_new(FALSE, FALSE, sizeof(LcdPulse));
    judge->vcc_from_s = judge->vcc_until_s = NAN;
    return judge;
}

void lcd_sequence_judge_free(LcdSequenceJudge *judge)
{
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++)
        lcd_waveform_free(judge->probes[probe].waveform);
    lcd_ramp_finder_clear(&judge->vcc);
    lcd_ramp_finder_clear(&judge->converter);
    lcd_logic_finder_clear(&judge->vcc_logic);
    lcd_logic_finder_clear(&judge->video);
    lcd_logic_finder_clear(&judge->backlight);
    g_array_unref(judge->pwm);
    lcd_panel_unref(judge->panel);
    g_free(judge);
}

static void draw(Probe *probe, double time_s, double value)
{
    if (probe->waveform == NULL)
        probe->waveform = lcd_waveform_new();
    lcd_waveform_append(probe->waveform, time_s, value);
}

static void add_supply_sample(LcdSequenceJudge *judge, double time_s, double value)
{
    if (isnan(judge->vcc_from_s))
        judge->vcc_from_s = time_s;
    judge->vcc_until_s = time_s;
    if (judge->instrument.vcc_is_logic) {
        lcd_logic_finder_add_sample(&judge->vcc_logic, time_s, value > LOGIC_THRESHOLD);
        /* The diagram draws the supply in volts. */
        value = value > LOGIC_THRESHOLD ? judge->vcc.nominal_volts : 0;
    } else {
        lcd_ramp_finder_add(&judge->vcc, time_s, value);
        lcd_rail_level_add(&judge->level, &judge->vcc, (LcdSample){time_s, value});
    }
    draw(&judge->probes[LCD_PROBE_VCC], time_s, value);
}

void lcd_sequence_judge_add_sample(LcdSequenceJudge *judge, LcdProbe probe, double time_s,
                                   double value)
{
    if (!isfinite(value))
        return;
    Probe *kept = &judge->probes[probe];
    if (probe == LCD_PROBE_VCC)
        add_supply_sample(judge, time_s, value);
    else
        draw(kept, time_s, value);

    if (probe == LCD_PROBE_VIDEO || probe == LCD_PROBE_BACKLIGHT) {
        lcd_logic_finder_add_sample(probe == LCD_PROBE_VIDEO ? &judge->video : &judge->backlight,
                                    time_s, value > LOGIC_THRESHOLD);
        return;
    }
    if (probe == LCD_PROBE_BACKLIGHT_VOLTS && judge->converter.nominal_volts > 0)
        lcd_ramp_finder_add(&judge->converter, time_s, value);
    if (!(value <= kept->peak))
        kept->peak = value;
    if (judge->vcc.on && !judge->vcc.leaving.open)
        lcd_mean_add(judge->backlight.on ? &kept->lit : &kept->powered, value);
}

void lcd_sequence_judge_set_clock_slack(LcdSequenceJudge *judge, double slack_s)
{
    const LcdStretch next = {judge->vcc.stretch.number + 1, slack_s};
    judge->vcc.stretch = judge->converter.stretch = next;
    judge->vcc_logic.stretch = judge->video.stretch = judge->backlight.stretch = next;
}

static void add_logic_edge(LcdLogicFinder *finder, Probe *probe, LcdEdge edge, gboolean on)
{
    lcd_logic_finder_add_edge(finder, edge, on);
    draw(probe, edge.time_s, !on);
    draw(probe, edge.time_s, on);
}

void lcd_sequence_judge_add_edge(LcdSequenceJudge *judge, LcdEdgeId id, LcdEdge edge)
{
    if (edge.basis == LCD_BASIS_NOT_SEEN)
        return;
    edge.stretch = judge->vcc.stretch;
    switch (id) {
    case LCD_EDGE_VIDEO_ON:
    case LCD_EDGE_VIDEO_OFF:
        add_logic_edge(&judge->video, &judge->probes[LCD_PROBE_VIDEO], edge,
                       id == LCD_EDGE_VIDEO_ON);
        break;
    case LCD_EDGE_BACKLIGHT_ON:
    case LCD_EDGE_BACKLIGHT_OFF:
        add_logic_edge(&judge->backlight, &judge->probes[LCD_PROBE_BACKLIGHT], edge,
                       id == LCD_EDGE_BACKLIGHT_ON);
        break;
    case LCD_EDGE_PWM_ON:
        lcd_pulses_append(judge->pwm, &(LcdPulse){edge, edge, edge, edge});
        break;
    case LCD_EDGE_PREVIOUS_OFF:
        judge->previous_off = edge;
        break;
    case LCD_EDGE_VCC_FALL_START:
        judge->switched_off = edge;
        break;
    default:
        g_return_if_reached();
    }
}

/* The order of the seven basic intervals is judged even where the panel gives no limits. */
static gboolean is_judged(const LcdPanel *panel, LcdIntervalId id)
{
    return id <= LCD_INTERVAL_OFF_TIME || panel->sequence[id].present;
}

/* What the ends of the recording cut off a cycle counts only if no other cycle shows it. */
static gboolean is_cut_off(LcdIntervalId id, const LcdIntervalResult *interval,
                           const LcdCycle *cycle)
{
    return lcd_interval_is_open(interval) &&
           (id == LCD_INTERVAL_OFF_TIME ||
            cycle->edges[LCD_EDGE_VCC_RISE_START].bound != LCD_BOUND_EXACT ||
            cycle->edges[LCD_EDGE_VCC_FALL_END].bound != LCD_BOUND_EXACT);
}

static LcdIntervalResult judge_worst(const LcdSequenceJudge *judge, LcdIntervalId id,
                                     const GArray *cycles)
{
    LcdIntervalResult whole = {0};
    LcdIntervalResult cut_off = {0};
    for (guint i = 0; i < cycles->len; i++) {
        const LcdCycle *cycle = &g_array_index(cycles, LcdCycle, i);
        LcdIntervalResult interval =
            lcd_interval_judge(judge->panel, id, cycle, &judge->instrument);
        interval.cycle = i + 1;
        LcdIntervalResult *worst = is_cut_off(id, &interval, cycle) ? &cut_off : &whole;
        if (!worst->present || lcd_interval_is_worse(&interval, worst))
            *worst = interval;
    }
    LcdIntervalResult worst = whole.present ? whole : cut_off;
    const char *label = lcd_interval_limits(judge->panel, id).label;
    worst.label = g_strdup(label ? label : "");
    worst.message = lcd_interval_explain(judge->panel, id, &worst);
    return worst;
}

static void judge_intervals(const LcdSequenceJudge *judge, const GArray *cycles,
                            LcdSequenceResult *result)
{
    const LcdIntervalResult *worst = &result->intervals[0];
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (!is_judged(judge->panel, id))
            continue;
        const LcdIntervalResult *interval = &result->intervals[id];
        result->intervals[id] = judge_worst(judge, id, cycles);
        if (interval->verdict > worst->verdict && !lcd_interval_is_open(interval))
            worst = interval;
    }
    result->shown = g_array_index(cycles, LcdCycle, worst->cycle - 1);
}

static double steady_value(const Probe *probe, double full_scale)
{
    const double mean = lcd_mean_value(probe->lit.count > 0 ? probe->lit : probe->powered);
    return full_scale > 0 && mean >= full_scale ? NAN : lcd_number_round(mean, READING_DECIMALS);
}

static void take_readings(const LcdSequenceJudge *judge, LcdSequenceResult *result)
{
    const Probe *probes = judge->probes;
    const LcdInstrument *instrument = &judge->instrument;
    result->rails[LCD_RAIL_PANEL] = (LcdRailReading){
        steady_value(&probes[LCD_PROBE_VCC], 0),
        steady_value(&probes[LCD_PROBE_PANEL_AMPS], instrument->panel_full_scale_amps)};
    result->rails[LCD_RAIL_BACKLIGHT] = (LcdRailReading){
        steady_value(&probes[LCD_PROBE_BACKLIGHT_VOLTS], 0),
        steady_value(&probes[LCD_PROBE_BACKLIGHT_AMPS], instrument->backlight_full_scale_amps)};
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (probes[probe].waveform != NULL)
            result->traces[probe] = lcd_waveform_dup_samples(probes[probe].waveform);
    }
}

/* A rail that was already sagging when its switch opened was in a dip, and falls from then on. */
static void separate_dip_from_fall(LcdSequenceJudge *judge)
{
    const GArray *pulses = judge->vcc.pulses;
    const LcdEdge opened = judge->switched_off;
    if (pulses->len == 0 || !lcd_edge_is_known(opened))
        return;
    LcdPulse *last = &g_array_index(pulses, LcdPulse, pulses->len - 1);
    const double early_s = opened.time_s - last->fall_start.time_s;
    /* A sharp fall within one conversion of the switch is no evidence of a dip. */
    const double conversion_s = 2 * judge->instrument.edge_uncertainty_s;
    const double doubt_s = opened.uncertainty_s + last->fall_start.uncertainty_s + conversion_s;
    if (!lcd_edge_is_known(last->fall_start) || early_s <= doubt_s ||
        opened.time_s >= last->fall_end.time_s)
        return;
    g_autoptr(GArray) trace = lcd_waveform_dup_samples(judge->probes[LCD_PROBE_VCC].waveform);
    lcd_rail_level_add_dip(
        &judge->level,
        (LcdDip){lcd_samples_value_at(trace, opened.time_s - doubt_s), early_s, doubt_s});
    last->fall_start = opened;
}

static LcdPulseSet collect_pulses(LcdSequenceJudge *judge)
{
    lcd_ramp_finder_finish(&judge->vcc);
    lcd_ramp_finder_finish(&judge->converter);
    lcd_logic_finder_finish(&judge->vcc_logic);
    lcd_logic_finder_finish(&judge->video);
    lcd_logic_finder_finish(&judge->backlight);
    separate_dip_from_fall(judge);

    LcdPulseSet pulses = {
        .vcc = judge->instrument.vcc_is_logic ? judge->vcc_logic.pulses : judge->vcc.pulses,
        .video = judge->video.pulses,
        .backlight = judge->backlight.pulses,
        .converter = judge->converter.pulses,
        .pwm = judge->pwm,
        .previous_off = judge->previous_off,
        .vcc_until_s = judge->vcc_until_s,
        .video_until_s = judge->video.sampled ? judge->video.last_sample_s : NAN,
    };
    /* A rail that was down from the first sample on has been off for at least that long. */
    if (pulses.previous_off.basis == LCD_BASIS_NOT_SEEN && pulses.vcc->len > 0)
        pulses.previous_off = lcd_edge_bounded(LCD_BOUND_AT_MOST, judge->vcc_from_s);
    return pulses;
}

LcdSequenceResult *lcd_sequence_judge_finish(LcdSequenceJudge *judge)
{
    const LcdPulseSet pulses = collect_pulses(judge);
    g_autoptr(GArray) cycles = lcd_cycles_from_pulses(&pulses);

    LcdSequenceResult *result = lcd_sequence_result_new();
    result->simulated = judge->instrument.simulated;
    result->cycles = pulses.vcc->len;
    take_readings(judge, result);
    judge_intervals(judge, cycles, result);

    const LcdEvidence evidence = {
        .panel = judge->panel,
        .instrument = &judge->instrument,
        .pulses = &pulses,
        .cycles = cycles,
        .ramps = &judge->vcc,
        .level = &judge->level,
        .peak_panel_amps = judge->probes[LCD_PROBE_PANEL_AMPS].peak,
        .peak_backlight_amps = judge->probes[LCD_PROBE_BACKLIGHT_AMPS].peak,
        .switched_off = judge->switched_off,
    };
    lcd_sequence_check_rails(&evidence, result);
    lcd_sequence_check_order(&evidence, result);
    return result;
}
