/* The slips that people make when they copy a timing out of a datasheet. */
#pragma once

#include "core/panel/panel.h"

/* Undoes those that `timing` shows, and returns what to tell the user; NULL if it shows none. */
char *lcd_mistake_undo(const LcdPanel *panel, LcdTiming *timing);
