#include "cli/command.h"

const LcdCommand lcd_timing_commands[] = {
    {NULL},
};
