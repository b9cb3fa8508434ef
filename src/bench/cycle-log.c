#include "bench/cycle-log.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct LcdCycleLog {
    char *name; /* for messages */
    int fd;
};

static GString *make_heading(void)
{
    GString *heading = g_string_new("cycle,time,panel,simulated,verdict,failed,panel_v,panel_a,"
                                    "backlight_v,backlight_a");
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++)
        g_string_append_printf(heading, ",%s_ms", lcd_interval_ids[id]);
    g_strdelimit(heading->str, "-", '_');
    return g_string_append_c(heading, '\n');
}

static gboolean fail_writing(const LcdCycleLog *log, GError **error)
{
    return lcd_fail(error, LCD_ERROR_INPUT, _("Cannot write %s: %s."), log->name,
                    g_strerror(errno));
}

static gboolean write_text(LcdCycleLog *log, const char *text, GError **error)
{
    for (gsize left = strlen(text); left > 0;) {
        const gssize written = write(log->fd, text, left);
        if (written < 0 && errno != EINTR)
            return fail_writing(log, error);
        text += MAX(written, 0);
        left -= MAX(written, 0);
    }
    /* A pipe or a terminal has nothing to sync. */
    return fdatasync(log->fd) == 0 || errno == EINVAL || fail_writing(log, error);
}

static gboolean start(LcdCycleLog *log, GError **error)
{
    g_autoptr(GString) heading = make_heading();
    struct stat facts;
    if (log->fd < 0 || fstat(log->fd, &facts) != 0)
        return fail_writing(log, error);
    if (!S_ISREG(facts.st_mode) || facts.st_size == 0)
        return write_text(log, heading->str, error);

    g_autofree char *first = g_malloc0(heading->len + 1);
    char last = '\n';
    if (pread(log->fd, first, heading->len, 0) < 0 ||
        pread(log->fd, &last, 1, facts.st_size - 1) < 0)
        return fail_writing(log, error);
    if (!g_str_equal(first, heading->str))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("%s exists, and is not a cycle log. Choose another name."), log->name);
    /* A crash may have cut the last row short. */
    return last == '\n' || write_text(log, "\n", error);
}

LcdCycleLog *lcd_cycle_log_open(const char *path, GError **error)
{
    g_autoptr(LcdCycleLog) log = g_new0(LcdCycleLog, 1);
    log->name = g_filename_display_name(path);
    log->fd = g_open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    return start(log, error) ? g_steal_pointer(&log) : NULL;
}

static void append_failures(GString *row, const LcdSequenceResult *result)
{
    const gsize start_length = row->len;
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (result->intervals[id].present && result->intervals[id].verdict == LCD_VERDICT_FAIL)
            g_string_append_printf(row, "%s ", lcd_interval_ids[id]);
    }
    for (guint i = 0; i < result->checks->len; i++) {
        const LcdCheck *check = result->checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL)
            g_string_append_printf(row, "%s ", check->id);
    }
    g_string_truncate(row, MAX(start_length, row->len - 1));
}

static void append_number(GString *row, const char *prefix, double value, int decimals)
{
    g_string_append_c(row, ',');
    if (!isnan(value))
        g_string_append_printf(row, "%s%s", prefix, lcd_number_plain(value, decimals).text);
}

gboolean lcd_cycle_log_write(LcdCycleLog *log, const LcdPanel *panel, int cycle,
                             const LcdSequenceResult *result, GError **error)
{
    static const char *const bound_prefixes[] = {
        [LCD_BOUND_EXACT] = "", [LCD_BOUND_AT_LEAST] = ">", [LCD_BOUND_AT_MOST] = "<"};
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *time = g_date_time_format_iso8601(now);
    g_autoptr(GString) row = g_string_new(NULL);
    g_string_printf(row, "%d,%s,%s,%s,%s,", cycle, time, panel->id,
                    result->simulated ? "simulated" : "",
                    lcd_verdict_id(lcd_sequence_result_verdict(result)));
    append_failures(row, result);
    for (LcdRailId rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++) {
        append_number(row, "", result->rails[rail].volts, 4);
        append_number(row, "", result->rails[rail].amps, 4);
    }
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &result->intervals[id];
        append_number(row, bound_prefixes[interval->bound],
                      interval->present ? interval->measured_ms : NAN, 3);
    }
    return write_text(log, g_string_append_c(row, '\n')->str, error);
}

void lcd_cycle_log_free(LcdCycleLog *log)
{
    if (log->fd >= 0)
        close(log->fd);
    g_free(log->name);
    g_free(log);
}
