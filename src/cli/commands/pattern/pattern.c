#include "cli/command.h"

const LcdCommand lcd_pattern_commands[] = {
    {NULL},
};
