#include "sim/circuit.h"

#define US_PER_MS 1000.0
#define KEPT_EDGES 4096
#define ALREADY_RUNNING_US 60e6 /* the board was plugged in some time ago */
#define PICTURE_GRID 8
#define OUTSIDE_REFRESH_HZ 60.0

/* When the `unplug` fault strikes */
#define UNPLUG_LIT_US 120e3
#define UNPLUG_DARK_US 3e6
#define UNPLUG_NO_PANEL_US 60e3

gboolean lcd_sim_circuit_is_foreign(const LcdSimCircuit *circuit)
{
    return !circuit->board.pins[LCD_SIGNAL_PANEL_SUPPLY].present;
}

/* A resistor holds an undriven switch off. What has no switch is always on. */
static gboolean is_switched_on(const LcdSimCircuit *circuit, LcdSignal signal)
{
    const LcdBoardPin *pin = &circuit->board.pins[signal];
    if (!pin->present)
        return TRUE;
    const gboolean high = circuit->levels >> pin->bit & 1;
    return (circuit->driven >> pin->bit & 1) && high == !pin->active_low;
}

gboolean lcd_sim_circuit_joins_ddc(const LcdSimCircuit *circuit)
{
    return circuit->board.bus.has_ddc && is_switched_on(circuit, LCD_SIGNAL_DDC_ENABLE);
}

static gboolean undriven_level(const LcdSimCircuit *circuit, LcdSignal signal)
{
    const gboolean active_low = circuit->board.pins[signal].active_low;
    if (signal == LCD_SIGNAL_ALERT)
        return !lcd_sim_ina226_pulls_alert_low(&circuit->sensors[LCD_RAIL_PANEL]) &&
               !lcd_sim_ina226_pulls_alert_low(&circuit->sensors[LCD_RAIL_BACKLIGHT]);
    if (signal == LCD_SIGNAL_WATCH_BACKLIGHT && circuit->on[LCD_SIM_BACKLIGHT_ENABLE])
        return !active_low;
    if (signal == LCD_SIGNAL_WATCH_VIDEO && circuit->on[LCD_SIM_VIDEO])
        return !active_low;
    return active_low;
}

LcdPinBits lcd_sim_circuit_pins(const LcdSimCircuit *circuit)
{
    LcdPinBits outside = G_MAXUINT16;
    for (LcdSignal signal = 0; signal < LCD_SIGNAL_COUNT; signal++) {
        if (circuit->board.pins[signal].present && !undriven_level(circuit, signal))
            outside &= ~(1 << circuit->board.pins[signal].bit);
    }
    return (circuit->levels & circuit->driven) | (outside & ~circuit->driven);
}

static LcdSimPwm pwm_output(LcdSimCircuit *circuit)
{
    const LcdBoardPwm *wiring = &circuit->board.pwm;
    if (!wiring->present || lcd_sim_circuit_is_foreign(circuit))
        return (LcdSimPwm){.high_share = 1, .until_us = INFINITY};
    LcdSimPwm pwm = wiring->chip == LCD_PWM_EMC2301
                        ? lcd_sim_emc2301_output(&circuit->emc2301, circuit->now_us)
                        : lcd_sim_pca9685_output(&circuit->pca9685, wiring->channel);
    if (wiring->active_low)
        pwm.high_share = 1 - pwm.high_share;
    return pwm;
}

/* Video from outside is taken to follow the supply. */
static void read_signals(LcdSimCircuit *circuit, gboolean on[LCD_SIM_SIGNAL_COUNT])
{
    const LcdBoardPin *pins = circuit->board.pins;
    const gboolean has_backlight =
        pins[LCD_SIGNAL_BACKLIGHT_SUPPLY].present || pins[LCD_SIGNAL_BACKLIGHT_ENABLE].present;
    on[LCD_SIM_PANEL_SUPPLY] = is_switched_on(circuit, LCD_SIGNAL_PANEL_SUPPLY);
    on[LCD_SIM_BACKLIGHT_SUPPLY] =
        has_backlight && is_switched_on(circuit, LCD_SIGNAL_BACKLIGHT_SUPPLY);
    on[LCD_SIM_PWM] = on[LCD_SIM_BACKLIGHT_SUPPLY] && circuit->pwm.high_share > 0;
    on[LCD_SIM_BACKLIGHT_ENABLE] = pins[LCD_SIGNAL_BACKLIGHT_ENABLE].present
                                       ? is_switched_on(circuit, LCD_SIGNAL_BACKLIGHT_ENABLE)
                                       : on[LCD_SIM_BACKLIGHT_SUPPLY];
    if (on[LCD_SIM_PANEL_SUPPLY] || !lcd_sim_rtd2660_drives_lvds(&circuit->scaler))
        circuit->cable_in = TRUE;
    on[LCD_SIM_VIDEO] = circuit->board.scaler.present
                            ? circuit->cable_in && lcd_sim_rtd2660_sends_video(&circuit->scaler)
                            : on[LCD_SIM_PANEL_SUPPLY];
}

static gboolean is_lit(const LcdSimCircuit *circuit)
{
    return circuit->on[LCD_SIM_PWM] && circuit->on[LCD_SIM_BACKLIGHT_ENABLE];
}

static void note_supply_on(LcdSimCircuit *circuit)
{
    const double off_ms = (circuit->now_us - circuit->discharged_us) / US_PER_MS;
    if (off_ms < lcd_sim_load_window(&circuit->load, LCD_INTERVAL_OFF_TIME).min)
        circuit->violations[LCD_SIM_SUPPLY_INSIDE_OFF_TIME]++;
    if (!lcd_sim_load_supply_is_right(&circuit->load))
        circuit->violations[LCD_SIM_SUPPLY_OUT_OF_RANGE]++;
    circuit->supply_on_us = circuit->now_us;
    circuit->discharged_us = INFINITY;
    if (isfinite(circuit->unplug_us))
        circuit->unplug_us = circuit->now_us + UNPLUG_DARK_US;
}

static void note_edge(LcdSimCircuit *circuit, LcdSimSignal signal, gboolean on)
{
    if (circuit->edges->len == 2 * KEPT_EDGES)
        g_array_remove_range(circuit->edges, 0, KEPT_EDGES);
    const LcdSimEdge edge = {circuit->now_us, signal, on};
    g_array_append_val(circuit->edges, edge);
    circuit->on[signal] = on;
    circuit->picture_stale |= signal == LCD_SIM_VIDEO;
    if (signal == LCD_SIM_PANEL_SUPPLY && on)
        note_supply_on(circuit);
}

/* A rule that stays broken counts once. */
static void note_rule(LcdSimCircuit *circuit, LcdSimViolation rule, gboolean broken)
{
    if (broken && !circuit->breaking[rule])
        circuit->violations[rule]++;
    circuit->breaking[rule] = broken;
}

static void check_order(LcdSimCircuit *circuit)
{
    const gboolean driven = circuit->board.scaler.present && circuit->cable_in &&
                            lcd_sim_rtd2660_drives_lvds(&circuit->scaler);
    note_rule(circuit, LCD_SIM_VIDEO_WITHOUT_SUPPLY,
              (driven || circuit->on[LCD_SIM_VIDEO]) && !circuit->on[LCD_SIM_PANEL_SUPPLY]);
    note_rule(circuit, LCD_SIM_BACKLIGHT_WITHOUT_VIDEO,
              is_lit(circuit) && !circuit->on[LCD_SIM_VIDEO]);
}

static double mean_level(const LcdSimRtd2660 *scaler, const LcdTiming *timing)
{
    guint sum = 0;
    for (int row = 0; row < PICTURE_GRID; row++) {
        for (int column = 0; column < PICTURE_GRID; column++) {
            const guint32 pixel =
                lcd_sim_rtd2660_pixel(scaler, timing->hactive * (2 * column + 1) / 2 / PICTURE_GRID,
                                      timing->vactive * (2 * row + 1) / 2 / PICTURE_GRID);
            sum += (pixel >> 16) + (pixel >> 8 & 0xFF) + (pixel & 0xFF);
        }
    }
    return sum / (3.0 * 255 * PICTURE_GRID * PICTURE_GRID);
}

/* Video from outside is taken to be white. */
static void look_at_picture(LcdSimCircuit *circuit)
{
    LcdSimLoad *load = &circuit->load;
    const gboolean video = circuit->on[LCD_SIM_VIDEO];
    circuit->picture_stale = FALSE;
    load->picture_level = video;
    load->refresh_hz = video ? OUTSIDE_REFRESH_HZ : 0;
    if (video && circuit->board.scaler.present) {
        const LcdTiming timing = lcd_sim_rtd2660_timing(&circuit->scaler);
        const int pixels = lcd_timing_htotal(&timing) * lcd_timing_vtotal(&timing);
        load->picture_level = mean_level(&circuit->scaler, &timing);
        load->refresh_hz = pixels > 0 ? (double)timing.clock_hz / pixels : 0;
    }
}

static void expect_event(LcdSimCircuit *circuit, double time_us)
{
    if (time_us > circuit->now_us && time_us < circuit->next_event_us)
        circuit->next_event_us = time_us;
}

static void plan_rails(LcdSimCircuit *circuit)
{
    const double now_us = circuit->now_us;
    const gboolean on = circuit->on[LCD_SIM_PANEL_SUPPLY];
    LcdSimRail *rails = circuit->rails;

    double until_us = INFINITY;
    LcdSimRailSpec spec =
        lcd_sim_load_panel_rail(&circuit->load, now_us - circuit->supply_on_us, &until_us);
    if (now_us >= circuit->spike.from_us && now_us < circuit->spike.to_us)
        spec.extra_amps = circuit->spike.amps;
    lcd_sim_rail_plan(&rails[LCD_RAIL_PANEL], now_us, on, &spec);
    rails[LCD_RAIL_SUPPLY] = (LcdSimRail){.start_volts = spec.source_volts};
    if (on)
        expect_event(circuit, circuit->supply_on_us + until_us);
    else if (lcd_sim_rail_is_discharged(&rails[LCD_RAIL_PANEL], &spec))
        circuit->discharged_us = fmin(circuit->discharged_us, now_us);

    circuit->load.backlight_duty = is_lit(circuit) ? circuit->pwm.high_share : 0;
    spec = lcd_sim_load_backlight_rail(&circuit->load);
    lcd_sim_rail_plan(&rails[LCD_RAIL_BACKLIGHT], now_us, circuit->on[LCD_SIM_BACKLIGHT_SUPPLY],
                      &spec);

    expect_event(circuit, rails[LCD_RAIL_PANEL].end_us);
    expect_event(circuit, rails[LCD_RAIL_BACKLIGHT].end_us);
    expect_event(circuit, circuit->spike.from_us);
    expect_event(circuit, circuit->spike.to_us);
}

static void pull_cable(LcdSimCircuit *circuit)
{
    circuit->plugged = FALSE;
    circuit->driven = 0;
    circuit->unplug_us = INFINITY;
}

void lcd_sim_circuit_update(LcdSimCircuit *circuit)
{
    if (circuit->now_us >= circuit->unplug_us)
        pull_cable(circuit);
    circuit->next_event_us = INFINITY;
    circuit->pwm = pwm_output(circuit);
    expect_event(circuit, circuit->pwm.until_us);

    gboolean on[LCD_SIM_SIGNAL_COUNT];
    if (lcd_sim_circuit_is_foreign(circuit))
        expect_event(circuit,
                     lcd_sim_foreign_drive(&circuit->foreign, &circuit->load, circuit->now_us, on));
    else
        read_signals(circuit, on);
    for (LcdSimSignal signal = 0; signal < LCD_SIM_SIGNAL_COUNT; signal++) {
        if (on[signal] != circuit->on[signal])
            note_edge(circuit, signal, on[signal]);
    }
    check_order(circuit);

    if (is_lit(circuit) && isfinite(circuit->unplug_us)) {
        const double delay_us = UNPLUG_LIT_US * (1.1 - circuit->load.faults[LCD_FAULT_UNPLUG]);
        circuit->unplug_us = fmin(circuit->unplug_us, circuit->now_us + delay_us);
    }
    expect_event(circuit, circuit->unplug_us);
    if (circuit->picture_stale)
        look_at_picture(circuit);
    plan_rails(circuit);
}

void lcd_sim_circuit_advance(LcdSimCircuit *circuit, double to_us)
{
    if (circuit->picture_stale)
        lcd_sim_circuit_update(circuit);
    while (circuit->now_us < to_us) {
        const double step_us = MIN(to_us, circuit->next_event_us);
        for (int rail = 0; rail < LCD_RAIL_COUNT; rail++) {
            if (circuit->board.sensors[rail].present)
                lcd_sim_ina226_advance(&circuit->sensors[rail], &circuit->rails[rail],
                                       circuit->now_us, step_us);
        }
        circuit->now_us = step_us;
        if (step_us == circuit->next_event_us)
            lcd_sim_circuit_update(circuit);
    }
}

void lcd_sim_circuit_set_plugged(LcdSimCircuit *circuit, gboolean plugged)
{
    if (!plugged) {
        pull_cable(circuit);
    } else if (!circuit->plugged) {
        circuit->plugged = TRUE;
        for (int rail = 0; rail < LCD_RAIL_COUNT; rail++)
            lcd_sim_ina226_reset(&circuit->sensors[rail], circuit->now_us);
        lcd_sim_emc2301_reset(&circuit->emc2301, circuit->now_us);
        lcd_sim_pca9685_reset(&circuit->pca9685);
    }
    lcd_sim_circuit_update(circuit);
}

void lcd_sim_circuit_set_panel(LcdSimCircuit *circuit, const LcdPanel *panel)
{
    const LcdPanel *old = circuit->load.panel;
    circuit->load.panel = panel ? lcd_panel_ref(panel) : NULL;
    if (old != NULL)
        lcd_panel_unref(old);
    lcd_sim_circuit_update(circuit);
}

void lcd_sim_circuit_set_fault(LcdSimCircuit *circuit, LcdFault fault, double size)
{
    circuit->load.faults[fault] = size;
    if (fault != LCD_FAULT_UNPLUG) {
        lcd_sim_circuit_update(circuit);
        return;
    }
    const double delay_us = circuit->load.panel ? UNPLUG_DARK_US : UNPLUG_NO_PANEL_US;
    circuit->unplug_us = size > 0 ? circuit->now_us + delay_us : INFINITY;
    lcd_sim_circuit_set_plugged(circuit, circuit->plugged || size == 0);
}

void lcd_sim_circuit_init(LcdSimCircuit *circuit, const LcdBoard *board, guint32 seed,
                          double now_us)
{
    *circuit = (LcdSimCircuit){
        .board = {.bus = board->bus, .pwm = board->pwm, .scaler = board->scaler},
        .noise = g_rand_new_with_seed(seed),
        .now_us = now_us - ALREADY_RUNNING_US,
        .unplug_us = INFINITY,
        .discharged_us = -INFINITY,
        .edges = g_array_new(FALSE, FALSE, sizeof(LcdSimEdge)),
    };
    memcpy(circuit->board.pins, board->pins, sizeof board->pins);
    memcpy(circuit->board.sensors, board->sensors, sizeof board->sensors);
    for (int rail = 0; rail < LCD_RAIL_COUNT; rail++)
        lcd_sim_ina226_init(&circuit->sensors[rail], board->sensors[rail].shunt_ohms,
                            circuit->noise);
    lcd_sim_rtd2660_reset(&circuit->scaler);
    lcd_sim_edid_memory_reset(&circuit->edid);
    lcd_sim_monitor_reset(&circuit->monitor);
    lcd_sim_circuit_set_plugged(circuit, TRUE);
}

void lcd_sim_circuit_clear(LcdSimCircuit *circuit)
{
    g_clear_pointer(&circuit->load.panel, lcd_panel_unref);
    g_rand_free(circuit->noise);
    g_array_unref(circuit->edges);
}
