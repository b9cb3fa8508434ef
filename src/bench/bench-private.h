/* The bench's insides, for its own files only.
 *
 * The functions here give up at the first failure and leave the pins as they are, except that an
 * over-current is cut on the spot. Each public function then ends in lcd_bench_conclude(), the one
 * place that makes the panel safe after a failure. */
#pragma once

#include "bench/bench.h"
#include "bench/record.h"
#include "hw/pwm.h"
#include "hw/rtd2660.h"

/* For moments on the host's clock. */
#define LCD_LONG_AGO (G_MININT64 / 2)
#define LCD_NOT_YET (G_MAXINT64 / 2)

struct LcdBench {
    LcdBridge *bridge;
    const LcdBoard *board;
    gboolean passive;
    LcdTimebase timebase;
    LcdBoardFacts facts;
    gboolean board_ready; /* every chip has answered and been set up since the last failure */

    LcdBenchSetup setup; /* its panel is NULL until configured */
    LcdBenchStatus status;
    LcdBenchObserver observer;
    gpointer observer_data;

    LcdRtd2660 scaler;
    gboolean scaler_halted;
    gboolean video_may_be_on; /* the scaler is not known to be silent */
    LcdPwmPlan pwm;

    /* Minimum waits count from the return of the transfer that held the edge. */
    gint64 video_on_us, backlight_off_us;
    gint64 fallen_us; /* since when the rail has been seen below 10 % */
    LcdEdge last_fall;
    gint64 supply_only_until_us;

    gboolean retreating; /* going down after a failure: a silent chip must not stop that */
    int collapsed_polls;
    /* What happened during the public call that is under way. */
    gboolean was_switched_off, video_outlived_supply;

    gboolean attempted; /* a power-up has begun, and has no result yet */
    LcdRecord *record;  /* the cycle under way, or NULL */
    LcdSequenceResult *result;
};

static inline gint64 lcd_bench_now_us(const LcdBench *bench)
{
    return lcd_bridge_now_us(bench->bridge);
}

static inline gboolean lcd_bench_is_powered(const LcdBench *bench)
{
    return bench->status.state != LCD_POWER_OFF && bench->status.state != LCD_POWER_LOST;
}

static inline LcdSweep *lcd_bench_new_sweep(LcdBench *bench)
{
    return lcd_sweep_new(bench->bridge, &bench->timebase);
}

/* bench.c */
void lcd_bench_notify(LcdBench *bench, const GArray *rows);
/* 0 for an interval that the panel lacks. */
gint64 lcd_bench_delay_us(const LcdBench *bench, LcdIntervalId id);
/* When the step's minimum wait ends, on the host's clock. */
gint64 lcd_bench_step_due_us(const LcdBench *bench, LcdPowerStep step);
/* Fails if the bridge is gone. */
gboolean lcd_bench_require_bridge(const LcdBench *bench, GError **error);
/* The same, and refuses a bench that is passive or not configured. */
gboolean lcd_bench_require_setup(const LcdBench *bench, GError **error);

/* chips.c */
/* Fills in the facts, and fails for the first chip that does not answer. */
gboolean lcd_bench_ask_chips(LcdBench *bench, GError **error);
gboolean lcd_bench_prepare_board(LcdBench *bench, GError **error);
/* Puts the sensors in their usual mode, with their alerts set. */
void lcd_bench_queue_sensors(LcdBench *bench, LcdSweep *sweep);
gboolean lcd_bench_halt_scaler(LcdBench *bench, GError **error);
/* Halts the scaler and stops its signals, at once. */
gboolean lcd_bench_silence_scaler(LcdBench *bench, GError **error);
gboolean lcd_bench_show_pattern(LcdBench *bench, GError **error);

/* guard.c */
double lcd_bench_limit_amps(const LcdBench *bench, LcdRailId rail);
/* What in a sweep calls for an emergency cut, if anything. Of a rail that is `ramping`, only the
 * last readings count; LCD_RAIL_COUNT is none. */
LcdTrip lcd_bench_find_danger(LcdBench *bench, const LcdSweep *sweep, LcdRailId ramping);
/* Refuses a supply that is outside the panel's range, or that nobody has vouched for. */
gboolean lcd_bench_check_supply(LcdBench *bench, GError **error);
/* Records `trip`, and returns FALSE with its message. */
gboolean lcd_bench_trip(LcdBench *bench, const LcdTrip *trip, GError **error);
gboolean lcd_bench_report_restart(LcdBench *bench, GError **error);

/* sampling.c */
/* Runs a sweep, cuts the power if it shows a danger, and records its readings. A chip that did not
 * answer is no failure here, so that the caller can note what was switched first. */
gboolean lcd_bench_run_sweep(LcdBench *bench, LcdSweep *sweep, LcdRailId ramping, GError **error);
/* Tells the observer, and fails if a chip did not answer. */
gboolean lcd_bench_finish_sweep(LcdBench *bench, const LcdSweep *sweep, GError **error);
gboolean lcd_bench_sample(LcdBench *bench, GError **error);
/* Samples until then. */
gboolean lcd_bench_sample_until(LcdBench *bench, gint64 until_us, GCancellable *cancellable,
                                GError **error);
gboolean lcd_bench_wait_for_step(LcdBench *bench, LcdPowerStep step, GCancellable *cancellable,
                                 GError **error);
gboolean lcd_bench_go_on(GCancellable *cancellable, GError **error);

/* power-up.c */
gboolean lcd_bench_video_on(LcdBench *bench, GCancellable *cancellable, GError **error);
gboolean lcd_bench_backlight_on(LcdBench *bench, GCancellable *cancellable, GError **error);
gboolean lcd_bench_supply_on(LcdBench *bench, GCancellable *cancellable, GError **error);

/* power-down.c */
/* These do nothing if what they switch is off already. */
gboolean lcd_bench_backlight_off(LcdBench *bench, GError **error);
gboolean lcd_bench_descend(LcdBench *bench, GError **error);
/* Rails first, in one round trip; video as soon as it can be reached. */
void lcd_bench_cut(LcdBench *bench);

/* steps.c */
gboolean lcd_bench_step_follows(const LcdBench *bench, LcdPowerStep step);

/* recovery.c */
/* Takes `failure`, which may be NULL. Makes the panel safe if the failure calls for it, judges a
 * cycle that has ended, and returns whether there was no failure. */
gboolean lcd_bench_conclude(LcdBench *bench, GError *failure, GError **error);
