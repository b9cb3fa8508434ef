#include "cli/command.h"

const LcdCommand lcd_diagnose_commands[] = {
    {NULL},
};
