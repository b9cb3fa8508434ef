/* From what stopped the run, the checks and the sequence to ranked causes. */
#include "bench/diagnosis/examination.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

/* A rail that gains less than this share of its voltage in the second half of the wait for video
 * has stopped, and is not merely slow. */
#define STALLED_SHARE 0.01

typedef struct {
    const LcdExamination *exam;
    LcdCause stopper; /* what ended the run, or LCD_CAUSE_COUNT */
    GString *evidence[LCD_CAUSE_COUNT];
    LcdVerdict verdicts[LCD_CAUSE_COUNT];
} Case;

static void accuse(Case *self, LcdCause cause, LcdVerdict verdict, const char *evidence)
{
    self->verdicts[cause] = MAX(self->verdicts[cause], verdict);
    if (self->evidence[cause] == NULL)
        self->evidence[cause] = g_string_new(evidence);
    else if (strstr(self->evidence[cause]->str, evidence) == NULL)
        g_string_append_printf(self->evidence[cause], " %s", evidence);
}

static void blame_stop(Case *self, LcdCause cause, LcdVerdict verdict, const char *evidence)
{
    self->stopper = cause;
    accuse(self, cause, verdict, evidence);
}

static LcdCause cause_of_trouble(const LcdExamination *exam)
{
    if (g_error_matches(exam->failure, LCD_ERROR, LCD_ERROR_DEVICE_LOST) ||
        lcd_bench_status(exam->bench).state == LCD_POWER_LOST)
        return LCD_CAUSE_UNPLUG;
    const LcdBoardFacts facts = lcd_bench_facts(exam->bench);
    for (LcdChip chip = 0; !facts.bus_stuck && chip <= LCD_CHIP_SUPPLY_SENSOR; chip++) {
        if (facts.chips[chip] == LCD_CHIP_SILENT)
            return LCD_CAUSE_NO_SENSOR;
    }
    return facts.bus_stuck || g_error_matches(exam->failure, LCD_ERROR, LCD_ERROR_BUS_STUCK)
               ? LCD_CAUSE_BUS_STUCK
               : LCD_CAUSE_BOARD_FAULT;
}

static void explain_over_current(Case *self, const LcdTrip *trip)
{
    const double stated_amps = lcd_panel_highest_max_amps(self->exam->setup.panel);
    /* A spike that only the alert saw, or a sensor at the end of its range, proves little. */
    const gboolean unproven = trip->cause != LCD_TRIP_SHORT && (isnan(trip->amps) || trip->clipped);
    const LcdVerdict verdict = unproven ? LCD_VERDICT_INCONCLUSIVE : LCD_VERDICT_FAIL;
    if (trip->rail == LCD_RAIL_BACKLIGHT)
        blame_stop(self, LCD_CAUSE_BACKLIGHT_SHORT, verdict, trip->message);
    else if (trip->cause == LCD_TRIP_SHORT)
        blame_stop(self, LCD_CAUSE_PANEL_SHORT, verdict, trip->message);
    else if (fmax(trip->amps, trip->limits.max) <= stated_amps)
        blame_stop(self, LCD_CAUSE_CURRENT_LIMIT, LCD_VERDICT_INCONCLUSIVE, trip->message);
    else
        blame_stop(self, LCD_CAUSE_PANEL_OVERCURRENT, verdict, trip->message);
}

static void explain_no_rise(Case *self, const LcdTrip *trip)
{
    const LcdSequenceResult *sequence = self->exam->cycle;
    const GArray *trace = sequence != NULL ? sequence->traces[LCD_PROBE_VCC] : NULL;
    const LcdRange needed = self->exam->setup.panel->supply.volts;
    const double wait_s = self->exam->setup.settings.delays_ms[LCD_INTERVAL_VCC_TO_VIDEO] / 1000;
    /* The trace begins at the switch. */
    const double halfway_volts =
        trace != NULL && trace->len > 0
            ? lcd_samples_value_at(trace, g_array_index(trace, LcdSample, 0).time_s + wait_s / 2)
            : NAN;
    if (trip->volts - halfway_volts < lcd_nominal_volts(needed) * STALLED_SHARE) {
        g_autofree char *evidence =
            g_strdup_printf(_("With its switch closed the rail stays at %s V; the panel needs %s."),
                            lcd_number(trip->volts, 2).text, lcd_number_range(needed, 2, "V").text);
        blame_stop(self, LCD_CAUSE_RAIL_LOW, LCD_VERDICT_FAIL, evidence);
    } else {
        blame_stop(self, LCD_CAUSE_SLOW_RISE, LCD_VERDICT_FAIL, trip->message);
    }
}

static void explain_trip(Case *self, const LcdTrip *trip)
{
    switch (trip->cause) {
    case LCD_TRIP_OVER_CURRENT:
    case LCD_TRIP_SHORT:
        explain_over_current(self, trip);
        break;
    case LCD_TRIP_NO_RISE:
        explain_no_rise(self, trip);
        break;
    case LCD_TRIP_RAIL_LOST:
        blame_stop(self, LCD_CAUSE_VCC_DIP, LCD_VERDICT_FAIL, trip->message);
        break;
    case LCD_TRIP_RAIL_CHARGED:
        blame_stop(self, LCD_CAUSE_SLOW_FALL, LCD_VERDICT_FAIL, trip->message);
        break;
    default:
        blame_stop(self,
                   trip->rail == LCD_RAIL_BACKLIGHT ? LCD_CAUSE_BACKLIGHT_SUPPLY
                                                    : LCD_CAUSE_WRONG_SUPPLY,
                   LCD_VERDICT_FAIL, trip->message);
    }
}

static void explain_failure(Case *self)
{
    const GError *failure = self->exam->failure;
    if (failure == NULL || g_error_matches(failure, LCD_ERROR, LCD_ERROR_CANCELLED))
        return;
    const LcdTrip trip = lcd_bench_status(self->exam->bench).trip;
    if (lcd_error_is_device_trouble(failure))
        blame_stop(self, cause_of_trouble(self->exam), LCD_VERDICT_INCONCLUSIVE, failure->message);
    /* After a plain refusal, the bench's trip is that of an earlier run. */
    else if (g_error_matches(failure, LCD_ERROR, LCD_ERROR_TRIPPED) ||
             g_str_equal(failure->message, trip.message))
        explain_trip(self, &trip);
    else
        blame_stop(self, LCD_CAUSE_REFUSED, LCD_VERDICT_INCONCLUSIVE, failure->message);
}

static gboolean is_miss(LcdVerdict verdict)
{
    return verdict == LCD_VERDICT_WARN || verdict == LCD_VERDICT_FAIL;
}

/* LCD_CAUSE_COUNT if the check accuses nothing. */
static LcdCause cause_of_reading(const LcdCheck *check)
{
    const gboolean is_high = check->value > check->max;
    if (g_str_has_prefix(check->id, LCD_CHECK_CURRENT_PREFIX) && is_miss(check->verdict))
        return is_high ? LCD_CAUSE_PANEL_OVERCURRENT : LCD_CAUSE_PANEL_OPEN;
    if (g_str_equal(check->id, LCD_CHECK_DIMMING) && is_miss(check->verdict))
        return check->value / 100 > 1 / LCD_DIMMED_SHARE ? LCD_CAUSE_DIMMING_REVERSED
                                                         : LCD_CAUSE_NO_DIMMING;
    /* These two are inconclusive both near a limit and where the backlight is not known. */
    const gboolean is_outside =
        !lcd_range_contains((LcdRange){check->min, NAN, check->max}, check->value);
    if (g_str_equal(check->id, LCD_CHECK_BACKLIGHT_SUPPLY) && is_outside)
        return LCD_CAUSE_BACKLIGHT_SUPPLY;
    if (g_str_equal(check->id, LCD_CHECK_BACKLIGHT_LOAD) && is_outside)
        return is_high ? LCD_CAUSE_BACKLIGHT_SHORT : LCD_CAUSE_BACKLIGHT_OPEN;
    return LCD_CAUSE_COUNT;
}

static void explain_readings(Case *self)
{
    const GPtrArray *checks = self->exam->diagnosis->checks;
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        const LcdCause cause = cause_of_reading(check);
        /* One pattern is evidence enough; the others are among the readings. */
        if (cause != LCD_CAUSE_COUNT && check->verdict > self->verdicts[cause])
            accuse(self, cause, check->verdict, check->message);
    }
}

static LcdCause cause_of_interval(LcdIntervalId id, const LcdIntervalResult *interval)
{
    const gboolean is_slow =
        is_miss(interval->verdict) && interval->measured_ms > interval->limits_ms.max;
    if (is_slow && id == LCD_INTERVAL_VCC_RISE)
        return LCD_CAUSE_SLOW_RISE;
    if (is_slow && id == LCD_INTERVAL_VCC_FALL)
        return LCD_CAUSE_SLOW_FALL;
    return interval->verdict == LCD_VERDICT_FAIL ? LCD_CAUSE_SEQUENCE : LCD_CAUSE_COUNT;
}

static LcdCause cause_of_rail_check(const LcdCheck *check)
{
    /* The currents have been judged with the other readings. */
    if (check->verdict != LCD_VERDICT_FAIL || g_str_has_suffix(check->id, "-current"))
        return LCD_CAUSE_COUNT;
    if (g_str_equal(check->id, "dip") || g_str_equal(check->id, "ripple"))
        return LCD_CAUSE_VCC_DIP;
    if (g_str_equal(check->id, "rail-decay") || g_str_equal(check->id, "back-feed"))
        return LCD_CAUSE_SLOW_FALL;
    if (g_str_equal(check->id, "rail-range") || g_str_equal(check->id, "absolute-maximum"))
        return check->value > check->max ? LCD_CAUSE_WRONG_SUPPLY : LCD_CAUSE_RAIL_LOW;
    return LCD_CAUSE_SEQUENCE;
}

/* What another cause accounts for is no finding of its own. */
static gboolean is_explained(const Case *self, LcdCause cause)
{
    const gboolean rail_was_cut = self->stopper < LCD_CAUSE_COUNT &&
                                  self->stopper != LCD_CAUSE_BACKLIGHT_SHORT &&
                                  self->stopper != LCD_CAUSE_BACKLIGHT_SUPPLY;
    switch (cause) {
    case LCD_CAUSE_SEQUENCE:
        for (LcdCause other = 0; other <= LCD_CAUSE_VCC_DIP; other++) {
            if (self->evidence[other] != NULL)
                return TRUE;
        }
        return !self->exam->diagnosis->complete || self->evidence[LCD_CAUSE_SLOW_FALL] != NULL;
    case LCD_CAUSE_VCC_DIP:
        return rail_was_cut || self->evidence[LCD_CAUSE_RAIL_LOW] != NULL;
    default:
        return rail_was_cut && cause != self->stopper;
    }
}

/* In order of rank, so that each cause is weighed after those that might account for it. */
static void explain_sequence(Case *self, const LcdSequenceResult *sequence)
{
    for (LcdCause cause = 0; cause < LCD_CAUSE_COUNT; cause++) {
        if (is_explained(self, cause))
            continue;
        for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
            const LcdIntervalResult *interval = &sequence->intervals[id];
            if (interval->present && cause_of_interval(id, interval) == cause)
                accuse(self, cause, interval->verdict, interval->message);
        }
        for (guint i = 0; i < sequence->checks->len; i++) {
            const LcdCheck *check = sequence->checks->pdata[i];
            if (cause_of_rail_check(check) == cause)
                accuse(self, cause, check->verdict, check->message);
        }
    }
}

void lcd_examination_find_causes(LcdExamination *exam)
{
    Case self = {exam, LCD_CAUSE_COUNT};
    explain_failure(&self);
    explain_readings(&self);
    if (exam->diagnosis->sequence != NULL)
        explain_sequence(&self, exam->diagnosis->sequence);

    GArray *findings = exam->diagnosis->findings;
    for (LcdCause cause = 0; cause < LCD_CAUSE_COUNT; cause++) {
        if (self.evidence[cause] == NULL)
            continue;
        const LcdFinding finding = lcd_cause_make_finding(
            cause, exam->setup.panel, self.verdicts[cause], self.evidence[cause]->str);
        g_array_insert_val(findings, cause == self.stopper ? 0 : findings->len, finding);
        g_string_free(self.evidence[cause], TRUE);
    }
}
