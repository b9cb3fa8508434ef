#include "sim/load.h"

#define US_PER_MS 1000.0
#define RAMP_SHARE 0.8 /* of a ramp lies between 10 and 90 % */

/* The reference board */
#define LOW_JUMPER_VOLTS 5.0
#define HIGH_JUMPER_VOLTS 12.0
#define SWITCH_SLEW_VOLTS_PER_MS (46620.0 / 27000) /* a TPS22810 with 27 nF */
#define PANEL_SOURCE_OHMS 0.099                    /* switch and shunt */
#define PANEL_SUPPLY_LIMIT_AMPS 4.5
#define BACKLIGHT_RISE_MS 30.0
#define BACKLIGHT_SOURCE_OHMS 0.03
#define DECAY_MS 15.0

/* Assumed of any panel */
#define PANEL_MICROFARADS 100.0
#define USUAL_PANEL_AMPS 0.4
#define USUAL_REFRESH_HZ 60.0
#define MAX_OVER_TYPICAL 1.25
#define STATIC_SHARE 0.5 /* of the current does not depend on the frame rate */
#define BACKLIGHT_MICROFARADS 470.0
#define USUAL_BACKLIGHT_AMPS 0.8
#define DRIVER_MAX_AMPS 4.0
#define DRIVER_IDLE_AMPS 0.01
#define DRIVER_EFFICIENCY 0.85

/* Faults */
#define USUAL_MAX_RISE_MS 10.0
#define USUAL_MAX_FALL_MS 100.0
#define USUAL_MAX_DIP_MS 20.0
#define FIRST_DIP_US 120e3
#define DIP_GAP_US 197e3 /* out of step with any round polling period */
#define OPEN_LEAK_SHARE 0.01

static double or_else(double figure, double usual)
{
    return figure > 0 ? figure : usual;
}

static double between(double from, double to, double share)
{
    return from + (to - from) * share;
}

static double typical(LcdRange range, double usual)
{
    const double middle = (range.min + range.max) / 2;
    const double bounded = or_else(range.max / MAX_OVER_TYPICAL, range.min);
    return or_else(range.typ, or_else(middle, or_else(bounded, usual)));
}

static LcdRange supply_range(const LcdSimLoad *load)
{
    const LcdRange stated = load->panel ? load->panel->supply.volts : LCD_RANGE_NONE;
    const double nominal = typical(stated, LOW_JUMPER_VOLTS);
    return (LcdRange){or_else(stated.min, 0.9 * nominal), nominal,
                      or_else(stated.max, 1.1 * nominal)};
}

LcdRange lcd_sim_load_window(const LcdSimLoad *load, LcdIntervalId id)
{
    const gboolean stated = load->panel != NULL && load->panel->sequence[id].present;
    return stated ? load->panel->sequence[id].ms : LCD_RANGE_NONE;
}

double lcd_sim_load_fit_ms(const LcdSimLoad *load, LcdIntervalId id, double usual_ms)
{
    const LcdRange window = lcd_sim_load_window(load, id);
    const double low = or_else(window.min, 0) * 1.25;
    const double high = or_else(window.max, INFINITY) * 0.8;
    return low <= high ? CLAMP(usual_ms, low, high) : (window.min + window.max) / 2;
}

static double slowed_ms(const LcdSimLoad *load, LcdIntervalId id, double usual_max_ms, double size)
{
    return or_else(lcd_sim_load_window(load, id).max, usual_max_ms) * between(1.2, 3.8, size);
}

double lcd_sim_load_rise_ms(const LcdSimLoad *load)
{
    const double size = load->faults[LCD_FAULT_SLOW_RISE];
    if (size > 0)
        return slowed_ms(load, LCD_INTERVAL_VCC_RISE, USUAL_MAX_RISE_MS, size);
    return lcd_sim_load_fit_ms(load, LCD_INTERVAL_VCC_RISE,
                               RAMP_SHARE * supply_range(load).typ / SWITCH_SLEW_VOLTS_PER_MS);
}

/* The load takes the rail to half in no time. From there to a tenth takes ln 5 time constants. */
double lcd_sim_load_fall_ms(const LcdSimLoad *load)
{
    const double size = load->faults[LCD_FAULT_SLOW_FALL];
    if (size > 0)
        return slowed_ms(load, LCD_INTERVAL_VCC_FALL, USUAL_MAX_FALL_MS, size);
    return lcd_sim_load_fit_ms(load, LCD_INTERVAL_VCC_FALL, DECAY_MS * log(5));
}

/* At its usual size, the fault is the jumper in its other place. */
static double source_volts(const LcdSimLoad *load)
{
    const LcdRange volts = supply_range(load);
    const double share = load->faults[LCD_FAULT_WRONG_SUPPLY] / LCD_FAULT_SIZE_USUAL;
    if (share == 0)
        return volts.typ;
    if (volts.typ < (LOW_JUMPER_VOLTS + HIGH_JUMPER_VOLTS) / 2)
        return between(volts.max * 1.03, HIGH_JUMPER_VOLTS, share);
    return fmax(between(volts.min * 0.97, LOW_JUMPER_VOLTS, share), LOW_JUMPER_VOLTS / 2);
}

gboolean lcd_sim_load_supply_is_right(const LcdSimLoad *load)
{
    return lcd_range_contains(supply_range(load), source_volts(load));
}

/* A pattern that the datasheet leaves out draws what its first does. */
static double pattern_amps(const LcdSimLoad *load, const char *pattern)
{
    const GArray *currents = load->panel->supply.currents;
    LcdPatternCurrent row = {.amps = LCD_RANGE_NONE};
    for (guint i = 0; currents != NULL && i < currents->len; i++) {
        if (i == 0 || g_str_equal(g_array_index(currents, LcdPatternCurrent, i).pattern, pattern))
            row = g_array_index(currents, LcdPatternCurrent, i);
    }
    const double rate = load->refresh_hz / or_else(row.refresh_hz, USUAL_REFRESH_HZ);
    return typical(row.amps, USUAL_PANEL_AMPS) * between(STATIC_SHARE, 1, rate);
}

static double highest_amps(const LcdSimLoad *load)
{
    const GArray *currents = load->panel ? load->panel->supply.currents : NULL;
    double highest = 0;
    for (guint i = 0; currents != NULL && i < currents->len; i++) {
        const LcdRange amps = g_array_index(currents, LcdPatternCurrent, i).amps;
        highest = fmax(highest, or_else(amps.max, amps.typ * MAX_OVER_TYPICAL));
    }
    return or_else(highest, USUAL_PANEL_AMPS * MAX_OVER_TYPICAL);
}

static double open_share(double size)
{
    return size > 0 ? OPEN_LEAK_SHARE * (1 - size) : 1;
}

static double panel_amps(const LcdSimLoad *load)
{
    if (load->panel == NULL)
        return 0;
    const double excess = load->faults[LCD_FAULT_PANEL_OVERCURRENT];
    const double amps = excess > 0 ? highest_amps(load) * between(1.1, 2.3, excess)
                                   : between(pattern_amps(load, "black"),
                                             pattern_amps(load, "white"), load->picture_level);
    return amps * open_share(load->faults[LCD_FAULT_PANEL_OPEN]);
}

/* The supply gives all it can, and the rail gets no further than `share` of its voltage. */
static void add_short(LcdSimRailSpec *spec, double amps, double share)
{
    const double volts = spec->source_volts * share;
    spec->ceiling_volts = fmin(spec->ceiling_volts, volts);
    spec->short_siemens = amps / volts;
    spec->load_amps = 0;
}

/* Deeper and longer than the dip rule allows. Returns when that next changes. */
static double add_dip(LcdSimRailSpec *spec, const LcdSimLoad *load, double on_us)
{
    const double size = load->faults[LCD_FAULT_VCC_DIP];
    if (size == 0 || load->panel == NULL)
        return INFINITY;
    const LcdPanelSupply *supply = &load->panel->supply;
    const double length_us =
        or_else(supply->dip_max_ms, USUAL_MAX_DIP_MS) * US_PER_MS * between(1.2, 2.2, size);
    const double period_us = length_us + DIP_GAP_US;
    const double nudged_us = on_us + 1; /* so that an edge counts as passed despite rounding */
    if (nudged_us < FIRST_DIP_US)
        return FIRST_DIP_US;
    const double start_us = nudged_us - fmod(nudged_us - FIRST_DIP_US, period_us);
    if (nudged_us >= start_us + length_us)
        return start_us + period_us;
    spec->ceiling_volts =
        or_else(supply->dip_min_volts, supply_range(load).min) * between(0.95, 0.7, size);
    return start_us + length_us;
}

LcdSimRailSpec lcd_sim_load_panel_rail(const LcdSimLoad *load, double on_us, double *until_us)
{
    const LcdRange volts = supply_range(load);
    const double highest = highest_amps(load);
    const gboolean plugged_in = load->panel != NULL && load->faults[LCD_FAULT_PANEL_OPEN] == 0;
    LcdSimRailSpec spec = {
        .source_volts = source_volts(load),
        /* A panel with a narrow range is assumed to get wiring to match. */
        .source_ohms = CLAMP((volts.typ - volts.min) / (3 * highest), 0, PANEL_SOURCE_OHMS),
        .ceiling_volts = INFINITY,
        .slew_volts_per_us = RAMP_SHARE * volts.typ / (lcd_sim_load_rise_ms(load) * US_PER_MS),
        .load_amps = panel_amps(load),
        .knee_volts = volts.typ / 2,
        .microfarads = plugged_in ? PANEL_MICROFARADS : 1,
        .decay_us = lcd_sim_load_fall_ms(load) * US_PER_MS / log(5),
        .discharged_volts = volts.typ / 10,
    };
    *until_us = add_dip(&spec, load, on_us);
    const double short_size = load->faults[LCD_FAULT_PANEL_SHORT];
    if (short_size > 0)
        add_short(&spec, fmax(PANEL_SUPPLY_LIMIT_AMPS, 3 * highest),
                  between(0.45, 0.02, short_size));
    return spec;
}

/* Bare LEDs and lamps hang on an outside driver, and an open cell lies on a light box. */
static double full_backlight_amps(const LcdPanelBacklight *backlight)
{
    if (backlight->kind == LCD_BACKLIGHT_CONVERTER)
        return typical(backlight->amps, USUAL_BACKLIGHT_AMPS);
    const double watts =
        backlight->strings * typical(backlight->volts, NAN) * typical(backlight->amps, NAN);
    return fmin(or_else(watts / DRIVER_EFFICIENCY / HIGH_JUMPER_VOLTS, USUAL_BACKLIGHT_AMPS),
                DRIVER_MAX_AMPS);
}

LcdSimRailSpec lcd_sim_load_backlight_rail(const LcdSimLoad *load)
{
    const LcdPanelBacklight *backlight = load->panel ? &load->panel->backlight : NULL;
    const double volts = backlight != NULL && backlight->kind == LCD_BACKLIGHT_CONVERTER
                             ? typical(backlight->volts, HIGH_JUMPER_VOLTS)
                             : HIGH_JUMPER_VOLTS;
    const double full_amps = backlight ? full_backlight_amps(backlight) : 0;
    const double rise_ms =
        lcd_sim_load_fit_ms(load, LCD_INTERVAL_CONVERTER_RISE, BACKLIGHT_RISE_MS);
    LcdSimRailSpec spec = {
        .source_volts = volts,
        .source_ohms = BACKLIGHT_SOURCE_OHMS,
        .ceiling_volts = INFINITY,
        .slew_volts_per_us = RAMP_SHARE * volts / (rise_ms * US_PER_MS),
        .load_amps = between(fmin(DRIVER_IDLE_AMPS, full_amps), full_amps, load->backlight_duty) *
                     open_share(load->faults[LCD_FAULT_BACKLIGHT_OPEN]),
        .knee_volts = volts / 2,
        .microfarads = BACKLIGHT_MICROFARADS,
        .decay_us = DECAY_MS * US_PER_MS,
        .discharged_volts = volts / 10,
    };
    const double size = load->faults[LCD_FAULT_BACKLIGHT_SHORT];
    if (size > 0)
        add_short(&spec, between(7, 14, size), between(0.7, 0.1, size));
    return spec;
}
