/* The state machine: which step follows from where, and the automatic sequences. */
#include "bench/bench-private.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

gboolean lcd_bench_step_follows(const LcdBench *bench, LcdPowerStep step)
{
    static const LcdPowerState starts[LCD_STEP_COUNT] = {
        [LCD_STEP_VIDEO_ON] = LCD_POWER_OFF,
        [LCD_STEP_BACKLIGHT_ON] = LCD_POWER_VIDEO,
        [LCD_STEP_BACKLIGHT_OFF] = LCD_POWER_LIT,
        [LCD_STEP_VIDEO_OFF] = LCD_POWER_VIDEO,
    };
    return !bench->passive && bench->status.state == starts[step] &&
           !(bench->status.found_on && step == LCD_STEP_BACKLIGHT_ON);
}

static gboolean refuse_step(GError **error)
{
    return lcd_fail(error, LCD_ERROR_REFUSED,
                    _("That step does not come next. The order is supply and video on, backlight "
                      "on, backlight off, video and supply off."));
}

/* After a cancellation or a refusal. A failure on the way down is the greater news. */
static void back_out(LcdBench *bench, gboolean (*go_down)(LcdBench *, GError **), GError **failure)
{
    if (lcd_error_is_device_trouble(*failure) ||
        g_error_matches(*failure, LCD_ERROR, LCD_ERROR_TRIPPED))
        return;
    GError *worse = NULL;
    if (!go_down(bench, &worse)) {
        g_clear_error(failure);
        *failure = worse;
    }
}

static void take_step(LcdBench *bench, LcdPowerStep step, GCancellable *cancellable,
                      GError **failure)
{
    if (!lcd_bench_step_follows(bench, step))
        refuse_step(failure);
    else if (step == LCD_STEP_VIDEO_ON)
        lcd_bench_video_on(bench, cancellable, failure);
    else if (step == LCD_STEP_BACKLIGHT_OFF)
        lcd_bench_backlight_off(bench, failure);
    else if (step == LCD_STEP_VIDEO_OFF)
        lcd_bench_descend(bench, failure);
    else if (!lcd_bench_backlight_on(bench, cancellable, failure))
        back_out(bench, lcd_bench_backlight_off, failure);
}

gboolean lcd_bench_step(LcdBench *bench, LcdPowerStep step, GCancellable *cancellable,
                        GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_setup(bench, &failure))
        take_step(bench, step, cancellable, &failure);
    return lcd_bench_conclude(bench, failure, error);
}

static gboolean ascend(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    return (!bench->status.found_on || lcd_bench_descend(bench, error)) &&
           (lcd_bench_is_powered(bench) || lcd_bench_video_on(bench, cancellable, error)) &&
           (bench->status.state == LCD_POWER_LIT ||
            lcd_bench_backlight_on(bench, cancellable, error));
}

gboolean lcd_bench_power_up(LcdBench *bench, GCancellable *cancellable, GError **error)
{
    GError *failure = NULL;
    if (lcd_bench_require_setup(bench, &failure) && !ascend(bench, cancellable, &failure))
        back_out(bench, lcd_bench_descend, &failure);
    return lcd_bench_conclude(bench, failure, error);
}

gboolean lcd_bench_power_down(LcdBench *bench, GError **error)
{
    if (bench->status.state == LCD_POWER_OFF)
        return TRUE;
    GError *failure = NULL;
    if (lcd_bench_require_setup(bench, &failure))
        lcd_bench_descend(bench, &failure);
    return lcd_bench_conclude(bench, failure, error);
}

static gboolean hold_supply(LcdBench *bench, double seconds, GCancellable *cancellable,
                            GError **error)
{
    if (!lcd_bench_supply_on(bench, cancellable, error))
        return FALSE;
    bench->supply_only_until_us = lcd_bench_now_us(bench) + (gint64)(seconds * G_USEC_PER_SEC);
    return lcd_bench_sample_until(bench, bench->supply_only_until_us, cancellable, error) &&
           lcd_bench_descend(bench, error);
}

gboolean lcd_bench_supply_only(LcdBench *bench, double seconds, GCancellable *cancellable,
                               GError **error)
{
    if (!lcd_bench_require_setup(bench, error))
        return FALSE;
    if (!(seconds >= 0 && seconds <= LCD_SUPPLY_ONLY_MAX_S))
        return lcd_fail(
            error, LCD_ERROR_REFUSED,
            _("“Supply only” is outside the datasheet, and lasts at most %s s, not %s s."),
            lcd_number(LCD_SUPPLY_ONLY_MAX_S, 1).text, lcd_number(seconds, 1).text);
    if (lcd_bench_is_powered(bench))
        return lcd_fail(error, LCD_ERROR_REFUSED, _("Power the panel down first."));

    GError *failure = NULL;
    if (!hold_supply(bench, seconds, cancellable, &failure))
        back_out(bench, lcd_bench_descend, &failure);
    return lcd_bench_conclude(bench, failure, error);
}
