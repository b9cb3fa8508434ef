#include "app/shell/rig.h"
#include "core/diagnosis/guide.h"
#include "core/diagnosis/known-good.h"
#include "support/window.h"

static LcdTestWindow *open_with(const char *page, const char *panel_id)
{
    LcdTestWindow *test = lcd_test_window_open(page);
    g_autoptr(LcdPanel) panel = lcd_panel_find(panel_id, NULL);
    lcd_session_set_panel(test->session, panel);
    return test;
}

static JsonNode *record_of(LcdTestWindow *test)
{
    return lcd_session_get_record(test->session, "diagnosis");
}

enum {
    TAB_READINGS = 1,
    TAB_KNOWN_GOOD
};

static void show_tab(int tab)
{
    gtk_notebook_set_current_page(GTK_NOTEBOOK(lcd_test_find("result_tabs")), tab);
}

static void test_good_unit_then_suspect(void)
{
    g_autoptr(LcdTestWindow) test = open_with("diagnose", "g215hcj-lh1");
    lcd_test_screenshot("diagnose-empty");
    lcd_test_click("start_diagnosis");
    lcd_wait_until(record_of(test) != NULL);
    g_assert_null(lcd_test_json(record_of(test), "findings.0"));
    g_assert_null(lcd_session_get_record(test->session, "sequence"));
    lcd_test_find_text("cannot draw the pattern “vertical-stripe”");
    lcd_test_screenshot("diagnose-healthy");
    show_tab(TAB_KNOWN_GOOD);
    lcd_test_type("unit_name", "<b>Shelf");
    lcd_test_click("save_unit");
    g_auto(GStrv) names = lcd_known_good_list("g215hcj-lh1");
    g_assert_cmpstr(names[0], ==, "<b>Shelf");

    LcdSim *sim = lcd_rig_get_sim(lcd_session_get_rig(test->session));
    lcd_sim_set_fault(sim, LCD_FAULT_BACKLIGHT_OPEN, LCD_FAULT_SIZE_USUAL);
    lcd_sim_set_fault(sim, LCD_FAULT_SLOW_FALL, LCD_FAULT_SIZE_USUAL);
    lcd_test_click("start_diagnosis");
    lcd_test_find_text("1. The backlight draws too little current");
    lcd_test_screenshot("diagnose-findings");
    show_tab(TAB_READINGS);
    lcd_test_screenshot("diagnose-readings");

    show_tab(TAB_KNOWN_GOOD);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(lcd_test_find("unit_choice")), 1);
    lcd_test_find_text("counts as alike");
    g_assert_cmpstr(lcd_test_json_string(record_of(test), "comparison.vcc-fall.verdict"), ==,
                    "warn");
    lcd_test_screenshot("diagnose-known-good");
    GtkAdjustment *scroll =
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(lcd_test_find("known_good_tab")));
    gtk_adjustment_set_value(scroll, gtk_widget_get_height(lcd_test_find("comparison")));
    lcd_test_screenshot("diagnose-overlay");

    lcd_test_click("remove_unit");
    lcd_test_click("Delete");
    lcd_wait_until(lcd_test_json(record_of(test), "comparison.0") == NULL);
    g_auto(GStrv) left = lcd_known_good_list("g215hcj-lh1");
    g_assert_null(left[0]);
}

static void test_cancel(void)
{
    g_autoptr(LcdTestWindow) test = open_with("diagnose", "g215hcj-lh1");
    LcdRig *rig = lcd_session_get_rig(test->session);
    lcd_test_click("start_diagnosis");
    lcd_wait_until(lcd_rig_is_on(rig));
    lcd_test_click("cancel_diagnosis");
    lcd_test_find("start_diagnosis");
    g_assert_false(lcd_rig_is_on(rig));
    g_assert_null(record_of(test));
    /* Its half a cycle would pass the job. */
    g_assert_null(lcd_session_get_record(test->session, "sequence"));
}

static void test_symptom_to_cause(void)
{
    g_autoptr(LcdTestWindow) test = open_with("symptoms", "m215hw01-v7");
    lcd_test_find_text("1780 V");
    lcd_test_screenshot("symptoms-list");
    lcd_test_click("Dark screen");
    lcd_test_click("Yes");
    lcd_session_set_dimming(test->session, (LcdDimming){LCD_DIMMING_DEFAULT_HZ, 30});
    lcd_test_click("Set the Duty to 100 %");
    g_assert_cmpfloat(lcd_session_get_dimming(test->session).duty_percent, ==, 100);
    lcd_test_screenshot("symptoms-question");
    lcd_test_click("No");
    lcd_test_click("Both are there");
    lcd_test_find_text("Connector “CN1");
    lcd_test_screenshot("symptoms-cause");
    lcd_test_click("step_back");
    lcd_test_find_text("Measure the driver’s inputs");

    lcd_test_click("all_symptoms");
    lcd_test_click("Steady picture, false colours");
    lcd_test_click("They are right");
    lcd_test_click("pattern-gray-ramp");
    g_autofree char *shown = lcd_pattern_name(lcd_session_get_pattern(test->session));
    g_assert_cmpstr(shown, ==, "gray-ramp");
}

static void test_guide_names_real_pages(void)
{
    G_GNUC_UNUSED g_autoptr(LcdTestWindow) window = lcd_test_window_open("symptoms");
    GtkWidget *pages = gtk_widget_get_ancestor(lcd_test_find("symptoms_page"), GTK_TYPE_STACK);
    g_autoptr(LcdGuide) guide = lcd_guide_load(NULL);
    for (guint s = 0; s < guide->steps->len; s++) {
        const GArray *tests = g_array_index(guide->steps, LcdGuideStep, s).tests;
        for (guint i = 0; i < tests->len; i++) {
            const LcdGuideTest *test = &g_array_index(tests, LcdGuideTest, i);
            if (test->kind != LCD_GUIDE_TEST_PAGE)
                continue;
            g_assert_nonnull(test->label);
            gtk_widget_activate_action(pages, "win.page", "s", test->target);
            g_assert_cmpstr(gtk_stack_get_visible_child_name(GTK_STACK(pages)), ==, test->target);
        }
    }
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/diagnosis/pages/symptom-to-cause", test_symptom_to_cause);
    g_test_add_func("/diagnosis/pages/real-pages", test_guide_names_real_pages);
    g_test_add_func("/diagnosis/pages/good-then-suspect", test_good_unit_then_suspect);
    g_test_add_func("/diagnosis/pages/cancel", test_cancel);
    return g_test_run();
}
