#include "diagnosis/unit.h"

#include "sim/probe.h"

typedef struct {
    GCancellable *cancellable;
    int stages_left;
    double fraction;
} Watcher;

static void on_stage(const char *stage, double fraction, gpointer data)
{
    Watcher *watcher = data;
    g_assert_cmpfloat(fraction, >, watcher->fraction);
    watcher->fraction = fraction;
    if (--watcher->stages_left == 0)
        g_cancellable_cancel(watcher->cancellable);
}

static void assert_safe(LcdSim *sim, const GError *error)
{
    const LcdSimState state = lcd_sim_state(sim);
    if (lcd_error_is_device_trouble(error)) {
        g_assert_false(state.on[LCD_SIM_PANEL_SUPPLY]);
        return;
    }
    for (LcdSimSignal signal = 0; signal < LCD_SIM_SIGNAL_COUNT; signal++)
        g_assert_false(state.on[signal]);
    if (!g_error_matches(error, LCD_ERROR, LCD_ERROR_CANCELLED))
        return;
    for (LcdSimViolation violation = 0; violation < LCD_SIM_VIOLATION_COUNT; violation++)
        g_assert_cmpuint(state.violations[violation], ==, 0);
}

static LcdBench *connect_bench(LcdSim *sim, const LcdBoard *board)
{
    g_autoptr(GError) error = NULL;
    LcdBridge *bridge = lcd_bridge_open(lcd_sim_open(sim, NULL), board, LCD_BRIDGE_DRIVE, &error);
    g_assert_no_error(error);
    LcdBench *bench = lcd_bench_connect(bridge, LCD_BRIDGE_DRIVE, &error);
    g_assert_no_error(error);
    return bench;
}

static LcdPanel *find_panel(const char *name)
{
    g_autoptr(GError) error = NULL;
    LcdPanel *panel = lcd_panel_find(name, &error);
    g_assert_no_error(error);
    return panel;
}

LcdDiagnosis *unit_diagnose(Unit unit)
{
    g_autoptr(LcdPanel) panel = find_panel(unit.panel);
    g_autoptr(LcdPanel) actual = find_panel(unit.actual ? unit.actual : unit.panel);
    if (unit.board == NULL && panel->link.interface == LCD_INTERFACE_VBYONE)
        unit.board = "power-only";
    g_autoptr(LcdBoard) board = lcd_board_find(unit.board, NULL);
    g_autoptr(LcdBoard) wiring = lcd_board_find(unit.wiring ? unit.wiring : unit.board, NULL);
    g_autoptr(LcdSim) sim = lcd_sim_new(&(LcdSimOptions){
        .board = wiring, .panel = actual, .virtual_clock = TRUE, .seed = unit.seed});
    g_auto(GStrv) faults = g_strsplit(unit.faults ? unit.faults : "", " ", -1);
    for (char **fault = faults; *fault != NULL; fault++)
        g_assert_true(lcd_sim_set_fault_by_name(sim, *fault, NULL));

    g_autoptr(LcdBench) bench = connect_bench(sim, board);
    LcdBenchSetup setup = lcd_bench_setup_default(panel);
    setup.supply_confirmed = lcd_bench_board_asks_for_supply(board);
    if (unit.limit_amps > 0)
        setup.settings.current_limit_amps = unit.limit_amps;
    g_assert_true(lcd_bench_configure(bench, &setup, NULL, NULL));

    g_autoptr(GError) error = NULL;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Watcher watcher = {cancellable, unit.cancel_at_stage};
    LcdDiagnosis *diagnosis = NULL;
    const double start_us = lcd_sim_state(sim).time_us;
    const gboolean finished =
        lcd_diagnose(bench, on_stage, &watcher, cancellable, &diagnosis, &error);
    g_assert_cmpint(finished, ==, diagnosis->complete);
    g_assert_true(lcd_timing_equal(&lcd_bench_setup(bench)->timing, &setup.timing));
    assert_safe(sim, error);
    /* The virtual clock counts what a real run would take. */
    g_assert_cmpfloat(lcd_sim_state(sim).time_us - start_us, <, 8 * G_USEC_PER_SEC);
    return diagnosis;
}

char *unit_list_causes(const LcdDiagnosis *diagnosis)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < diagnosis->findings->len; i++)
        g_string_append_printf(list, "%s%s", i > 0 ? " " : "",
                               g_array_index(diagnosis->findings, LcdFinding, i).cause);
    return g_string_free(list, FALSE);
}

char *unit_write_variant(const char *source, const char *from, const char *to)
{
    g_autofree char *path = lcd_test_source_path(source);
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_autoptr(GString) text = g_string_new(contents);
    g_assert_cmpuint(g_string_replace(text, from, to, 0), >, 0);
    g_autofree char *name = g_strdup_printf("variant-%u.json", g_str_hash(text->str));
    return lcd_test_write(name, text->str, -1);
}
