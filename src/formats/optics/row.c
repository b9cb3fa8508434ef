#include "formats/optics/row.h"

#include "core/base/text.h"
#include "formats/csv/csv-split.h"
#include "formats/optics/figure.h"
#include "formats/optics/words.h"

const char *lcd_optics_row_cell(const LcdOpticsRow *row, int column)
{
    return column >= 0 && column < row->count ? row->cells[column] : "";
}

gboolean lcd_optics_cell_is_blank(const char *cell)
{
    return *cell == '\0' || lcd_words_match("^(-+|n/?a|ok|ng|pass(ed)?|fail(ed)?)$", cell);
}

gboolean lcd_optics_cell_is_figure(const char *cell)
{
    return lcd_words_match("^(?!\\d+[.)] +\\pL)[<>≤≥~≈= ]*[+.,-]*\\d", cell);
}

/* The one that splits the most lines; titles and decimal commas may hold others. */
static char guess_delimiter(char **lines)
{
    guint votes[G_MAXUINT8 + 1] = {0};
    guchar best = ',';
    for (; *lines != NULL; lines++) {
        const guchar delimiter = (guchar)lcd_csv_guess_delimiter(*lines);
        if (delimiter != ' ' && ++votes[delimiter] > votes[best])
            best = delimiter;
    }
    return votes[best] > 0 ? (char)best : ' ';
}

static GStrv split_cells(const char *line, char delimiter)
{
    g_autofree char *copy = g_strdup(line);
    char *cells[LCD_OPTICS_MAX_COLUMNS + 2];
    const guint count = lcd_csv_split(copy, delimiter, cells, LCD_OPTICS_MAX_COLUMNS + 1);
    cells[count] = NULL;
    if (count != 1 && delimiter != ' ')
        return g_strdupv(cells);

    /* "Rise time: 3.8 ms". Without the colon, "Gray 128" and "White 3" are not pairs. */
    const char *whole = count == 1 ? cells[0] : line;
    g_auto(GStrv) pair = lcd_words_fetch("^ *(\\pL[^:=]*)[:=] *([+.-]*\\d.*)$", whole);
    if (pair == NULL)
        pair = lcd_words_fetch("^ *((?:contrast|uniformity|flicker|response|rise|fall)[\\pL ]*) "
                               "([+.-]*\\d[\\d.,]* ?\\S*) *$",
                               whole);
    return g_strdupv(pair ? pair + 1 : cells);
}

static void row_clear(gpointer data)
{
    LcdOpticsRow *row = data;
    g_free(row->text);
    g_strfreev(row->cells);
}

GArray *lcd_optics_rows_split(const char *text, char *decimal_mark)
{
    g_autofree char *tidy = lcd_text_tidy(text);
    g_auto(GStrv) lines = g_strsplit(tidy, "\n", -1);
    const char delimiter = guess_delimiter(lines);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(LcdOpticsRow));
    g_array_set_clear_func(rows, row_clear);

    int commas_ahead = 0;
    for (int i = 0; lines[i] != NULL; i++) {
        LcdOpticsRow row = {i + 1, .cells = split_cells(lines[i], delimiter)};
        for (; row.cells[row.count] != NULL; row.count++) {
            const char mark = lcd_figure_decimal_mark(row.cells[row.count]);
            commas_ahead += (mark == ',') - (mark == '.');
            row.has_figure |= lcd_optics_cell_is_figure(row.cells[row.count]);
        }
        row.text = g_strstrip(g_strjoinv(" ", row.cells));
        /* "#3" is a point. */
        row.is_comment = lcd_words_match("^#(?!\\d+$)", lcd_optics_row_cell(&row, 0));
        if (row.count > 0)
            g_array_append_val(rows, row);
        else
            row_clear(&row);
    }
    *decimal_mark = commas_ahead == 0 ? 0 : commas_ahead > 0 ? ',' : '.';
    return rows;
}
