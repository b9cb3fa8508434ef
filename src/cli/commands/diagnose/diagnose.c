/* `diagnose`, with its report, its job file and the known-good units. */
#include "bench/diagnosis/diagnose.h"
#include "cli/command.h"
#include "cli/commands/diagnose/diagnosis-output.h"
#include "cli/output.h"
#include "cli/shared/device-options.h"
#include "cli/shared/link-options.h"
#include "cli/shared/stop-signals.h"
#include "core/base/error.h"
#include "core/base/json-write.h"
#include "core/diagnosis/known-good.h"
#include "formats/report/report-html.h"

#include <glib/gi18n.h>

typedef struct {
    LcdDeviceCliOptions device;
    LcdLinkOptions link;
    char *panel, *report, *job, *serial, *note, *reference, *save_reference;
    gboolean confirm_supply;
} Options;

static void options_clear(Options *options)
{
    lcd_device_options_clear(&options->device);
    lcd_link_options_clear(&options->link);
    g_free(options->panel);
    g_free(options->report);
    g_free(options->job);
    g_free(options->serial);
    g_free(options->note);
    g_free(options->reference);
    g_free(options->save_reference);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* Users' words are taken as file names are, so that they stay UTF-8 in the C locale too. */
static gboolean parse(LcdCall *call, Options *options, GError **error)
{
    const GOptionEntry entries[] = {
        {"panel", 0, 0, G_OPTION_ARG_FILENAME, &options->panel, N_("The panel"), "PANEL"},
        {"report", 0, 0, G_OPTION_ARG_FILENAME, &options->report, N_("Write a service report"),
         "OUT.html"},
        {"job", 0, 0, G_OPTION_ARG_FILENAME, &options->job, N_("Save the result as a new job"),
         "FILE"},
        {"serial", 0, 0, G_OPTION_ARG_FILENAME, &options->serial,
         N_("The unit’s serial number, for the report and the job"), "TEXT"},
        {"note", 0, 0, G_OPTION_ARG_FILENAME, &options->note,
         N_("A note for the report and the job"), "TEXT"},
        {"reference", 0, 0, G_OPTION_ARG_FILENAME, &options->reference,
         N_("Compare with this known-good unit"), "NAME"},
        {"save-reference", 0, 0, G_OPTION_ARG_FILENAME, &options->save_reference,
         N_("Save a healthy result as a known-good unit"), "NAME"},
        {"confirm-supply", 0, 0, G_OPTION_ARG_NONE, &options->confirm_supply,
         N_("Vouch for the supply’s voltage, on a board that cannot measure it"), NULL},
        {NULL},
    };
    if (!lcd_call_parse(call, error, entries, lcd_device_options_entries(&options->device),
                        lcd_link_options_entries(&options->link), NULL))
        return FALSE;
    if (g_strcmp0(options->report, "-") == 0 || g_strcmp0(options->job, "-") == 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("--report and --job need a file: the result goes to standard output."));
    /* A job may hold a day's readings and notes. */
    if (options->job != NULL && g_file_test(options->job, G_FILE_TEST_EXISTS)) {
        g_autofree char *name = lcd_file_display_name(options->job);
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s exists already. Give --job a new name."),
                        name);
    }
    return options->save_reference == NULL ||
           lcd_known_good_check_name(options->save_reference, error);
}

static void print_stage(const char *stage, double fraction, gpointer unused)
{
    lcd_print_note("%s", stage);
}

static void print_result(const LcdCall *call, const LcdDiagnosis *diagnosis)
{
    if (!call->json) {
        lcd_print_diagnosis(diagnosis);
        return;
    }
    g_autoptr(JsonNode) root = lcd_diagnosis_to_json(diagnosis, FALSE);
    g_autofree char *text = lcd_json_to_text(root);
    lcd_print("%s", text);
}

static LcdJob *make_job(const Options *options, const LcdBenchSetup *setup, const LcdBoard *board,
                        const LcdDiagnosis *diagnosis)
{
    LcdJob *job = lcd_job_new(setup->panel);
    job->timing = lcd_diagnose_plan(setup, board).timing;
    job->link = setup->link;
    lcd_job_set_text(&job->serial, options->serial);
    lcd_job_set_text(&job->notes, options->note);
    lcd_job_set_text(&job->board, board->name);
    lcd_job_set_record(job, "diagnosis", lcd_diagnosis_to_json(diagnosis, TRUE));
    return job;
}

/* Prints and clears the error. The highest status wins. */
static void note_failure(GError **error, LcdExit *status)
{
    const LcdExit its_status = lcd_exit_for_error(*error);
    *status = MAX(*status, its_status);
    g_clear_error(error);
}

/* One file that cannot be written does not cost the others. */
static void write_files(const Options *options, const LcdJob *job, const LcdDiagnosis *diagnosis,
                        LcdExit *status)
{
    GError *error = NULL;
    if (options->job != NULL && !lcd_job_save(job, options->job, &error))
        note_failure(&error, status);
    if (options->report != NULL && !lcd_job_write_html(job, options->report, &error))
        note_failure(&error, status);
    if (options->save_reference != NULL &&
        !lcd_known_good_save(options->save_reference, diagnosis, &error))
        note_failure(&error, status);
}

static LcdExit run_on_device(const LcdCall *call, const Options *options, const LcdBoard *board,
                             const LcdBenchSetup *setup, const LcdDiagnosis *good)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBench) bench =
        lcd_device_options_connect(&options->device, board, setup->panel, LCD_BRIDGE_DRIVE, &error);
    if (bench == NULL || !lcd_bench_configure(bench, setup, NULL, &error))
        return lcd_exit_for_error(error);

    g_autoptr(LcdDiagnosis) diagnosis = NULL;
    lcd_diagnose(bench, print_stage, NULL, lcd_stop_signals_catch(), &diagnosis, &error);
    lcd_known_good_compare(diagnosis, options->reference, good);
    print_result(call, diagnosis);

    LcdExit status = diagnosis->findings->len > 0
                         ? LCD_EXIT_FAILED
                         : lcd_exit_for_verdict(lcd_diagnosis_verdict(diagnosis));
    if (error != NULL)
        note_failure(&error, &status);
    g_autoptr(LcdJob) job = make_job(options, setup, board, diagnosis);
    write_files(options, job, diagnosis, &status);
    return status;
}

static LcdExit run(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(Options) options = {0};
    if (!parse(call, &options, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = lcd_option_panel(options.panel, &error);
    if (panel == NULL)
        return lcd_exit_for_error(error);

    LcdBenchSetup setup = lcd_bench_setup_default(panel);
    setup.supply_confirmed = options.confirm_supply;
    g_autoptr(LcdBoard) board =
        lcd_device_options_board(&options.device, LCD_BOARD_DEFAULT_ID, &error);
    if (board == NULL || !lcd_link_options_apply(&options.link, &setup.link, &error) ||
        !lcd_power_settings_load(panel, &setup.settings, &error))
        return lcd_exit_for_error(error);

    const gboolean simulated = g_str_equal(options.device.device, LCD_DEVICE_SIM);
    g_autoptr(LcdDiagnosis) good =
        options.reference != NULL
            ? lcd_known_good_load(panel->id, options.reference, simulated, &error)
            : NULL;
    return error == NULL ? run_on_device(call, &options, board, &setup, good)
                         : lcd_exit_for_error(error);
}

const LcdCommand lcd_diagnose_commands[] = {
    {"diagnose", "--panel PANEL --device DEVICE [--report OUT.html]",
     N_("Find what is wrong with a panel, its backlight or its supply"), 0, 0, TRUE, run},
    {NULL},
};
