#include "app/backlight/backlight-page.h"

#include "app/shell/check-list.h"
#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "hw/pwm.h"

#include <glib/gi18n.h>

#define US_PER_S 1e6

G_DECLARE_FINAL_TYPE(LcdBacklightPage, lcd_backlight_page, LCD, BACKLIGHT_PAGE, AdwBin)

struct _LcdBacklightPage {
    AdwBin parent;
    LcdSession *session;
    LcdRig *rig;
    gboolean showing;
    GtkSpinButton *frequency, *duty;
    GtkScale *duty_scale;
    GtkLabel *delivered, *pulse, *current;
    LcdNotice *kind_notice, *state_notice;
    LcdCheckList *checks;
};

G_DEFINE_FINAL_TYPE(LcdBacklightPage, lcd_backlight_page, ADW_TYPE_BIN)

static void on_edited(LcdBacklightPage *self)
{
    if (!self->showing)
        lcd_session_set_dimming(self->session,
                                (LcdDimming){gtk_spin_button_get_value(self->frequency),
                                             gtk_spin_button_get_value(self->duty)});
}

static double lowest_duty_percent(LcdBacklightPage *self)
{
    const LcdBoardPwm *pwm = &lcd_session_get_board(self->session)->pwm;
    return lcd_backlight_min_duty_percent(lcd_session_get_panel(self->session),
                                          lcd_session_get_dimming(self->session).frequency_hz,
                                          pwm->present ? pwm->min_pulse_us : NAN);
}

/* The slider stops at the lowest legal duty. A typed figure may go below, and is then judged. */
static gboolean on_slid(LcdBacklightPage *self, GtkScrollType scroll, double percent)
{
    gtk_spin_button_set_value(self->duty, MAX(round(percent), ceil(lowest_duty_percent(self))));
    return GDK_EVENT_STOP;
}

static void show_kind(LcdBacklightPage *self)
{
    const LcdPanelBacklight *backlight = &lcd_session_get_panel(self->session)->backlight;
    static const char *const texts[] = {
        [LCD_BACKLIGHT_UNKNOWN] = N_("The panel file does not say what its backlight is. Check the "
                                     "datasheet before wiring it."),
        [LCD_BACKLIGHT_NONE] = N_("This is an open cell without a backlight. These settings drive "
                                  "the external driver of whatever lights it."),
        [LCD_BACKLIGHT_LED_BAR] = N_("This panel has a bare LED bar. These settings drive its "
                                     "external driver, and the PWM limits belong to that driver."),
        [LCD_BACKLIGHT_CCFL] = N_("High voltage at the lamp leads: do not probe them. These "
                                  "settings drive the external CCFL inverter, and the PWM limits "
                                  "belong to it."),
        [LCD_BACKLIGHT_CONVERTER] = NULL,
    };
    lcd_notice_set(self->kind_notice,
                   backlight->kind == LCD_BACKLIGHT_CCFL ? LCD_NOTICE_DANGER : LCD_NOTICE_INFO,
                   texts[backlight->kind] ? _(texts[backlight->kind]) : NULL);
}

static void show_delivered(LcdBacklightPage *self, const LcdBoardPwm *pwm, LcdDimming delivered)
{
    const double period_us = US_PER_S / delivered.frequency_hz;
    const double on_us = period_us * delivered.duty_percent / 100;
    lcd_label_printf(self->delivered, _("%s %% at %s Hz"),
                     lcd_number(delivered.duty_percent, 2).text,
                     lcd_number(delivered.frequency_hz, 1).text);
    lcd_label_printf(self->pulse,
                     pwm->active_low ? _("Calculated for the %s: low for %s µs, high for %s µs")
                                     : _("Calculated for the %s: high for %s µs, low for %s µs"),
                     lcd_pwm_chip_name(pwm), lcd_number(on_us, 1).text,
                     lcd_number(period_us - on_us, 1).text);
}

static void show_state(LcdBacklightPage *self, gboolean legal)
{
    const LcdDimming kept = lcd_rig_get_setup(self->rig)->dimming;
    if (!lcd_session_get_board(self->session)->pwm.present) {
        lcd_notice_set(self->state_notice, LCD_NOTICE_WARNING,
                       _("This board profile has no PWM output, so the figures are only checked."));
    } else if (!legal) {
        g_autofree char *text = g_strdup_printf(
            _("Not applied, because a check fails. The backlight keeps %s %% at %s Hz."),
            lcd_number(kept.duty_percent, 1).text, lcd_number(kept.frequency_hz, 1).text);
        lcd_notice_set(self->state_notice, LCD_NOTICE_WARNING, text);
    } else if (!lcd_rig_is_lit(self->rig)) {
        lcd_notice_set(self->state_notice, LCD_NOTICE_INFO,
                       _("The backlight is off. These settings apply once it is on."));
        lcd_notice_set_button(self->state_notice, _("Power On"), "win.power-on");
    } else {
        lcd_notice_set(self->state_notice, LCD_NOTICE_INFO, NULL);
    }
}

static void show_dimming(LcdBacklightPage *self)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const LcdBoardPwm *pwm = &lcd_session_get_board(self->session)->pwm;
    const LcdDimming wanted = lcd_session_get_dimming(self->session);

    self->showing = TRUE;
    gtk_spin_button_set_value(self->frequency, wanted.frequency_hz);
    gtk_spin_button_set_value(self->duty, wanted.duty_percent);
    self->showing = FALSE;
    gtk_scale_clear_marks(self->duty_scale);
    gtk_scale_add_mark(self->duty_scale, lowest_duty_percent(self), GTK_POS_BOTTOM, NULL);

    g_autoptr(GPtrArray) checks = lcd_bench_check_dimming(panel, pwm, wanted);
    if (pwm->present) {
        show_delivered(self, pwm, lcd_pwm_plan(pwm, panel, wanted).delivered);
    } else {
        gtk_label_set_text(self->delivered, "–");
        gtk_label_set_text(self->pulse, "");
    }
    lcd_check_list_set(self->checks, checks);
    show_kind(self);
    show_state(self, lcd_checks_verdict(checks) != LCD_VERDICT_FAIL);
}

static void show_current(LcdBacklightPage *self)
{
    const LcdWorkerStatus *status = lcd_rig_get_status(self->rig);
    const LcdRailReading reading =
        status->connected &&
                lcd_session_get_board(self->session)->sensors[LCD_RAIL_BACKLIGHT].present
            ? status->bench.rails[LCD_RAIL_BACKLIGHT]
            : (LcdRailReading){NAN, NAN};
    lcd_label_printf(self->current, "%s   %s", lcd_reading_text(reading.volts, 2, "V").text,
                     lcd_reading_text(reading.amps, 3, "A").text);
}

GtkWidget *lcd_backlight_page_new(LcdSession *session)
{
    LcdBacklightPage *self = g_object_new(lcd_backlight_page_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);
    lcd_spin_button_accept_any_decimal(self->frequency);
    lcd_spin_button_accept_any_decimal(self->duty);
    lcd_follow(session, "dimming-changed", show_dimming, self);
    lcd_follow(self->rig, "changed", show_dimming, self);
    lcd_follow(self->rig, "readings", show_current, self);
    show_dimming(self);
    show_current(self);
    return GTK_WIDGET(self);
}

static void lcd_backlight_page_class_init(LcdBacklightPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LCD_UI("backlight/backlight-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, frequency);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, duty);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, duty_scale);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, delivered);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, pulse);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, current);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, kind_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, state_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdBacklightPage, checks);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_slid);
}

static void lcd_backlight_page_init(LcdBacklightPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
