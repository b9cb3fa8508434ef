#include "sim/probe.h"

#include "sim/sim-private.h"

LcdSimState lcd_sim_state(LcdSim *sim)
{
    LCD_SIM_LOCK(sim);
    const LcdSimCircuit *circuit = &sim->circuit;
    const double now_us = circuit->now_us;
    const LcdSimReading panel = lcd_sim_rail_mean(&circuit->rails[LCD_RAIL_PANEL], now_us, now_us);
    const LcdSimReading backlight =
        lcd_sim_rail_mean(&circuit->rails[LCD_RAIL_BACKLIGHT], now_us, now_us);
    const LcdPinBits levels = lcd_sim_engine_pins(&sim->engine);
    LcdSimState state = {
        .time_us = now_us,
        .panel_volts = panel.volts,
        .panel_amps = panel.amps,
        .backlight_volts = backlight.volts,
        .backlight_amps = backlight.amps,
        .pwm_hz = circuit->pwm.hz,
        .pwm_duty_percent = 100 * circuit->pwm.high_share,
        .driven = {sim->engine.directions & 0xFF, sim->engine.directions >> 8},
        .levels = {levels & 0xFF, levels >> 8},
        .plugged = circuit->plugged,
        .scaler_halted = lcd_sim_rtd2660_is_halted(&circuit->scaler),
        .round_trips = sim->round_trips,
        .register_reads = sim->engine.bus.targets.register_reads,
    };
    memcpy(state.on, circuit->on, sizeof state.on);
    memcpy(state.violations, circuit->violations, sizeof state.violations);
    return state;
}

GArray *lcd_sim_take_edges(LcdSim *sim)
{
    LCD_SIM_LOCK(sim);
    GArray *edges = g_array_copy(sim->circuit.edges);
    g_array_set_size(sim->circuit.edges, 0);
    return edges;
}

void lcd_sim_clear_violations(LcdSim *sim)
{
    LCD_SIM_LOCK(sim);
    memset(sim->circuit.violations, 0, sizeof sim->circuit.violations);
}

void lcd_sim_wait(LcdSim *sim, gint64 duration_us)
{
    lcd_sim_wait_until(sim, lcd_sim_state(sim).time_us + (double)duration_us);
}

gboolean lcd_sim_video(LcdSim *sim, LcdTiming *timing, LcdLink *link)
{
    LCD_SIM_LOCK(sim);
    const LcdSimRtd2660 *scaler = &sim->circuit.scaler;
    *timing = lcd_sim_rtd2660_timing(scaler);
    *link = lcd_sim_rtd2660_link(scaler);
    return lcd_sim_rtd2660_is_halted(scaler) && lcd_sim_rtd2660_sends_video(scaler);
}

guint32 lcd_sim_pixel(LcdSim *sim, int x, int y)
{
    LCD_SIM_LOCK(sim);
    return lcd_sim_rtd2660_pixel(&sim->circuit.scaler, x, y);
}

void lcd_sim_inject_nack(LcdSim *sim, guint8 address, guint count)
{
    LCD_SIM_LOCK(sim);
    sim->engine.bus.targets.nacks[address & 0x7F] = count;
}

void lcd_sim_inject_spike(LcdSim *sim, double amps, gint64 delay_us, gint64 duration_us)
{
    LCD_SIM_LOCK(sim);
    const double from_us = sim->circuit.now_us + (double)delay_us;
    sim->circuit.spike = (LcdSimSpike){amps, from_us, from_us + (double)duration_us};
    lcd_sim_circuit_update(&sim->circuit);
}

void lcd_sim_inject_scaler_restart(LcdSim *sim)
{
    LCD_SIM_LOCK(sim);
    lcd_sim_rtd2660_reset(&sim->circuit.scaler);
    sim->circuit.picture_stale = TRUE;
    lcd_sim_circuit_update(&sim->circuit);
}

void lcd_sim_inject_bad_checksum(LcdSim *sim, guint count)
{
    LCD_SIM_LOCK(sim);
    sim->circuit.monitor.bad_checksums = count;
}

void lcd_sim_set_plugged(LcdSim *sim, gboolean plugged)
{
    LCD_SIM_LOCK(sim);
    lcd_sim_circuit_set_plugged(&sim->circuit, plugged);
}
