#include "cli/command.h"

const LcdCommand lcd_panel_commands[] = {
    {NULL},
};
