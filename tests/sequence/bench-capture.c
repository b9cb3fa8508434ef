/* `power judge` on one million and on ten million rows: its CPU time and its peak memory. */
#include "recording.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>

#define LARGE_ROWS 10000000
#define SMALL_ROWS (LARGE_ROWS / 10)
#define ROWS_PER_WRITE 10000
#define NOISE_VOLTS 0.02

static void write_capture(const char *path, guint rows)
{
    const Recording whole = recording_healthy();
    Recording part = whole;
    part.noise_volts = NOISE_VOLTS;
    part.step_ms = (whole.until_ms - whole.from_ms) / rows;
    FILE *file = g_fopen(path, "w");
    g_assert_nonnull(file);
    g_autoptr(GString) text = g_string_new("time,vcc,video,backlight\n");
    for (guint row = 0; row < rows; row += ROWS_PER_WRITE) {
        part.from_ms = whole.from_ms + row * part.step_ms;
        part.until_ms = part.from_ms + (ROWS_PER_WRITE - 1) * part.step_ms;
        recording_append_rows(&part, text, "%.9f,%.3f,%.3f,%.3f\n", 1);
        g_assert_cmpint(fputs(text->str, file), >=, 0);
        g_string_truncate(text, 0);
    }
    g_assert_cmpint(fclose(file), ==, 0);
}

static struct rusage usage_of_children(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage;
}

static double cpu_s(struct rusage usage)
{
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

static double judge_rows(guint rows)
{
    g_autofree char *path = lcd_test_path("capture.csv");
    write_capture(path, rows);
    const double before_s = cpu_s(usage_of_children());
    g_autoptr(LcdTestRun) run = lcd_test_cli("power judge --panel m215hge-l31 %s --json", path);
    const struct rusage after = usage_of_children();
    g_unlink(path);

    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "pass");
    g_assert_cmpfloat_with_epsilon(
        lcd_test_json_number(run->json, "intervals.vcc-rise.measured_ms"), 2, 0.05);
    printf("%8u rows: %.2f s of CPU, peak memory %.1f MB (target: under 200 MB)\n", rows,
           cpu_s(after) - before_s, (double)after.ru_maxrss * 1024 / 1e6);
    return cpu_s(after) - before_s;
}

static void bench_capture(void)
{
    const double small_s = judge_rows(SMALL_ROWS);
    const double large_s = judge_rows(LARGE_ROWS);
    printf("Ten times the rows take %.1f times as long (target: 10, which is linear)\n",
           large_s / small_s);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/capture/ten-million-rows", bench_capture);
    return g_test_run();
}
