#include "cli/command.h"

const LcdCommand lcd_judge_commands[] = {
    {NULL},
};
