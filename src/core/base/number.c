#include "core/base/number.h"

#include "core/base/text.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <string.h>

/* Past this, fixed notation no longer fits the text and says nothing more. */
#define LARGEST_FIXED 1e15

LcdNumberText lcd_number_plain(double value, int decimals)
{
    if (!(fabs(value) < LARGEST_FIXED))
        return lcd_number_exact(value);

    char format[16];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    LcdNumberText number;
    g_ascii_formatd(number.text, sizeof number.text, format, value);

    char *end = number.text + strlen(number.text) - 1;
    if (decimals > 0) {
        while (*end == '0')
            *end-- = '\0';
        if (*end == '.')
            *end = '\0';
    }
    return g_str_equal(number.text, "-0") ? (LcdNumberText){"0"} : number;
}

LcdNumberText lcd_number_exact(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    LcdNumberText number;
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(number.text, sizeof number.text, formats[i], value);
        if (g_ascii_strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

LcdNumberText lcd_number(double value, int decimals)
{
    if (isnan(value))
        return (LcdNumberText){"–"};
    LcdNumberText number = lcd_number_plain(value, decimals);
    if (*nl_langinfo(RADIXCHAR) == ',')
        g_strdelimit(number.text, ".", ',');
    return number;
}

LcdNumberText lcd_number_range(LcdRange range, int decimals, const char *unit)
{
    const LcdNumberText min = lcd_number(range.min, decimals);
    const LcdNumberText max = lcd_number(range.max, decimals);
    g_autofree char *last =
        g_strconcat(isnan(range.max) ? min.text : max.text, *unit ? " " : "", unit, NULL);

    LcdNumberText out;
    if (!lcd_range_has_limit(range))
        g_strlcpy(out.text, _("no limit"), sizeof out.text);
    else if (isnan(range.max))
        g_snprintf(out.text, sizeof out.text, _("at least %s"), last);
    else if (isnan(range.min))
        g_snprintf(out.text, sizeof out.text, _("at most %s"), last);
    else if (range.min == range.max)
        g_strlcpy(out.text, last, sizeof out.text);
    else /* Translators: a range, such as “4.5 to 5.5 V” */
        g_snprintf(out.text, sizeof out.text, _("%s to %s"), min.text, last);
    return out;
}

gboolean lcd_number_parse(const char *text, double *value)
{
    g_autofree char *tidy = lcd_text_tidy(text);
    g_strdelimit(g_strstrip(tidy), ",", '.');
    /* strtod() would also take hexadecimal, "inf" and "nan". */
    if (*tidy == '\0' || tidy[strspn(tidy, "0123456789+-.eE")] != '\0')
        return FALSE;

    char *end = NULL;
    const double parsed = g_ascii_strtod(tidy, &end);
    if (*end != '\0' || !isfinite(parsed))
        return FALSE;
    *value = parsed;
    return TRUE;
}

double lcd_number_round(double value, int decimals)
{
    const double scale = pow(10, decimals);
    return round(value * scale) / scale;
}
