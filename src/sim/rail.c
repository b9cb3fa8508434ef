#include "sim/rail.h"

#include <math.h>

/* Rounding must not leave a piece just short of the level at which it ends. */
#define NEAR_VOLTS 1e-3
#define SHORTEST_PIECE_US 0.01

static void ramp_to(LcdSimRail *rail, double volts, double slope_volts_per_us)
{
    rail->slope_volts_per_us = slope_volts_per_us;
    rail->end_us = rail->start_us + (volts - rail->start_volts) / slope_volts_per_us;
}

static void plan_on(LcdSimRail *rail, const LcdSimRailSpec *spec)
{
    const double drop_volts = spec->source_ohms * (spec->load_amps + spec->extra_amps);
    const double target_volts = fmax(fmin(spec->source_volts - drop_volts, spec->ceiling_volts), 0);
    const gboolean rising = rail->start_volts < target_volts - NEAR_VOLTS;
    if (!rising)
        rail->start_volts = target_volts;
    const gboolean drawing = rail->start_volts > spec->knee_volts - NEAR_VOLTS;

    rail->siemens = spec->short_siemens;
    rail->amps = spec->extra_amps + (drawing ? spec->load_amps : 0);
    if (rising) {
        rail->amps += spec->microfarads * spec->slew_volts_per_us;
        ramp_to(rail, drawing ? target_volts : fmin(target_volts, spec->knee_volts),
                spec->slew_volts_per_us);
    }
}

static void plan_off(LcdSimRail *rail, const LcdSimRailSpec *spec)
{
    const gboolean drawing = rail->start_volts > spec->knee_volts + NEAR_VOLTS;
    const double load_slope = spec->microfarads > 0 ? spec->load_amps / spec->microfarads : 0;
    if (drawing && load_slope > rail->start_volts / spec->decay_us) {
        ramp_to(rail, spec->knee_volts, -load_slope);
        return;
    }
    rail->decay_us =
        spec->short_siemens > 0 ? spec->microfarads / spec->short_siemens : spec->decay_us;
    if (!lcd_sim_rail_is_discharged(rail, spec))
        rail->end_us =
            rail->start_us + rail->decay_us * log(rail->start_volts / spec->discharged_volts);
}

void lcd_sim_rail_plan(LcdSimRail *rail, double now_us, gboolean on, const LcdSimRailSpec *spec)
{
    const double volts = lcd_sim_rail_mean(rail, now_us, now_us).volts;
    *rail = (LcdSimRail){.start_us = now_us, .end_us = INFINITY, .start_volts = volts};
    if (on)
        plan_on(rail, spec);
    else
        plan_off(rail, spec);
    rail->end_us = fmax(rail->end_us, now_us + SHORTEST_PIECE_US);
}

gboolean lcd_sim_rail_is_discharged(const LcdSimRail *rail, const LcdSimRailSpec *spec)
{
    return rail->start_volts < spec->discharged_volts + NEAR_VOLTS;
}

LcdSimReading lcd_sim_rail_mean(const LcdSimRail *rail, double from_us, double to_us)
{
    const double from = from_us - rail->start_us;
    const double length = to_us - from_us;
    double volts = rail->start_volts + rail->slope_volts_per_us * (from + length / 2);
    if (rail->decay_us > 0 && volts > 0) {
        const double decays = length / rail->decay_us;
        volts *= exp(-from / rail->decay_us) * (decays > 0 ? -expm1(-decays) / decays : 1);
    }
    return (LcdSimReading){volts, rail->amps + rail->siemens * volts};
}
