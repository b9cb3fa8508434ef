#include "cli/command.h"

const LcdCommand lcd_job_commands[] = {
    {NULL},
};
