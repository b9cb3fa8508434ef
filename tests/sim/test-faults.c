/* Every fault at every step of the sequence: it is named, and the rails end up off. */
#include "core/panel/panel-library.h"
#include "sim/stage.h"
#include "support/test.h"

#define HOLD_S 0.3

typedef enum {
    STEP_CONNECT,
    STEP_VIDEO_ON,
    STEP_BACKLIGHT_ON,
    STEP_HOLD,
    STEP_BACKLIGHT_OFF,
    STEP_VIDEO_OFF,
    STEP_COUNT,
} Step;

/* What the user must be told, and the command line's exit status. */
static const struct {
    const char *words;
    int status;
} expected[LCD_FAULT_COUNT] = {
    [LCD_FAULT_WRONG_SUPPLY] = {"jumper", 1},
    [LCD_FAULT_PANEL_SHORT] = {"short", 1},
    [LCD_FAULT_PANEL_OPEN] = {"supply pins", 1},
    [LCD_FAULT_PANEL_OVERCURRENT] = {"over-current", 1},
    [LCD_FAULT_SLOW_RISE] = {"rises too slowly", 1},
    [LCD_FAULT_SLOW_FALL] = {"supply fall", 1},
    [LCD_FAULT_VCC_DIP] = {"dip", 1},
    [LCD_FAULT_BACKLIGHT_OPEN] = {"backlight", 0}, /* a warning */
    [LCD_FAULT_BACKLIGHT_SHORT] = {"backlight", 1},
    [LCD_FAULT_NO_SENSOR] = {"sensor", 3},
    [LCD_FAULT_BUS_STUCK] = {"stuck", 3},
    [LCD_FAULT_UNPLUG] = {"unplugged", 3},
};

static gboolean take_step(LcdTestStage *stage, Step step, GError **error)
{
    LcdRailReading rails[LCD_RAIL_COUNT];
    switch (step) {
    case STEP_CONNECT:
        return lcd_test_stage_connect(stage, error);
    case STEP_HOLD:
        return lcd_bench_hold(stage->bench, HOLD_S, NULL, error) &&
               lcd_bench_read_steady(stage->bench, rails, error);
    default:
        return lcd_bench_step(stage->bench, step - (step < STEP_HOLD ? 1 : 2), NULL, error);
    }
}

static void add_complaints(GString *said, const LcdSequenceResult *result)
{
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (result->intervals[id].verdict == LCD_VERDICT_FAIL)
            g_string_append(said, result->intervals[id].message);
    }
    for (guint i = 0; i < result->checks->len; i++) {
        const LcdCheck *check = result->checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL || check->verdict == LCD_VERDICT_WARN)
            g_string_append(said, check->message);
    }
}

/* A fault that comes too late to matter in one cycle must show in the next. */
static char *run_until_complaint(LcdTestStage *stage, LcdFault fault, Step faulty_step)
{
    g_autoptr(GString) said = g_string_new(NULL);
    for (int cycle = 0; cycle < 2 && said->len == 0; cycle++) {
        g_autoptr(GError) error = NULL;
        for (Step step = cycle; step < STEP_COUNT && error == NULL; step++) {
            if (cycle == 0 && step == faulty_step && fault == LCD_FAULT_UNPLUG)
                lcd_sim_set_plugged(stage->sim, FALSE);
            else if (cycle == 0 && step == faulty_step)
                lcd_sim_set_fault(stage->sim, fault, LCD_FAULT_SIZE_USUAL);
            take_step(stage, step, &error);
        }
        if (error != NULL)
            g_string_append(said, error->message);
        else
            add_complaints(said, lcd_bench_result(stage->bench));
    }
    return g_ascii_strdown(said->str, -1);
}

static void test_fault_at_every_step(gconstpointer data)
{
    const LcdFault fault = GPOINTER_TO_INT(data);
    g_autoptr(LcdBoard) board = lcd_board_find("reference", NULL);
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    for (Step step = 0; step < STEP_COUNT; step++) {
        g_autoptr(LcdTestStage) stage = lcd_test_stage_new((LcdSimOptions){board, panel});
        g_autofree char *said = run_until_complaint(stage, fault, step);
        g_test_message("before step %d: %s", step, said);
        lcd_assert_contains(said, expected[fault].words);

        const LcdSimState state = lcd_sim_state(stage->sim);
        g_assert_true(lcd_test_rails_are_off(&state));
        if (state.on[LCD_SIM_VIDEO])
            g_assert_true(lcd_bench_status(stage->bench).trip.video_left_on);
        if (state.violations[LCD_SIM_VIDEO_WITHOUT_SUPPLY] > 0)
            g_assert_true(lcd_bench_status(stage->bench).trip.order_broken);
        g_assert_cmpuint(state.violations[LCD_SIM_SUPPLY_OUT_OF_RANGE], ==, 0);
        g_assert_cmpuint(state.violations[LCD_SIM_BACKLIGHT_WITHOUT_VIDEO], ==, 0);
    }
}

static void test_healthy_panels(void)
{
    g_autoptr(LcdBoard) board = lcd_board_find("power-only", NULL);
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        if (!entry->can_be_powered)
            continue;
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(entry, NULL);
        g_test_message("%s", panel->id);
        g_autoptr(LcdTestStage) stage = lcd_test_stage_new(
            (LcdSimOptions){board, panel, .seed = i, .pin_write_us = i % 2 ? 0.15 : 0.5});
        g_autoptr(GError) error = NULL;
        for (Step step = 0; step < STEP_COUNT && error == NULL; step++)
            take_step(stage, step, &error);
        g_assert_no_error(error);
        g_autoptr(GString) said = g_string_new(NULL);
        add_complaints(said, lcd_bench_result(stage->bench));
        g_assert_cmpstr(said->str, ==, "");
    }
}

static void test_fault_on_command_line(gconstpointer data)
{
    const LcdFault fault = GPOINTER_TO_INT(data);
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("power run --panel g215hcj-lh1 --device sim --sim-fast --sim-fault %s",
                     lcd_fault_info(fault)->id);
    g_assert_cmpint(run->status, ==, expected[fault].status);
}

static void test_foreign_board(gconstpointer data)
{
    static const char *const breached[LCD_FOREIGN_COUNT] = {
        "",
        "vcc-to-video",
        "vcc-to-video",
        "video-to-backlight",
        "backlight-off-to-video-off",
        "video-off-to-vcc-off",
        "off-time",
    };
    const LcdForeignHabit habit = GPOINTER_TO_INT(data);
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("power watch --panel m215hge-l31 --device sim --board watch --sim-fast "
                     "--seconds 3 --json --sim-fault %s",
                     lcd_foreign_habit_info(habit)->id);
    g_assert_cmpint(run->status, ==, habit != LCD_FOREIGN_OBEDIENT);
    for (LcdIntervalId id = 0; id <= LCD_INTERVAL_OFF_TIME; id++) {
        g_autofree char *path = g_strdup_printf("intervals.%s.verdict", lcd_interval_ids[id]);
        g_test_message("%s", path);
        g_assert_cmpstr(lcd_test_json_string(run->json, path), ==,
                        g_str_equal(lcd_interval_ids[id], breached[habit]) ? "fail" : "pass");
    }
}

static void add_case(const char *group, const LcdFaultInfo *info, int index, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/faults/%s/%s", group, info->id);
    g_test_add_data_func(path, GINT_TO_POINTER(index), test);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/faults/none", test_healthy_panels);
    for (int i = 0; i < LCD_FAULT_COUNT; i++) {
        add_case("every-step", lcd_fault_info(i), i, test_fault_at_every_step);
        add_case("command-line", lcd_fault_info(i), i, test_fault_on_command_line);
    }
    for (int i = 0; i < LCD_FOREIGN_COUNT; i++)
        add_case("foreign", lcd_foreign_habit_info(i), i, test_foreign_board);
    return g_test_run();
}
