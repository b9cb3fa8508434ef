#include "cli/command.h"

const LcdCommand lcd_ddc_commands[] = {
    {NULL},
};
