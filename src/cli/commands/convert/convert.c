#include "cli/command.h"

const LcdCommand lcd_convert_commands[] = {
    {NULL},
};
