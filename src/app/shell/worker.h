/* The one thread that speaks to the device. Between tasks it polls the rails, so the trips stay
 * armed. Every function here is for the main thread, and only lcd_worker_free() blocks. */
#pragma once

#include "bench/bench.h"
#include "bench/device.h"

typedef struct {
    const char *activity; /* for the status bar; it must outlive the task */
    /* On the worker thread. It finds the bench configured as the session has it. May be NULL. */
    gboolean (*work)(LcdBench *bench, gpointer data, GCancellable *cancellable, GError **error);
    /* Back on the main thread, unless `owner` has gone. `error` is NULL on success. Without this
     * function an error is shown at the top of the window. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    gpointer owner; /* a GObject, or NULL */
    gpointer data;
    GDestroyNotify free_data;
    gboolean retime; /* first take a lit panel down and up again with the session's timing */
} LcdTask;

typedef struct {
    gboolean connected;
    gboolean lost_while_on; /* until the next connection */
    const char *activity;   /* NULL between tasks */
    LcdBenchStatus bench;
    LcdBenchSetup setup; /* what the bench is driving; its panel is for comparing only */
} LcdWorkerStatus;

typedef struct {
    LcdWorkerStatus status;
    GArray *samples;           /* of LcdRailSample */
    LcdSequenceResult *result; /* of a cycle that has just ended, or NULL */
    const LcdPanel *result_panel;
    GError *problem; /* a failure that no task's owner takes, or NULL */
} LcdWorkerNews;

typedef struct LcdWorker LcdWorker;
typedef void (*LcdWorkerListener)(const LcdWorkerNews *news, gpointer user_data);

LcdWorker *lcd_worker_new(LcdWorkerListener listener, gpointer user_data);
/* Cancels the tasks, and waits until the panel is down. */
void lcd_worker_free(LcdWorker *worker);

/* Both are queued like tasks. Disconnecting powers down, and then frees `retired` if given. */
void lcd_worker_connect(LcdWorker *worker, LcdDevice *device, LcdBridgeMode mode);
void lcd_worker_disconnect(LcdWorker *worker, LcdDevice *retired);

/* Takes effect before the next task, and only the latest counts. A panel that is on keeps its
 * timing and link until a task asks to `retime`. */
void lcd_worker_set_setup(LcdWorker *worker, const LcdBenchSetup *setup);
void lcd_worker_run(LcdWorker *worker, const LcdTask *task);
/* Cancels the running task and those that wait. */
void lcd_worker_cancel(LcdWorker *worker);
/* The same, and then powers down. */
void lcd_worker_power_down(LcdWorker *worker);
