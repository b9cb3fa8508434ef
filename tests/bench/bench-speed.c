/* The bench's speed targets. All but the memory are counted on the simulator's clock, and so are
 * the same on every machine. */
#include "bench/watch.h"
#include "fixture.h"
#include "formats/capture/rail-log.h"

#include <stdio.h>
#include <sys/resource.h>

#define CONVERSION_US 140.0
/* Three frames of nine bits at 400 kHz, and 27 pin commands of 0.5 µs for START, ACKs and STOP. */
#define READ_US (27 * 2.5 + 27 * 0.5)
#define TARGET_SHARE 0.9
/* The longest rise that the datasheets allow, from 0 to 100 %. */
#define RAMP_S 0.0125

#define MONITOR_RATE_HZ 100
#define SHORT_RUN_S 600.0
#define LONG_RUN_S (8 * 3600.0)

static void count_ramp(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                       gpointer data)
{
    double *reads_per_s = data;
    if (status->state != LCD_POWER_VIDEO || *reads_per_s > 0)
        return;
    gsize within = 0;
    while (within + 1 < count && samples[within + 1].time_s - samples[0].time_s <= RAMP_S)
        within++;
    *reads_per_s = (double)within / RAMP_S;
}

static void report_ramp_and_cut(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.pin_write_us = 0.5});
    double reads_per_s = 0;
    lcd_bench_set_observer(fixture->bench, count_ramp, &reads_per_s);
    fixture_up(fixture);
    printf("ramp capture: %.0f reads/s; %.0f %% of the sensor's rate and %.0f %% of the bus's "
           "(target: %.0f %% of the lower)\n",
           reads_per_s, reads_per_s * CONVERSION_US / 1e4, reads_per_s * READ_US / 1e4,
           TARGET_SHARE * 100);

    fixture_reset_counts(fixture);
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_PANEL_OVERCURRENT, LCD_FAULT_SIZE_USUAL);
    const double fault_ms = lcd_sim_state(fixture->sim).time_us / 1000;
    g_assert_false(lcd_bench_poll(fixture->bench, NULL));
    printf("over-current: rail off %d round trip after the one that saw it (target: 1), %.1f ms "
           "after it began\n",
           fixture->transfers_until_off - 1,
           fixture_edge_ms(fixture, LCD_SIM_PANEL_SUPPLY, FALSE) - fault_ms);
}

static void write_rows(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                       gpointer log)
{
    g_assert_true(lcd_rail_log_write(log, samples, count, NULL));
}

static long peak_kib_after(LcdBench *bench, double seconds)
{
    g_assert_true(lcd_bench_monitor(bench, seconds, MONITOR_RATE_HZ, NULL, NULL));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static void report_memory(void)
{
    g_autoptr(Fixture) fixture = fixture_new((FixtureOptions){.passive = TRUE});
    g_autoptr(LcdRailLog) log = lcd_rail_log_open("/dev/null", NULL);
    lcd_bench_set_observer(fixture->bench, write_rows, log);
    const long short_kib = peak_kib_after(fixture->bench, SHORT_RUN_S);
    const long long_kib = peak_kib_after(fixture->bench, LONG_RUN_S - SHORT_RUN_S);
    printf("monitoring at %d rows/s: peak %ld KiB after ten minutes and %ld KiB after eight hours; "
           "ratio %.3f (target: 1)\n",
           MONITOR_RATE_HZ, short_kib, long_kib, (double)long_kib / (double)short_kib);
}

int main(void)
{
    report_ramp_and_cut();
    report_memory();
    return 0;
}
