#include "formats/capture/csv-layout.h"

#include "formats/capture/quantity.h"
#include "formats/csv/csv-split.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_HEAD_LINES 2000
/* An older Tektronix gives each channel six columns: three of settings, time, value and a gap. */
#define TEKTRONIX_COLUMNS 6
#define TEKTRONIX_TIME_COLUMN 3
#define TEKTRONIX_VALUE_COLUMN 4

/* What came before the first row of numbers. */
typedef struct {
    char *last, *before_last; /* the lines that may be headings */
    char *labels;             /* Tektronix: "Label,vcc,video" */
    char *remark;             /* the last "#" line */
    char *sigrok_names;
    LcdUnit time_unit; /* Tektronix: "Horizontal Units,s" */
    double rate_hz;
    gboolean whole_ticks; /* libsigrok 0.5 rounds its period down, and then adds it up */
} Head;

static void head_clear(Head *head)
{
    g_free(head->last);
    g_free(head->before_last);
    g_free(head->labels);
    g_free(head->remark);
    g_free(head->sigrok_names);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Head, head_clear)

gboolean lcd_csv_is_comment(const char *line)
{
    /* sigrok-cli prints "A0: 3.3000 V DC" between the rows that it writes to standard output. */
    if (g_ascii_isalpha(*line))
        return g_str_has_suffix(line, " DC") && strstr(line, ": ") != NULL;
    /* "#DIV/0!" and "#N/A" are a spreadsheet's faults, and no remarks. */
    if (*line == '#')
        return !g_regex_match_simple("^#(N/A|[A-Z/0]+[!?])", line, G_REGEX_RAW, 0);
    /* A semicolon may also be the delimiter after an empty cell. */
    return *line == ';' && g_ascii_isalpha(line[1 + (line[1] == ' ')]);
}

static GStrv split(const char *line, char delimiter)
{
    g_autofree char *copy = g_strdup(line ? line : "");
    char *cells[LCD_MAX_CHANNELS + 1];
    cells[lcd_csv_split(copy, delimiter, cells, LCD_MAX_CHANNELS)] = NULL;
    return g_strdupv(cells);
}

static const char *cell_at(GStrv cells, guint index)
{
    return index < g_strv_length(cells) ? cells[index] : "";
}

static gboolean is_number(const char *text)
{
    double value = 0;
    return lcd_quantity_parse(text, 1, &value);
}

static gboolean is_named(const char *cell, const char *name)
{
    return g_ascii_strcasecmp(cell, name) == 0;
}

static void replace(char **text, const char *with)
{
    g_free(*text);
    *text = g_strdup(with);
}

static void read_comment(Head *head, const char *line)
{
    const char *colon = strchr(line, ':');
    if (*line == '#')
        replace(&head->remark, line + 1);
    head->whole_ticks |= strstr(line, "libsigrok 0.5") != NULL;
    if (colon == NULL)
        return;
    /* A spreadsheet pads even comments with delimiters. */
    g_autofree char *value = g_strstrip(g_strdelimit(g_strdup(colon + 1), ",;", ' '));
    if (strstr(line, "Channels") != NULL)
        replace(&head->sigrok_names, colon + 1);
    else if (strcasestr(line, "samplerate") && !lcd_quantity_parse(value, 1, &head->rate_hz))
        head->rate_hz = 0;
}

static gboolean is_old_tektronix(GStrv cells)
{
    return is_named(cell_at(cells, 0), "Record Length") &&
           is_number(cell_at(cells, TEKTRONIX_TIME_COLUMN)) &&
           is_number(cell_at(cells, TEKTRONIX_VALUE_COLUMN));
}

static gboolean is_row_of_numbers(const Head *head, GStrv cells)
{
    guint first = 0;
    while (cells[first] != NULL && *cells[first] == '\0')
        first++;
    if (cells[first] == NULL || !is_number(cells[first]))
        return FALSE;
    /* A title may be a lone number. */
    return cells[first + 1] != NULL || head->last != NULL || head->rate_hz > 0;
}

static void add_channel(LcdCsvLayout *layout, LcdCaptureScan *scan, guint column, const char *name,
                        LcdUnit unit)
{
    layout->channel_columns[scan->channels->len] = column;
    layout->channel_scales[scan->channels->len] = unit.scale;
    g_autofree char *number = g_strdup_printf("%u", scan->channels->len + 1);
    lcd_scan_add_channel(scan, *name ? name : number)->is_current =
        unit.dimension == LCD_DIMENSION_AMPS;
}

/* The names stand some rows further down, beside the numbers: the reader picks them up. */
static void lay_out_old_tektronix(LcdCsvLayout *layout, LcdCaptureScan *scan, guint cells)
{
    layout->time_column = TEKTRONIX_TIME_COLUMN;
    layout->columns = cells;
    for (guint column = TEKTRONIX_VALUE_COLUMN; column < cells; column += TEKTRONIX_COLUMNS) {
        g_autofree char *name = g_strdup_printf("CH%u", scan->channels->len + 1);
        add_channel(layout, scan, column, name, lcd_unit_parse(""));
    }
    layout->settings_beside = TRUE;
}

static gboolean is_row_of_units(GStrv cells)
{
    guint units = 0;
    for (; *cells != NULL; cells++) {
        const gboolean is_unit = lcd_unit_parse(*cells).dimension != LCD_DIMENSION_NONE;
        if (!is_unit && (*cells)[strspn(*cells, "-")] != '\0' && !is_number(*cells))
            return FALSE;
        units += is_unit;
    }
    return units > 0;
}

static gboolean names_time(const char *name)
{
    static const char *const words[] = {"t",      "x",     "x-axis", "zeit", "temps",
                                        "tiempo", "tempo", "时间",   "時間", NULL};
    g_autofree char *word = g_strstrip(g_ascii_strdown(name, -1));
    return g_strv_contains(words, word) || g_str_has_prefix(word, "time");
}

/* Rigol: "t0 =-1e-03" and "tInc = 2e-06" among the headings; or "Start" and "Increment", with their
 * values below. */
static gboolean read_rigol_setting(LcdCsvLayout *layout, const char *heading, const char *below,
                                   gboolean *has_step)
{
    g_auto(GStrv) parts = g_strsplit(*heading ? heading : " ", "=", 2);
    const char *key = g_strstrip(parts[0]);
    const gboolean is_start = is_named(key, "t0") || is_named(key, "Start");
    const gboolean is_step = is_named(key, "tInc") || is_named(key, "Increment");
    double value = 0;
    if ((!is_start && !is_step) || !lcd_quantity_parse(parts[1] ? parts[1] : below, 1, &value))
        return FALSE;
    *(is_start ? &layout->start_s : &layout->step_s) = value;
    *has_step |= is_step;
    return TRUE;
}

typedef struct {
    GStrv names, units, labels;
} Headings;

static void headings_clear(Headings *headings)
{
    g_strfreev(headings->names);
    g_strfreev(headings->units);
    g_strfreev(headings->labels);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Headings, headings_clear)

static Headings pick_headings(const Head *head, char delimiter, guint cells)
{
    Headings headings = {split(head->last, delimiter), split(NULL, delimiter),
                         split(head->labels, delimiter)};
    g_auto(GStrv) above = split(head->before_last, delimiter);
    if (is_row_of_units(headings.names) && g_strv_length(above) >= cells) {
        g_strfreev(headings.units);
        headings.units = headings.names;
        headings.names = g_steal_pointer(&above);
    } else if (head->last == NULL && head->sigrok_names == NULL) {
        g_strfreev(headings.names);
        headings.names = split(head->remark, delimiter);
    }
    return headings;
}

/* sigrok's time column counts in the coarsest unit that resolves its sample rate. */
static void apply_sample_rate(LcdCsvLayout *layout, LcdCaptureScan *scan, double rate_hz,
                              LcdUnit time_unit, GStrv row)
{
    double ticks_per_s = round(1 / time_unit.scale);
    while (time_unit.dimension == LCD_DIMENSION_NONE && ticks_per_s < rate_hz)
        ticks_per_s *= 1000;
    scan->resolution_s = 1 / rate_hz;
    if (layout->time_column != LCD_NO_COLUMN) {
        if (ticks_per_s < rate_hz || strpbrk(cell_at(row, layout->time_column), ".,eE") != NULL)
            return;
        layout->ticks_per_sample = ticks_per_s / rate_hz;
    }
    layout->step_s = scan->resolution_s;
}

static gboolean lay_out_columns(LcdCsvLayout *layout, LcdCaptureScan *scan, const Head *head,
                                GStrv row, const LcdLineReader *lines, GError **error)
{
    g_auto(Headings) headings = pick_headings(head, layout->delimiter, g_strv_length(row));
    g_auto(GStrv) sigrok_names = split(head->sigrok_names, ',');
    const gboolean headed = headings.names[0] != NULL;
    layout->columns = g_strv_length(headed ? headings.names : row);
    LcdUnit time_unit = lcd_unit_parse("");
    gboolean has_step = FALSE;

    for (guint column = 0; column < layout->columns; column++) {
        const char *heading = cell_at(headings.names, column);
        const char *below = cell_at(headings.units, column);
        gsize length = 0;
        LcdUnit unit = lcd_unit_of_heading(heading, &length);
        if (lcd_unit_parse(below).dimension > LCD_DIMENSION_PLAIN)
            unit = lcd_unit_parse(below);
        g_autofree char *name =
            g_strndup(heading, strchr("_", heading[length]) ? strlen(heading) : length);

        if (read_rigol_setting(layout, heading, below, &has_step) ||
            (headed && *heading == '\0' && *below == '\0'))
            continue;
        if (unit.dimension == LCD_DIMENSION_SECONDS || names_time(name) ||
            (!headed && column == 0 && head->rate_hz == 0)) {
            if (layout->time_column != LCD_NO_COLUMN)
                return lcd_line_reader_fail(
                    lines, error,
                    _("There are several time columns. Export all channels on one time axis."));
            layout->time_column = (int)column;
            const gboolean is_stated_above = unit.dimension == LCD_DIMENSION_NONE &&
                                             head->time_unit.dimension == LCD_DIMENSION_SECONDS;
            time_unit = is_stated_above ? head->time_unit : unit;
            continue;
        }
        add_channel(layout, scan, column, *name ? name : cell_at(sigrok_names, scan->channels->len),
                    unit);
        if (*cell_at(headings.labels, column) != '\0' &&
            g_strv_length(headings.labels) <= layout->columns)
            g_array_index(scan->channels, LcdCaptureChannel, scan->channels->len - 1).label =
                lcd_line_excerpt(headings.labels[column]);
    }

    if (head->rate_hz > 0) {
        layout->step_s = time_unit.scale;
        apply_sample_rate(layout, scan, head->rate_hz, time_unit, row);
        if (head->whole_ticks)
            layout->ticks_per_sample = floor(layout->ticks_per_sample);
    } else if (!has_step && layout->time_column != LCD_NO_COLUMN &&
               !is_named(cell_at(headings.units, 0), "Sequence")) {
        layout->step_s = time_unit.scale;
    } else if (!has_step || !(layout->step_s > 0)) {
        g_autofree char *excerpt = lcd_line_excerpt(head->last ? head->last : "");
        return lcd_line_reader_fail(lines, error,
                                    _("The line above, “%s”, has no time column and no sample "
                                      "rate. Head the time column “time (s)” or “time (ms)”."),
                                    excerpt);
    }
    return TRUE;
}

char *lcd_csv_layout_read(LcdCsvLayout *layout, LcdCaptureScan *scan, LcdLineReader *lines,
                          GError **error)
{
    g_auto(Head) head = {0};
    layout->time_column = LCD_NO_COLUMN;
    layout->step_s = 1;
    char *raw = NULL;
    for (guint count = 0; count < MOST_HEAD_LINES && (raw = lcd_line_reader_next(lines, error));
         count++) {
        g_autofree char *line = lcd_line_decode(raw);
        if (lcd_csv_is_comment(line)) {
            read_comment(&head, line);
            continue;
        }
        layout->delimiter = lcd_csv_guess_delimiter(line);
        g_auto(GStrv) cells = split(line, layout->delimiter);
        if (is_old_tektronix(cells)) {
            lay_out_old_tektronix(layout, scan, g_strv_length(cells));
            return raw;
        }
        if (is_row_of_numbers(&head, cells))
            return lay_out_columns(layout, scan, &head, cells, lines, error) ? raw : NULL;
        if (cells[0] == NULL || g_str_has_prefix(line, "META "))
            continue;
        if (is_named(cells[0], "Label"))
            replace(&head.labels, line);
        if (is_named(cells[0], "Horizontal Units"))
            head.time_unit = lcd_unit_parse(cell_at(cells, 1));
        replace(&head.before_last, head.last);
        replace(&head.last, line);
    }
    return NULL;
}
