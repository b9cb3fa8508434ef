/* The "board" commands, which are listed with the "device" ones. */
#pragma once

#include "cli/command.h"

LcdExit lcd_run_board_list(LcdCall *call);
LcdExit lcd_run_board_show(LcdCall *call);
LcdExit lcd_run_board_release(LcdCall *call);
