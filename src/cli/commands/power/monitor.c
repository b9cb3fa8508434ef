#include "cli/command.h"

const LcdCommand lcd_monitor_commands[] = {
    {NULL},
};
