/* "timing convert" of an EDID against edid-decode on the same file, as whole processes. */
#include "formats/samples.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define ROUNDS 301

static gint64 time_process_us(const char *const *argv)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = 0;
    const gint64 start_us = g_get_monotonic_time();
    g_assert_cmpint(posix_spawn(&child, argv[0], &actions, NULL, (char *const *)argv, environ), ==,
                    0);
    waitpid(child, &status, 0);
    const gint64 elapsed_us = g_get_monotonic_time() - start_us;
    posix_spawn_file_actions_destroy(&actions);
    g_assert_cmpint(status, ==, 0);
    return elapsed_us;
}

static int compare_times(const void *a, const void *b)
{
    return (int)(*(const gint64 *)a - *(const gint64 *)b);
}

static double median_ms(gint64 *times_us)
{
    qsort(times_us, ROUNDS, sizeof *times_us, compare_times);
    const gint64 median_us = times_us[ROUNDS / 2];
    return (double)median_us / 1000;
}

static void bench_convert(void)
{
    if (!lcd_test_has_program("edid-decode"))
        return;
    /* One block is edid-decode's quickest case. */
    g_autoptr(GBytes) edid = lcd_sample_export(LCD_EXPORT_EDID, &lcd_sample_timing, NULL);
    g_autofree char *path = lcd_sample_write("edid.bin", edid);
    g_autofree char *decoder = g_find_program_in_path("edid-decode");
    const char *ours[] = {lcd_test_cli_path(), "timing", "convert", path, "--to", "json", NULL};
    const char *theirs[] = {decoder, path, NULL};
    g_autoptr(LcdTestRun) run = lcd_test_run(ours, NULL);
    lcd_sample_assert_reads(run->out, LCD_SAMPLE);

    /* In turns, so that both see the same load. */
    gint64 ours_us[ROUNDS];
    gint64 theirs_us[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
        ours_us[i] = time_process_us(ours);
        theirs_us[i] = time_process_us(theirs);
    }
    g_print("# timing convert %.2f ms, edid-decode %.2f ms (medians of %d): ratio %.2f (target: at "
            "most 1)\n",
            median_ms(ours_us), median_ms(theirs_us), ROUNDS,
            median_ms(ours_us) / median_ms(theirs_us));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/convert/against-edid-decode", bench_convert);
    return g_test_run();
}
