#include "sim/chips/pca9685.h"

#include <math.h>

enum {
    REG_MODE_1 = 0x00,
    REG_MODE_2 = 0x01,
    REG_CHANNEL_0 = 0x06,
    REG_ALL_CHANNELS = 0xFA,
    REG_PRESCALE = 0xFE,
};

enum {
    ON_LOW,
    ON_HIGH,
    OFF_LOW,
    OFF_HIGH,
    CHANNEL_SIZE,
};

enum {
    MODE_1_ALL_CALL = 1 << 0,
    MODE_1_SLEEP = 1 << 4,
    MODE_1_INCREMENT = 1 << 5,
    MODE_2_INVERT = 1 << 4,
    FULLY = 1 << 4,
};

#define ALL_CALL_ADDRESS 0x70
#define CHANNELS 16
#define STEPS 4096
#define OSCILLATOR_HZ 25e6
#define MIN_PRESCALE 3

static void write_all_channels(LcdSimPca9685 *chip, int field, guint8 byte)
{
    for (int channel = 0; channel < CHANNELS; channel++)
        chip->registers[REG_CHANNEL_0 + channel * CHANNEL_SIZE + field] = byte;
}

void lcd_sim_pca9685_reset(LcdSimPca9685 *chip)
{
    *chip = (LcdSimPca9685){
        .registers = {[REG_MODE_1] = 0x11, [REG_MODE_2] = 0x04, [REG_PRESCALE] = 0x1E}};
    write_all_channels(chip, OFF_HIGH, FULLY);
}

LcdSimPwm lcd_sim_pca9685_output(const LcdSimPca9685 *chip, int channel)
{
    const guint8 *registers = chip->registers;
    const guint8 *fields = &registers[REG_CHANNEL_0 + channel * CHANNEL_SIZE];
    const int on = fields[ON_HIGH] << 8 | fields[ON_LOW];
    const int off = fields[OFF_HIGH] << 8 | fields[OFF_LOW];
    double duty = ((off - on) & (STEPS - 1)) / (double)STEPS;
    if ((registers[REG_MODE_1] & MODE_1_SLEEP) || (fields[OFF_HIGH] & FULLY))
        duty = 0;
    else if (fields[ON_HIGH] & FULLY)
        duty = 1;
    return (LcdSimPwm){
        .hz = OSCILLATOR_HZ / STEPS / (registers[REG_PRESCALE] + 1),
        .high_share = registers[REG_MODE_2] & MODE_2_INVERT ? 1 - duty : duty,
        .until_us = INFINITY,
    };
}

gboolean lcd_sim_pca9685_answers_all_call(const LcdSimPca9685 *chip, guint8 address)
{
    return address == ALL_CALL_ADDRESS && (chip->registers[REG_MODE_1] & MODE_1_ALL_CALL);
}

static void step_pointer(LcdSimPca9685 *chip)
{
    if (chip->registers[REG_MODE_1] & MODE_1_INCREMENT)
        chip->pointer++;
}

void lcd_sim_pca9685_write(LcdSimPca9685 *chip, guint index, guint8 byte)
{
    if (index == 0) {
        chip->pointer = byte;
        return;
    }
    if (chip->pointer < REG_ALL_CHANNELS)
        chip->registers[chip->pointer] = byte;
    else if (chip->pointer < REG_PRESCALE)
        write_all_channels(chip, chip->pointer - REG_ALL_CHANNELS, byte);
    else if (chip->pointer == REG_PRESCALE && (chip->registers[REG_MODE_1] & MODE_1_SLEEP))
        chip->registers[REG_PRESCALE] = MAX(byte, MIN_PRESCALE);
    step_pointer(chip);
}

guint8 lcd_sim_pca9685_read(LcdSimPca9685 *chip)
{
    const guint8 value = chip->registers[chip->pointer];
    step_pointer(chip);
    return value;
}
