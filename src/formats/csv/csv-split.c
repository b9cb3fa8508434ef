#include "formats/csv/csv-split.h"

#include <string.h>

char lcd_csv_guess_delimiter(const char *line)
{
    static const char by_preference[] = "\t;|, ";
    const char *best = strchr(by_preference, ' ');
    gboolean quoted = FALSE;
    /* Tabs at either end are padding. */
    for (line += strspn(line, " \t"); line[strspn(line, " \t")] != '\0'; line++) {
        const char *found = strchr(by_preference, *line);
        quoted ^= *line == '"';
        if (!quoted && found != NULL && found < best)
            best = found;
    }
    return *best;
}

static inline gboolean is_padding(char c, char delimiter)
{
    return c == ' ' || (c == '\t' && delimiter != '\t');
}

/* Moves the text between the quotes to where the first quote was. Returns what follows them. */
static char *unquote(char *in, char **end)
{
    char *out = in++;
    for (; *in != '\0'; in++) {
        if (*in == '"' && *++in != '"')
            break;
        *out++ = *in;
    }
    *end = out;
    return in;
}

guint lcd_csv_split(char *line, char delimiter, char **cells, guint max_cells)
{
    guint filled = 0;
    gboolean more = TRUE;
    for (guint count = 0; more && count < max_cells; count++) {
        while (is_padding(*line, delimiter))
            line++;
        char *cell = line;
        char *end = NULL;
        if (*line == '"')
            line = unquote(line, &end);
        while (*line != '\0' && *line != delimiter && !(delimiter == ' ' && *line == '\t'))
            line++;
        more = *line != '\0';

        if (end == NULL)
            end = line;
        while (end > cell && is_padding(end[-1], ' '))
            end--;
        *end = '\0';
        while (is_padding(*cell, ' '))
            cell++;
        cells[count] = cell;
        if (*cell != '\0')
            filled = count + 1;
        line += more;
    }
    return filled;
}
