#include "core/sequence/interval.h"

#include "core/base/number.h"

#include <glib/gi18n.h>

/* A nanosecond: finer than any instrument, and coarse enough to hide binary fractions. */
#define MS_DECIMALS 6

static gboolean is_out_of_order(const LcdIntervalResult *interval)
{
    return interval->bound != LCD_BOUND_AT_LEAST &&
           interval->measured_ms + interval->uncertainty_ms < 0;
}

static gboolean is_too_long(const LcdIntervalResult *interval)
{
    return interval->measured_ms > interval->limits_ms.max;
}

static LcdVerdict compare_with_limits(const LcdIntervalResult *interval)
{
    const LcdRange limits = interval->limits_ms;
    const double shortest_ms = interval->bound == LCD_BOUND_AT_MOST
                                   ? -INFINITY
                                   : interval->measured_ms - interval->uncertainty_ms;
    const double longest_ms = interval->bound == LCD_BOUND_AT_LEAST
                                  ? INFINITY
                                  : interval->measured_ms + interval->uncertainty_ms;
    if (longest_ms < limits.min || shortest_ms > limits.max)
        return interval->assumed ? LCD_VERDICT_WARN : LCD_VERDICT_FAIL;
    if (shortest_ms < limits.min || longest_ms > limits.max)
        return LCD_VERDICT_INCONCLUSIVE;
    return interval->assumed || !lcd_range_has_limit(limits) ? LCD_VERDICT_UNSPECIFIED
                                                             : LCD_VERDICT_PASS;
}

static LcdVerdict verdict_of(const LcdIntervalResult *interval)
{
    if (isnan(interval->measured_ms))
        return LCD_VERDICT_INCONCLUSIVE;
    const LcdVerdict verdict =
        is_out_of_order(interval) ? LCD_VERDICT_FAIL : compare_with_limits(interval);
    return verdict == LCD_VERDICT_FAIL && interval->edges_guessed ? LCD_VERDICT_WARN : verdict;
}

LcdIntervalResult lcd_interval_measure(const LcdInterval *limits, LcdEdge from, LcdEdge to,
                                       const LcdInstrument *instrument)
{
    LcdIntervalResult interval = {.present = TRUE,
                                  .limits_ms = limits->ms,
                                  .assumed = limits->assumed,
                                  .edges_guessed = limits->edges_guessed,
                                  .measured_ms = NAN,
                                  .uncertainty_ms = NAN,
                                  .from = from.basis,
                                  .to = to.basis};
    const gboolean may_be_longer =
        from.bound == LCD_BOUND_AT_MOST || to.bound == LCD_BOUND_AT_LEAST;
    const gboolean may_be_shorter =
        from.bound == LCD_BOUND_AT_LEAST || to.bound == LCD_BOUND_AT_MOST;

    if (may_be_longer && may_be_shorter) {
        interval.from = interval.to = LCD_BASIS_NOT_SEEN;
    } else if (from.basis != LCD_BASIS_NOT_SEEN && to.basis != LCD_BASIS_NOT_SEEN) {
        const double length_s = to.time_s - from.time_s;
        const double slack_s = from.stretch.number == to.stretch.number
                                   ? 0
                                   : from.stretch.slack_s + to.stretch.slack_s;
        const double uncertainty_s = from.uncertainty_s + to.uncertainty_s + slack_s +
                                     instrument->timebase_error * fabs(length_s);
        interval.measured_ms = lcd_number_round(length_s * 1000, MS_DECIMALS);
        interval.uncertainty_ms = lcd_number_round(uncertainty_s * 1000, MS_DECIMALS);
        if (may_be_longer || may_be_shorter)
            interval.bound = may_be_longer ? LCD_BOUND_AT_LEAST : LCD_BOUND_AT_MOST;
    }
    interval.verdict = verdict_of(&interval);
    return interval;
}

LcdInterval lcd_interval_limits(const LcdPanel *panel, LcdIntervalId id)
{
    return panel->sequence[id].present ? panel->sequence[id] : (LcdInterval){.ms = LCD_RANGE_NONE};
}

static gboolean is_unresolved_rise(LcdIntervalId id, const LcdIntervalResult *interval)
{
    return (id == LCD_INTERVAL_VCC_RISE || id == LCD_INTERVAL_CONVERTER_RISE) &&
           interval->bound == LCD_BOUND_EXACT && interval->measured_ms <= interval->uncertainty_ms;
}

LcdIntervalResult lcd_interval_judge(const LcdPanel *panel, LcdIntervalId id, const LcdCycle *cycle,
                                     const LcdInstrument *instrument)
{
    const LcdInterval limits = lcd_interval_limits(panel, id);
    const LcdIntervalEdges ends = lcd_interval_edges(id);
    if (instrument->vcc_is_logic && (id == LCD_INTERVAL_VCC_RISE || id == LCD_INTERVAL_VCC_FALL))
        return lcd_interval_measure(&limits, (LcdEdge){0}, (LcdEdge){0}, instrument);

    LcdIntervalResult interval =
        lcd_interval_measure(&limits, cycle->edges[ends.from], cycle->edges[ends.to], instrument);
    if (is_unresolved_rise(id, &interval))
        interval.verdict = LCD_VERDICT_INCONCLUSIVE;
    return interval;
}

gboolean lcd_interval_is_open(const LcdIntervalResult *interval)
{
    return interval->verdict == LCD_VERDICT_INCONCLUSIVE &&
           (isnan(interval->measured_ms) || interval->bound != LCD_BOUND_EXACT);
}

static double room_ms(const LcdIntervalResult *interval)
{
    const double above_min = interval->measured_ms - fmax(interval->limits_ms.min, 0);
    return fmin(above_min, interval->limits_ms.max - interval->measured_ms);
}

gboolean lcd_interval_is_worse(const LcdIntervalResult *interval, const LcdIntervalResult *than)
{
    if (interval->verdict != than->verdict)
        return interval->verdict > than->verdict;
    return room_ms(interval) < room_ms(than);
}

static const char *cure_for(LcdIntervalId id, const LcdIntervalResult *interval)
{
    const gboolean too_long = is_too_long(interval);
    if (id == LCD_INTERVAL_VCC_RISE || id == LCD_INTERVAL_CONVERTER_RISE)
        return too_long
                   ? _("Check the switch’s soft start, the supply’s current limit and the load.")
                   : _("Slow the switch down with a soft start.");
    if (id == LCD_INTERVAL_VCC_FALL)
        return too_long ? _("Discharge the rail with a resistor, or use less capacitance.")
                        : _("Discharge the rail more gently, or add capacitance.");
    return NULL;
}

static char *explain_miss(LcdIntervalId id, const LcdIntervalResult *interval)
{
    const char *cure = cure_for(id, interval);
    if (cure != NULL)
        return g_strdup(cure);
    if (is_too_long(interval))
        return g_strdup_printf(_("Shorten the delay by at least %s ms."),
                               lcd_number(interval->measured_ms - interval->limits_ms.max, 1).text);
    const LcdNumberText short_ms =
        lcd_number(fmax(interval->limits_ms.min, 0) - interval->measured_ms, 1);
    if (is_out_of_order(interval))
        return g_strdup_printf(_("The edges are out of order: delay the second by at least %s ms."),
                               short_ms.text);
    return g_strdup_printf(_("Lengthen the delay by at least %s ms."), short_ms.text);
}

static const char *explain_doubt(LcdIntervalId id, const LcdIntervalResult *interval)
{
    if (lcd_interval_is_open(interval) && id == LCD_INTERVAL_OFF_TIME)
        return _("It takes a power-down and the next power-up to judge it.");
    if (isnan(interval->measured_ms))
        return _("Its edges were not both seen. Record them with an oscilloscope.");
    if (interval->bound != LCD_BOUND_EXACT)
        return _("One edge lies outside the recording. Record for longer.");
    if (is_unresolved_rise(id, interval))
        return _("The rise is too fast to resolve. Sample it faster with an oscilloscope.");
    return _("The uncertainty straddles a limit. Sample faster, or leave more margin.");
}

static void append_sentence(GString *text, const char *sentence)
{
    if (sentence != NULL)
        g_string_append_printf(text, " %s", sentence);
}

char *lcd_interval_explain(const LcdPanel *panel, LcdIntervalId id,
                           const LcdIntervalResult *interval)
{
    g_autofree char *value = isnan(interval->measured_ms)
                                 ? g_strdup(_("not seen"))
                                 : lcd_interval_result_describe_value(interval);
    g_autofree char *limits = lcd_interval_result_describe_limits(interval);
    GString *text = g_string_new(NULL);
    /* Translators: “Supply rise: 20 ± 0.1 ms; limit: 0.5 to 10 ms.” */
    g_string_printf(text, _("%s: %s; limit: %s."), lcd_interval_title(id), value, limits);

    if (interval->verdict == LCD_VERDICT_INCONCLUSIVE) {
        append_sentence(text, explain_doubt(id, interval));
    } else if (interval->verdict > LCD_VERDICT_PASS) {
        g_autofree char *miss = explain_miss(id, interval);
        append_sentence(text, lcd_interval_limits(panel, id).reason);
        append_sentence(text, miss);
        if (interval->edges_guessed)
            append_sentence(text,
                            _("Which edges the datasheet means is a guess, so this only warns."));
    }
    return g_string_free(text, FALSE);
}
