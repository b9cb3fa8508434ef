/* The board as the window sees it. It follows the session, and never blocks.
 *
 * Signals, none with arguments:
 *   changed    the connection, the activity, the power state, the problem or the driven setup
 *   readings   about ten times a second while connected */
#pragma once

#include "app/shell/session.h"
#include "app/shell/worker.h"

#define LCD_TYPE_RIG (lcd_rig_get_type())
G_DECLARE_FINAL_TYPE(LcdRig, lcd_rig, LCD, RIG, GObject)

/* For the session, which owns it. */
LcdRig *lcd_rig_new(LcdSession *session);
/* Powers down in order and waits for it. Later requests do nothing. */
void lcd_rig_stop(LcdRig *self);
/* Records the bus of every later connection. */
void lcd_rig_set_trace_path(LcdRig *self, const char *path);

const LcdWorkerStatus *lcd_rig_get_status(LcdRig *self);
/* The chosen device, connected or not, is the simulator. */
gboolean lcd_rig_is_simulated(LcdRig *self);
/* The panel has its supply. */
gboolean lcd_rig_is_on(LcdRig *self);
/* Its backlight is on too. */
gboolean lcd_rig_is_lit(LcdRig *self);
/* Since when, on the monotonic clock; 0 while it is not lit. */
gint64 lcd_rig_lit_since_us(LcdRig *self);
/* The bridge was lost while the panel was on, and has not been reached since. */
gboolean lcd_rig_may_be_on(LcdRig *self);
/* A task is running. */
gboolean lcd_rig_is_busy(LcdRig *self);
/* The chosen profile has a switch for the panel's supply. */
gboolean lcd_rig_can_power(LcdRig *self);
/* The panel is on, with a timing or link other than the session's. */
gboolean lcd_rig_needs_retiming(LcdRig *self);
/* The new samples, during "readings". */
const GArray *lcd_rig_get_samples(LcdRig *self);

/* The last failure, until the next request; or NULL. A cancellation is none, and hides none. */
const GError *lcd_rig_get_problem(LcdRig *self);
void lcd_rig_set_problem(LcdRig *self, const GError *problem);

void lcd_rig_connect(LcdRig *self);
void lcd_rig_disconnect(LcdRig *self);
/* Queues a task. The simulator connects by itself; a bridge must have been connected. Before a task
 * that powers the panel, go through lcd_request_power(). */
void lcd_rig_run(LcdRig *self, const LcdTask *task);
/* Cancels every task. */
void lcd_rig_cancel(LcdRig *self);
/* The same, and then powers down, connecting again if lcd_rig_may_be_on(). */
void lcd_rig_power_off(LcdRig *self);

/* What the next power-up will use. Its pattern and dimming are the session's last that the board
 * can draw and the panel allows. */
const LcdBenchSetup *lcd_rig_get_setup(LcdRig *self);
/* Also remembers them for this panel. */
void lcd_rig_set_power_settings(LcdRig *self, const LcdPowerSettings *settings);
/* The user's word; it lapses with another panel, board or connection to a bridge. */
void lcd_rig_confirm_supply(LcdRig *self);
/* The user's override; it lapses when the timing changes. */
void lcd_rig_force_timing(LcdRig *self);

/* For switching faults; NULL for a real bridge. */
LcdSim *lcd_rig_get_sim(LcdRig *self);
