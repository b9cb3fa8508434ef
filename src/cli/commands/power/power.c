#include "cli/command.h"

const LcdCommand lcd_power_commands[] = {
    {NULL},
};
