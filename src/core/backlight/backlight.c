#include "core/backlight/backlight.h"

#include "core/base/number.h"

#include <glib/gi18n.h>

#define FULL_DUTY_PERCENT 100.0
/* Absorbs the rounding of a product that is meant to land exactly on a limit. */
#define PULSE_SLACK_US 1e-9

static double min_pulse_us(const LcdPanelBacklight *backlight, double driver_min_pulse_us)
{
    return fmax(backlight->pwm_min_pulse_us, driver_min_pulse_us);
}

static double pulse_us(LcdDimming dimming)
{
    return dimming.duty_percent * 1e4 / dimming.frequency_hz;
}

static double duty_for_pulse(double duration_us, double frequency_hz)
{
    return fmin(duration_us * frequency_hz / 1e4, FULL_DUTY_PERCENT);
}

static LcdVerdict judge_frequency(const LcdPanelBacklight *backlight, double frequency_hz)
{
    if (!lcd_range_contains(backlight->pwm_hz, frequency_hz))
        return LCD_VERDICT_FAIL;
    if (frequency_hz >= backlight->pwm_warn_from_hz)
        return LCD_VERDICT_WARN;
    return lcd_range_has_limit(backlight->pwm_hz) ? LCD_VERDICT_PASS : LCD_VERDICT_UNSPECIFIED;
}

static LcdVerdict judge_duty(const LcdPanelBacklight *backlight, LcdDimming dimming)
{
    const double lowest = lcd_panel_rule_duty_percent(backlight, dimming.frequency_hz);
    if (isnan(lowest))
        return LCD_VERDICT_UNSPECIFIED;
    return dimming.duty_percent >= lowest ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL;
}

static gboolean is_steady(LcdDimming dimming)
{
    return dimming.duty_percent <= 0 || dimming.duty_percent >= FULL_DUTY_PERCENT;
}

static LcdVerdict judge_pulse(LcdDimming dimming, double shortest_us)
{
    if (isnan(shortest_us))
        return LCD_VERDICT_UNSPECIFIED;
    return is_steady(dimming) || pulse_us(dimming) >= shortest_us - PULSE_SLACK_US
               ? LCD_VERDICT_PASS
               : LCD_VERDICT_FAIL;
}

LcdVerdict lcd_backlight_judge(const LcdPanel *panel, LcdDimming dimming,
                               double driver_min_pulse_us)
{
    const LcdPanelBacklight *backlight = &panel->backlight;
    const LcdVerdict frequency = judge_frequency(backlight, dimming.frequency_hz);
    const LcdVerdict duty = judge_duty(backlight, dimming);
    const LcdVerdict pulse = judge_pulse(dimming, min_pulse_us(backlight, driver_min_pulse_us));
    return MAX(frequency, MAX(duty, pulse));
}

double lcd_backlight_min_duty_percent(const LcdPanel *panel, double frequency_hz,
                                      double driver_min_pulse_us)
{
    const double shortest_us = fmax(min_pulse_us(&panel->backlight, driver_min_pulse_us), 0);
    return fmax(lcd_panel_rule_duty_percent(&panel->backlight, frequency_hz),
                duty_for_pulse(shortest_us, frequency_hz));
}

static char *explain_unspecified(const LcdPanel *panel)
{
    if (panel->backlight.kind == LCD_BACKLIGHT_NONE)
        return g_strdup_printf(
            _("%s has no backlight of its own; PWM limits belong to the external driver."),
            panel->model);
    return g_strdup_printf(_("%s states no such limit; it belongs to the external driver."),
                           panel->model);
}

static char *explain_frequency(const LcdPanel *panel, double frequency_hz, LcdVerdict verdict)
{
    const LcdPanelBacklight *backlight = &panel->backlight;
    const LcdNumberText value = lcd_number(frequency_hz, 3);
    const LcdNumberText limits = lcd_number_range(backlight->pwm_hz, 3, "Hz");
    switch (verdict) {
    case LCD_VERDICT_PASS:
        return g_strdup_printf(_("%s Hz; %s takes %s."), value.text, panel->model, limits.text);
    case LCD_VERDICT_WARN:
        return g_strdup_printf(_("%s Hz is allowed, but from %s Hz dimming on %s may be "
                                 "non-linear. Prefer a lower frequency."),
                               value.text, lcd_number(backlight->pwm_warn_from_hz, 3).text,
                               panel->model);
    case LCD_VERDICT_FAIL:
        return g_strdup_printf(_("The PWM frequency is %s Hz; %s needs %s. Choose a frequency in "
                                 "that range."),
                               value.text, panel->model, limits.text);
    default:
        return explain_unspecified(panel);
    }
}

static char *explain_duty(const LcdPanel *panel, LcdDimming dimming, LcdVerdict verdict)
{
    const LcdNumberText value = lcd_number(dimming.duty_percent, 3);
    const LcdNumberText frequency = lcd_number(dimming.frequency_hz, 3);
    const LcdNumberText lowest =
        lcd_number(lcd_panel_rule_duty_percent(&panel->backlight, dimming.frequency_hz), 3);
    switch (verdict) {
    case LCD_VERDICT_PASS:
        return g_strdup_printf(_("%s %%; at %s Hz, %s takes at least %s %%."), value.text,
                               frequency.text, panel->model, lowest.text);
    case LCD_VERDICT_FAIL:
        return g_strdup_printf(_("The duty is %s %%; at %s Hz, %s needs at least %s %%. Raise the "
                                 "duty, or go dark with the enable pin."),
                               value.text, frequency.text, panel->model, lowest.text);
    default:
        return explain_unspecified(panel);
    }
}

static char *explain_pulse(LcdDimming dimming, double shortest_us, LcdVerdict verdict)
{
    const LcdNumberText value = lcd_number(pulse_us(dimming), 2);
    const LcdNumberText limit = lcd_number(shortest_us, 2);
    const double lowest = duty_for_pulse(shortest_us, dimming.frequency_hz);
    if (is_steady(dimming))
        return g_strdup(_("The output is steady, without pulses."));
    if (verdict == LCD_VERDICT_PASS)
        return g_strdup_printf(_("%s µs; the driver follows pulses of %s µs or more."), value.text,
                               limit.text);
    if (lowest >= FULL_DUTY_PERCENT)
        return g_strdup_printf(_("A pulse lasts %s µs; the driver needs %s µs, so it cannot dim at "
                                 "this frequency. Lower the frequency."),
                               value.text, limit.text);
    return g_strdup_printf(_("A pulse lasts %s µs; the driver needs %s µs. Raise the duty to "
                             "%s %%, or lower the frequency."),
                           value.text, limit.text, lcd_number(ceil(lowest * 100) / 100, 2).text);
}

/* Takes `message`. */
static LcdCheck *add_check(GPtrArray *checks, const char *id, const char *title, LcdVerdict verdict,
                           char *message)
{
    LcdCheck *check = lcd_checks_add(checks, id, title, verdict, "%s", message);
    g_free(message);
    return check;
}

GPtrArray *lcd_backlight_check(const LcdPanel *panel, LcdDimming dimming,
                               double driver_min_pulse_us)
{
    const LcdPanelBacklight *backlight = &panel->backlight;
    GPtrArray *checks = lcd_checks_new();

    LcdVerdict verdict = judge_frequency(backlight, dimming.frequency_hz);
    LcdCheck *check = add_check(checks, "pwm-frequency", _("PWM frequency"), verdict,
                                explain_frequency(panel, dimming.frequency_hz, verdict));
    lcd_check_set_figures(check, dimming.frequency_hz, backlight->pwm_hz, "Hz");
    lcd_check_set_source(check, backlight->source);

    verdict = judge_duty(backlight, dimming);
    const double lowest = lcd_panel_rule_duty_percent(backlight, dimming.frequency_hz);
    check = add_check(checks, "pwm-duty", _("PWM duty"), verdict,
                      explain_duty(panel, dimming, verdict));
    lcd_check_set_figures(check, dimming.duty_percent,
                          (LcdRange){lowest, NAN, isnan(lowest) ? NAN : FULL_DUTY_PERCENT}, "%");
    lcd_check_set_source(check, backlight->source);

    const double shortest_us = min_pulse_us(backlight, driver_min_pulse_us);
    if (!isnan(shortest_us)) {
        verdict = judge_pulse(dimming, shortest_us);
        check = add_check(checks, "pwm-pulse", _("PWM pulse"), verdict,
                          explain_pulse(dimming, shortest_us, verdict));
        lcd_check_set_figures(check, is_steady(dimming) ? NAN : pulse_us(dimming),
                              (LcdRange){shortest_us, NAN, NAN}, "µs");
    }
    return checks;
}
