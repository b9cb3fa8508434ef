/* The units of optical readings, and their conversion to those of the sheet. */
#pragma once

#include <glib.h>

#define LCD_OPTICS_VOLTS "V"
#define LCD_OPTICS_LENGTH "mm"

/* All zeros is no unit. */
typedef struct {
    char text[128];   /* as it was written */
    const char *base; /* the sheet's unit for this kind of reading; NULL if it is unknown */
    double scale;     /* to `base`; 0 if there is no exact conversion */
} LcdOpticsUnit;

/* "ms", "[cd/m²]". A dash or a word such as "ratio" is no unit. */
LcdOpticsUnit lcd_optics_unit_parse(const char *text);
/* `text` without its unit, if it has a known one: "rise (s)", "rise_ms", "Luminance in fL". */
char *lcd_optics_unit_split(const char *text, LcdOpticsUnit *unit);

gboolean lcd_optics_unit_is(const LcdOpticsUnit *unit, const char *base);
/* `base` is empty for a plain number. A value without a unit is left as it is. */
gboolean lcd_optics_unit_convert(const LcdOpticsUnit *unit, const char *base, double *value,
                                 GError **error);
