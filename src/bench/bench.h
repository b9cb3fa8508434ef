/* One connected board and its panel: the power sequence, its interlocks and its measurement.
 *
 * Calls block, and one thread uses a bench. A call that fails for the device's sake, or trips, has
 * switched off whatever it could reach before it returns; lcd_bench_status() then says why. A
 * refusal (LCD_ERROR_REFUSED) or a cancellation leaves the panel in a state where it may wait. */
#pragma once

#include "bench/setup.h"
#include "bench/trip.h"
#include "core/sequence/rail-sample.h"
#include "hw/bridge.h"

#include <gio/gio.h>

typedef struct LcdBench LcdBench;

typedef enum {
    LCD_POWER_OFF,
    LCD_POWER_VIDEO, /* supply and video on, backlight off */
    LCD_POWER_LIT,
    LCD_POWER_SUPPLY_ONLY, /* outside the datasheet, and only inside lcd_bench_supply_only() */
    LCD_POWER_LOST,        /* the bridge is gone: free the bench and connect again */
} LcdPowerState;

/* Each ends in a state where the datasheet lets the panel wait. */
typedef enum {
    LCD_STEP_VIDEO_ON,      /* off -> video */
    LCD_STEP_BACKLIGHT_ON,  /* video -> lit */
    LCD_STEP_BACKLIGHT_OFF, /* lit -> video */
    LCD_STEP_VIDEO_OFF,     /* video -> off */
    LCD_STEP_COUNT,
} LcdPowerStep;

/* Copy it freely. */
typedef struct {
    LcdPowerState state;
    gboolean simulated;
    /* The panel was on when the bench connected. It can only go down: configure, then power down.
     */
    gboolean found_on;
    /* The rails are off, and no scaler is sending: the panel cable may go in or out. */
    gboolean cable_safe;
    /* How long each step must still wait, for a countdown: 0 if it may go now, NAN if it does not
     * follow from this state. A step that is called early waits by itself. */
    double wait_s[LCD_STEP_COUNT];
    /* The step that a call is waiting to take, or LCD_STEP_COUNT. */
    LcdPowerStep pending;
    double supply_only_left_s;
    LcdRailReading rails[LCD_RAIL_COUNT]; /* the latest */
    LcdTrip trip;                         /* the last one; the next power-up clears it */
} LcdBenchStatus;

/* Called on the bench's thread after every round trip that read the rails, during long calls too,
 * and after every change of state (then `count` may be 0). Times count from connecting. It must be
 * quick, and must not call the bench. */
typedef void (*LcdBenchObserver)(const LcdBenchStatus *status, const LcdRailSample *samples,
                                 gsize count, gpointer user_data);

typedef enum {
    LCD_CHIP_PANEL_SENSOR, /* the sensors are in the order of LcdRailId */
    LCD_CHIP_BACKLIGHT_SENSOR,
    LCD_CHIP_SUPPLY_SENSOR,
    LCD_CHIP_PWM,
    LCD_CHIP_SCALER,
    LCD_CHIP_COUNT,
} LcdChip;

typedef enum {
    LCD_CHIP_NOT_FITTED, /* the profile has none */
    LCD_CHIP_NOT_ASKED,  /* the bus is stuck, or the bridge is passive */
    LCD_CHIP_ANSWERS,
    LCD_CHIP_SILENT, /* no answer, or another chip's */
} LcdChipState;

typedef struct {
    gboolean bus_stuck;
    LcdChipState chips[LCD_CHIP_COUNT];
} LcdBoardFacts;

/* Connecting. It takes `bridge`, also on failure, and never powers anything. It fails only if the
 * bridge does: with a silent chip a panel must still be able to go down. With LCD_BRIDGE_DRIVE, as
 * the bridge was opened, it halts the scaler and darkens the PWM unless a panel is on; a passive
 * bench only reads. */
LcdBench *lcd_bench_connect(LcdBridge *bridge, LcdBridgeMode mode, GError **error);
/* Powers down in order first, unless it is passive or was never configured. */
void lcd_bench_free(LcdBench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdBench, lcd_bench_free)

void lcd_bench_set_observer(LcdBench *bench, LcdBenchObserver observer, gpointer user_data);
/* For DDC. Never switch a rail through it. */
LcdBridge *lcd_bench_bridge(const LcdBench *bench);
LcdBenchStatus lcd_bench_status(const LcdBench *bench);

/* Asks the chips again if one was silent, and fails, naming it, unless all answer. Every power-up
 * calls it. */
gboolean lcd_bench_check_board(LcdBench *bench, GError **error);
LcdBoardFacts lcd_bench_facts(const LcdBench *bench);

/* While off this only stores `setup`. While on, a setup that lcd_bench_setup_check() refuses
 * changes nothing; pattern, dimming and current limit change live; another timing or link takes
 * the panel down and up again in order; and another panel takes it down. */
gboolean lcd_bench_configure(LcdBench *bench, const LcdBenchSetup *setup, GCancellable *cancellable,
                             GError **error);
/* NULL until configured. To change one thing, copy it and configure again. */
const LcdBenchSetup *lcd_bench_setup(const LcdBench *bench);

/* Powering. Cancelling ends the wait before a step up, and never touches a step down. */
gboolean lcd_bench_step(LcdBench *bench, LcdPowerStep step, GCancellable *cancellable,
                        GError **error);
/* From off or video to lit. If it fails or is cancelled, the panel is off. */
gboolean lcd_bench_power_up(LcdBench *bench, GCancellable *cancellable, GError **error);
/* From any state to off. */
gboolean lcd_bench_power_down(LcdBench *bench, GError **error);

#define LCD_SUPPLY_ONLY_MAX_S 5.0
/* Outside the datasheet: the supply without video, for `seconds`, to see a whole ramp. */
gboolean lcd_bench_supply_only(LcdBench *bench, double seconds, GCancellable *cancellable,
                               GError **error);

/* Watching the rails. One round trip, with every trip armed. While the panel is on it takes about
 * 10 ms and watches for dips throughout, so call it again at once; while it is off, about 2 ms. */
gboolean lcd_bench_poll(LcdBench *bench, GError **error);
/* Polls for so long. */
gboolean lcd_bench_hold(LcdBench *bench, double seconds, GCancellable *cancellable, GError **error);
/* Lets the rails settle, and averages them: about 0.15 s. */
gboolean lcd_bench_read_steady(LcdBench *bench, LcdRailReading rails[LCD_RAIL_COUNT],
                               GError **error);
/* Judges a steady panel current against the datasheet's figure for the pattern and frame rate that
 * are set up, and adds the check "panel-current". */
void lcd_bench_check_current(const LcdBench *bench, double amps, GPtrArray *checks);

/* The last cycle that ended, judged, with its traces: after a power-down, a trip or a refused
 * power-up. NULL before that. It belongs to the bench; take a reference to keep it. */
const LcdSequenceResult *lcd_bench_result(const LcdBench *bench);
