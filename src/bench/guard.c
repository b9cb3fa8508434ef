/* The interlocks that rest on readings. */
#include "bench/bench-private.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

/* A rail below this share of its voltage has collapsed, and is not merely dipping. */
#define COLLAPSED_SHARE 0.5
#define COLLAPSED_POLLS 3
/* So that noise on a supply at the very top of its range does not cut it. */
#define VOLTS_NOISE_SHARE 0.005

/* A panel that was found on need not be the one that is set up. */
static const LcdPanel *known_panel(const LcdBench *bench)
{
    return bench->status.found_on ? NULL : bench->setup.panel;
}

double lcd_bench_limit_amps(const LcdBench *bench, LcdRailId rail)
{
    if (bench->passive || rail == LCD_RAIL_SUPPLY)
        return NAN;
    if (rail == LCD_RAIL_PANEL && known_panel(bench) != NULL)
        return fmin(bench->setup.settings.current_limit_amps, bench->board->max_amps);
    return bench->board->max_amps;
}

static void describe_over_current(LcdTrip *trip)
{
    const gboolean is_panel = trip->rail == LCD_RAIL_PANEL;
    const LcdNumberText limit = lcd_number(trip->limits.max, 3);
    g_autofree char *amps =
        trip->clipped || isnan(trip->amps)
            ? g_strdup_printf("> %s", trip->clipped ? lcd_number(trip->amps, 1).text : limit.text)
            : g_strdup(lcd_number(trip->amps, 2).text);
    lcd_trip_say(trip,
                 is_panel
                     ? _("Over-current on the panel rail: %s A at %s V; the limit is %s A.")
                     : _("Over-current on the backlight rail: %s A at %s V; the limit is %s A."),
                 amps, lcd_number(trip->volts, 2).text, limit.text);

    if (isnan(trip->amps))
        lcd_trip_say(trip, "%s", _("It was a spike between two readings. Look for a loose cable."));
    else if (trip->cause == LCD_TRIP_SHORT)
        lcd_trip_say(trip, "%s",
                     _("That is a short circuit. Unplug the cable, and measure its supply pins "
                       "against ground."));
    else if (trip->clipped)
        lcd_trip_say(
            trip, "%s",
            _("The sensor’s range ends there, so it cannot guard the rail. Fit a smaller shunt."));
    else if (is_panel)
        lcd_trip_say(trip, "%s",
                     _("Check the current limit and the cable, then suspect the panel."));
    else
        lcd_trip_say(trip, "%s", _("Check the backlight’s driver and its cable for a short."));
}

static gboolean has_collapsed(const LcdBench *bench, double volts)
{
    const LcdPanel *panel = known_panel(bench);
    return panel != NULL && volts < lcd_nominal_volts(panel->supply.volts) * COLLAPSED_SHARE;
}

static gboolean find_over_current(const LcdBench *bench, const LcdSweep *sweep, LcdRailId rail,
                                  gboolean ramping, LcdTrip *trip)
{
    const LcdChannelSummary *summary = &sweep->summaries[lcd_channel_amps(rail)];
    const double limit = lcd_bench_limit_amps(bench, rail);
    const double amps = ramping ? fabs(summary->last) : summary->peak;
    const gboolean clipped = summary->clipped && amps == summary->peak;
    const gboolean was_read = amps > limit || clipped;
    if (!was_read && !sweep->alerts[rail])
        return FALSE;

    const double volts = sweep->summaries[lcd_channel_volts(rail)].last;
    const gboolean is_short = (clipped && amps > limit) ||
                              (was_read && rail == LCD_RAIL_PANEL && has_collapsed(bench, volts));
    *trip = lcd_trip_make(is_short ? LCD_TRIP_SHORT : LCD_TRIP_OVER_CURRENT, rail);
    trip->volts = volts;
    trip->amps = was_read ? amps : NAN;
    trip->clipped = clipped;
    trip->limits.max = limit;
    trip->at_switch_on = ramping;
    describe_over_current(trip);
    return TRUE;
}

static gboolean find_over_voltage(const LcdBench *bench, const LcdSweep *sweep, LcdRailId rail,
                                  gboolean ramping, LcdTrip *trip)
{
    const LcdPanel *panel = known_panel(bench);
    if (panel == NULL)
        return FALSE;
    /* Only a built-in converter takes the backlight rail itself; other figures are the LEDs'. */
    if (rail == LCD_RAIL_BACKLIGHT && panel->backlight.kind != LCD_BACKLIGHT_CONVERTER)
        return FALSE;

    const LcdRange range =
        rail == LCD_RAIL_BACKLIGHT ? panel->backlight.volts : panel->supply.volts;
    const LcdChannelSummary *summary = &sweep->summaries[lcd_channel_volts(rail)];
    const double volts = ramping ? summary->last : summary->peak;
    if (!(volts > range.max * (1 + VOLTS_NOISE_SHARE) + lcd_ina226_volts_error(range.max)))
        return FALSE;

    *trip = lcd_trip_make(LCD_TRIP_OVER_VOLTAGE, rail);
    trip->volts = volts;
    trip->limits = range;
    trip->at_switch_on = ramping;
    lcd_trip_say(trip, _("Over-voltage (%s): %s V; %s needs %s. Check the supply and its jumper."),
                 lcd_rail_title(rail), lcd_number(volts, 2).text, panel->model,
                 lcd_number_range(range, 2, "V").text);
    return TRUE;
}

/* Video into a panel without a supply harms it, so a rail that stays down cannot wait. */
static gboolean find_collapse(LcdBench *bench, const LcdSweep *sweep, LcdTrip *trip)
{
    const LcdChannelSummary *summary = &sweep->summaries[LCD_CHANNEL_PANEL_VOLTS];
    if (summary->count == 0 || bench->status.state == LCD_POWER_SUPPLY_ONLY)
        return FALSE;
    bench->collapsed_polls = has_collapsed(bench, summary->peak) ? bench->collapsed_polls + 1 : 0;
    if (bench->collapsed_polls < COLLAPSED_POLLS)
        return FALSE;

    *trip = lcd_trip_make(LCD_TRIP_RAIL_LOST, LCD_RAIL_PANEL);
    trip->volts = summary->last;
    trip->limits = bench->setup.panel->supply.volts;
    lcd_trip_say(trip,
                 _("The panel rail has collapsed to %s V; the panel needs %s. Check the supply, "
                   "its fuse and its current limit."),
                 lcd_number(trip->volts, 2).text, lcd_number_range(trip->limits, 2, "V").text);
    return TRUE;
}

LcdTrip lcd_bench_find_danger(LcdBench *bench, const LcdSweep *sweep, LcdRailId ramping)
{
    LcdTrip trip = lcd_trip_make(LCD_TRIP_NONE, LCD_RAIL_COUNT);
    if (!lcd_bridge_signal_is_on(bench->bridge, LCD_SIGNAL_PANEL_SUPPLY) || bench->passive)
        return trip;

    /* A wrong voltage drives a wrong current, so it is the likelier cause. */
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        if (find_over_voltage(bench, sweep, rail, rail == ramping, &trip))
            return trip;
    }
    for (LcdRailId rail = LCD_RAIL_PANEL; rail <= LCD_RAIL_BACKLIGHT; rail++) {
        if (find_over_current(bench, sweep, rail, rail == ramping, &trip))
            return trip;
    }
    if (ramping != LCD_RAIL_PANEL)
        find_collapse(bench, sweep, &trip);
    return trip;
}

gboolean lcd_bench_check_supply(LcdBench *bench, GError **error)
{
    const LcdPanel *panel = bench->setup.panel;
    const LcdNumberText range = lcd_number_range(panel->supply.volts, 2, "V");
    if (lcd_bench_board_asks_for_supply(bench->board))
        return bench->setup.supply_confirmed ||
               lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The board “%s” cannot measure its supply, and %s needs %s. Measure it, "
                          "then confirm it."),
                        bench->board->id, panel->model, range.text);

    const double volts = bench->status.rails[LCD_RAIL_SUPPLY].volts;
    if (lcd_range_contains(panel->supply.volts, volts))
        return TRUE;

    LcdTrip trip = lcd_trip_make(LCD_TRIP_WRONG_SUPPLY, LCD_RAIL_SUPPLY);
    trip.volts = volts;
    trip.limits = panel->supply.volts;
    lcd_trip_say(&trip,
                 _("The supply is %s V; %s needs %s. The panel was not switched on. Check the "
                   "supply and its jumper."),
                 lcd_number(volts, 3).text, panel->model, range.text);
    return lcd_bench_trip(bench, &trip, error);
}

gboolean lcd_bench_trip(LcdBench *bench, const LcdTrip *trip, GError **error)
{
    const gboolean never_on =
        trip->cause == LCD_TRIP_WRONG_SUPPLY || trip->cause == LCD_TRIP_RAIL_CHARGED;
    bench->status.trip = *trip;
    return lcd_fail(error, never_on ? LCD_ERROR_REFUSED : LCD_ERROR_TRIPPED, "%s", trip->message);
}

gboolean lcd_bench_report_restart(LcdBench *bench, GError **error)
{
    LcdTrip trip = lcd_trip_make(LCD_TRIP_SCALER_RESTART, LCD_RAIL_COUNT);
    lcd_trip_say(&trip, "%s",
                 _("The scaler restarted, and its own firmware drove the panel. Check the "
                   "scaler’s supply."));
    bench->status.trip = trip;
    return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL, "%s", trip.message);
}
