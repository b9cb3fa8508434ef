/* Which readings a panel's datasheet asks for, in the order in which to take them. */
#pragma once

#include "core/optics/optics-sheet.h"

typedef struct {
    const char *title, *instruction; /* translated */
    GArray *readings;                /* of LcdReading */
} LcdOpticsStep;

/* An array of LcdOpticsStep; empty for a panel without optical limits. */
GArray *lcd_optics_plan(const LcdPanel *panel);

/* How many measuring points it has. */
int lcd_optics_points(const LcdPanel *panel);
/* The name of the pattern to show while taking `reading`. */
char *lcd_optics_pattern_for(const LcdPanel *panel, LcdReading reading);
/* The name of the pattern whose points say where the meter goes; NULL for the centre. */
const char *lcd_optics_target_for(const LcdPanel *panel, LcdQuantity quantity);
