#include "formats/capture/rail-log.h"

#include "core/base/error.h"
#include "formats/csv/csv-cell.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>

#define TIME_DECIMALS 6
#define VALUE_DECIMALS 6

struct LcdRailLog {
    FILE *stream;
    char *name;
    GString *rows;
};

static gboolean fail_to_write(const LcdRailLog *log, GError **error)
{
    const int cause = errno;
    return lcd_fail(error, LCD_ERROR_INPUT, _("Cannot write %s: %s."), log->name,
                    g_strerror(cause));
}

static gboolean flush_rows(LcdRailLog *log, GError **error)
{
    const gboolean written = fputs(log->rows->str, log->stream) >= 0 && fflush(log->stream) == 0;
    g_string_truncate(log->rows, 0);
    return written || fail_to_write(log, error);
}

LcdRailLog *lcd_rail_log_open(const char *path, GError **error)
{
    const gboolean standard = g_str_equal(path, "-");
    g_autoptr(LcdRailLog) log = g_new0(LcdRailLog, 1);
    log->name = standard ? g_strdup(_("standard output")) : g_filename_display_name(path);
    log->rows = g_string_new("time_s,panel_v,panel_a,backlight_v,backlight_a\n");
    log->stream = standard ? stdout : g_fopen(path, "we");
    const gboolean opened = log->stream ? flush_rows(log, error) : fail_to_write(log, error);
    return opened ? g_steal_pointer(&log) : NULL;
}

gboolean lcd_rail_log_write(LcdRailLog *log, const LcdRailSample *samples, gsize count,
                            GError **error)
{
    for (const LcdRailSample *sample = samples; count > 0; sample++, count--) {
        const double values[] = {sample->panel_volts, sample->panel_amps, sample->backlight_volts,
                                 sample->backlight_amps};
        lcd_csv_append_number(log->rows, sample->time_s, TIME_DECIMALS);
        for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
            lcd_csv_append_number(g_string_append_c(log->rows, ','), values[i], VALUE_DECIMALS);
        g_string_append_c(log->rows, '\n');
    }
    return flush_rows(log, error);
}

void lcd_rail_log_free(LcdRailLog *log)
{
    if (log->stream != NULL && log->stream != stdout)
        fclose(log->stream);
    g_string_free(log->rows, TRUE);
    g_free(log->name);
    g_free(log);
}
