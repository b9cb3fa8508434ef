#include "bench/record.h"

#include "bench/current-check.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

#define READING_DECIMALS 4

static double full_scale_amps(const LcdBoard *board, LcdRailId rail)
{
    const LcdBoardSensor *sensor = &board->sensors[rail];
    /* The top code is one step short of the full scale. */
    return sensor->present && !isnan(sensor->shunt_ohms) ? lcd_ina226_amps(sensor, G_MAXINT16) : 0;
}

LcdRecord *lcd_record_new(const LcdPanel *panel, const LcdBridge *bridge,
                          const LcdTimebase *timebase, LcdIna226Mode mode, GError **error)
{
    const LcdBoard *board = lcd_bridge_board(bridge);
    const double longest_period_s =
        (double)lcd_ina226_period_us(mode) * (1 + LCD_INA226_TIME_TOLERANCE) / G_USEC_PER_SEC;
    const LcdInstrument instrument = {
        .edge_uncertainty_s = longest_period_s / 2,
        .timebase_error = timebase->error,
        .volts_uncertainty = lcd_ina226_volts_error(lcd_nominal_volts(panel->supply.volts)),
        .panel_full_scale_amps = full_scale_amps(board, LCD_RAIL_PANEL),
        .backlight_full_scale_amps = full_scale_amps(board, LCD_RAIL_BACKLIGHT),
        .misses_inrush = mode == LCD_INA226_FAST_VOLTS,
        .simulated = lcd_bridge_transport(bridge)->simulated,
    };
    LcdSequenceJudge *judge = lcd_sequence_judge_new(panel, &instrument, error);
    if (judge == NULL)
        return NULL;

    LcdRecord *record = g_new0(LcdRecord, 1);
    record->judge = judge;
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        record->rails[rail] = (LcdRailReading){NAN, NAN};
    return record;
}

void lcd_record_free(LcdRecord *record)
{
    lcd_sequence_judge_free(record->judge);
    g_free(record);
}

static LcdProbe probe_of(LcdChannel channel, gboolean with_pins)
{
    switch (channel) {
    case LCD_CHANNEL_PANEL_VOLTS:
        return LCD_PROBE_VCC;
    case LCD_CHANNEL_PANEL_AMPS:
        return LCD_PROBE_PANEL_AMPS;
    case LCD_CHANNEL_BACKLIGHT_VOLTS:
        return LCD_PROBE_BACKLIGHT_VOLTS;
    case LCD_CHANNEL_BACKLIGHT_AMPS:
        return LCD_PROBE_BACKLIGHT_AMPS;
    case LCD_CHANNEL_WATCH_BACKLIGHT:
        return with_pins ? LCD_PROBE_BACKLIGHT : LCD_PROBE_COUNT;
    case LCD_CHANNEL_WATCH_VIDEO:
        return with_pins ? LCD_PROBE_VIDEO : LCD_PROBE_COUNT;
    default:
        return LCD_PROBE_COUNT;
    }
}

static gboolean has_changed(LcdRecord *record, LcdProbe probe, LcdSample sample, double previous_s)
{
    LcdRecordInput *input = &record->inputs[probe];
    if (!input->sampled)
        *input = (LcdRecordInput){.sampled = TRUE, .first = sample};
    if (!input->changed && sample.value != input->first.value) {
        input->changed = TRUE;
        lcd_sequence_judge_add_sample(record->judge, probe, input->first.time_s,
                                      input->first.value);
        lcd_sequence_judge_add_sample(record->judge, probe, previous_s, input->first.value);
    }
    return input->changed;
}

void lcd_record_add_sweep(LcdRecord *record, const LcdSweep *sweep, gboolean with_pins)
{
    if (record == NULL)
        return;
    lcd_sequence_judge_set_clock_slack(record->judge, sweep->placement.slack_s);
    for (guint i = 0; i < sweep->readings->len; i++) {
        const LcdSweepReading *reading = &g_array_index(sweep->readings, LcdSweepReading, i);
        const LcdProbe probe = probe_of(reading->channel, with_pins);
        /* Just after a change of mode, a reading may be older than the one before it. */
        if (probe == LCD_PROBE_COUNT || reading->time_s <= record->latest_s[probe])
            continue;
        const LcdSample sample = {reading->time_s, reading->value};
        const gboolean is_pin = probe == LCD_PROBE_VIDEO || probe == LCD_PROBE_BACKLIGHT;
        if (!is_pin || has_changed(record, probe, sample, record->latest_s[probe]))
            lcd_sequence_judge_add_sample(record->judge, probe, sample.time_s, sample.value);
        record->latest_s[probe] = sample.time_s;
    }
}

void lcd_record_add_edge(LcdRecord *record, LcdEdgeId id, LcdEdge edge)
{
    if (record != NULL)
        lcd_sequence_judge_add_edge(record->judge, id, edge);
}

static void mark_not_controlled(LcdSequenceResult *result)
{
    for (LcdIntervalId id = LCD_INTERVAL_VCC_TO_VIDEO; id <= LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF;
         id++) {
        g_free(result->intervals[id].message);
        result->intervals[id].message = g_strdup_printf(
            _("%s: not controlled, as the video comes from outside."), lcd_interval_title(id));
    }
    lcd_checks_add(result->checks, "video-source", _("Video"), LCD_VERDICT_INCONCLUSIVE, "%s",
                   _("The video comes from outside, so its intervals are not controlled."));
}

void lcd_record_keep_rails(LcdRecord *record, const LcdBenchStatus *status,
                           const LcdBenchSetup *setup)
{
    const gboolean is_lit = status->state == LCD_POWER_LIT;
    if (record == NULL || status->state == LCD_POWER_OFF || (record->was_lit && !is_lit))
        return;
    memcpy(record->rails, status->rails, sizeof record->rails);
    record->was_lit = is_lit;
    record->lit_setup = *setup;
}

void lcd_record_set_rails(LcdSequenceResult *result, const LcdRailReading *rails)
{
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++)
        result->rails[rail] =
            (LcdRailReading){lcd_number_round(rails[rail].volts, READING_DECIMALS),
                             lcd_number_round(rails[rail].amps, READING_DECIMALS)};
}

/* After a trip these would blame the user for the bench's own cut. */
static void drop_advice_for_other_boards(GPtrArray *checks)
{
    static const char *const ids[] = {"coverage", "vcc-to-backlight", "backlight-off-to-vcc-off"};
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++)
        g_ptr_array_remove(checks, (gpointer)lcd_checks_find(checks, ids[i]));
}

LcdSequenceResult *lcd_record_finish(LcdRecord *record, const LcdBenchSetup *setup,
                                     const LcdBoard *board, const LcdTrip *trip)
{
    LcdSequenceResult *result = lcd_sequence_judge_finish(record->judge);
    if (trip->cause != LCD_TRIP_NONE)
        drop_advice_for_other_boards(result->checks);
    /* A rail that tripped never became steady: it shows what it read then. */
    if (!isnan(trip->volts))
        record->rails[trip->rail] = (LcdRailReading){trip->volts, trip->clipped ? NAN : trip->amps};
    lcd_record_set_rails(result, record->rails);
    if (record->was_lit && isnan(trip->volts)) {
        lcd_current_check_panel(&record->lit_setup, board, result->rails[LCD_RAIL_PANEL].amps,
                                result->checks);
        lcd_current_check_backlight(&record->lit_setup, board, result->rails[LCD_RAIL_BACKLIGHT],
                                    result->checks);
    }

    if (!board->scaler.present)
        mark_not_controlled(result);
    if (setup->force && board->scaler.present) {
        LcdBenchSetup unforced = *setup;
        unforced.force = FALSE;
        if (!lcd_bench_setup_check(&unforced, board, NULL, NULL))
            lcd_checks_add(result->checks, "forced-timing", _("Timing"), LCD_VERDICT_WARN, "%s",
                           _("A timing that fails its checks was forced."));
    }
    return result;
}

static void name_still_input(const LcdRecordInput *input, const char *id, const char *title,
                             GPtrArray *checks)
{
    if (input->sampled && !input->changed)
        lcd_checks_add(checks, id, title, LCD_VERDICT_INCONCLUSIVE, "%s",
                       _("This input never changed, so it is not judged. Is it connected?"));
}

LcdSequenceResult *lcd_record_finish_watch(LcdRecord *record)
{
    LcdSequenceResult *result = lcd_sequence_judge_finish(record->judge);
    name_still_input(&record->inputs[LCD_PROBE_VIDEO], "video-input", _("Video"), result->checks);
    name_still_input(&record->inputs[LCD_PROBE_BACKLIGHT], "backlight-input", _("Backlight"),
                     result->checks);
    return result;
}

void lcd_record_add_stop(LcdSequenceResult *result, const GError *reason)
{
    if (lcd_checks_find(result->checks, "stopped") != NULL)
        return;
    const gboolean judged = g_error_matches(reason, LCD_ERROR, LCD_ERROR_TRIPPED) ||
                            g_error_matches(reason, LCD_ERROR, LCD_ERROR_REFUSED);
    lcd_checks_add(result->checks, "stopped", _("Stopped"),
                   judged ? LCD_VERDICT_FAIL : LCD_VERDICT_INCONCLUSIVE, "%s", reason->message);
}

LcdSequenceResult *lcd_record_nothing(const LcdPanel *panel, gboolean simulated,
                                      const GError *reason)
{
    g_autoptr(LcdSequenceJudge) judge = lcd_sequence_judge_new(panel, &(LcdInstrument){0}, NULL);
    LcdSequenceResult *result =
        judge != NULL ? lcd_sequence_judge_finish(judge) : lcd_sequence_result_new();
    result->simulated = simulated;
    g_ptr_array_set_size(result->checks, 0);
    lcd_record_add_stop(result, reason);
    return result;
}
