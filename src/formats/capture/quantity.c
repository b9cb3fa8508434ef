#include "formats/capture/quantity.h"

#include "formats/capture/line-reader.h"

#include <math.h>
#include <string.h>

#define NO_UNIT ((LcdUnit){LCD_DIMENSION_NONE, 1})
/* More digits would overflow the mantissa, and are far below any instrument's resolution. */
#define FULL_MANTISSA 100000000000000000ULL
#define LARGEST_EXPONENT 9999
/* Oscilloscopes write 9.9e37 for a sample that is off the scale. */
#define LARGEST_VALUE 1e15

static LcdDimension dimension_named(const char *word)
{
    static const struct {
        const char *words[8];
        LcdDimension dimension;
    } names[] = {
        {{"s", "sec", "secs", "second", "seconds"}, LCD_DIMENSION_SECONDS},
        {{"v", "volt", "volts", "v dc", "vdc"}, LCD_DIMENSION_VOLTS},
        {{"a", "amp", "amps", "ampere", "amperes", "a dc"}, LCD_DIMENSION_AMPS},
        {{"hz", "sa/s"}, LCD_DIMENSION_HERTZ},
        {{"logic", "value", "sequence"}, LCD_DIMENSION_PLAIN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_strv_contains(names[i].words, word))
            return names[i].dimension;
    }
    return LCD_DIMENSION_NONE;
}

LcdUnit lcd_unit_parse(const char *text)
{
    static const struct {
        const char *prefix;
        double scale;
    } prefixes[] = {
        {"", 1},         {"m", 1e-3},     {"milli", 1e-3}, {"u", 1e-6},    {"µ", 1e-6},
        {"μ", 1e-6},     {"micro", 1e-6}, {"n", 1e-9},     {"nano", 1e-9}, {"p", 1e-12},
        {"pico", 1e-12}, {"f", 1e-15},    {"k", 1e3},      {"g", 1e9},
    };
    g_autofree char *word = g_utf8_strdown(text, -1);
    g_strstrip(g_strdelimit(word, "()[]", ' '));
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        if (!g_str_has_prefix(word, prefixes[i].prefix))
            continue;
        const LcdDimension dimension = dimension_named(word + strlen(prefixes[i].prefix));
        /* No instrument samples in millihertz. */
        const gboolean mega = dimension == LCD_DIMENSION_HERTZ && *word == 'm';
        if (dimension != LCD_DIMENSION_NONE)
            return (LcdUnit){dimension, mega ? 1e6 : prefixes[i].scale};
    }
    return NO_UNIT;
}

LcdUnit lcd_unit_of_heading(const char *heading, gsize *name_length)
{
    for (const char *at = heading; *at != '\0'; at++) {
        const gboolean after_digit =
            at > heading && g_ascii_isdigit(at[-1]) && g_ascii_isalpha(*at);
        const gboolean after_time = at == heading + strlen("time") &&
                                    g_ascii_strncasecmp(heading, "time", strlen("time")) == 0;
        if (at > heading && !after_digit && !after_time && strchr("([_/ ", *at) == NULL)
            continue;
        const LcdUnit unit = lcd_unit_parse(*at == '_' || *at == '/' ? at + 1 : at);
        /* "Channel A" and a bare "A" are names. */
        const gboolean is_letter = g_str_equal(at + (*at == ' '), "A") && !after_digit;
        if (unit.dimension != LCD_DIMENSION_NONE && !is_letter) {
            *name_length = at - heading;
            return unit;
        }
    }
    *name_length = strlen(heading);
    return NO_UNIT;
}

static const char *read_exponent(const char *at, int *exponent)
{
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (*digit < '0' || *digit > '9')
        return at;
    int value = 0;
    for (; *digit >= '0' && *digit <= '9'; digit++)
        value = MIN(value * 10 + (*digit - '0'), LARGEST_EXPONENT);
    *exponent += at[1] == '-' ? -value : value;
    return digit;
}

/* Returns what follows the number, or NULL. strtod() would take most of a large capture's time. */
static const char *read_number(const char *at, double *value)
{
    static const double powers[] = {1e0, 1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7, 1e8,
                                    1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16};
    const gboolean negative = *at == '-';
    guint64 mantissa = 0;
    int exponent = 0;
    gboolean any_digit = FALSE;
    gboolean in_fraction = FALSE;
    for (at += negative || *at == '+';; at++) {
        if (*at >= '0' && *at <= '9') {
            const gboolean fits = mantissa < FULL_MANTISSA;
            mantissa = fits ? mantissa * 10 + (*at - '0') : mantissa;
            exponent += !fits - in_fraction;
            any_digit = TRUE;
        } else if ((*at == '.' || *at == ',') && !in_fraction) {
            in_fraction = TRUE;
        } else {
            break;
        }
    }
    if (!any_digit)
        return NULL;
    if (*at == 'e' || *at == 'E')
        at = read_exponent(at, &exponent);

    const gsize size = ABS(exponent);
    const double power = size < G_N_ELEMENTS(powers) ? powers[size] : pow(10, (double)size);
    *value = exponent < 0 ? (double)mantissa / power : (double)mantissa * power;
    *value = negative ? -*value : *value;
    return at;
}

static gboolean parse_with_unit(const char *text, double *scale, double *value)
{
    g_autofree char *plain = g_strstrip(lcd_line_decode(text));
    const char *rest = read_number(plain, value);
    if (rest == NULL || *rest == '\0')
        return rest != NULL;
    const LcdUnit unit = lcd_unit_parse(rest);
    *scale = unit.scale;
    return unit.dimension > LCD_DIMENSION_PLAIN;
}

gboolean lcd_quantity_parse(const char *text, double scale, double *value)
{
    const char *rest = read_number(text, value);
    if ((rest == NULL || *rest != '\0') && !parse_with_unit(text, &scale, value))
        return FALSE;
    const gboolean in_range = fabs(*value) < LARGEST_VALUE;
    *value *= scale;
    return in_range;
}
