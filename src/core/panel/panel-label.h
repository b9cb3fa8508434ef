/* The bar code on a panel. A format such as "CM-L5E31-r-s-g-cc-k-pp-l-ymd-nnnn" has one character
 * for each of the label's. Dashes do not count, capitals and digits at the start name the model,
 * and small letters stand for: r revision, s source driver IC, g gate driver IC, c cell plant, k
 * cell line, p module plant, l module line, y year, m month, d day, n serial number, x anything. */
#pragma once

#include "core/panel/panel.h"

typedef struct {
    const char *id; /* its key in JSON */
    const char *title;
    char *code;    /* as on the label */
    char *meaning; /* NULL if the datasheet does not define the code */
} LcdLabelFact;

typedef struct {
    GArray *facts; /* of LcdLabelFact */
    GArray *years; /* of int: each year that it may mean; empty without a valid date */
    int month, day;
    GPtrArray *warnings; /* sentences */
} LcdLabel;

gboolean lcd_label_names_model(const char *format);

/* Where a label of this format starts in `folded` (see panel-name.h), or NULL. One that names its
 * model may be cut short or have text around it; any other must be the whole text. */
const char *lcd_label_locate(const char *format, const char *folded);

/* `code` is from lcd_label_locate(). Years after `this_year` are left out while others remain. */
LcdLabel *lcd_label_decode(const LcdLabelFormat *format, const char *code, int this_year);
void lcd_label_free(LcdLabel *label);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdLabel, lcd_label_free)

/* "one of 2009-03-15, 2019-03-15 (the year is ambiguous)"; NULL without a date. */
char *lcd_label_describe_date(const LcdLabel *label);
