/* The readings on one line of the terminal, while a panel is on. */
#pragma once

#include "bench/bench.h"

/* Becomes the bench's observer, if standard error is a terminal. */
void lcd_live_line_follow(LcdBench *bench);
