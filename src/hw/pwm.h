/* The backlight's PWM output, whichever chip makes it. Duty is the share of time that the light is
 * on, at either polarity. Every function needs `pwm->present`. */
#pragma once

#include "core/backlight/backlight.h"
#include "hw/i2c.h"

typedef struct {
    LcdDimming wanted, delivered;
    int clock_code, divider, duty_code; /* the chip's own figures */
} LcdPwmPlan;

/* The nearest setting that the chip has. If `wanted` is legal for `panel`, which may be NULL, it
 * is the nearest legal one, where the chip has any. */
LcdPwmPlan lcd_pwm_plan(const LcdBoardPwm *pwm, const LcdPanel *panel, LcdDimming wanted);
/* lcd_backlight_check() on what the chip delivers, and `board-pwm`: how near that is. A wanted
 * figure that is illegal fails, however it would be rounded. */
GPtrArray *lcd_pwm_check(const LcdBoardPwm *pwm, const LcdPanel *panel, const LcdPwmPlan *plan);

const char *lcd_pwm_chip_name(const LcdBoardPwm *pwm);
/* Checks that the chip answers. It writes no register. */
gboolean lcd_pwm_identify(LcdBridge *bridge, const LcdBoardPwm *pwm, GError **error);

/* Takes the chip from any state to a dark output. Do it before the backlight's supply goes on: an
 * EMC2301 left alone goes to 100 %. */
void lcd_pwm_queue_setup(LcdBatch *batch, const LcdBoardPwm *pwm);
/* Returns when the output starts. `previous` is the plan in force, or NULL if the output is dark;
 * an unchanged frequency is not written again. */
LcdBridgeSpan lcd_pwm_queue_set(LcdBatch *batch, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                                const LcdPwmPlan *previous);
LcdBridgeSpan lcd_pwm_queue_off(LcdBatch *batch, const LcdBoardPwm *pwm);

/* How long after leaving dark the duty is the planned one: the EMC2301 first "spins up" at 30 %. */
gint64 lcd_pwm_settle_us(const LcdBoardPwm *pwm);
/* Once settled: reads the setting back, and fails if the chip is delivering anything else. */
gboolean lcd_pwm_verify(LcdBridge *bridge, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                        GError **error);
