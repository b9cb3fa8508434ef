#include "core/base/error.h"
#include "formats/capture/csv-layout.h"
#include "formats/capture/quantity.h"
#include "formats/csv/csv-split.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    LcdCsvLayout layout;
    LcdCaptureScan *scan;
    LcdLineReader *lines;
    char *cells[LCD_MAX_CHANNELS + 1];
    guint count;
    guint64 rows;
    double last_ticks, samples;
} Reader;

static gboolean refuse_cell(const Reader *reader, const char *cell, GError **error)
{
    g_autofree char *excerpt = lcd_line_excerpt(cell);
    return lcd_line_reader_fail(reader->lines, error,
                                _("“%s” is not a usable number. Correct or remove it."), excerpt);
}

/* sigrok rounds its ticks, so its rows are counted instead; a longer step is rows that it left out.
 */
static double count_samples(Reader *reader, double ticks)
{
    const double per_sample = reader->layout.ticks_per_sample;
    const double step = ticks - reader->last_ticks;
    reader->last_ticks = ticks;
    if (reader->rows > 0)
        reader->samples += step >= 0 && step <= ceil(per_sample) ? 1 : round(step / per_sample);
    return reader->samples;
}

static gboolean read_time(Reader *reader, double *time_s, GError **error)
{
    const LcdCsvLayout *layout = &reader->layout;
    const char *cell =
        (guint)layout->time_column < reader->count ? reader->cells[layout->time_column] : "";
    const gboolean in_ticks = layout->ticks_per_sample > 0;
    if (layout->time_column == LCD_NO_COLUMN)
        *time_s = (double)reader->rows * layout->step_s;
    else if (!lcd_quantity_parse(cell, in_ticks ? 1 : layout->step_s, time_s))
        return refuse_cell(reader, cell, error);
    if (in_ticks)
        *time_s = count_samples(reader, *time_s) * layout->step_s;
    *time_s += layout->start_s;

    if (reader->rows > 0 && *time_s < reader->scan->end_s)
        return lcd_line_reader_fail(
            reader->lines, error,
            _("Time runs backwards. Sort the rows by time, and keep one recording in a file."));
    return TRUE;
}

static void read_value(Reader *reader, guint index, double time_s)
{
    const guint column = reader->layout.channel_columns[index];
    const char *cell = column < reader->count ? reader->cells[column] : "";
    double value = 0;
    if (*cell == '\0')
        return;
    if (lcd_quantity_parse(cell, reader->layout.channel_scales[index], &value)) {
        reader->scan->take(reader->scan, index, time_s, value);
        return;
    }
    LcdCaptureChannel *channel = &g_array_index(reader->scan->channels, LcdCaptureChannel, index);
    if (channel->fault == NULL && g_ascii_strcasecmp(cell, "nan") != 0)
        refuse_cell(reader, cell, &channel->fault);
}

static void read_settings_beside(Reader *reader)
{
    const guint setting_to_value = 4;
    for (guint i = 0; i < reader->scan->channels->len; i++) {
        const guint key = reader->layout.channel_columns[i] - setting_to_value;
        if (key + 1 >= reader->count || !g_str_equal(reader->cells[key], "Source"))
            continue;
        LcdCaptureChannel *channel = &g_array_index(reader->scan->channels, LcdCaptureChannel, i);
        g_free(channel->name);
        channel->name = lcd_line_excerpt(reader->cells[key + 1]);
    }
}

static gboolean read_row(Reader *reader, char *line, GError **error)
{
    if (lcd_csv_is_comment(line))
        return TRUE;
    const guint count_before = reader->count;
    reader->count =
        lcd_csv_split(line, reader->layout.delimiter, reader->cells, G_N_ELEMENTS(reader->cells));
    /* Where the file breaks off within a row, its last number may have lost digits. */
    if (reader->count == 0 ||
        (reader->count < count_before && lcd_line_reader_was_cut(reader->lines)))
        return TRUE;
    if (reader->count > reader->layout.columns)
        return lcd_line_reader_fail(reader->lines, error,
                                    _("The row has more cells than headings. With decimal commas, "
                                      "separate the cells by semicolons."));

    double time_s = 0;
    if (!read_time(reader, &time_s, error))
        return FALSE;
    if (reader->layout.settings_beside)
        read_settings_beside(reader);
    for (guint i = 0; i < reader->scan->channels->len; i++)
        read_value(reader, i, time_s);
    if (reader->rows > 0)
        reader->scan->longest_row_step_s =
            MAX(reader->scan->longest_row_step_s, time_s - reader->scan->end_s);
    reader->scan->end_s = time_s;
    reader->rows++;
    return TRUE;
}

gboolean lcd_scan_csv(LcdCaptureScan *scan, LcdLineReader *lines, GError **error)
{
    g_autofree Reader *reader = g_new0(Reader, 1);
    reader->scan = scan;
    reader->lines = lines;

    GError *failure = NULL;
    char *line = lcd_csv_layout_read(&reader->layout, scan, lines, &failure);
    while (line != NULL && read_row(reader, line, &failure))
        line = lcd_line_reader_next(lines, &failure);
    return lcd_error_pass(error, failure);
}
