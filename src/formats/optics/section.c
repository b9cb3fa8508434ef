#include "formats/optics/section.h"

#include "formats/optics/words.h"

#include <string.h>

#define LONGEST_TITLE 200
/* The unit in "Delay (µs)" or "Miami, FL" is not that of the readings. */
#define OF_READINGS                                                                                \
    "\\b(response|rise|fall|luminance|brightness)|^\\W*(all|units?|einheit(en)?|times?|values?|"   \
    "readings?|results?|measure\\w+|\\S+$)(?!\\w)"

static const struct {
    const char *pattern, *name; /* no name if the datasheets do not limit its luminance */
} patterns[] = {
    {"\\b(white|wei(ß|ss)(bild)?|(l|gr[ae]y( level)? ?)(255|1023))\\b|白", "white"},
    {"\\b(black|dark (screen|state|level)|schwarz(bild|wert)?|(l|gr[ae]y( level)? ?)0)\\b|黑",
     "black"},
    {"\\b(red|rot)\\b|紅", "red"},
    {"\\b(green|grün)\\b|綠", "green"},
    {"\\b(blue|blau)\\b|藍", "blue"},
    {"\\b(bare backlight|(backlight|blu) (only|alone))\\b", "backlight"},
    {"\\b(gr[ae]y(?!( level)? "
     "?(0|255|1023)\\b)\\d*|grau|cyan|magenta|yellow|checker\\w*|cross.?talk|flicker)\\b|灰"},
};

/* Finds the pattern in a longer title. Two of them leave it open which one a figure is of. */
static gboolean find_pattern(const char *title, const LcdPanel *panel, LcdReadingName *name)
{
    int found = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        if (!lcd_words_match(patterns[i].pattern, title))
            continue;
        if (found++ > 0 || patterns[i].name == NULL ||
            !lcd_reading_name_parse(patterns[i].name, panel, name))
            *name = (LcdReadingName){0};
    }
    return found > 0;
}

/* Where the unit of this kind is, or belongs. */
static int find_unit(const LcdOpticsSection *section, const char *base)
{
    int i = 0;
    while (i + 1 < LCD_OPTICS_SECTION_UNITS && section->units[i].base != NULL &&
           !lcd_optics_unit_is(&section->units[i], base))
        i++;
    return i;
}

/* "Units: fL and s" */
static void keep_units(LcdOpticsSection *section, const char *title)
{
    LcdOpticsUnit unit;
    g_autofree char *rest = lcd_optics_unit_split(title, &unit);
    if (unit.base == NULL)
        return;
    section->units[find_unit(section, unit.base)] = unit;
    g_autofree char *others = lcd_words_replace(" and$", rest, "");
    keep_units(section, others);
}

void lcd_optics_section_read(LcdOpticsSection *section, const LcdOpticsRow *row,
                             const LcdPanel *panel)
{
    if (strlen(row->text) > LONGEST_TITLE)
        return;
    g_autofree char *title = lcd_words_replace("^(#+|\\d+[.)]) *", row->text, "");
    LcdReadingName name = lcd_reading_name_plain();
    const gboolean is_name = lcd_reading_name_parse(title, panel, &name);
    const gboolean is_pattern = (!is_name || name.is_plain) && find_pattern(title, panel, &name);
    if (is_name ? name.is_plain || !lcd_reading_name_is_luminance(&name)
                : !is_pattern && lcd_words_match(OF_READINGS, title))
        keep_units(section, title);

    /* "Luminance" below "Black" is the heading of its one column. */
    if (!is_pattern && (!is_name || (name.is_plain && section->title != NULL &&
                                     lcd_reading_name_is_luminance(&section->name))))
        return;
    g_free(lcd_optics_unit_split(title, &name.unit));
    section->title = row->text;
    section->name = name;
}

LcdReadingName lcd_optics_section_name(const LcdOpticsSection *section, gboolean is_luminance)
{
    LcdReadingName name = section->name;
    name.point = (LcdReadingPoint){0};
    name.unit = (LcdOpticsUnit){0};
    if (section->title == NULL)
        return lcd_reading_name_plain();
    if (lcd_reading_name_is_luminance(&name) ||
        (!is_luminance && name.quantity != LCD_QUANTITY_UNIFORMITY))
        return name;
    /* These two are read on gray, and the other results on white. */
    if (name.quantity == LCD_QUANTITY_CROSSTALK || name.quantity == LCD_QUANTITY_FLICKER)
        return (LcdReadingName){0};
    return lcd_reading_name_plain();
}

LcdOpticsUnit lcd_optics_section_unit(const LcdOpticsSection *section, const char *base)
{
    if (lcd_optics_unit_is(&section->name.unit, base))
        return section->name.unit;
    return section->units[find_unit(section, base)];
}
