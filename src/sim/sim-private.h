/* The inside of an LcdSim, for its transport, its probe and the emulated USB device. */
#pragma once

#include "sim/engine.h"
#include "sim/sim.h"

struct LcdSim {
    GMutex mutex; /* for everything below */
    gboolean virtual_clock;
    double virtual_us;
    LcdSimCircuit circuit;
    LcdSimEngine engine;
    const LcdTransport *connection; /* the one that is open, unless the cable was pulled since */
    guint64 round_trips;
};

/* An LcdSim that is locked, and brought up to the present, until the end of the scope. */
typedef LcdSim LcdSimLock;
LcdSimLock *lcd_sim_lock(LcdSim *sim);
void lcd_sim_unlock(LcdSimLock *sim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSimLock, lcd_sim_unlock)
#define LCD_SIM_LOCK(sim) g_autoptr(LcdSimLock) lock G_GNUC_UNUSED = lcd_sim_lock(sim)

/* The host's clock. Call it while locked. */
double lcd_sim_now_us(const LcdSim *sim);
/* Call it while not locked. */
void lcd_sim_wait_until(LcdSim *sim, double time_us);
