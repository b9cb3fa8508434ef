/* A simulated bench: the bridge, the board behind it and a panel. It sits below the MPSSE byte
 * stream, and outlives its transports, so that a new connection finds the pins as they were.
 * Every function may be called from any thread. Tests look inside through sim/probe.h. */
#pragma once

#include "core/panel/panel.h"
#include "hw/board.h"
#include "hw/transport.h"
#include "sim/fault.h"

typedef struct LcdSim LcdSim;

typedef struct {
    const LcdBoard *board; /* its wiring is copied */
    const LcdPanel *panel; /* NULL for a board with nothing plugged in */
    LcdBridgeChip chip;
    gboolean virtual_clock; /* time passes only in the transport, and costs nothing */
    guint32 seed;           /* for sensor noise and part tolerances */
    double pin_write_us;    /* how long one pin write lasts; 0 for the usual 0.5 */
} LcdSimOptions;

LcdSim *lcd_sim_new(const LcdSimOptions *options);
LcdSim *lcd_sim_ref(LcdSim *sim);
void lcd_sim_unref(LcdSim *sim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSim, lcd_sim_unref)

/* The transport keeps the simulator alive. It fails as absent while unplugged, and as busy while
 * another is open. A new bridge is not yet in MPSSE mode, and so answers nothing. */
LcdTransport *lcd_sim_open(LcdSim *sim, GError **error);

/* Plugs in another panel, or none, with the supply jumper moved to suit it. */
void lcd_sim_set_panel(LcdSim *sim, const LcdPanel *panel);

/* Sets a fault, or clears it with a size of 0, at any time. `unplug` strikes once the backlight
 * has been on for a moment, or after three seconds of anything else; clearing it plugs the bridge
 * in again. */
void lcd_sim_set_fault(LcdSim *sim, LcdFault fault, double size);
double lcd_sim_get_fault(LcdSim *sim, LcdFault fault);

/* A board profile with no switches watches a foreign board. That one starts soon after the
 * first access to a sensor, and then goes up and down for ever. */
void lcd_sim_set_foreign_habit(LcdSim *sim, LcdForeignHabit habit);

/* For --sim-fault: the id of a fault, with an optional size ("slow-rise:0.2"), or of a foreign
 * board's habit. An error lists the names. */
gboolean lcd_sim_set_fault_by_name(LcdSim *sim, const char *name, GError **error);
