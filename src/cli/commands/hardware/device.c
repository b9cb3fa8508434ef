#include "cli/command.h"

const LcdCommand lcd_device_commands[] = {
    {NULL},
};
