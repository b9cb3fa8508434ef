#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "sim/probe.h"
#include "support/window.h"

typedef struct {
    LcdTestWindow *test;
    LcdSim *sim;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->test = lcd_test_window_open("power");
    /* It has the shortest waits. */
    g_autoptr(LcdPanel) panel = lcd_panel_find("m190cge-l20", NULL);
    lcd_session_set_panel(fixture->test->session, panel);
    fixture->sim = lcd_sim_ref(lcd_rig_get_sim(lcd_session_get_rig(fixture->test->session)));
}

/* Whatever a test did, closing the window leaves the panel off, with its order kept. */
static void tear_down(Fixture *fixture, gconstpointer data)
{
    lcd_test_window_close(fixture->test);
    const LcdSimState state = lcd_sim_state(fixture->sim);
    g_assert_false(state.on[LCD_SIM_BACKLIGHT_ENABLE]);
    g_assert_cmpfloat(state.panel_volts, <, 0.5);
    for (int kind = 0; kind < LCD_SIM_VIOLATION_COUNT; kind++)
        g_assert_cmpuint(state.violations[kind], ==, 0);
    lcd_sim_unref(fixture->sim);
}

static void show_tab(const char *title)
{
    GtkNotebook *tabs = GTK_NOTEBOOK(lcd_test_find("tabs"));
    for (int i = 0; i < gtk_notebook_get_n_pages(tabs); i++) {
        if (g_str_equal(gtk_notebook_get_tab_label_text(tabs, gtk_notebook_get_nth_page(tabs, i)),
                        title))
            gtk_notebook_set_current_page(tabs, i);
    }
}

static void light(void)
{
    lcd_test_click("Power On");
    lcd_test_find_text("On and lit");
}

static void test_changing_the_panel_powers_down(Fixture *fixture, gconstpointer data)
{
    light();
    g_autoptr(LcdPanel) other = lcd_panel_find("m215hw01-v7", NULL);
    lcd_session_set_panel(fixture->test->session, other);
    lcd_test_find_text("The panel cable may go in or out");
    g_assert_false(lcd_sim_state(fixture->sim).on[LCD_SIM_VIDEO]);
    g_assert_null(lcd_session_get_record(fixture->test->session, "sequence"));
    light();
}

static void test_a_wrong_supply_is_refused(Fixture *fixture, gconstpointer data)
{
    show_tab("Simulated Faults");
    lcd_test_click("wrong-supply");
    lcd_test_click("Power On");
    lcd_test_find_text("4.5 to 5.5 V");
    lcd_test_screenshot("faults");
    g_autoptr(GArray) edges = lcd_sim_take_edges(fixture->sim);
    for (guint i = 0; i < edges->len; i++)
        g_assert_cmpint(g_array_index(edges, LcdSimEdge, i).signal, !=, LCD_SIM_PANEL_SUPPLY);

    lcd_test_click("wrong-supply");
    light();
}

static void test_the_current_limit_trips_and_is_remembered(Fixture *fixture, gconstpointer data)
{
    light();
    show_tab("Delays and Limit");
    lcd_test_type("video-to-backlight", "333");
    lcd_test_type("current-limit", "0,3"); /* white draws 0.4 to 0.5 A */
    lcd_test_find("problem");
    lcd_test_screenshot("settings");
    g_assert_false(lcd_sim_state(fixture->sim).on[LCD_SIM_PANEL_SUPPLY]);
    lcd_sim_clear_violations(fixture->sim); /* an emergency cut breaks the order */

    LcdPowerSettings stored;
    g_assert_true(
        lcd_power_settings_load(lcd_session_get_panel(fixture->test->session), &stored, NULL));
    g_assert_cmpfloat(stored.current_limit_amps, ==, 0.3);
    g_assert_cmpfloat(stored.delays_ms[LCD_INTERVAL_VIDEO_TO_BACKLIGHT], ==, 333);
}

static int sent_vtotal(LcdSim *sim)
{
    LcdTiming timing;
    LcdLink link;
    return lcd_sim_video(sim, &timing, &link) ? lcd_timing_vtotal(&timing) : 0;
}

static void lengthen_frame(LcdSession *session, int lines)
{
    LcdTiming timing = *lcd_session_get_timing(session);
    timing.vfront += lines;
    lcd_session_set_timing(session, &timing, lcd_session_get_link(session));
}

static void test_a_new_timing_is_on_trial(Fixture *fixture, gconstpointer data)
{
    LcdSession *session = fixture->test->session;
    light();
    lengthen_frame(session, 4);
    lcd_test_spin();
    g_assert_cmpint(sent_vtotal(fixture->sim), ==, 926);

    lcd_request_retiming(GTK_WIDGET(fixture->test->window), session);
    lcd_test_find_text("The previous timing returns in");
    g_assert_cmpint(sent_vtotal(fixture->sim), ==, 930);
    lcd_test_click("Revert");
    lcd_wait_until(sent_vtotal(fixture->sim) == 926);
    g_assert_cmpint(lcd_timing_vtotal(lcd_session_get_timing(session)), ==, 926);
}

static void test_a_failing_timing_needs_an_override(Fixture *fixture, gconstpointer data)
{
    lengthen_frame(fixture->test->session, 24); /* the panel allows 942 lines */
    lcd_test_click("Power On");
    lcd_test_find_text("This timing fails");
    lcd_test_screenshot("override");
    g_assert_false(lcd_sim_state(fixture->sim).on[LCD_SIM_PANEL_SUPPLY]);
    lcd_test_click("Drive It Anyway");
    lcd_wait_until(sent_vtotal(fixture->sim) == 950);
}

static void test_power_off_reaches_a_lost_panel(Fixture *fixture, gconstpointer data)
{
    light();
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_UNPLUG, LCD_FAULT_SIZE_USUAL);
    lcd_test_find_text("the panel may be on");
    lcd_test_screenshot("lost");
    lcd_sim_set_fault(fixture->sim, LCD_FAULT_UNPLUG, 0);
    lcd_test_click("Power Off");
    lcd_test_find_text("The panel cable may go in or out");
    g_assert_false(lcd_sim_state(fixture->sim).on[LCD_SIM_PANEL_SUPPLY]);
    lcd_sim_clear_violations(fixture->sim); /* an unplugged bridge drops its pins at once */
}

static void test_another_profile_is_offered(Fixture *fixture, gconstpointer data)
{
    g_autoptr(LcdPanel) v_by_one = lcd_panel_find("m315djj-q01", NULL);
    lcd_session_set_panel(fixture->test->session, v_by_one);
    lcd_test_click("Power On");
    lcd_test_find_text("Change the board profile?");
    lcd_test_screenshot("profile");
    lcd_test_click("Change");
    lcd_test_find_text("On and lit");
    LcdSession *session = fixture->test->session;
    g_assert_cmpstr(lcd_session_get_board(session)->id, ==, "power-only");
    g_autoptr(LcdBoard) reference = lcd_board_find("reference", NULL);
    lcd_session_set_board(session, reference, LCD_DEVICE_SIM);
}

static void test_countdowns_need_no_sensor(Fixture *fixture, gconstpointer data)
{
    g_autoptr(LcdBoard) model = lcd_board_find("power-only", NULL);
    json_object_remove_member(json_node_get_object(model->document), "sensors");
    g_autoptr(LcdBoard) blind = lcd_board_new_from_json(model->document, NULL);
    LcdSession *session = fixture->test->session;
    lcd_session_set_board(session, blind, LCD_DEVICE_SIM);
    LcdRig *rig = lcd_session_get_rig(session);
    lcd_rig_connect(rig);
    lcd_wait_until(lcd_rig_get_status(rig)->bench.wait_s[LCD_STEP_VIDEO_ON] > 0);
    lcd_wait_until(lcd_rig_get_status(rig)->bench.wait_s[LCD_STEP_VIDEO_ON] == 0);
    g_autoptr(LcdBoard) reference = lcd_board_find("reference", NULL);
    lcd_session_set_board(session, reference, LCD_DEVICE_SIM);
}

static void test_an_override_is_for_one_panel(Fixture *fixture, gconstpointer data)
{
    LcdSession *session = fixture->test->session;
    lengthen_frame(session, 24);
    lcd_test_click("Power On");
    g_autoptr(LcdPanel) other = lcd_panel_find("m215hge-l31", NULL);
    lcd_session_set_panel(session, other);
    lcd_test_click("Drive It Anyway");
    g_assert_false(lcd_rig_get_setup(lcd_session_get_rig(session))->force);
}

static void test_cycles(Fixture *fixture, gconstpointer data)
{
    show_tab("Cycle Test");
    lcd_test_type("cycles", "2");
    lcd_test_type("on_seconds", "0.2");
    lcd_test_type("off_seconds", "0");
    lcd_test_click("start_cycles");
    lcd_test_find_text("2 of 2 cycles done, 0 failed");
    lcd_test_find("start_cycles");
    lcd_test_screenshot("cycles");
    JsonNode *record = lcd_session_get_record(fixture->test->session, "cycles");
    g_assert_cmpstr(lcd_test_json_string(record, "intervals.off-time.verdict"), ==, "pass");
}

static void test_watching_a_disobedient_board(Fixture *fixture, gconstpointer data)
{
    show_tab("Other Board");
    lcd_test_click("use_profile");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(lcd_test_find("habit")), LCD_FOREIGN_EARLY_BACKLIGHT);
    lcd_test_type("seconds", "3");
    lcd_test_screenshot("watch");
    lcd_test_click("start_watch");
    lcd_test_find_text("Sequence: Fail");
    lcd_test_window_show(fixture->test, "backlight");
    g_assert_true(lcd_test_shows_text("Sequence: Fail"));
    JsonNode *record = lcd_session_get_record(fixture->test->session, "sequence");
    g_assert_cmpstr(lcd_test_json_string(record, "intervals.video-to-backlight.verdict"), ==,
                    "fail");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *fixture, gconstpointer data);
    } tests[] = {
        {"/power/changing-the-panel-powers-down", test_changing_the_panel_powers_down},
        {"/power/a-wrong-supply-is-refused", test_a_wrong_supply_is_refused},
        {"/power/current-limit", test_the_current_limit_trips_and_is_remembered},
        {"/power/a-new-timing-is-on-trial", test_a_new_timing_is_on_trial},
        {"/power/a-failing-timing-needs-an-override", test_a_failing_timing_needs_an_override},
        {"/power/an-override-is-for-one-panel", test_an_override_is_for_one_panel},
        {"/power/power-off-reaches-a-lost-panel", test_power_off_reaches_a_lost_panel},
        {"/power/another-profile-is-offered", test_another_profile_is_offered},
        {"/power/countdowns-need-no-sensor", test_countdowns_need_no_sensor},
        {"/power/cycles", test_cycles},
        {"/power/watching-a-disobedient-board", test_watching_a_disobedient_board},
    };
    lcd_test_window_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    return g_test_run();
}
