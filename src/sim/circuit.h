/* Everything behind the bridge's pins: the chips, the switches, the rails and the panel. Time moves
 * only when it is told to, and then from one event to the next. */
#pragma once

#include "hw/board.h"
#include "sim/chips/edid-memory.h"
#include "sim/chips/emc2301.h"
#include "sim/chips/ina226.h"
#include "sim/chips/monitor.h"
#include "sim/chips/pca9685.h"
#include "sim/chips/rtd2660.h"
#include "sim/foreign.h"

typedef struct {
    double amps, from_us, to_us;
} LcdSimSpike;

typedef struct {
    LcdBoard board; /* the wiring only: its document and strings are not kept */
    GRand *noise;
    double now_us;
    double next_event_us;

    gboolean plugged; /* the bridge, which also powers the sensors and the PWM chip */
    double unplug_us;
    LcdPinBits driven, levels;

    LcdSimIna226 sensors[LCD_RAIL_COUNT];
    LcdSimEmc2301 emc2301;
    LcdSimPca9685 pca9685;
    LcdSimRtd2660 scaler;
    LcdSimEdidMemory edid;
    LcdSimMonitor monitor;
    LcdSimForeign foreign;

    LcdSimLoad load;
    LcdSimRail rails[LCD_RAIL_COUNT];
    LcdSimSpike spike;
    LcdSimPwm pwm;
    gboolean picture_stale;
    gboolean cable_in; /* the user plugs the video cable in once the scaler is silent */

    gboolean on[LCD_SIM_SIGNAL_COUNT];
    double supply_on_us;
    double discharged_us; /* when the off time began; INFINITY until it does */
    GArray *edges;        /* of LcdSimEdge */
    gboolean breaking[LCD_SIM_VIOLATION_COUNT];
    guint violations[LCD_SIM_VIOLATION_COUNT];
} LcdSimCircuit;

void lcd_sim_circuit_init(LcdSimCircuit *circuit, const LcdBoard *board, guint32 seed,
                          double now_us);
void lcd_sim_circuit_clear(LcdSimCircuit *circuit);

/* A time that has passed is ignored. The other functions act at the time last reached. */
void lcd_sim_circuit_advance(LcdSimCircuit *circuit, double to_us);
/* Works out what follows from a change to any member. */
void lcd_sim_circuit_update(LcdSimCircuit *circuit);

void lcd_sim_circuit_set_panel(LcdSimCircuit *circuit, const LcdPanel *panel);
void lcd_sim_circuit_set_fault(LcdSimCircuit *circuit, LcdFault fault, double size);
void lcd_sim_circuit_set_plugged(LcdSimCircuit *circuit, gboolean plugged);

/* The levels of the pins other than the bus's. */
LcdPinBits lcd_sim_circuit_pins(const LcdSimCircuit *circuit);
gboolean lcd_sim_circuit_joins_ddc(const LcdSimCircuit *circuit);
gboolean lcd_sim_circuit_is_foreign(const LcdSimCircuit *circuit);
