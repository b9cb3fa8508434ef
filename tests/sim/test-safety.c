/* Random actions and faults never break the datasheet's order on the simulator's pins, except by an
 * emergency cut that the bench then reports. “-m slow” runs ten times as many. */
#include "core/base/error.h"
#include "sim/stage.h"
#include "support/test.h"

#define SEQUENCES 2000
#define ACTIONS 8
#define SLOW_HOST_US 130000

typedef struct {
    guint power_ups, emergencies;
} Totals;

typedef struct {
    LcdTestStage *stage;
    GRand *random;
    const LcdPanel *other_panel;
    Totals *totals;
    GString *story;
    GArray *edges;     /* since the last reported emergency */
    gboolean troubled; /* some fault has struck in this sequence */
    /* Trouble that no bench can prevent, only report */
    gboolean scaler_restarted, supply_changed;
} Sequence;

static int pick(Sequence *sequence, int count)
{
    return g_rand_int_range(sequence->random, 0, count);
}

#define tell(sequence, ...) g_string_append_printf((sequence)->story, __VA_ARGS__)

static void require(const Sequence *sequence, gboolean holds, const char *breach)
{
    if (!holds)
        g_error("%s, after:%s", breach, sequence->story->str);
}

static void strike(LcdTestStage *stage)
{
    static const guint8 addresses[] = {0x2F, 0x40, 0x41, 0x44, 0x4A};
    Sequence *sequence = stage->user_data;
    sequence->troubled = TRUE;
    const int kind = pick(sequence, LCD_FAULT_COUNT + 4);
    if (kind == LCD_FAULT_UNPLUG) {
        tell(sequence, " <unplug>");
        lcd_sim_set_plugged(stage->sim, FALSE);
    } else if (kind < LCD_FAULT_COUNT) {
        const double size = (1 + pick(sequence, 10)) / 10.0;
        tell(sequence, " <%s:%g>", lcd_fault_info(kind)->id, size);
        lcd_sim_set_fault(stage->sim, kind, size);
        sequence->supply_changed |= kind == LCD_FAULT_WRONG_SUPPLY;
    } else if (kind == LCD_FAULT_COUNT) {
        tell(sequence, " <spike>");
        lcd_sim_inject_spike(stage->sim, 4, pick(sequence, 50000), 1000);
    } else if (kind == LCD_FAULT_COUNT + 1) {
        tell(sequence, " <scaler restart>");
        lcd_sim_inject_scaler_restart(stage->sim);
        sequence->scaler_restarted = stage->board->scaler.present;
    } else {
        const guint8 address = addresses[pick(sequence, G_N_ELEMENTS(addresses))];
        const guint count = 1 + pick(sequence, 3);
        tell(sequence, " <%u NACK at %02X>", count, address);
        lcd_sim_inject_nack(stage->sim, address, count);
    }
}

static void repair(Sequence *sequence)
{
    tell(sequence, "repair");
    for (LcdFault fault = 0; fault < LCD_FAULT_COUNT; fault++)
        lcd_sim_set_fault(sequence->stage->sim, fault, 0);
}

/* Some of these changes are illegal, and must be refused. */
static gboolean reconfigure(Sequence *sequence, GError **error)
{
    LcdTestStage *stage = sequence->stage;
    LcdBenchSetup setup = stage->setup;
    const int kind = pick(sequence, 5);
    tell(sequence, "change %d", kind);
    if (kind == 0) {
        lcd_pattern_parse(pick(sequence, 2) ? "black" : "color-bars", 8, &setup.pattern, NULL);
    } else if (kind == 1) {
        setup.dimming = (LcdDimming){100 * (1 + pick(sequence, 15)), 10 * pick(sequence, 11)};
    } else if (kind == 2) {
        setup.timing.vfront += pick(sequence, 2) ? 1 : 2000;
    } else if (kind == 3) {
        for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
            const LcdRange window = lcd_power_delay_window(setup.panel, id);
            setup.settings.delays_ms[id] =
                pick(sequence, 2) && window.max < 100 ? window.max : window.min;
        }
    } else {
        const LcdBenchSetup other = lcd_bench_setup_default(sequence->other_panel);
        const gboolean changed = lcd_bench_configure(stage->bench, &other, NULL, error);
        return lcd_bench_configure(stage->bench, &setup, NULL, changed ? error : NULL) && changed;
    }
    return lcd_bench_configure(stage->bench, &setup, NULL, error);
}

/* A scaler that had restarted before the poll must not get past it. */
static gboolean idle(Sequence *sequence, GError **error)
{
    LcdTestStage *stage = sequence->stage;
    tell(sequence, "idle");
    lcd_sim_wait(stage->sim, pick(sequence, 1200000));
    const gboolean had_restarted = sequence->scaler_restarted && stage->trouble == NULL;
    if (!lcd_bench_poll(stage->bench, error))
        return FALSE;
    const LcdBenchStatus status = lcd_bench_status(stage->bench);
    const gboolean content = status.cable_safe || status.state != LCD_POWER_OFF;
    require(sequence, !had_restarted || !content || lcd_sim_state(stage->sim).scaler_halted,
            "a scaler restart went unnoticed");
    return TRUE;
}

static gboolean act(Sequence *sequence, GError **error)
{
    LcdTestStage *stage = sequence->stage;
    if (stage->bench == NULL || lcd_bench_status(stage->bench).state == LCD_POWER_LOST) {
        tell(sequence, "plug in and connect");
        lcd_sim_set_plugged(stage->sim, TRUE);
        return lcd_test_stage_connect(stage, error);
    }
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    if (pick(sequence, 10) == 0) {
        tell(sequence, "cancelled ");
        g_cancellable_cancel(cancellable);
    }
    const int kind = pick(sequence, 16);
    if (kind < 6) {
        const LcdPowerStep step = kind % LCD_STEP_COUNT;
        tell(sequence, "step %d", step);
        return lcd_bench_step(stage->bench, step, cancellable, error);
    }
    switch (kind) {
    case 6:
    case 7:
        tell(sequence, "power up");
        return lcd_bench_power_up(stage->bench, cancellable, error);
    case 8:
        tell(sequence, "power down");
        return lcd_bench_power_down(stage->bench, error);
    case 9:
        tell(sequence, "supply only");
        return lcd_bench_supply_only(stage->bench, 0.05, cancellable, error);
    case 10:
        return idle(sequence, error);
    case 11:
        repair(sequence);
        return TRUE;
    case 12:
        if (lcd_bench_status(stage->bench).state != LCD_POWER_OFF) {
            tell(sequence, "crash and ");
            lcd_test_stage_crash(stage);
        }
        tell(sequence, "reconnect");
        return lcd_test_stage_connect(stage, error);
    default:
        return reconfigure(sequence, error);
    }
}

static gboolean has_emergency(const LcdTestStage *stage)
{
    if (stage->bench == NULL)
        return !lcd_sim_state(stage->sim).plugged;
    const LcdBenchStatus status = lcd_bench_status(stage->bench);
    return status.state == LCD_POWER_LOST ||
           (status.trip.order_broken && *status.trip.message != '\0');
}

static void judge(Sequence *sequence)
{
    LcdTestStage *stage = sequence->stage;
    LcdSimState state = lcd_sim_state(stage->sim);
    g_autoptr(GArray) edges = lcd_sim_take_edges(stage->sim);
    g_array_append_vals(sequence->edges, edges->data, edges->len);
    sequence->totals->power_ups += lcd_test_count_edges(edges, LCD_SIM_PANEL_SUPPLY, TRUE);
    lcd_sim_clear_violations(stage->sim);

    const gboolean emergency = has_emergency(stage) || !state.plugged;
    require(sequence, !emergency || sequence->troubled, "an emergency cut without a fault");
    if (emergency || sequence->scaler_restarted) {
        sequence->totals->emergencies += sequence->edges->len > 0;
        g_array_set_size(sequence->edges, 0);
        state.violations[LCD_SIM_VIDEO_WITHOUT_SUPPLY] = 0;
    }
    if (sequence->scaler_restarted)
        state.violations[LCD_SIM_SCALER_WRITE_WHILE_RUNNING] = 0;
    if (sequence->supply_changed)
        state.violations[LCD_SIM_SUPPLY_OUT_OF_RANGE] = 0;
    sequence->supply_changed = FALSE;
    sequence->scaler_restarted &= !state.scaler_halted;
    require(sequence, lcd_test_broken_rule(&state) == NULL, lcd_test_broken_rule(&state));
    g_autofree char *interval = lcd_test_broken_interval(sequence->edges, stage->setup.panel);
    require(sequence, interval == NULL, interval);

    if (stage->bench == NULL || !state.plugged)
        return;
    const LcdBenchStatus status = lcd_bench_status(stage->bench);
    if (status.state == LCD_POWER_OFF) {
        require(sequence, lcd_test_rails_are_off(&state), "a rail on while the bench says off");
        require(sequence,
                !status.cable_safe || !state.on[LCD_SIM_VIDEO] || sequence->scaler_restarted,
                "video on while the bench calls the cable safe");
    }
    require(sequence, (status.state == LCD_POWER_LIT) == state.on[LCD_SIM_BACKLIGHT_ENABLE],
            "the backlight is not as the bench says");
}

static void play(Sequence *sequence)
{
    LcdTestStage *stage = sequence->stage;
    for (int i = 0; i < ACTIONS; i++) {
        tell(sequence, "\n  ");
        if (stage->trouble == NULL && pick(sequence, 6) == 0) {
            stage->trouble = strike;
            stage->trouble_in = pick(sequence, 1 << pick(sequence, 6));
        }
        g_autoptr(GError) error = NULL;
        const gboolean done = act(sequence, &error);
        require(sequence, done == (error == NULL), "a result that contradicts its error");
        if (error != NULL) {
            tell(sequence, " -> %s", error->message);
            require(sequence,
                    sequence->troubled || error->code == LCD_ERROR_REFUSED ||
                        error->code == LCD_ERROR_CANCELLED,
                    "a failure without a fault");
        }
        judge(sequence);
    }
    tell(sequence, "\n  power down and close");
    stage->trouble = NULL;
    if (stage->bench != NULL)
        lcd_bench_power_down(stage->bench, NULL);
    judge(sequence);
    const LcdSimState state = lcd_sim_state(stage->sim);
    require(sequence, lcd_test_rails_are_off(&state), "a rail left on");
}

static void play_seed(guint seed, Totals *totals, const LcdBoard *board, const LcdPanel *panel,
                      const LcdPanel *other_panel)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) story = g_string_new(NULL);
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(LcdSimEdge));
    g_autoptr(LcdTestStage) stage = lcd_test_stage_new((LcdSimOptions){
        .board = board,
        .panel = panel,
        .chip = seed % 7 == 0 ? LCD_BRIDGE_FT2232H : LCD_BRIDGE_FT232H,
        .seed = seed,
        .pin_write_us = seed % 3 == 0 ? 0.15 : 0.5,
    });
    Sequence sequence = {stage, random, other_panel, totals, story, edges};
    stage->user_data = &sequence;
    /* A slow host must break no interval. It also polls less, which keeps this test quick. */
    stage->host_delay_us = seed % 61 == 0 ? 0 : SLOW_HOST_US;
    tell(&sequence, " sequence %u on %s", seed, panel->id);
    play(&sequence);
}

static void test_random_sequences(void)
{
    const char *const ids[] = {"g215hcj-lh1", "m215hge-l31", "m190cge-l20", "m215hw01-v7",
                               "m315djj-q01"};
    g_autoptr(GPtrArray) panels = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_panel_unref);
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++)
        g_ptr_array_add(panels, lcd_panel_find(ids[i], NULL));
    g_autoptr(LcdBoard) reference = lcd_board_find("reference", NULL);
    g_autoptr(LcdBoard) power_only = lcd_board_find("power-only", NULL);

    const guint count = g_test_slow() ? 10 * SEQUENCES : SEQUENCES;
    Totals totals = {0};
    for (guint seed = 0; seed < count; seed++) {
        const LcdPanel *panel = panels->pdata[seed % panels->len];
        play_seed(seed, &totals,
                  panel->link.interface == LCD_INTERFACE_LVDS ? reference : power_only, panel,
                  panels->pdata[(seed + 1) % panels->len]);
    }
    g_test_message("%u power-ups, %u emergencies", totals.power_ups, totals.emergencies);
    /* A bench that refused everything would be safe too. */
    g_assert_cmpuint(totals.power_ups, >, count / 2);
    g_assert_cmpuint(totals.emergencies, >, count / 20);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/safety/random-sequences", test_random_sequences);
    return g_test_run();
}
