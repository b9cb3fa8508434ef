#include "app/shell/worker.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define NEWS_INTERVAL_MS 80
#define POLL_INTERVAL_WHILE_OFF_US (100 * G_TIME_SPAN_MILLISECOND)

typedef enum {
    ORDER_TASK,
    ORDER_CONNECT,
    ORDER_POWER_DOWN,
    ORDER_DISCONNECT,
    ORDER_WAKE,
    ORDER_STOP,
} OrderKind;

typedef struct {
    OrderKind kind;
    LcdTask task;
    GWeakRef owner;
    GCancellable *cancellable;
    LcdDevice *device;
    LcdBridgeMode mode;
    GError *error;
} Order;

struct LcdWorker {
    LcdWorkerListener listener;
    gpointer user_data;
    GThread *thread;
    GAsyncQueue *orders;
    GCancellable *cancellable; /* shared by the orders since the last cancellation */

    /* The thread's own */
    LcdBench *bench;
    LcdSim *sim;
    gboolean polls, was_on;
    GError *connect_error; /* of the order before, for the task that needed the connection */
    LcdSequenceResult *last_result;

    GMutex lock; /* for the rest */
    LcdBenchSetup wanted;
    gboolean wanted_changed;
    LcdWorkerNews news;
    GPtrArray *finished; /* of Order */
    guint news_source;
};

static void order_free(gpointer data)
{
    Order *order = data;
    if (order->task.free_data != NULL)
        order->task.free_data(order->task.data);
    if (order->kind == ORDER_DISCONNECT)
        g_clear_pointer(&order->device, lcd_device_free);
    g_weak_ref_clear(&order->owner);
    g_object_unref(order->cancellable);
    g_clear_error(&order->error);
    g_free(order);
}

static void news_clear(LcdWorkerNews *news)
{
    g_clear_pointer(&news->samples, g_array_unref);
    g_clear_pointer(&news->result, lcd_sequence_result_unref);
    g_clear_pointer(&news->result_panel, lcd_panel_unref);
    g_clear_error(&news->problem);
}

static LcdWorkerNews empty_news(LcdWorkerStatus status)
{
    return (LcdWorkerNews){status, g_array_new(FALSE, FALSE, sizeof(LcdRailSample))};
}

static gboolean deliver_news(gpointer data)
{
    LcdWorker *worker = data;
    g_mutex_lock(&worker->lock);
    LcdWorkerNews news = worker->news;
    g_autoptr(GPtrArray) finished = worker->finished;
    worker->news = empty_news(news.status);
    worker->finished = g_ptr_array_new_with_free_func(order_free);
    worker->news_source = 0;
    g_mutex_unlock(&worker->lock);

    worker->listener(&news, worker->user_data);
    news_clear(&news);
    for (guint i = 0; i < finished->len; i++) {
        Order *order = finished->pdata[i];
        g_autoptr(GObject) owner = g_weak_ref_get(&order->owner);
        if (order->task.done != NULL && (owner != NULL || order->task.owner == NULL))
            order->task.done(owner, order->task.data, order->error);
    }
    return G_SOURCE_REMOVE;
}

/* News is gathered, so that a fast bench cannot flood the window. */
static GMutexLocker *open_news(LcdWorker *worker)
{
    GMutexLocker *locker = g_mutex_locker_new(&worker->lock);
    if (worker->news_source == 0)
        worker->news_source = g_timeout_add(NEWS_INTERVAL_MS, deliver_news, worker);
    return locker;
}

static void observe(const LcdBenchStatus *status, const LcdRailSample *samples, gsize count,
                    gpointer data)
{
    LcdWorker *worker = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = open_news(worker);
    worker->news.status.bench = *status;
    if (status->state != LCD_POWER_LOST)
        worker->was_on = status->state != LCD_POWER_OFF;
    g_array_append_vals(worker->news.samples, samples, (guint)count);
}

static void report_problem(LcdWorker *worker, const GError *error)
{
    if (error == NULL || g_error_matches(error, LCD_ERROR, LCD_ERROR_CANCELLED))
        return;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = open_news(worker);
    /* The first failure is the cause of those that follow it. */
    if (worker->news.problem == NULL)
        worker->news.problem = g_error_copy(error);
}

static void report_status(LcdWorker *worker, const char *activity)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = open_news(worker);
    LcdWorkerNews *news = &worker->news;
    news->status.activity = activity;
    news->status.connected = worker->bench != NULL;
    if (worker->bench == NULL)
        return;
    news->status.bench = lcd_bench_status(worker->bench);
    news->status.lost_while_on = worker->was_on && news->status.bench.state == LCD_POWER_LOST;
    const LcdBenchSetup *setup = lcd_bench_setup(worker->bench);
    if (setup == NULL)
        return;
    news->status.setup = *setup;

    const LcdSequenceResult *result = lcd_bench_result(worker->bench);
    if (result == NULL || result == worker->last_result)
        return;
    g_clear_pointer(&worker->last_result, lcd_sequence_result_unref);
    g_clear_pointer(&news->result, lcd_sequence_result_unref);
    g_clear_pointer(&news->result_panel, lcd_panel_unref);
    worker->last_result = lcd_sequence_result_ref(result);
    news->result = lcd_sequence_result_ref(result);
    news->result_panel = lcd_panel_ref(setup->panel);
}

static LcdPowerState power_state(const LcdWorker *worker)
{
    return worker->bench ? lcd_bench_status(worker->bench).state : LCD_POWER_OFF;
}

static gboolean power_down(LcdWorker *worker, GError **error)
{
    return power_state(worker) == LCD_POWER_OFF || lcd_bench_power_down(worker->bench, error);
}

static void drop_bench(LcdWorker *worker)
{
    report_status(worker, NULL);
    g_clear_pointer(&worker->bench, lcd_bench_free);
    worker->sim = NULL;
}

static gboolean configure(LcdWorker *worker, LcdBenchSetup setup, const Order *task, GError **error)
{
    const LcdBenchSetup *current = lcd_bench_setup(worker->bench);
    if (current == NULL || current->panel != setup.panel) {
        if (current != NULL && !power_down(worker, error))
            return FALSE;
        report_status(worker, NULL);
        if (worker->sim != NULL)
            lcd_sim_set_panel(worker->sim, setup.panel);
    } else if (power_state(worker) != LCD_POWER_OFF && !(task && task->task.retime)) {
        setup.timing = current->timing;
        setup.link = current->link;
        setup.force = current->force;
    }
    return lcd_bench_configure(worker->bench, &setup, task ? task->cancellable : NULL, error);
}

/* Before a task it always configures, since the last one may have left a setup of its own. */
static gboolean apply_wanted(LcdWorker *worker, const Order *task, GError **error)
{
    g_mutex_lock(&worker->lock);
    const LcdBenchSetup setup = worker->wanted;
    G_GNUC_UNUSED g_autoptr(LcdPanel) held = (LcdPanel *)lcd_panel_ref(setup.panel);
    const gboolean due = worker->wanted_changed || task != NULL;
    worker->wanted_changed = FALSE;
    g_mutex_unlock(&worker->lock);
    return !due || configure(worker, setup, task, error);
}

static gboolean has_sensor(const LcdBench *bench)
{
    const LcdBoardFacts facts = lcd_bench_facts(bench);
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        if (facts.chips[rail] != LCD_CHIP_NOT_FITTED)
            return TRUE;
    }
    return FALSE;
}

static gboolean connect_bench(LcdWorker *worker, const Order *order, GError **error)
{
    if (worker->bench != NULL)
        return TRUE;
    LcdBridge *bridge = lcd_device_open(order->device, order->mode, error);
    worker->bench = bridge ? lcd_bench_connect(bridge, order->mode, error) : NULL;
    if (worker->bench == NULL)
        return FALSE;
    worker->sim = lcd_device_sim(order->device);
    worker->was_on = lcd_bench_status(worker->bench).found_on;
    worker->polls = has_sensor(worker->bench);
    lcd_bench_set_observer(worker->bench, observe, worker);
    if (!apply_wanted(worker, order, error))
        return FALSE;
    if (order->mode != LCD_BRIDGE_DRIVE || !lcd_bench_status(worker->bench).found_on)
        return TRUE;
    return power_down(worker, error) &&
           lcd_fail(error, LCD_ERROR_REFUSED,
                    _("The panel had been left on. It has now been powered down in order."));
}

static gboolean run_task(LcdWorker *worker, const Order *order, GError **error)
{
    if (g_cancellable_is_cancelled(order->cancellable))
        return lcd_fail(error, LCD_ERROR_CANCELLED, _("Cancelled."));
    if (worker->bench == NULL && worker->connect_error != NULL)
        return lcd_fail(error, worker->connect_error->code, "%s", worker->connect_error->message);
    if (worker->bench == NULL)
        return lcd_fail(error, LCD_ERROR_DEVICE_ABSENT,
                        _("No board is connected. Choose one with the Board button and connect."));
    return apply_wanted(worker, order, error) &&
           (order->task.work == NULL ||
            order->task.work(worker->bench, order->task.data, order->cancellable, error));
}

static void carry_out(LcdWorker *worker, Order *order)
{
    if (order->kind != ORDER_WAKE)
        report_status(worker, order->task.activity);
    if (order->kind == ORDER_TASK)
        run_task(worker, order, &order->error);
    else if (order->kind == ORDER_CONNECT)
        connect_bench(worker, order, &order->error);
    else if (order->kind != ORDER_WAKE)
        power_down(worker, &order->error);

    if (order->kind != ORDER_WAKE)
        g_clear_error(&worker->connect_error);
    if (order->kind == ORDER_CONNECT && order->error != NULL)
        worker->connect_error = g_error_copy(order->error);

    if (order->task.done == NULL || power_state(worker) == LCD_POWER_LOST)
        report_problem(worker, order->error);
    /* The window has gone by now. */
    if (order->kind == ORDER_STOP && order->error != NULL)
        fprintf(stderr, "%s: %s\n", g_get_prgname(), order->error->message);
    if (order->kind == ORDER_DISCONNECT || order->kind == ORDER_STOP ||
        power_state(worker) == LCD_POWER_LOST)
        drop_bench(worker);
    report_status(worker, NULL);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = open_news(worker);
    /* Power Off must never open another bridge in place of the lost one. */
    if (order->kind == ORDER_DISCONNECT)
        worker->news.status.lost_while_on = FALSE;
    g_ptr_array_add(worker->finished, order);
}

static void tend_bench(LcdWorker *worker)
{
    g_autoptr(GError) refusal = NULL;
    apply_wanted(worker, NULL, &refusal);
    report_problem(worker, refusal);

    g_autoptr(GError) error = NULL;
    if (worker->polls && power_state(worker) != LCD_POWER_LOST)
        lcd_bench_poll(worker->bench, &error);
    report_problem(worker, error);
    if (power_state(worker) == LCD_POWER_LOST)
        drop_bench(worker);
    report_status(worker, NULL);
}

static Order *next_order(LcdWorker *worker)
{
    if (worker->bench == NULL)
        return g_async_queue_pop(worker->orders);
    /* A board without sensors has countdowns all the same. */
    if (!worker->polls || power_state(worker) == LCD_POWER_OFF)
        return g_async_queue_timeout_pop(worker->orders, POLL_INTERVAL_WHILE_OFF_US);
    return g_async_queue_try_pop(worker->orders);
}

static gpointer serve(gpointer data)
{
    LcdWorker *worker = data;
    for (;;) {
        Order *order = next_order(worker);
        const OrderKind kind = order ? order->kind : ORDER_WAKE;
        if (order != NULL)
            carry_out(worker, order);
        if (kind == ORDER_STOP)
            return NULL;
        if (kind == ORDER_WAKE && worker->bench != NULL)
            tend_bench(worker);
    }
}

static void submit(LcdWorker *worker, Order model)
{
    Order *order = g_memdup2(&model, sizeof model);
    g_weak_ref_init(&order->owner, model.task.owner);
    order->cancellable = g_object_ref(worker->cancellable);
    g_async_queue_push(worker->orders, order);
    if (worker->thread == NULL)
        worker->thread = g_thread_new("bench", serve, worker);
}

void lcd_worker_connect(LcdWorker *worker, LcdDevice *device, LcdBridgeMode mode)
{
    submit(worker, (Order){ORDER_CONNECT, {_("Connecting…")}, .device = device, .mode = mode});
}

void lcd_worker_disconnect(LcdWorker *worker, LcdDevice *retired)
{
    lcd_worker_cancel(worker);
    submit(worker, (Order){ORDER_DISCONNECT, {_("Disconnecting…")}, .device = retired});
}

void lcd_worker_set_setup(LcdWorker *worker, const LcdBenchSetup *setup)
{
    g_mutex_lock(&worker->lock);
    g_autoptr(LcdPanel) previous = (LcdPanel *)worker->wanted.panel;
    const gboolean awake = worker->wanted_changed;
    worker->wanted = *setup;
    lcd_panel_ref(setup->panel);
    worker->wanted_changed = TRUE;
    g_mutex_unlock(&worker->lock);
    if (worker->thread != NULL && !awake)
        submit(worker, (Order){ORDER_WAKE});
}

void lcd_worker_run(LcdWorker *worker, const LcdTask *task)
{
    submit(worker, (Order){ORDER_TASK, *task});
}

void lcd_worker_cancel(LcdWorker *worker)
{
    g_cancellable_cancel(worker->cancellable);
    g_object_unref(worker->cancellable);
    worker->cancellable = g_cancellable_new();
}

void lcd_worker_power_down(LcdWorker *worker)
{
    lcd_worker_cancel(worker);
    if (worker->thread != NULL)
        submit(worker, (Order){ORDER_POWER_DOWN, {_("Powering down…")}});
}

LcdWorker *lcd_worker_new(LcdWorkerListener listener, gpointer user_data)
{
    LcdWorker *worker = g_new0(LcdWorker, 1);
    worker->listener = listener;
    worker->user_data = user_data;
    worker->orders = g_async_queue_new_full(order_free);
    worker->cancellable = g_cancellable_new();
    worker->news = empty_news((LcdWorkerStatus){0});
    worker->finished = g_ptr_array_new_with_free_func(order_free);
    g_mutex_init(&worker->lock);
    return worker;
}

void lcd_worker_free(LcdWorker *worker)
{
    if (worker->thread != NULL) {
        lcd_worker_cancel(worker);
        submit(worker, (Order){ORDER_STOP});
        g_thread_join(worker->thread);
        g_clear_handle_id(&worker->news_source, g_source_remove);
        deliver_news(worker);
    }
    g_clear_handle_id(&worker->news_source, g_source_remove);
    g_ptr_array_unref(worker->finished);
    g_async_queue_unref(worker->orders);
    g_object_unref(worker->cancellable);
    g_clear_pointer(&worker->last_result, lcd_sequence_result_unref);
    g_clear_pointer(&worker->wanted.panel, lcd_panel_unref);
    news_clear(&worker->news);
    g_mutex_clear(&worker->lock);
    g_free(worker);
}
