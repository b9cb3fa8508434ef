/* Numbers and units as instruments write them. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_DIMENSION_NONE,
    LCD_DIMENSION_PLAIN, /* a word that stands in a row of units, such as "logic" or "Value" */
    LCD_DIMENSION_SECONDS,
    LCD_DIMENSION_VOLTS,
    LCD_DIMENSION_AMPS,
    LCD_DIMENSION_HERTZ,
} LcdDimension;

typedef struct {
    LcdDimension dimension;
    double scale; /* to the base unit */
} LcdUnit;

/* "ms", "(µs)", "Volt", "milliseconds", "V DC", "kHz". Other text has no dimension and scale 1. */
LcdUnit lcd_unit_parse(const char *text);
/* The unit at the end of a heading: "Time (ms)", "vcc_mV", "CH1V". `name_length` receives the
 * length of what comes before it. */
LcdUnit lcd_unit_of_heading(const char *heading, gsize *name_length);

/* A number with a point or a comma, in the base unit: times `scale`, unless it has a unit of its
 * own, as "10 ns" has. This runs for every cell of a capture, so plain numbers are quick. */
gboolean lcd_quantity_parse(const char *text, double scale, double *value);
