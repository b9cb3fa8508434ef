/* The output of either PWM chip. */
#pragma once

typedef struct {
    double hz;
    double high_share;
    double until_us; /* when it next changes by itself */
} LcdSimPwm;
