/* A bench on a simulated board with a virtual clock, where trouble can strike in the middle of a
 * call: between any two USB round trips. */
#pragma once

#include "bench/bench.h"
#include "sim/order.h"

typedef struct LcdTestStage LcdTestStage;

struct LcdTestStage {
    const LcdBoard *board;
    LcdSim *sim;
    LcdBench *bench; /* NULL while not connected */
    LcdBenchSetup setup;
    gint64 host_delay_us; /* before every round trip, as on a busy machine */
    /* Called once, before the round trip that many from now. */
    void (*trouble)(LcdTestStage *stage);
    guint trouble_in;
    gpointer user_data;
};

/* Not yet connected. It borrows the board and the panel of `options`. */
LcdTestStage *lcd_test_stage_new(LcdSimOptions options);
void lcd_test_stage_free(LcdTestStage *stage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTestStage, lcd_test_stage_free)

/* Closes any connection, then connects and configures. */
gboolean lcd_test_stage_connect(LcdTestStage *stage, GError **error);
/* Ends the connection as a killed process would: nothing more reaches the bridge. */
void lcd_test_stage_crash(LcdTestStage *stage);
