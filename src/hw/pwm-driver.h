/* What each PWM chip provides. Private to this folder. */
#pragma once

#include "hw/pwm.h"

typedef struct {
    const char *name;
    const char *description; /* marked with N_() */
    /* Its frequencies are each base divided by each divider; a base's index is its clock code. */
    const double *bases_hz;
    int base_count;
    int min_divider, max_divider;
    int full_duty_code;
    gint64 settle_us;

    gboolean (*identify)(LcdBridge *bridge, const LcdBoardPwm *pwm, GError **error);
    void (*queue_setup)(LcdBatch *batch, const LcdBoardPwm *pwm);
    void (*queue_frequency)(LcdBatch *batch, const LcdBoardPwm *pwm, const LcdPwmPlan *plan);
    LcdBridgeSpan (*queue_duty)(LcdBatch *batch, const LcdBoardPwm *pwm, int duty_code);
    gboolean (*verify)(LcdBridge *bridge, const LcdBoardPwm *pwm, const LcdPwmPlan *plan,
                       GError **error);
} LcdPwmDriver;

extern const LcdPwmDriver lcd_emc2301_driver;
extern const LcdPwmDriver lcd_pca9685_driver;

/* Both chips have byte-wide registers. */
LcdI2cTarget lcd_pwm_target(const LcdBoardPwm *pwm);
LcdI2cTransfer lcd_pwm_queue_write(LcdBatch *batch, const LcdBoardPwm *pwm, guint8 reg,
                                   guint8 value);
gboolean lcd_pwm_read(LcdBridge *bridge, const LcdBoardPwm *pwm, const guint8 *registers,
                      guint8 *values, gsize count, GError **error);
/* Reports a setting that does not read back, and returns FALSE. */
gboolean lcd_pwm_fail_setting(const LcdBoardPwm *pwm, GError **error);
