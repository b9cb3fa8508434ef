#include "sim/stage.h"

#include "core/base/error.h"

typedef struct {
    LcdTransport transport;
    LcdTransport *inner;
    LcdTestStage *stage;
    gboolean cut;
} Tap;

static LcdTransport *inner_of(LcdTransport *transport)
{
    return ((Tap *)transport)->inner;
}

static gboolean exchange(LcdTransport *transport, const guint8 *commands, gsize command_size,
                         guint8 *reply, gsize reply_size, gint64 engine_us, GError **error)
{
    const Tap *tap = (Tap *)transport;
    if (tap->cut)
        return lcd_fail(error, LCD_ERROR_DEVICE_LOST, "The process is dead");
    LcdTestStage *stage = tap->stage;
    lcd_sim_wait(stage->sim, stage->host_delay_us);
    if (stage->trouble != NULL && stage->trouble_in-- == 0) {
        stage->trouble(stage);
        stage->trouble = NULL;
    }
    return tap->inner->ops->exchange(tap->inner, commands, command_size, reply, reply_size,
                                     engine_us, error);
}

static gboolean flush(LcdTransport *transport, GError **error)
{
    return inner_of(transport)->ops->flush(inner_of(transport), error);
}

static gboolean enter_mpsse(LcdTransport *transport, GError **error)
{
    return inner_of(transport)->ops->enter_mpsse(inner_of(transport), error);
}

static gint64 now_us(LcdTransport *transport)
{
    return inner_of(transport)->ops->now_us(inner_of(transport));
}

static void sleep_us(LcdTransport *transport, gint64 duration_us)
{
    inner_of(transport)->ops->sleep_us(inner_of(transport), duration_us);
}

static void free_tap(LcdTransport *transport)
{
    lcd_transport_free(inner_of(transport));
    g_free(transport);
}

static LcdTransport *new_tap(LcdTestStage *stage, LcdTransport *inner)
{
    static const LcdTransportOps ops = {exchange, flush, enter_mpsse, now_us, sleep_us, free_tap};
    Tap *tap = g_new(Tap, 1);
    *tap = (Tap){.transport = *inner, .inner = inner, .stage = stage};
    tap->transport.ops = &ops;
    return &tap->transport;
}

LcdTestStage *lcd_test_stage_new(LcdSimOptions options)
{
    options.virtual_clock = TRUE;
    LcdTestStage *stage = g_new0(LcdTestStage, 1);
    stage->board = options.board;
    stage->sim = lcd_sim_new(&options);
    stage->setup = lcd_bench_setup_default(options.panel);
    return stage;
}

void lcd_test_stage_free(LcdTestStage *stage)
{
    g_clear_pointer(&stage->bench, lcd_bench_free);
    lcd_sim_unref(stage->sim);
    g_free(stage);
}

gboolean lcd_test_stage_connect(LcdTestStage *stage, GError **error)
{
    g_clear_pointer(&stage->bench, lcd_bench_free);
    LcdTransport *transport = lcd_sim_open(stage->sim, error);
    if (transport == NULL)
        return FALSE;
    LcdBridge *bridge =
        lcd_bridge_open(new_tap(stage, transport), stage->board, LCD_BRIDGE_DRIVE, error);
    if (bridge != NULL)
        stage->bench = lcd_bench_connect(bridge, LCD_BRIDGE_DRIVE, error);
    return stage->bench != NULL && lcd_bench_configure(stage->bench, &stage->setup, NULL, error);
}

void lcd_test_stage_crash(LcdTestStage *stage)
{
    ((Tap *)lcd_bridge_transport(lcd_bench_bridge(stage->bench)))->cut = TRUE;
    g_clear_pointer(&stage->bench, lcd_bench_free);
}
