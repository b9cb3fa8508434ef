#include "core/pattern/pattern.h"

#include "core/base/error.h"
#include "core/pattern/drawing.h"

#include <glib/gi18n.h>
#include <string.h>

#define BOARD_SUFFIX "@board"
#define CATALOGUE_BITS 8

int lcd_pattern_kind_count_parameters(const LcdPatternKind *kind)
{
    int count = 0;
    while (count < LCD_PATTERN_MAX_PARAMETERS && kind->parameters[count].id != NULL)
        count++;
    return count;
}

char *lcd_pattern_kind_usage(const LcdPatternKind *kind)
{
    GString *usage = g_string_new(kind->id);
    for (int i = 0; i < lcd_pattern_kind_count_parameters(kind); i++)
        g_string_append_printf(usage, "%c%s", i == 0 ? ':' : ',', kind->parameters[i].id);
    return g_string_free(usage, FALSE);
}

static int convert_value(LcdParameterType type, int value, int from_bits, int to_bits)
{
    if (type == LCD_PARAMETER_LEVEL)
        return lcd_level_convert(value, from_bits, to_bits);
    return type == LCD_PARAMETER_BIT ? MAX(0, value + to_bits - from_bits) : value;
}

LcdPatternParameter lcd_pattern_parameter(const LcdPatternKind *kind, int index, int bits)
{
    LcdPatternParameter parameter = kind->parameters[index];
    parameter.max = convert_value(parameter.type, parameter.max, CATALOGUE_BITS, bits);
    parameter.preset = convert_value(parameter.type, parameter.preset, CATALOGUE_BITS, bits);
    return parameter;
}

LcdPattern lcd_pattern_preset(int kind, int bits)
{
    LcdPattern pattern = {.kind = kind, .bits = bits};
    for (int i = 0; i < LCD_PATTERN_MAX_PARAMETERS; i++)
        pattern.values[i] = lcd_pattern_parameter(lcd_pattern_kind(&pattern), i, bits).preset;
    return pattern;
}

LcdPattern lcd_pattern_at_depth(const LcdPattern *pattern, int bits)
{
    LcdPattern converted = *pattern;
    converted.bits = bits;
    for (int i = 0; i < LCD_PATTERN_MAX_PARAMETERS; i++)
        converted.values[i] = convert_value(lcd_pattern_kind(pattern)->parameters[i].type,
                                            pattern->values[i], pattern->bits, bits);
    return converted;
}

static gboolean parse_kind(const char *id, int bits, LcdPattern *pattern, GError **error)
{
    int count = 0;
    const LcdPatternKind *kinds = lcd_pattern_kinds(&count);
    g_autoptr(GString) wanted = g_string_ascii_down(g_string_new(id));
    g_string_replace(wanted, "grey", "gray", 0);
    g_string_replace(wanted, "colour", "color", 0);
    for (int i = 0; i < count; i++) {
        if (g_str_equal(kinds[i].id, wanted->str)) {
            *pattern = lcd_pattern_preset(i, bits);
            return TRUE;
        }
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    _("There is no pattern “%s”. “lcdbench-cli pattern list” names them all."), id);
}

static gboolean parse_value(const char *text, int index, LcdPattern *pattern, GError **error)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    const LcdPatternParameter parameter = lcd_pattern_parameter(kind, index, pattern->bits);
    gint64 value = 0;
    if (!g_ascii_string_to_signed(text, 10, parameter.min, parameter.max, &value, NULL)) {
        g_autofree char *usage = lcd_pattern_kind_usage(kind);
        return lcd_fail(
            error, LCD_ERROR_INPUT,
            _("In %s, %s is “%s”. At %d bits per colour it takes a whole number from %d to %d."),
            usage, parameter.id, text, pattern->bits, parameter.min, parameter.max);
    }
    pattern->values[index] = (int)value;
    return TRUE;
}

static gboolean parse_values(const char *text, LcdPattern *pattern, GError **error)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    const int most = lcd_pattern_kind_count_parameters(kind);
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    const int count = (int)g_strv_length(words);
    /* Two levels of three are a slip, not a wish for the preset. */
    if (count == 0 || count > most ||
        (count < most && kind->parameters[count].type == LCD_PARAMETER_LEVEL)) {
        g_autofree char *usage = lcd_pattern_kind_usage(kind);
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s:%s” does not fit the form %s."), kind->id,
                        text, usage);
    }
    for (int i = 0; i < count; i++) {
        if (!parse_value(g_strstrip(words[i]), i, pattern, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_pattern_parse(const char *name, int bits, LcdPattern *pattern, GError **error)
{
    g_autofree char *id = g_strstrip(g_utf8_make_valid(name, -1));
    const gboolean board_form = g_str_has_suffix(id, BOARD_SUFFIX);
    if (board_form)
        id[strlen(id) - strlen(BOARD_SUFFIX)] = '\0';
    char *colon = strchr(id, ':');
    if (colon != NULL)
        *colon = '\0';

    LcdPattern parsed;
    if (!parse_kind(id, bits, &parsed, error) ||
        (colon != NULL && !parse_values(colon + 1, &parsed, error)))
        return FALSE;
    parsed.board_form = board_form;
    *pattern = parsed;
    return TRUE;
}

/* "red" is plainly full red, but "gray" would leave the reader guessing. */
static gboolean goes_without_saying(const LcdPattern *pattern)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    for (int i = 0; i < lcd_pattern_kind_count_parameters(kind); i++) {
        const LcdPatternParameter parameter = lcd_pattern_parameter(kind, i, pattern->bits);
        if (pattern->values[i] != parameter.preset || parameter.type == LCD_PARAMETER_BIT ||
            (parameter.type == LCD_PARAMETER_LEVEL && parameter.preset != parameter.max))
            return FALSE;
    }
    return TRUE;
}

char *lcd_pattern_name(const LcdPattern *pattern)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    const int count = goes_without_saying(pattern) ? 0 : lcd_pattern_kind_count_parameters(kind);
    GString *name = g_string_new(kind->id);
    for (int i = 0; i < count; i++)
        g_string_append_printf(name, "%c%d", i == 0 ? ':' : ',', pattern->values[i]);
    if (pattern->board_form)
        g_string_append(name, BOARD_SUFFIX);
    return g_string_free(name, FALSE);
}

void lcd_pattern_step(LcdPattern *pattern, int steps)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    if (kind->step != NULL) {
        kind->step(pattern->values, pattern->bits, steps);
        return;
    }
    const LcdPatternParameter parameter = lcd_pattern_parameter(kind, 0, pattern->bits);
    pattern->values[0] = CLAMP(pattern->values[0] + steps, parameter.min, parameter.max);
}

gboolean lcd_pattern_moves(const LcdPattern *pattern)
{
    const LcdRaster any = {.width = 1, .height = 1, .bits = CATALOGUE_BITS};
    g_autoptr(LcdDrawing) drawing = lcd_drawing_new(pattern, any, 0);
    return drawing->moves;
}

int lcd_pattern_points(const LcdPattern *pattern, LcdPoint points[LCD_PATTERN_MAX_POINTS])
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    return kind->locate != NULL ? kind->locate(pattern->values, points) : 0;
}
