/* The procedure: what is switched and read, and in which order. */
#include "bench/bench-private.h"
#include "bench/diagnosis/examination.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/pattern/scene.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-fix.h"

#include <glib/gi18n.h>

#define READING_DECIMALS 4
#define RATE_DECIMALS 2
/* Dips are watched for whenever the panel is on. This adds time for the rarer ones. */
#define WATCH_S 1.5

/* The datasheets' patterns; each is shown if the board can draw it. */
static const char *const patterns[] = {"white", "black", "vertical-stripe", "horizontal-stripe"};
static const double duties_percent[] = {100, 75, 50, 25, 10};

static gboolean choose_pattern(LcdBenchSetup *setup, const char *name)
{
    return lcd_pattern_parse(name, setup->link.bits, &setup->pattern, NULL) &&
           lcd_scene_support(&setup->pattern, lcd_bench_setup_raster(setup)) ==
               LCD_BOARD_DRAWS_EXACTLY;
}

/* The rate of the first figure that the board can show the pattern for, or NAN. */
static double stated_refresh_hz(LcdBenchSetup setup)
{
    const GArray *rows = setup.panel->supply.currents;
    for (guint i = 0; i < rows->len; i++) {
        const LcdPatternCurrent *row = &g_array_index(rows, LcdPatternCurrent, i);
        if (choose_pattern(&setup, row->pattern))
            return row->refresh_hz;
    }
    return NAN;
}

LcdBenchSetup lcd_diagnose_plan(const LcdBenchSetup *setup, const LcdBoard *board)
{
    LcdBenchSetup plan = *setup;
    plan.dimming.duty_percent = duties_percent[0];
    choose_pattern(&plan, patterns[0]);
    const LcdVideoSource *source = lcd_board_video_source(board);
    const double refresh_hz = stated_refresh_hz(plan);
    if (source == NULL || isnan(refresh_hz))
        return plan;

    /* From the panel's own timing, so that every unit of a kind is measured alike. */
    g_autoptr(LcdTimingFix) fix =
        lcd_timing_fix(plan.panel, &plan.panel->default_timing, &plan.link, source, refresh_hz);
    if (fix->conflicts->len == 0) {
        plan.timing = fix->timing;
        plan.force = FALSE;
    }
    return plan;
}

static gboolean check_board(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    if (!lcd_bench_power_down(exam->bench, error) || !lcd_bench_check_board(exam->bench, error) ||
        !lcd_bench_setup_check(&exam->setup, exam->board, exam->caveats, error) ||
        !lcd_bench_configure(exam->bench, &exam->setup, cancellable, error) ||
        !lcd_bench_poll(exam->bench, error))
        return FALSE;
    lcd_checks_add(exam->diagnosis->checks, "board", _("Board"), LCD_VERDICT_PASS, "%s",
                   _("Every chip in the board’s profile answers."));
    lcd_examination_judge_supply(exam, lcd_bench_status(exam->bench).rails[LCD_RAIL_SUPPLY].volts);
    return TRUE;
}

static gboolean power_up(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    exam->set_aside = g_steal_pointer(&exam->bench->result);
    return lcd_bench_power_up(exam->bench, cancellable, error);
}

static gboolean read_rail(LcdExamination *exam, const LcdBenchSetup *setup, LcdRailId rail,
                          LcdRailReading *reading, GCancellable *cancellable, GError **error)
{
    LcdRailReading rails[LCD_RAIL_COUNT];
    /* Holding for no time is the bench's way to look for a cancellation. */
    if (!lcd_bench_hold(exam->bench, 0, cancellable, error) ||
        !lcd_bench_configure(exam->bench, setup, cancellable, error) ||
        !lcd_bench_read_steady(exam->bench, rails, error))
        return FALSE;
    *reading = (LcdRailReading){lcd_number_round(rails[rail].volts, READING_DECIMALS),
                                lcd_number_round(rails[rail].amps, READING_DECIMALS)};
    return TRUE;
}

static gboolean measure_pattern(LcdExamination *exam, const LcdBenchSetup *setup, const char *name,
                                double refresh_hz, GCancellable *cancellable, GError **error)
{
    LcdPatternReading reading = {.refresh_hz = lcd_number_round(refresh_hz, RATE_DECIMALS)};
    if (!read_rail(exam, setup, LCD_RAIL_PANEL, &reading.rail, cancellable, error))
        return FALSE;
    reading.pattern = g_strdup(name);
    g_array_append_val(exam->diagnosis->currents, reading);
    lcd_examination_judge_current(exam, &reading);
    return TRUE;
}

static gboolean measure_patterns(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    LcdBenchSetup setup = exam->setup;
    const LcdVideoSource *source = lcd_board_video_source(exam->board);
    if (source == NULL)
        return measure_pattern(exam, &setup, LCD_PATTERN_FROM_OUTSIDE, NAN, cancellable, error);

    const LcdTiming sent = lcd_timing_delivered(setup.panel, &setup.timing, &setup.link, source);
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        if (choose_pattern(&setup, patterns[i]) &&
            !measure_pattern(exam, &setup, patterns[i], lcd_timing_refresh_hz(&sent), cancellable,
                             error))
            return FALSE;
    }
    return TRUE;
}

static gboolean sweep_dimming(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    if (!exam->board->sensors[LCD_RAIL_BACKLIGHT].present)
        return TRUE;
    LcdBenchSetup setup = exam->setup;
    const gsize count = exam->board->pwm.present ? G_N_ELEMENTS(duties_percent) : 1;
    for (gsize i = 0; i < count; i++) {
        LcdDimmingReading reading = {.duty_percent = duties_percent[i]};
        setup.dimming.duty_percent = reading.duty_percent;
        if (!lcd_bench_setup_check(&setup, exam->board, NULL, NULL))
            break; /* below what the panel allows at this frequency */
        if (!read_rail(exam, &setup, LCD_RAIL_BACKLIGHT, &reading.rail, cancellable, error))
            return FALSE;
        g_array_append_val(exam->diagnosis->dimming, reading);
    }
    if (exam->diagnosis->dimming->len > 1)
        exam->diagnosis->dimming_hz = setup.dimming.frequency_hz;
    lcd_examination_judge_backlight(exam);
    return TRUE;
}

static gboolean watch_supply(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    return lcd_bench_configure(exam->bench, &exam->setup, cancellable, error) &&
           lcd_bench_hold(exam->bench, WATCH_S, cancellable, error);
}

static gboolean power_down(LcdExamination *exam, GCancellable *cancellable, GError **error)
{
    return lcd_bench_power_down(exam->bench, error);
}

static const struct {
    const char *title;
    double fraction; /* of the usual time, gone when it begins */
    gboolean (*run)(LcdExamination *exam, GCancellable *cancellable, GError **error);
} stages[] = {
    {N_("Checking the board and the supply…"), 0.02, check_board},
    {N_("Powering up…"), 0.1, power_up},
    {N_("Measuring the current of each pattern…"), 0.35, measure_patterns},
    {N_("Sweeping the dimming…"), 0.45, sweep_dimming},
    {N_("Watching for dips…"), 0.6, watch_supply},
    {N_("Powering down…"), 0.9, power_down},
};

/* After a cancellation or a refusal the panel may still be on. A failure on the way down is the
 * greater news. */
static void back_out(LcdExamination *exam)
{
    GError *worse = NULL;
    if (lcd_bench_status(exam->bench).state != LCD_POWER_LOST &&
        !lcd_bench_power_down(exam->bench, &worse)) {
        g_clear_error(&exam->failure);
        exam->failure = worse;
    }
}

static LcdDiagnosis *start_diagnosis(const LcdBench *bench, const LcdBoard *board)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    LcdDiagnosis *diagnosis = lcd_diagnosis_new();
    diagnosis->panel = g_strdup(lcd_bench_setup(bench)->panel->id);
    diagnosis->board = g_strdup(board->id);
    diagnosis->time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%S%:z");
    diagnosis->simulated = lcd_bench_status(bench).simulated;
    return diagnosis;
}

/* The cycle belongs to the diagnosis alone. Left with the bench, it would replace the sequence that
 * a job holds, and half a run would count as a pass. */
static void take_cycle(LcdExamination *exam)
{
    exam->cycle = exam->bench->result;
    exam->bench->result = g_steal_pointer(&exam->set_aside);
    if (exam->cycle != NULL && exam->cycle->cycles > 0)
        exam->diagnosis->sequence = lcd_sequence_result_ref(exam->cycle);
}

static void run_stages(LcdExamination *exam, LcdDiagnoseProgress progress, gpointer user_data,
                       GCancellable *cancellable)
{
    gsize done = 0;
    for (; done < G_N_ELEMENTS(stages); done++) {
        if (progress != NULL)
            progress(_(stages[done].title), stages[done].fraction, user_data);
        if (!stages[done].run(exam, cancellable, &exam->failure))
            break;
    }
    exam->diagnosis->complete = exam->failure == NULL;
    if (exam->failure != NULL)
        back_out(exam);

    /* Until a power-up has been tried, the bench's result is that of an earlier cycle. */
    if (done > 0)
        take_cycle(exam);
}

gboolean lcd_diagnose(LcdBench *bench, LcdDiagnoseProgress progress, gpointer user_data,
                      GCancellable *cancellable, LcdDiagnosis **diagnosis, GError **error)
{
    const LcdBenchSetup original = *lcd_bench_setup(bench);
    const LcdBoard *board = lcd_bridge_board(lcd_bench_bridge(bench));
    g_autoptr(GPtrArray) caveats = lcd_checks_new();
    LcdExamination exam = {bench, board, lcd_diagnose_plan(&original, board), caveats,
                           start_diagnosis(bench, board)};

    run_stages(&exam, progress, user_data, cancellable);
    lcd_examination_find_causes(&exam);
    lcd_examination_list_untested(&exam);
    lcd_bench_configure(bench, &original, NULL, NULL); /* which cannot fail while it is off */

    g_clear_pointer(&exam.cycle, lcd_sequence_result_unref);
    *diagnosis = exam.diagnosis;
    return lcd_error_pass(error, exam.failure);
}
