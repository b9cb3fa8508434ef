/* Numbers as text: in the user's locale for people, the same everywhere for files. */
#pragma once

#include "core/base/range.h"

/* Returned by value, so that it can stand in an argument list: lcd_number(volts, 2).text */
typedef struct {
    char text[96];
} LcdNumberText;

/* For people: at most `decimals` places, without trailing zeros. NAN is a dash. */
LcdNumberText lcd_number(double value, int decimals);
/* For people: "4.5 to 5.5 V", "at least 450 ms", "at most 3 A" or "no limit". */
LcdNumberText lcd_number_range(LcdRange range, int decimals, const char *unit);

/* For files: like lcd_number(), always with a point. */
LcdNumberText lcd_number_plain(double value, int decimals);
/* For files: the shortest text that reads back as the same value. */
LcdNumberText lcd_number_exact(double value);

/* Reads one finite decimal number, with a point or a comma, in any locale. */
gboolean lcd_number_parse(const char *text, double *value);

double lcd_number_round(double value, int decimals);
