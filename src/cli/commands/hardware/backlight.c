#include "cli/command.h"

const LcdCommand lcd_backlight_commands[] = {
    {NULL},
};
