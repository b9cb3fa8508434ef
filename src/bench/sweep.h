/* One USB transfer that reads the rails, around whatever else is queued in its batch. It leaves out
 * the sensors that the board lacks.
 *
 * The bridge holds 1024 bytes of replies, and stalls when they are full until the host has read
 * them. A sweep stays below that, so that a slow host cannot stretch anything that it times. */
#pragma once

#include "bench/timebase.h"
#include "core/sequence/rail-sample.h"
#include "core/sequence/result.h"
#include "hw/ina226.h"

typedef enum {
    LCD_CHANNEL_PANEL_VOLTS,
    LCD_CHANNEL_PANEL_AMPS,
    LCD_CHANNEL_BACKLIGHT_VOLTS,
    LCD_CHANNEL_BACKLIGHT_AMPS,
    LCD_CHANNEL_SUPPLY_VOLTS,
    LCD_CHANNEL_WATCH_BACKLIGHT, /* the input pins, as 0 or 1 */
    LCD_CHANNEL_WATCH_VIDEO,
    LCD_CHANNEL_COUNT,
} LcdChannel;

typedef struct {
    LcdChannel channel;
    double time_s; /* the middle of the sensor's conversion */
    double value;  /* the full scale if clipped */
    gboolean clipped;
} LcdSweepReading;

/* Without a reading, `count` is 0 and the figures are NAN. */
typedef struct {
    guint count;
    double mean, last;
    double peak; /* in size, so that a shunt wired backwards still trips */
    gboolean clipped;
} LcdChannelSummary;

typedef struct {
    LcdBatch *batch;

    /* After a run */
    LcdPlacement placement;
    GArray *readings; /* of LcdSweepReading, in the order queued, but for those that failed */
    GArray *rows;     /* of LcdRailSample: the same readings, gathered for a log */
    LcdChannelSummary summaries[LCD_CHANNEL_COUNT];
    gboolean alerts[LCD_RAIL_COUNT];
    gboolean sensor_was_reset;

    /* Private */
    LcdBridge *bridge;
    LcdTimebase *timebase;
    GArray *requests;
    LcdIna226Mode modes[LCD_RAIL_COUNT];
    int pointers[LCD_RAIL_COUNT];
    gboolean row_is_open;
} LcdSweep;

/* Between transfers, the sensors of both rails convert volts and amps in turn. */
#define LCD_SWEEP_USUAL_MODE LCD_INA226_FAST_BOTH

/* The most rows of a scan that fit one transfer. */
#define LCD_SCAN_MAX_ROWS 50
#define LCD_SCAN_MAX_WATCHFUL_ROWS 26

typedef struct {
    int rows;
    double row_s; /* 0 for the full rate */
    /* Reads the panel's voltage, and the input pins, three times in each row. */
    gboolean watchful;
} LcdScan;

LcdSweep *lcd_sweep_new(LcdBridge *bridge, LcdTimebase *timebase);
void lcd_sweep_free(LcdSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSweep, lcd_sweep_free)

/* Changes the mode, and waits for its first conversion. */
void lcd_sweep_queue_mode(LcdSweep *sweep, LcdRailId rail, LcdIna226Mode mode);
/* Sets a sensor up from any state, with its alert at `limit_amps` (NAN for none) and unlatched. */
void lcd_sweep_queue_setup(LcdSweep *sweep, LcdRailId rail, double limit_amps);
/* Forgets an alert, unseen. */
void lcd_sweep_queue_unlatch(LcdSweep *sweep, LcdRailId rail);
/* Moves only the alert's limit. */
void lcd_sweep_queue_limit(LcdSweep *sweep, LcdRailId rail, double limit_amps);

void lcd_sweep_queue_scan(LcdSweep *sweep, LcdScan scan);
/* Reads the supply ahead of the switch, the alerts, and whether a sensor has been reset. */
void lcd_sweep_queue_health(LcdSweep *sweep);
/* Switches a rail and follows its voltage for `duration_s`, and its current too unless the sensor's
 * mode is volts only. The reads are back to back at first, and spread out as far as they must.
 * Returns the moment of switching. */
LcdBridgeTime lcd_sweep_queue_ramp(LcdSweep *sweep, LcdRailId rail, gboolean on, double duration_s);

/* Fails only if the bridge does. A sweep that switches nothing may be run again. */
gboolean lcd_sweep_run(LcdSweep *sweep, GError **error);

/* After a run: something that the batch switched. */
LcdEdge lcd_sweep_edge(const LcdSweep *sweep, LcdBridgeSpan span);
/* After a run: the means. What was not read, or clipped, is NAN. */
LcdRailReading lcd_sweep_mean(const LcdSweep *sweep, LcdRailId rail);

/* These are for the panel and the backlight. */
LcdChannel lcd_channel_volts(LcdRailId rail);
LcdChannel lcd_channel_amps(LcdRailId rail);
