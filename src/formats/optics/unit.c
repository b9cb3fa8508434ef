#include "formats/optics/unit.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/optics/optics-sheet.h"
#include "formats/optics/words.h"

#include <glib/gi18n.h>
#include <string.h>

#define PER_SQUARE_METRE "( ?/ ?(m\\^?[2²]|sqm)|[ ·.*_]?m(\\^?-?2|⁻²))"
#define METRES_PER_FOOT 0.3048
/* Sheds the binary rounding of a product, so that 0.0055 s equals 5.5 ms. */
#define EXACT_DECIMALS 12
#define LONGEST_UNIT 24

static const struct {
    const char *pattern, *base;
    double scale;
} units[] = {
    {"^(cd" PER_SQUARE_METRE "|nits?|nt)$", LCD_OPTICS_NITS, 1},
    {"^(mcd" PER_SQUARE_METRE "|m(illi)?nits?)$", LCD_OPTICS_NITS, 1e-3},
    {"^kcd" PER_SQUARE_METRE "$", LCD_OPTICS_NITS, 1e3},
    {"^(fl|ft[ -]?l|foot[ -]?lamberts?)$", LCD_OPTICS_NITS,
     1 / (G_PI * METRES_PER_FOOT * METRES_PER_FOOT)},
    {"^(s|secs?|seconds?|sekunden)$", "ms", 1e3},
    {"^(ms|msecs?|milliseconds?)$", "ms", 1},
    {"^([uµμ]s(ecs?)?|microseconds?)$", "ms", 1e-3},
    {"^(v|volts?)$", LCD_OPTICS_VOLTS, 1},
    {"^(mv|millivolts?)$", LCD_OPTICS_VOLTS, 1e-3},
    {"^[uµμ]v$", LCD_OPTICS_VOLTS, 1e-6},
    {"^(%|percent|pct)$", "%", 1},
    {"^db$", "dB", 1},
    /* Known only so that they are refused in a title, or without brackets, too. */
    {"^(lux|lx|lm|fc|m?cd|m?cd ?/ ?(cm|ft|in)\\^?[2²])$", LCD_OPTICS_NITS},
    {"^(ns|frames?)$", "ms"},
    {"^(db[vm]|m?vpp|m?vrms)$", LCD_OPTICS_VOLTS},
    {"^([cm]m|px|pixels?|inch(es)?)$", LCD_OPTICS_LENGTH},
};

LcdOpticsUnit lcd_optics_unit_parse(const char *text)
{
    LcdOpticsUnit unit = {0};
    g_autofree char *bare = lcd_words_replace("^[\\s(\\[]*(in )?|[\\s)\\]]+$", text, "");
    if (lcd_words_match("^(-*|n/?a|: ?1|ratio|none|a\\.?u\\.?|cie( ?1931)?)$", bare))
        return unit;
    g_utf8_strncpy(unit.text, bare, LONGEST_UNIT);
    for (gsize i = 0; i < G_N_ELEMENTS(units) && unit.base == NULL; i++) {
        if (lcd_words_match(units[i].pattern, bare)) {
            unit.base = units[i].base;
            unit.scale = units[i].scale;
        }
    }
    return unit;
}

/* Takes the `length` bytes at `at` out of `text` if they are a known unit. */
static char *cut_unit(const char *text, const char *at, gsize length, LcdOpticsUnit *unit)
{
    if (length > LONGEST_UNIT)
        return NULL;
    g_autofree char *part = g_strndup(at, length);
    const LcdOpticsUnit found = lcd_optics_unit_parse(part);
    if (found.base == NULL)
        return NULL;
    *unit = found;
    g_autofree char *before = g_strndup(text, at - text);
    g_autofree char *rest = g_strjoin(" ", before, at + length, NULL);
    return lcd_words_replace("[ _/,:]+$", rest, "");
}

char *lcd_optics_unit_split(const char *text, LcdOpticsUnit *unit)
{
    *unit = (LcdOpticsUnit){0};
    char *rest = NULL;
    for (const char *at = text; *at != '\0' && rest == NULL; at++) {
        if (*at == '(' || *at == '[') {
            const gsize length = strcspn(at, ")]");
            rest = cut_unit(text, at, length + (at[length] != '\0'), unit);
        } else if (at == text || strchr(" _/,:", at[-1]) ||
                   (*at == '%' && g_ascii_isalpha(at[-1]))) {
            /* In "10 to 90 %" it belongs to the figure. */
            if (at - text < 2 || *at != '%' || !g_ascii_isdigit(at[-2]))
                rest = cut_unit(text, at, strlen(at), unit);
        }
    }
    return rest ? rest : g_strdup(text);
}

gboolean lcd_optics_unit_is(const LcdOpticsUnit *unit, const char *base)
{
    return g_strcmp0(unit->base, base) == 0;
}

gboolean lcd_optics_unit_convert(const LcdOpticsUnit *unit, const char *base, double *value,
                                 GError **error)
{
    if (*unit->text == '\0')
        return TRUE;
    if (!lcd_optics_unit_is(unit, base) || unit->scale == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” is not a unit that converts to %s."),
                        unit->text, *base ? base : _("a plain number"));
    if (unit->scale != 1)
        *value = lcd_number_round(*value * unit->scale, EXACT_DECIMALS);
    return TRUE;
}
