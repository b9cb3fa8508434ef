#include "cli/command.h"
#include "cli/output.h"
#include "core/base/error.h"
#include "core/base/json-write.h"
#include "hw/pwm.h"

#include <glib/gi18n.h>

#define LOWEST_HZ 0.001
#define HIGHEST_HZ 1e9
#define LONGEST_PULSE_US 1e6

typedef struct {
    const LcdPanel *panel;
    const LcdBoard *board; /* NULL judges the figures as given */
    LcdDimming dimming;
    double min_pulse_us;
} Request;

static GPtrArray *judge(const Request *request, LcdDimming *delivered)
{
    *delivered = request->dimming;
    if (request->board == NULL)
        return lcd_backlight_check(request->panel, request->dimming, request->min_pulse_us);

    LcdBoardPwm pwm = request->board->pwm;
    if (!isnan(request->min_pulse_us))
        pwm.min_pulse_us = request->min_pulse_us;
    const LcdPwmPlan plan = lcd_pwm_plan(&pwm, request->panel, request->dimming);
    *delivered = plan.delivered;
    return lcd_pwm_check(&pwm, request->panel, &plan);
}

static void add_dimming(JsonBuilder *json, LcdDimming dimming)
{
    lcd_json_add_number(json, "frequency_hz", dimming.frequency_hz);
    lcd_json_add_number(json, "duty_percent", dimming.duty_percent);
}

static LcdExit report(const Request *request, gboolean as_json)
{
    LcdDimming delivered;
    g_autoptr(GPtrArray) checks = judge(request, &delivered);
    const LcdVerdict verdict = lcd_checks_verdict(checks);
    if (!as_json) {
        lcd_print_checks(checks);
        lcd_print_verdict(verdict);
        return lcd_exit_for_verdict(verdict);
    }

    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "panel", request->panel->id);
    lcd_json_add_string(json, "board", request->board ? request->board->id : NULL);
    add_dimming(json, request->dimming);
    if (request->board != NULL) {
        lcd_json_begin_object(json, "delivered");
        add_dimming(json, delivered);
        json_builder_end_object(json);
    }
    lcd_json_add_checks(json, verdict, checks);
    lcd_print_json(json_builder_end_object(json));
    return lcd_exit_for_verdict(verdict);
}

static LcdBoard *find_dimming_board(const char *name, GError **error)
{
    g_autoptr(LcdBoard) board = lcd_board_find(name, error);
    if (board == NULL || board->pwm.present)
        return g_steal_pointer(&board);
    g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                _("The board “%s” has no PWM chip. Leave out --board to judge the figures as "
                  "given."),
                board->id);
    return NULL;
}

static LcdExit run_check(LcdCall *call)
{
    g_autofree char *panel_name = NULL, *board_name = NULL;
    g_autofree char *frequency = NULL, *duty = NULL, *min_pulse = NULL;
    const GOptionEntry entries[] = {
        LCD_OPTION_PANEL(&panel_name),
        {"frequency", 0, 0, G_OPTION_ARG_STRING, &frequency, N_("PWM frequency"), "HZ"},
        {"duty", 0, 0, G_OPTION_ARG_STRING, &duty, N_("PWM duty"), "PERCENT"},
        {"board", 0, 0, G_OPTION_ARG_FILENAME, &board_name, N_("Judge what this board delivers"),
         "BOARD"},
        {"min-pulse", 0, 0, G_OPTION_ARG_STRING, &min_pulse,
         N_("The shortest pulse that the LED driver follows"), "MICROSECONDS"},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    Request request = {.min_pulse_us = NAN};
    if (!lcd_call_parse(call, &error, entries, NULL) ||
        !lcd_option_require("--panel", panel_name, &error) ||
        !lcd_option_require("--frequency", frequency, &error) ||
        !lcd_option_require("--duty", duty, &error) ||
        !lcd_option_number("--frequency", frequency, LOWEST_HZ, HIGHEST_HZ,
                           &request.dimming.frequency_hz, &error) ||
        !lcd_option_number("--duty", duty, 0, 100, &request.dimming.duty_percent, &error) ||
        !lcd_option_number("--min-pulse", min_pulse, 0, LONGEST_PULSE_US, &request.min_pulse_us,
                           &error))
        return lcd_exit_for_error(error);

    g_autoptr(LcdPanel) panel = lcd_panel_find(panel_name, &error);
    g_autoptr(LcdBoard) board = panel && board_name ? find_dimming_board(board_name, &error) : NULL;
    if (panel == NULL || error != NULL)
        return lcd_exit_for_error(error);
    request.panel = panel;
    request.board = board;
    return report(&request, call->json);
}

const LcdCommand lcd_backlight_commands[] = {
    {"backlight check", "--panel PANEL --frequency HZ --duty PERCENT [--board BOARD]",
     N_("Check a PWM frequency and duty against the panel’s rules"), 0, 0, TRUE, run_check},
    {NULL},
};
