#include "formats/csv/csv-cell.h"

#include "core/base/number.h"

#include <string.h>

static gboolean looks_like_formula(const char *text)
{
    const char first = text[strspn(text, " \n")];
    return first != '\0' && strchr("=+-@\t\r", first) != NULL;
}

void lcd_csv_append_text(GString *out, const char *text)
{
    if (text == NULL)
        return;
    /* Where the decimal mark is a comma, spreadsheets split at semicolons. */
    const gboolean quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    if (quoted)
        g_string_append_c(out, '"');
    if (looks_like_formula(text))
        g_string_append_c(out, '\'');
    for (; *text != '\0'; text++) {
        if (*text == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *text);
    }
    if (quoted)
        g_string_append_c(out, '"');
}

void lcd_csv_append_number(GString *out, double value, int decimals)
{
    if (isfinite(value))
        g_string_append(out, lcd_number_plain(value, decimals).text);
}
