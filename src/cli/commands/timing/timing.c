/* timing check and timing fix */
#include "cli/command.h"
#include "cli/output.h"
#include "cli/shared/link-options.h"
#include "core/base/json-write.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-fix.h"
#include "formats/timing/import.h"
#include "hw/board.h"

#include <glib/gi18n.h>

/* What both commands work on. */
typedef struct {
    LcdPanel *panel;
    LcdBoard *board; /* NULL unless one is named */
    const LcdVideoSource *source;
    LcdTiming timing;
    LcdLink link;
} Subject;

static void subject_clear(Subject *subject)
{
    g_clear_pointer(&subject->panel, lcd_panel_unref);
    g_clear_pointer(&subject->board, lcd_board_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subject, subject_clear)

static gboolean read_timing(Subject *subject, const char *path, int number, GError **error)
{
    g_autoptr(LcdImport) import = lcd_import_load(path, error);
    const LcdImportMode *mode = import ? lcd_import_choose(import, number, error) : NULL;
    if (mode == NULL)
        return FALSE;
    subject->timing = mode->timing;
    g_auto(GStrv) warnings = lcd_import_warnings(import, mode, subject->panel);
    for (char **warning = warnings; *warning != NULL; warning++)
        lcd_print_note("%s", *warning);
    return TRUE;
}

/* `more` is the command's own option table, or NULL. */
static gboolean read_subject(LcdCall *call, const GOptionEntry *more, Subject *subject,
                             GError **error)
{
    g_autofree char *panel = NULL;
    g_autofree char *board = NULL;
    g_autofree char *mode = NULL;
    g_auto(LcdLinkOptions) link = {0};
    const GOptionEntry options[] = {
        LCD_OPTION_PANEL(&panel),
        {"board", 0, 0, G_OPTION_ARG_FILENAME, &board, N_("Also hold it to this board’s limits"),
         "BOARD"},
        {"mode", 0, 0, G_OPTION_ARG_STRING, &mode, N_("Which of the file’s modes, counted from 1"),
         "N"},
        {NULL},
    };
    int number = LCD_IMPORT_PREFERRED;
    if (!lcd_call_parse(call, error, options, lcd_link_options_entries(&link), more, NULL) ||
        !lcd_option_require("--panel", panel, error) ||
        !lcd_option_int("--mode", mode, 1, G_MAXINT, &number, error))
        return FALSE;

    subject->panel = lcd_panel_find(panel, error);
    if (subject->panel == NULL)
        return FALSE;
    if (board != NULL) {
        subject->board = lcd_board_find(board, error);
        if (subject->board == NULL)
            return FALSE;
        subject->source = lcd_board_video_source(subject->board);
    }
    subject->link = subject->panel->link;
    subject->timing = subject->panel->default_timing;
    return lcd_link_options_apply(&link, &subject->link, error) &&
           (call->arguments[0] == NULL || read_timing(subject, call->arguments[0], number, error));
}

static void begin_json(JsonBuilder *json, const Subject *subject)
{
    json_builder_begin_object(json);
    lcd_json_add_string(json, "panel", subject->panel->id);
    lcd_json_add_string(json, "board", subject->board ? subject->board->id : NULL);
    lcd_json_add_node(json, "link", lcd_link_to_json(&subject->link));
}

/* Adds the timing, its checks and the verdict to `json`, or prints them if that is NULL. */
static LcdVerdict report(JsonBuilder *json, const Subject *subject, gboolean all_checks)
{
    const LcdTiming *timing = &subject->timing;
    LcdVerdict verdict;
    g_autoptr(GPtrArray) checks =
        lcd_timing_check(subject->panel, timing, &subject->link, subject->source, &verdict);
    if (json != NULL) {
        const LcdTiming delivered =
            lcd_timing_delivered(subject->panel, timing, &subject->link, subject->source);
        lcd_json_add_node(json, "timing", lcd_timing_to_json(timing));
        lcd_json_add_int(json, "delivered_clock_hz", delivered.clock_hz);
        lcd_json_add_checks(json, verdict, checks);
        return verdict;
    }
    for (guint i = checks->len; !all_checks && i-- > 0;) {
        if (((const LcdCheck *)checks->pdata[i])->verdict <= LCD_VERDICT_PASS)
            g_ptr_array_remove_index(checks, i);
    }
    g_autofree char *text = lcd_timing_describe(timing);
    lcd_print("%s: %s\n", subject->panel->model, text);
    lcd_print_checks(checks);
    lcd_print_verdict(verdict);
    return verdict;
}

static LcdExit run_check(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(Subject) subject = {0};
    if (!read_subject(call, NULL, &subject, &error))
        return lcd_exit_for_error(error);
    if (!call->json)
        return lcd_exit_for_verdict(report(NULL, &subject, TRUE));

    g_autoptr(JsonBuilder) json = json_builder_new();
    begin_json(json, &subject);
    const LcdVerdict verdict = report(json, &subject, TRUE);
    json_builder_end_object(json);
    lcd_print_json(json);
    return lcd_exit_for_verdict(verdict);
}

static void print_fix_json(const Subject *subject, const LcdTimingFix *fix)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    begin_json(json, subject);
    if (fix->conflicts->len == 0) {
        report(json, subject, TRUE);
    } else {
        lcd_json_add_node(json, "timing", NULL);
        lcd_json_add_string(json, "verdict", lcd_verdict_id(LCD_VERDICT_FAIL));
    }
    lcd_json_add_string(json, "mistake", fix->mistake);
    lcd_json_begin_array(json, "changes");
    for (guint i = 0; i < fix->changes->len; i++) {
        const LcdTimingChange *change = &g_array_index(fix->changes, LcdTimingChange, i);
        json_builder_begin_object(json);
        lcd_json_add_string(json, "field", change->field);
        lcd_json_add_int(json, "from", change->from);
        lcd_json_add_int(json, "to", change->to);
        lcd_json_add_string(json, "message", change->message);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lcd_json_add_node(json, "conflicts", lcd_checks_to_json(fix->conflicts));
    json_builder_end_object(json);
    lcd_print_json(json);
}

static LcdExit run_fix(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_auto(Subject) subject = {0};
    g_autofree char *refresh = NULL;
    const GOptionEntry options[] = {
        {"refresh", 0, 0, G_OPTION_ARG_STRING, &refresh, N_("The frame rate to reach"), "HZ"},
        {NULL},
    };
    double refresh_hz = NAN;
    if (!read_subject(call, options, &subject, &error) ||
        !lcd_option_number("--refresh", refresh, LCD_FIX_MIN_REFRESH_HZ, LCD_FIX_MAX_REFRESH_HZ,
                           &refresh_hz, &error))
        return lcd_exit_for_error(error);

    g_autoptr(LcdTimingFix) fix =
        lcd_timing_fix(subject.panel, &subject.timing, &subject.link, subject.source, refresh_hz);
    const gboolean fixed = fix->conflicts->len == 0;
    subject.timing = fix->timing;
    g_autofree char *outcome = lcd_timing_fix_describe(fix);
    if (call->json) {
        print_fix_json(&subject, fix);
        if (!fixed)
            lcd_print_note("%s", outcome);
    } else {
        lcd_print("%s\n", outcome);
        if (fixed)
            report(NULL, &subject, FALSE);
    }
    return fixed ? LCD_EXIT_OK : LCD_EXIT_FAILED;
}

const LcdCommand lcd_timing_commands[] = {
    {"timing check", "--panel PANEL [--board BOARD] [FILE]",
     N_("Check a timing against a panel’s limits"), 0, 1, TRUE, run_check},
    {"timing fix", "--panel PANEL [--board BOARD] [--refresh HZ] [FILE]",
     N_("Find the nearest timing that passes"), 0, 1, TRUE, run_fix},
    {NULL},
};
