#include "bench/setup.h"

#include "core/base/error.h"
#include "core/pattern/scene.h"
#include "core/timing/timing-check.h"
#include "hw/pwm.h"

#include <glib/gi18n.h>

LcdBenchSetup lcd_bench_setup_default(const LcdPanel *panel)
{
    LcdBenchSetup setup = {
        .panel = panel,
        .timing = panel->default_timing,
        .link = panel->link,
        .dimming = {LCD_DIMMING_DEFAULT_HZ, 100},
        .settings = lcd_power_settings_default(panel),
    };
    const LcdRange pwm_hz = panel->backlight.pwm_hz;
    setup.dimming.frequency_hz = fmin(fmax(LCD_DIMMING_DEFAULT_HZ, pwm_hz.min), pwm_hz.max);
    lcd_pattern_parse("white", panel->link.bits, &setup.pattern, NULL);
    return setup;
}

gboolean lcd_bench_board_asks_for_supply(const LcdBoard *board)
{
    return !board->sensors[LCD_RAIL_SUPPLY].present;
}

LcdRaster lcd_bench_setup_raster(const LcdBenchSetup *setup)
{
    return (LcdRaster){setup->timing.hactive, setup->timing.vactive, setup->link.bits,
                       setup->link.channels};
}

/* Returns the first check that fails, or NULL. */
static const LcdCheck *keep_findings(const GPtrArray *checks, GPtrArray *findings)
{
    g_autoptr(GPtrArray) notable = g_ptr_array_new();
    const LcdCheck *failed = NULL;
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == LCD_VERDICT_WARN || check->verdict == LCD_VERDICT_FAIL)
            g_ptr_array_add(notable, checks->pdata[i]);
        if (failed == NULL && check->verdict == LCD_VERDICT_FAIL)
            failed = check;
    }
    if (findings != NULL)
        lcd_checks_add_copies(findings, notable);
    return failed;
}

gboolean lcd_bench_board_can_switch(const LcdBoard *board, GError **error)
{
    return board->pins[LCD_SIGNAL_PANEL_SUPPLY].present ||
           lcd_fail(error, LCD_ERROR_REFUSED,
                    _("The board “%s” has no switch for the panel’s supply. Choose one that has, "
                      "such as “reference”."),
                    board->id);
}

gboolean lcd_bench_board_suits_link(const LcdBoard *board, const LcdPanel *panel, GError **error)
{
    const LcdVideoSource *source = lcd_board_video_source(board);
    if (source != NULL &&
        (panel->link.interface != source->interface || panel->link.channels > source->max_channels))
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("%s takes %s × %d, which the board “%s” cannot make. Use the board "
                          "“power-only”, with video from outside."),
                        panel->model, lcd_interface_name(panel->link.interface),
                        panel->link.channels, board->id);
    return TRUE;
}

static gboolean check_video(const LcdBenchSetup *setup, const LcdVideoSource *source,
                            GPtrArray *findings, GError **error)
{
    g_autoptr(GPtrArray) checks =
        lcd_timing_check(setup->panel, &setup->timing, &setup->link, source, NULL);
    const LcdCheck *failed = keep_findings(checks, findings);
    if (failed != NULL && !setup->force)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The timing fails, and is not driven unless it is forced. %s"),
                        failed->message);
    LcdScene scene;
    return lcd_scene_from_pattern(&setup->pattern, lcd_bench_setup_raster(setup), &scene, error);
}

GPtrArray *lcd_bench_check_dimming(const LcdPanel *panel, const LcdBoardPwm *pwm,
                                   LcdDimming dimming)
{
    if (!pwm->present)
        return lcd_backlight_check(panel, dimming, NAN);
    const LcdPwmPlan plan = lcd_pwm_plan(pwm, panel, dimming);
    return lcd_pwm_check(pwm, panel, &plan);
}

static gboolean check_dimming(const LcdBenchSetup *setup, const LcdBoardPwm *pwm,
                              GPtrArray *findings, GError **error)
{
    g_autoptr(GPtrArray) checks = lcd_bench_check_dimming(setup->panel, pwm, setup->dimming);
    if (!pwm->present && setup->dimming.duty_percent < 100)
        lcd_checks_add(checks, "board-pwm", _("Dimming"), LCD_VERDICT_WARN, "%s",
                       _("This board has no PWM output, so the backlight is not dimmed."));
    const LcdCheck *failed = keep_findings(checks, findings);
    return failed == NULL || lcd_fail(error, LCD_ERROR_REFUSED, "%s", failed->message);
}

gboolean lcd_bench_setup_check(const LcdBenchSetup *setup, const LcdBoard *board,
                               GPtrArray *findings, GError **error)
{
    const LcdVideoSource *source = lcd_board_video_source(board);
    return lcd_panel_can_be_powered(setup->panel, error) &&
           lcd_bench_board_can_switch(board, error) &&
           lcd_bench_board_suits_link(board, setup->panel, error) &&
           lcd_power_settings_check(&setup->settings, setup->panel, error) &&
           (source == NULL || check_video(setup, source, findings, error)) &&
           check_dimming(setup, &board->pwm, findings, error);
}
