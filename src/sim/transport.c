/* The simulator as an LcdTransport. A transfer is worked out at once, and then waited for. */
#include "sim/sim-private.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define USB_ONE_WAY_US 125.0 /* one microframe */
#define TIMEOUT_US 20e3
#define MODE_CHANGE_US 50e3

typedef struct {
    LcdTransport transport;
    LcdSim *sim;
} Connection;

static LcdSim *sim_of(LcdTransport *transport)
{
    return ((Connection *)transport)->sim;
}

static gboolean check_plugged(LcdTransport *transport, GError **error)
{
    const LcdSim *sim = sim_of(transport);
    if (sim->connection != transport || !sim->circuit.plugged)
        return lcd_fail(error, LCD_ERROR_DEVICE_LOST,
                        _("The simulated bridge was unplugged. Clear the fault, then connect."));
    return TRUE;
}

/* `*done_us` is when the host learns the outcome. */
static gboolean transfer(LcdTransport *transport, LcdSimFlow flow, gint64 engine_us,
                         double *done_us, GError **error)
{
    LcdSim *sim = sim_of(transport);
    LCD_SIM_LOCK(sim);
    if (!check_plugged(transport, error))
        return FALSE;
    LcdSimEngine *engine = &sim->engine;
    const double start_us = lcd_sim_now_us(sim);
    sim->round_trips++;
    engine->now_us = fmax(engine->now_us, start_us + USB_ONE_WAY_US);
    lcd_sim_engine_pump(engine, &flow, INFINITY);
    lcd_sim_circuit_advance(&sim->circuit, engine->now_us);
    *done_us = engine->now_us + USB_ONE_WAY_US;

    if (!check_plugged(transport, error))
        return FALSE;
    if (flow.out_size == 0 && flow.in_size == 0)
        return TRUE;
    /* Outside MPSSE no answer can come, so nobody is kept waiting for one. */
    if (engine->mpsse)
        *done_us = fmax(*done_us, start_us + (double)engine_us + TIMEOUT_US);
    return lcd_fail(error, LCD_ERROR_DEVICE_TIMEOUT, _("The simulated bridge did not answer."));
}

static gboolean exchange(LcdTransport *transport, const guint8 *commands, gsize command_size,
                         guint8 *reply, gsize reply_size, gint64 engine_us, GError **error)
{
    const LcdSimFlow flow = {commands, command_size, reply, reply_size};
    double done_us = 0;
    const gboolean done = transfer(transport, flow, engine_us, &done_us, error);
    lcd_sim_wait_until(sim_of(transport), done_us);
    return done;
}

static gboolean flush(LcdTransport *transport, GError **error)
{
    LcdSim *sim = sim_of(transport);
    LCD_SIM_LOCK(sim);
    if (!check_plugged(transport, error))
        return FALSE;
    lcd_sim_engine_drop_commands(&sim->engine);
    lcd_sim_engine_drop_replies(&sim->engine);
    return TRUE;
}

static double host_time_us(LcdSim *sim)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&sim->mutex);
    return lcd_sim_now_us(sim);
}

static gint64 now_us(LcdTransport *transport)
{
    return (gint64)host_time_us(sim_of(transport));
}

static void sleep_us(LcdTransport *transport, gint64 duration_us)
{
    LcdSim *sim = sim_of(transport);
    lcd_sim_wait_until(sim, host_time_us(sim) + (double)duration_us);
}

static gboolean change_mode(LcdTransport *transport, GError **error)
{
    LcdSim *sim = sim_of(transport);
    LCD_SIM_LOCK(sim);
    if (!check_plugged(transport, error))
        return FALSE;
    lcd_sim_engine_set_mode(&sim->engine, TRUE);
    return TRUE;
}

static gboolean enter_mpsse(LcdTransport *transport, GError **error)
{
    if (!change_mode(transport, error))
        return FALSE;
    sleep_us(transport, (gint64)MODE_CHANGE_US);
    return flush(transport, error);
}

static void close_connection(LcdTransport *transport)
{
    g_autoptr(LcdSim) sim = sim_of(transport);
    LCD_SIM_LOCK(sim);
    if (sim->connection == transport)
        sim->connection = NULL;
    g_free(transport);
}

static const LcdTransportOps ops = {
    .exchange = exchange,
    .flush = flush,
    .enter_mpsse = enter_mpsse,
    .now_us = now_us,
    .sleep_us = sleep_us,
    .free = close_connection,
};

LcdTransport *lcd_sim_open(LcdSim *sim, GError **error)
{
    LCD_SIM_LOCK(sim);
    if (!sim->circuit.plugged) {
        g_set_error_literal(
            error, LCD_ERROR, LCD_ERROR_DEVICE_ABSENT,
            _("The simulated bridge was unplugged. Clear the fault, then connect."));
        return NULL;
    }
    if (sim->connection != NULL) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_DEVICE_BUSY,
                            _("The simulated bridge is already in use."));
        return NULL;
    }
    Connection *connection = g_new(Connection, 1);
    *connection = (Connection){
        .transport = {.ops = &ops, .chip = sim->engine.chip, .serial = "sim", .simulated = TRUE},
        .sim = lcd_sim_ref(sim),
    };
    sim->connection = &connection->transport;
    return &connection->transport;
}
