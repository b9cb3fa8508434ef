#include "fixture.h"

#include "core/base/json-write.h"

typedef struct {
    LcdTransport base;
    LcdTransport *inner;
    Fixture *fixture;
} Tap;

static LcdTransport *inner_of(LcdTransport *self)
{
    return ((Tap *)self)->inner;
}

static void lose_time(Fixture *fixture)
{
    if (fixture->options.host_delay_us > 0)
        lcd_sim_wait(fixture->sim,
                     g_rand_int_range(fixture->delays, 0, (gint32)fixture->options.host_delay_us));
}

static gboolean tap_exchange(LcdTransport *self, const guint8 *commands, gsize command_size,
                             guint8 *reply, gsize reply_size, gint64 engine_us, GError **error)
{
    Fixture *fixture = ((Tap *)self)->fixture;
    if (fixture->killed)
        return lcd_fail(error, LCD_ERROR_DEVICE_LOST, "killed");

    lose_time(fixture);
    const gboolean done = inner_of(self)->ops->exchange(inner_of(self), commands, command_size,
                                                        reply, reply_size, engine_us, error);
    lose_time(fixture);
    fixture->transfers++;
    fixture->largest_reply = MAX(fixture->largest_reply, reply_size);
    if (fixture->transfers_until_off == 0 && !lcd_sim_state(fixture->sim).on[LCD_SIM_PANEL_SUPPLY])
        fixture->transfers_until_off = fixture->transfers;
    return done;
}

static gboolean tap_flush(LcdTransport *self, GError **error)
{
    return inner_of(self)->ops->flush(inner_of(self), error);
}

static gboolean tap_enter_mpsse(LcdTransport *self, GError **error)
{
    return inner_of(self)->ops->enter_mpsse(inner_of(self), error);
}

static gint64 tap_now_us(LcdTransport *self)
{
    return inner_of(self)->ops->now_us(inner_of(self));
}

static void tap_sleep_us(LcdTransport *self, gint64 duration_us)
{
    inner_of(self)->ops->sleep_us(inner_of(self), duration_us);
}

static void tap_free(LcdTransport *self)
{
    lcd_transport_free(inner_of(self));
    g_free(self);
}

static const LcdTransportOps tap_ops = {
    .exchange = tap_exchange,
    .flush = tap_flush,
    .enter_mpsse = tap_enter_mpsse,
    .now_us = tap_now_us,
    .sleep_us = tap_sleep_us,
    .free = tap_free,
};

static void connect_bench(Fixture *fixture)
{
    g_autoptr(GError) error = NULL;
    LcdTransport *inner = lcd_sim_open(fixture->sim, &error);
    g_assert_no_error(error);
    Tap *tap = g_new(Tap, 1);
    *tap = (Tap){*inner, inner, fixture};
    tap->base.ops = &tap_ops;

    const LcdBridgeMode mode = fixture->options.passive ? LCD_BRIDGE_PASSIVE : LCD_BRIDGE_DRIVE;
    const FixtureOptions *options = &fixture->options;
    g_autoptr(LcdBoard) profile =
        lcd_board_find(options->profile != NULL ? options->profile : options->board, &error);
    g_assert_no_error(error);
    LcdBridge *bridge = lcd_bridge_open(&tap->base, profile, mode, &error);
    g_assert_no_error(error);
    fixture->bench = lcd_bench_connect(bridge, mode, &error);
    g_assert_no_error(error);
    fixture_configure(fixture);
}

Fixture *fixture_new(FixtureOptions options)
{
    g_autoptr(GError) error = NULL;
    Fixture *fixture = g_new0(Fixture, 1);
    fixture->options = options;
    fixture->panel = lcd_panel_find(options.panel != NULL ? options.panel : "g215hcj-lh1", &error);
    g_assert_no_error(error);
    fixture->board = lcd_board_find(options.board, &error);
    g_assert_no_error(error);
    fixture->sim = lcd_sim_new(&(LcdSimOptions){.board = fixture->board,
                                                .panel = fixture->panel,
                                                .virtual_clock = TRUE,
                                                .pin_write_us = options.pin_write_us});
    fixture->setup = lcd_bench_setup_default(fixture->panel);
    fixture->delays = g_rand_new_with_seed(1);
    fixture->edges = g_array_new(FALSE, FALSE, sizeof(LcdSimEdge));
    connect_bench(fixture);
    /* The scaler's own firmware was sending video until now. */
    lcd_sim_clear_violations(fixture->sim);
    return fixture;
}

void fixture_free(Fixture *fixture)
{
    g_clear_pointer(&fixture->bench, lcd_bench_free);
    lcd_sim_unref(fixture->sim);
    lcd_board_unref(fixture->board);
    lcd_panel_unref(fixture->panel);
    g_rand_free(fixture->delays);
    g_array_unref(fixture->edges);
    g_free(fixture);
}

void fixture_kill_and_reconnect(Fixture *fixture)
{
    fixture->killed = TRUE;
    lcd_bench_free(fixture->bench);
    fixture->killed = FALSE;
    connect_bench(fixture);
}

void fixture_reset_counts(Fixture *fixture)
{
    fixture->transfers = fixture->transfers_until_off = 0;
    fixture->largest_reply = 0;
}

void fixture_configure(Fixture *fixture)
{
    g_autoptr(GError) error = NULL;
    lcd_bench_configure(fixture->bench, &fixture->setup, NULL, &error);
    g_assert_no_error(error);
}

void fixture_up(Fixture *fixture)
{
    g_autoptr(GError) error = NULL;
    lcd_bench_power_up(fixture->bench, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(lcd_sim_state(fixture->sim).on[LCD_SIM_BACKLIGHT_ENABLE]);
}

void fixture_down(Fixture *fixture)
{
    g_autoptr(GError) error = NULL;
    lcd_bench_power_down(fixture->bench, &error);
    g_assert_no_error(error);
    fixture_assert_all_off(fixture);
}

double fixture_edge_ms(Fixture *fixture, LcdSimSignal signal, gboolean on)
{
    g_autoptr(GArray) fresh = lcd_sim_take_edges(fixture->sim);
    g_array_append_vals(fixture->edges, fresh->data, fresh->len);
    for (guint i = fixture->edges->len; i > 0; i--) {
        const LcdSimEdge *edge = &g_array_index(fixture->edges, LcdSimEdge, i - 1);
        if (edge->signal == signal && edge->on == on)
            return edge->time_us / 1000;
    }
    return NAN;
}

void fixture_assert_all_off(Fixture *fixture)
{
    const LcdSimState state = lcd_sim_state(fixture->sim);
    for (LcdSimSignal signal = 0; signal < LCD_SIM_SIGNAL_COUNT; signal++)
        g_assert_false(state.on[signal]);
}

void fixture_assert_order_kept(Fixture *fixture)
{
    const LcdSimState state = lcd_sim_state(fixture->sim);
    for (LcdSimViolation violation = 0; violation < LCD_SIM_VIOLATION_COUNT; violation++)
        g_assert_cmpuint(state.violations[violation], ==, 0);
}

char *fixture_write_blind_board(const char *panel_address, double panel_shunt_ohms)
{
    g_autoptr(LcdBoard) reference = lcd_board_find(NULL, NULL);
    JsonObject *profile = json_node_get_object(reference->document);
    JsonObject *sensors = json_object_get_object_member(profile, "sensors");
    JsonObject *panel = json_object_get_object_member(sensors, "panel");
    json_object_remove_member(sensors, "supply");
    json_object_set_string_member(panel, "address", panel_address);
    json_object_set_double_member(panel, "shunt_ohms", panel_shunt_ohms);
    g_autofree char *text = lcd_json_to_text(reference->document);
    return lcd_test_write("blind.json", text, -1);
}
