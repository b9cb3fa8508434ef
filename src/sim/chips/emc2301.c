#include "sim/chips/emc2301.h"

#include <math.h>

enum {
    REG_CONFIG = 0x20,
    REG_STATUS = 0x24,
    REG_POLARITY = 0x2A,
    REG_OUTPUT = 0x2B,
    REG_BASE = 0x2D,
    REG_DUTY = 0x30,
    REG_DIVIDER = 0x31,
    REG_FAN_CONFIG_1 = 0x32,
    REG_FAN_CONFIG_2 = 0x33,
    REG_SPIN_UP = 0x36,
    REG_VALID_TACH = 0x39,
    REG_PRODUCT = 0xFD,
    REG_MAKER = 0xFE,
    REG_REVISION = 0xFF,
};

enum {
    CONFIG_CONTINUOUS_WATCHDOG = 1 << 5,
    STATUS_SPIN_UP_FAILED = 1 << 1,
    STATUS_WATCHDOG = 1 << 7,
    SPIN_UP_NO_KICK = 1 << 5,
    FULL_DUTY = 0xFF,
};

#define WATCHDOG_US 4e6
#define SHORTEST_SPIN_UP_US 250e3

static const double base_hz[] = {26000, 19531, 4882, 2441};
static const guint8 writable[] = {
    REG_CONFIG,  REG_POLARITY,     REG_OUTPUT,       REG_BASE,    REG_DUTY,
    REG_DIVIDER, REG_FAN_CONFIG_1, REG_FAN_CONFIG_2, REG_SPIN_UP, REG_VALID_TACH,
};

void lcd_sim_emc2301_reset(LcdSimEmc2301 *chip, double now_us)
{
    *chip = (LcdSimEmc2301){
        .registers = {[REG_CONFIG] = 0x40,
                      [REG_DIVIDER] = 0x01,
                      [REG_FAN_CONFIG_1] = 0x2B,
                      [REG_FAN_CONFIG_2] = 0x28,
                      [REG_SPIN_UP] = 0x19,
                      [REG_VALID_TACH] = 0xF5,
                      [REG_PRODUCT] = 0x37,
                      [REG_MAKER] = 0x5D,
                      [REG_REVISION] = 0x80},
        .watchdog_us = now_us + WATCHDOG_US,
        .spin_up_us = NAN,
    };
}

/* What is really driven, out of 255, and until when. */
static guint8 drive(LcdSimEmc2301 *chip, double now_us, double *until_us)
{
    guint8 *registers = chip->registers;
    if (now_us >= chip->watchdog_us) {
        registers[REG_STATUS] |= STATUS_WATCHDOG;
        registers[REG_DUTY] = FULL_DUTY;
        chip->watchdog_us = INFINITY;
        chip->spin_up_us = NAN;
    }
    const double length_us = SHORTEST_SPIN_UP_US * (1 << (registers[REG_SPIN_UP] & 3));
    while (now_us >= chip->spin_up_us + length_us) {
        /* With no fan the count is the largest. Only a limit as large is assumed to accept it. */
        const gboolean failed = registers[REG_VALID_TACH] != 0xFF;
        registers[REG_STATUS] |= failed ? STATUS_SPIN_UP_FAILED : 0;
        chip->spin_up_us = failed ? chip->spin_up_us + length_us : NAN;
    }
    *until_us = chip->watchdog_us;
    if (isnan(chip->spin_up_us))
        return registers[REG_DUTY];

    const double kick_end_us = chip->spin_up_us + length_us / 4;
    const gboolean kicking = !(registers[REG_SPIN_UP] & SPIN_UP_NO_KICK) && now_us < kick_end_us;
    *until_us = fmin(*until_us, kicking ? kick_end_us : chip->spin_up_us + length_us);
    const int percent = kicking ? 100 : 30 + 5 * (registers[REG_SPIN_UP] >> 2 & 7);
    return (guint8)(FULL_DUTY * percent / 100);
}

LcdSimPwm lcd_sim_emc2301_output(LcdSimEmc2301 *chip, double now_us)
{
    const guint8 *registers = chip->registers;
    LcdSimPwm pwm = {.hz = base_hz[registers[REG_BASE] & 3] / MAX(registers[REG_DIVIDER], 1)};
    const double duty = drive(chip, now_us, &pwm.until_us) / (double)FULL_DUTY;
    pwm.high_share = registers[REG_POLARITY] & 1 ? 1 - duty : duty;
    return pwm;
}

static void feed_watchdog(LcdSimEmc2301 *chip, double now_us)
{
    if (chip->registers[REG_CONFIG] & CONFIG_CONTINUOUS_WATCHDOG)
        chip->watchdog_us = now_us + WATCHDOG_US;
}

void lcd_sim_emc2301_write(LcdSimEmc2301 *chip, guint index, guint8 byte, double now_us)
{
    if (index == 0) {
        chip->pointer = byte;
        return;
    }
    const guint8 target = chip->pointer++;
    if (target == REG_DUTY) {
        chip->watchdog_us = INFINITY;
        if (byte == 0)
            chip->spin_up_us = NAN;
        else if (chip->registers[REG_DUTY] == 0)
            chip->spin_up_us = now_us;
    }
    if (memchr(writable, target, sizeof writable) != NULL)
        chip->registers[target] = byte;
    feed_watchdog(chip, now_us);
}

guint8 lcd_sim_emc2301_read(LcdSimEmc2301 *chip, double now_us)
{
    double until_us = 0;
    const guint8 driven = drive(chip, now_us, &until_us);
    const guint8 value = chip->pointer == REG_DUTY ? driven : chip->registers[chip->pointer];
    if (chip->pointer == REG_STATUS)
        chip->registers[REG_STATUS] = 0;
    feed_watchdog(chip, now_us);
    return value;
}
