#include "cli/command.h"

const LcdCommand lcd_optics_commands[] = {
    {NULL},
};
