#include "formats/optics/figure.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/optics/words.h"

#include <glib/gi18n.h>
#include <string.h>

gboolean lcd_figure_is_numeric(const char *cell)
{
    const char *digits = cell + strspn(cell, "+-.,");
    return g_ascii_isdigit(*digits);
}

/* The figure without the unit after it. */
static char *split_unit(const char *cell, const char **unit)
{
    gsize length = strspn(cell, "0123456789+-.,' ");
    if (length > 0 && g_ascii_tolower(cell[length]) == 'e' &&
        lcd_figure_is_numeric(cell + length + 1))
        length += 1 + strspn(cell + length + 1, "0123456789+- ");
    *unit = cell + length;
    return g_strstrip(g_strndup(cell, length));
}

static gboolean may_be_grouped(const char *figure)
{
    return lcd_words_match("^[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*$", figure);
}

char lcd_figure_decimal_mark(const char *cell)
{
    const char *unit = NULL;
    g_autofree char *figure = split_unit(cell, &unit);
    if (!lcd_words_match("^[+-]?[\\d ']*([.,]\\d{3})*[.,]\\d+([eE].*)?$", figure) ||
        may_be_grouped(figure))
        return 0;
    const char *point = strrchr(figure, '.');
    const char *comma = strrchr(figure, ',');
    return comma != NULL && (point == NULL || comma > point) ? ',' : '.';
}

gboolean lcd_figure_read(const char *cell, char decimal_mark, double *value, LcdOpticsUnit *unit,
                         GError **error)
{
    const char *suffix = NULL;
    g_autofree char *figure = split_unit(cell, &suffix);
    *unit = lcd_optics_unit_parse(suffix);

    char mark = lcd_figure_decimal_mark(cell);
    if (mark == 0 && decimal_mark == 0 && strchr(figure, ',') != NULL && may_be_grouped(figure))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("“%s” is ambiguous: its comma could mark decimals or thousands. Write it "
                          "with a decimal point and without grouping."),
                        cell);
    if (mark == 0)
        mark = decimal_mark ? decimal_mark : '.';

    g_autoptr(GString) plain = g_string_new(figure);
    const char *grouping = mark == ',' ? ".' " : ",' ";
    g_autofree char *whole = g_strndup(figure, strcspn(figure, mark == ',' ? "," : "."));
    if (may_be_grouped(whole)) {
        for (const char *group = grouping; *group != '\0'; group++)
            g_string_replace(plain, (char[]){*group, '\0'}, "", 0);
    }
    return lcd_number_parse(plain->str, value) ||
           lcd_fail(error, LCD_ERROR_INPUT, _("“%s” is not a number."), cell);
}

gboolean lcd_figure_parse(const char *cell, const char *unit, char decimal_mark, double *value,
                          GError **error)
{
    LcdOpticsUnit given;
    return lcd_figure_read(cell, decimal_mark, value, &given, error) &&
           lcd_optics_unit_convert(&given, unit, value, error);
}
