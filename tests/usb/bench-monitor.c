/* `monitor` against pyftdi, on the same emulated bridge. The sensors count the reads. */
#include "support/test.h"
#include "usb/emulator.h"

#define SECONDS "5"
#define TARGET_RATIO 30

static guint64 register_reads(LcdTestBridge *bridge)
{
    return lcd_test_bridge_state(bridge).register_reads;
}

/* Only its loop is timed. */
static double pyftdi_reads_per_s(LcdTestBridge *bridge)
{
    g_autofree char *script = lcd_test_source_path("tests/usb/pyftdi-reads.py");
    const guint64 before = register_reads(bridge);
    g_autoptr(LcdTestRun) run =
        lcd_test_run((const char *[]){"/usr/bin/python3", script, SECONDS, NULL}, NULL);
    g_assert_cmpint(run->status, ==, 0);
    return (double)(register_reads(bridge) - before) / g_ascii_strtod(run->out, NULL);
}

/* The whole process is timed, with its start and its opening of the bridge. */
static double monitor_reads_per_s(LcdTestBridge *bridge)
{
    const guint64 before = register_reads(bridge);
    g_test_timer_start();
    g_autoptr(LcdTestRun) run = lcd_test_cli("monitor --device usb --seconds " SECONDS);
    const double seconds = g_test_timer_elapsed();
    g_assert_cmpint(run->status, ==, 0);

    /* A row holds four registers. Reads that reach no row do not count. */
    g_auto(GStrv) lines = g_strsplit(g_strchomp(run->out), "\n", -1);
    const guint reads = 4 * (g_strv_length(lines) - 1);
    g_assert_cmpuint(reads, <=, register_reads(bridge) - before);
    return reads / seconds;
}

static void compare(void)
{
    g_autoptr(LcdTestBridge) bridge =
        lcd_test_bridge_new(LCD_BRIDGE_FT232H, "BENCH", "reference", NULL);
    const double ours = monitor_reads_per_s(bridge);
    const double theirs = pyftdi_reads_per_s(bridge);
    g_print("monitor: %.0f register reads/s; pyftdi: %.0f; ratio %.1f (target: at least %d)\n",
            ours, theirs, ours / theirs, TARGET_RATIO);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    lcd_test_usb_init();
    g_test_add_func("/monitor/against-pyftdi", compare);
    const int status = g_test_run();
    lcd_test_usb_finish();
    return status;
}
