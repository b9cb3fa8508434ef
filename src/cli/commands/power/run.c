/* `power run`: up, hold and down, once or as a cycle test. */
#include "bench/cycle-test.h"
#include "bench/record.h"
#include "cli/commands/power/live-line.h"
#include "cli/commands/power/shared.h"
#include "cli/output.h"
#include "cli/shared/link-options.h"
#include "cli/shared/stop-signals.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/pattern/scene.h"
#include "formats/timing/import.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#define USUAL_HOLD_S 1.0
#define HIGHEST_FREQUENCY_HZ 1e9
#define LARGEST_SETTING 1e6

typedef struct {
    LcdDeviceCliOptions device;
    LcdLinkOptions link;
    char *panel, *timing, *mode, *pattern, *duty, *frequency;
    char *hold, *cycles, *pause, *log, *current_limit;
    GStrv delays;
    gboolean force, confirm_supply, keep_going, supply_only, remember;
} Options;

static void options_clear(Options *options)
{
    lcd_device_options_clear(&options->device);
    lcd_link_options_clear(&options->link);
    char *texts[] = {options->panel, options->timing,    options->mode,         options->pattern,
                     options->duty,  options->frequency, options->hold,         options->cycles,
                     options->pause, options->log,       options->current_limit};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(options->delays);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static gboolean parse(LcdCall *call, Options *options, GError **error)
{
    const GOptionEntry entries[] = {
        LCD_OPTION_PANEL(&options->panel),
        {"timing", 0, 0, G_OPTION_ARG_FILENAME, &options->timing,
         N_("Drive this timing, not the panel’s default"), "FILE"},
        {"mode", 0, 0, G_OPTION_ARG_STRING, &options->mode,
         N_("Which of the file’s modes, counted from 1"), "N"},
        {"force", 0, 0, G_OPTION_ARG_NONE, &options->force, N_("Drive a timing that fails"), NULL},
        {"pattern", 0, 0, G_OPTION_ARG_STRING, &options->pattern,
         N_("The pattern to show (default: white)"), "NAME"},
        {"duty", 0, 0, G_OPTION_ARG_STRING, &options->duty, N_("Backlight duty (default: 100)"),
         "PERCENT"},
        {"frequency", 0, 0, G_OPTION_ARG_STRING, &options->frequency,
         N_("PWM frequency (default: 200)"), "HZ"},
        {"hold", 0, 0, G_OPTION_ARG_STRING, &options->hold,
         N_("How long to stay lit (default: 1, or 10 with --cycles)"), "SECONDS"},
        {"cycles", 0, 0, G_OPTION_ARG_STRING, &options->cycles,
         N_("Repeat, and report the worst case"), "N"},
        {"pause", 0, 0, G_OPTION_ARG_STRING, &options->pause,
         N_("How long to stay off between cycles (default: as --hold)"), "SECONDS"},
        {"keep-going", 0, 0, G_OPTION_ARG_NONE, &options->keep_going,
         N_("Go on after a cycle that fails"), NULL},
        {"log", 0, 0, G_OPTION_ARG_FILENAME, &options->log,
         N_("Add a row of CSV to this file after each cycle"), "FILE"},
        {"delay", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->delays,
         N_("Set a delay of the sequence; may be repeated"), "INTERVAL=MS"},
        {"current-limit", 0, 0, G_OPTION_ARG_STRING, &options->current_limit,
         N_("Cut the panel rail above this current"), "AMPS"},
        {"remember", 0, 0, G_OPTION_ARG_NONE, &options->remember,
         N_("Keep the delays and the current limit for this panel"), NULL},
        {"supply-only", 0, 0, G_OPTION_ARG_NONE, &options->supply_only,
         N_("Outside the datasheet: no video and no backlight, to see a whole ramp"), NULL},
        {"confirm-supply", 0, 0, G_OPTION_ARG_NONE, &options->confirm_supply,
         N_("Vouch for the supply’s voltage, on a board that cannot measure it"), NULL},
        {NULL},
    };
    return lcd_call_parse(call, error, entries, lcd_device_options_entries(&options->device),
                          lcd_link_options_entries(&options->link), NULL);
}

static gboolean read_delay(const char *text, LcdBenchSetup *setup, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    g_autoptr(GString) known = g_string_new(NULL);
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (!lcd_range_has_limit(lcd_power_delay_window(setup->panel, id)))
            continue;
        if (g_strv_length(parts) == 2 && g_str_equal(parts[0], lcd_interval_ids[id]))
            return lcd_option_number("--delay", parts[1], 0, LARGEST_SETTING,
                                     &setup->settings.delays_ms[id], error);
        lcd_text_add_item(known, ", ", "%s", lcd_interval_ids[id]);
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    _("--delay needs INTERVAL=MS, not “%s”. The intervals are: %s."), text,
                    known->str);
}

/* A remembered limit may be lower than the default, so a file that cannot be read stops the run. */
static gboolean read_settings(const Options *options, LcdBenchSetup *setup, GError **error)
{
    if (!lcd_power_settings_load(setup->panel, &setup->settings, error))
        return FALSE;
    for (char **delay = options->delays; delay != NULL && *delay != NULL; delay++) {
        if (!read_delay(*delay, setup, error))
            return FALSE;
    }
    const LcdRange window = lcd_power_current_window(setup->panel);
    return lcd_option_number("--current-limit", options->current_limit, window.min, window.max,
                             &setup->settings.current_limit_amps, error);
}

static gboolean read_timing(const Options *options, LcdBenchSetup *setup, GError **error)
{
    int mode = LCD_IMPORT_PREFERRED;
    g_auto(GStrv) warnings = NULL;
    if (!lcd_option_int("--mode", options->mode, 1, G_MAXINT, &mode, error) ||
        (options->timing != NULL &&
         !lcd_import_timing(options->timing, mode, setup->panel, &setup->timing, &warnings, error)))
        return FALSE;
    for (char **warning = warnings; warning != NULL && *warning != NULL; warning++)
        lcd_print_note("%s", *warning);
    return lcd_link_options_apply(&options->link, &setup->link, error);
}

static gboolean read_pattern(const Options *options, const LcdBoard *board, LcdBenchSetup *setup,
                             GError **error)
{
    if (!lcd_pattern_parse(options->pattern != NULL ? options->pattern : "white", setup->link.bits,
                           &setup->pattern, error))
        return FALSE;
    if (!board->scaler.present) {
        if (options->pattern != NULL || options->timing != NULL)
            lcd_print_note(_("The board “%s” makes no video, so the pattern and the timing are not "
                             "used."),
                           board->id);
        return TRUE;
    }

    const LcdRaster raster = lcd_bench_setup_raster(setup);
    g_autofree char *change = lcd_scene_adapt_pattern(&setup->pattern, raster);
    if (change != NULL)
        lcd_print_note("%s", change);
    LcdScene scene;
    if (lcd_scene_from_pattern(&setup->pattern, raster, &scene, NULL) &&
        lcd_scene_caveat(&scene) != NULL)
        lcd_print_note("%s", lcd_scene_caveat(&scene));
    return TRUE;
}

static gboolean read_setup(const Options *options, const LcdBoard *board, LcdBenchSetup *setup,
                           GError **error)
{
    setup->force = options->force;
    setup->supply_confirmed = options->confirm_supply;
    return lcd_option_number("--duty", options->duty, 0, 100, &setup->dimming.duty_percent,
                             error) &&
           lcd_option_number("--frequency", options->frequency, 1, HIGHEST_FREQUENCY_HZ,
                             &setup->dimming.frequency_hz, error) &&
           read_settings(options, setup, error) && read_timing(options, setup, error) &&
           read_pattern(options, board, setup, error);
}

static void print_progress(const LcdCycleProgress *progress, gpointer unused)
{
    const int left_s = (int)MIN(ceil(progress->left_s), G_MAXINT);
    lcd_print_note(_("Cycle %d of %d done, %d failed; %d:%02d:%02d left."), progress->done,
                   progress->total, progress->failed, left_s / 3600, left_s / 60 % 60, left_s % 60);
}

static gboolean read_test(const Options *options, LcdCycleTest *test, GError **error)
{
    *test = (LcdCycleTest){
        .cycles = 1,
        .on_s = options->cycles != NULL ? LCD_CYCLE_TEST_ON_S : USUAL_HOLD_S,
        .keep_going = options->keep_going,
        .log_path = options->log,
        .progress = options->cycles != NULL ? print_progress : NULL,
    };
    if (options->supply_only && (options->cycles != NULL || options->log != NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("--supply-only runs once, without --cycles or --log."));
    if (!lcd_option_int("--cycles", options->cycles, 1, LCD_CYCLE_TEST_MAX_CYCLES, &test->cycles,
                        error) ||
        !lcd_option_number("--hold", options->hold, 0,
                           options->supply_only ? LCD_SUPPLY_ONLY_MAX_S : LCD_POWER_LONGEST_S,
                           &test->on_s, error))
        return FALSE;
    test->off_s = test->on_s;
    return lcd_option_number("--pause", options->pause, 0, LCD_POWER_LONGEST_S, &test->off_s,
                             error);
}

/* Only a person at a terminal is asked. The answer must be the voltage, as a "y" comes too easily.
 */
static gboolean ask_about_supply(const LcdPanel *panel, const LcdBoard *board, GError **error)
{
    const LcdNumberText range = lcd_number_range(panel->supply.volts, 2, "V");
    if (isatty(STDIN_FILENO) && isatty(STDERR_FILENO)) {
        lcd_print_note(_("The board “%s” cannot measure its supply. Measure it, and type the "
                         "voltage:"),
                       board->id);
        char answer[64] = "";
        double volts = NAN;
        if (fgets(answer, sizeof answer, stdin) != NULL &&
            lcd_number_parse(g_strstrip(answer), &volts) &&
            lcd_range_contains(panel->supply.volts, volts))
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_REFUSED,
                    _("The board “%s” cannot measure its supply, and %s needs %s. Measure it, then "
                      "add --confirm-supply."),
                    board->id, panel->model, range.text);
}

/* The interlocks that need no device. Only warnings are printed; a failure is in the error. */
static gboolean approve(const Options *options, const LcdBoard *board, LcdBenchSetup *setup,
                        GPtrArray *findings, GError **error)
{
    if (!lcd_bench_setup_check(setup, board, findings, error))
        return FALSE;
    for (guint i = 0; i < findings->len; i++)
        lcd_print_note("%s", ((const LcdCheck *)findings->pdata[i])->message);
    if (lcd_bench_board_asks_for_supply(board) && !setup->supply_confirmed) {
        setup->supply_confirmed = ask_about_supply(setup->panel, board, error);
        if (!setup->supply_confirmed)
            return FALSE;
    }
    return !options->remember || lcd_power_settings_save(setup->panel, &setup->settings, error);
}

static LcdSequenceResult *drive(LcdBench *bench, const Options *options, const LcdCycleTest *test,
                                GError **error)
{
    GCancellable *stop = lcd_stop_signals_catch();
    if (lcd_bench_status(bench).found_on)
        lcd_print_note("%s", _("The panel had been left on, and is powered down first."));
    if (!options->supply_only) {
        LcdSequenceResult *worst = NULL;
        lcd_cycle_test_run(bench, test, stop, &worst, error);
        return worst;
    }

    lcd_print_note("%s", _("“Supply only” is outside the datasheet."));
    if (lcd_bench_power_down(bench, error))
        lcd_bench_supply_only(bench, test->on_s, stop, error);
    const LcdSequenceResult *result = lcd_bench_result(bench);
    return result != NULL ? lcd_sequence_result_ref(result)
                          : lcd_record_nothing(lcd_bench_setup(bench)->panel,
                                               lcd_bench_status(bench).simulated, *error);
}

static gboolean is_bad_input(const GError *error)
{
    return error != NULL && (error->domain != LCD_ERROR || error->code < LCD_ERROR_REFUSED);
}

static LcdExit run_on_device(const LcdCall *call, const Options *options, const LcdBoard *board,
                             const LcdBenchSetup *setup, const LcdCycleTest *test)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBench) bench =
        lcd_device_options_connect(&options->device, board, setup->panel, LCD_BRIDGE_DRIVE, &error);
    if (bench == NULL || !lcd_bench_configure(bench, setup, NULL, &error))
        return lcd_exit_for_error(error);

    lcd_live_line_follow(bench);
    g_autoptr(LcdSequenceResult) result = drive(bench, options, test, &error);
    if (is_bad_input(error) && result->cycles == 0)
        return lcd_exit_for_error(error);
    const LcdBenchStatus status = lcd_bench_status(bench);
    if (status.cable_safe && board->scaler.present)
        lcd_print_note("%s", _("The panel cable may go in or out now."));
    return lcd_power_report(call,
                            (LcdPowerReport){setup->panel, board, result, &status.trip, error});
}

LcdExit lcd_power_run(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(Options) options = {0};
    if (!parse(call, &options, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = lcd_option_panel(options.panel, &error);
    g_autoptr(LcdBoard) board =
        panel != NULL ? lcd_device_options_board(&options.device, LCD_BOARD_DEFAULT_ID, &error)
                      : NULL;
    if (board == NULL)
        return lcd_exit_for_error(error);

    LcdBenchSetup setup = lcd_bench_setup_default(panel);
    LcdCycleTest test;
    if (!read_test(&options, &test, &error) || !read_setup(&options, board, &setup, &error))
        return lcd_exit_for_error(error);

    g_autoptr(GPtrArray) findings = lcd_checks_new();
    if (approve(&options, board, &setup, findings, &error))
        return run_on_device(call, &options, board, &setup, &test);
    if (is_bad_input(error))
        return lcd_exit_for_error(error);

    g_autoptr(LcdSequenceResult) refusal =
        lcd_record_nothing(panel, g_str_equal(options.device.device, LCD_DEVICE_SIM), error);
    lcd_checks_add_copies(refusal->checks, findings);
    return lcd_power_report(call, (LcdPowerReport){panel, board, refusal, NULL, error});
}
