#include "app/shell/rig.h"
#include "core/timing/timing-store.h"
#include "support/window.h"
#include "timing/samples.h"

static void choose_panel(LcdTestWindow *test, const char *id)
{
    g_autoptr(LcdPanel) panel = sample_panel(id);
    lcd_session_set_panel(test->session, panel);
}

static LcdTestWindow *open_with(const LcdTiming *timing)
{
    LcdTestWindow *test = lcd_test_window_open("timing");
    choose_panel(test, "m215hge-l31");
    lcd_session_set_timing(test->session, timing, lcd_session_get_link(test->session));
    return test;
}

static const char *text_of(const char *id)
{
    return gtk_editable_get_text(GTK_EDITABLE(lcd_test_find(id)));
}

static void test_checked_as_typed(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&CEA_1080P60);
    lcd_test_find_text("This timing suits M215HGE-L31");
    lcd_test_find_text("519.7 Mbit/s");
    lcd_test_screenshot("timing");

    gtk_editable_set_text(GTK_EDITABLE(lcd_test_find("hback")), "28");
    lcd_test_find_text("Add 20 to the back porch");
    lcd_test_find_text("✗ 2100 to 2300");
    g_assert_cmpstr(text_of("htotal"), ==, "2080");
    lcd_test_screenshot("timing-fails");

    gtk_editable_set_text(GTK_EDITABLE(lcd_test_find("hback")), "2x");
    lcd_test_find_text("needs a number");
    assert_same_timing(lcd_session_get_timing(test->session), &CEA_1080P60);

    lcd_test_type("refresh", "50,0");
    g_assert_cmpstr(text_of("clock"), ==, "123.75");
    g_assert_cmpstr(text_of("hback"), ==, "148");
    lcd_test_click("per_channel");
    g_assert_cmpstr(text_of("clock"), ==, "61.875");
    lcd_test_click("back_includes_sync");
    g_assert_cmpstr(text_of("hback"), ==, "96");
}

static void test_fix_and_undo(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&PER_CHANNEL);
    lcd_test_find_text("look per channel");
    lcd_test_click("fix_button");
    lcd_test_find_text("H active: 960 → 1920");
    assert_same_timing(lcd_session_get_timing(test->session), &WHOLE_LINE);
    lcd_test_screenshot("timing-fixed");

    lcd_test_click("undo");
    assert_same_timing(lcd_session_get_timing(test->session), &PER_CHANNEL);
    lcd_test_click("redo");
    lcd_test_type("fix_rate", "76");
    lcd_test_click("fix_button");
    lcd_test_find_text("within reach is 73.59 Hz");
    assert_same_timing(lcd_session_get_timing(test->session), &WHOLE_LINE);
}

static void test_link(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&CEA_1080P60);
    lcd_test_click("show_link");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(lcd_test_find("mapping")), LCD_MAPPING_JEIDA);
    g_assert_cmpint(lcd_session_get_link(test->session)->mapping, ==, LCD_MAPPING_JEIDA);
    lcd_test_find_text("false colours");
    lcd_test_click("reset_link");
    g_assert_cmpint(lcd_session_get_link(test->session)->mapping, ==, LCD_MAPPING_VESA);
}

static void choose_row(const char *title)
{
    gtk_widget_activate(gtk_widget_get_ancestor(lcd_test_find_text(title), GTK_TYPE_LIST_BOX_ROW));
    lcd_test_spin();
}

static guint count_saved(LcdTestWindow *test)
{
    g_autoptr(GPtrArray) timings =
        lcd_timing_store_load(lcd_session_get_panel(test->session), NULL);
    return timings->len;
}

static void test_saved_timings(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&WHOLE_LINE);
    lcd_test_click("saved_button");
    lcd_test_type("timing_name", "Kiosk <b> & co");
    lcd_test_click("save_timing");
    choose_row("The panel’s default");
    g_assert_cmpstr(text_of("clock"), ==, "148.5");
    lcd_test_click("saved_button");
    lcd_test_screenshot("timing-saved");
    choose_row("Kiosk <b> & co");
    assert_same_timing(lcd_session_get_timing(test->session), &WHOLE_LINE);

    lcd_test_click("saved_button");
    lcd_test_click("delete_timing");
    g_assert_cmpuint(count_saved(test), ==, 1);
    lcd_test_find_text("Delete this timing?");
    lcd_test_click("Delete");
    lcd_wait_until(count_saved(test) == 0);
}

static void test_other_panels(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&CVT_REDUCED);
    choose_panel(test, "m315djj-q01");
    lcd_test_find_text("power-only");
    g_assert_false(gtk_widget_is_sensitive(lcd_test_find("undo")));
    lcd_test_screenshot("timing-v-by-one");
    choose_panel(test, "g101evn010");
    lcd_test_find_text("8 to 256");
    lcd_test_screenshot("timing-ranges");
    choose_panel(test, "b101aw03");
    lcd_test_type("hfront", "170");
    lcd_test_find_text("no limits to judge it by");
    lcd_test_screenshot("timing-unspecified");
}

static void test_apply_to_lit_panel(void)
{
    g_autoptr(LcdTestWindow) test = open_with(&CEA_1080P60);
    LcdRig *rig = lcd_session_get_rig(test->session);
    lcd_test_click("Power On");
    lcd_wait_until(lcd_rig_is_lit(rig) && !lcd_rig_is_busy(rig));
    lcd_test_type("hback", "160");
    g_assert_cmpint(lcd_rig_get_status(rig)->setup.timing.hback, ==, 148);
    lcd_test_screenshot("timing-apply");

    lcd_test_click("apply");
    lcd_test_find_text("Keep this timing?");
    g_assert_cmpint(lcd_rig_get_status(rig)->setup.timing.hback, ==, 160);
    lcd_test_click("Revert");
    g_assert_cmpstr(text_of("hback"), ==, "148");
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/page/checked-as-typed", test_checked_as_typed);
    g_test_add_func("/page/fix-and-undo", test_fix_and_undo);
    g_test_add_func("/page/link", test_link);
    g_test_add_func("/page/saved-timings", test_saved_timings);
    g_test_add_func("/page/other-panels", test_other_panels);
    g_test_add_func("/page/apply-to-lit-panel", test_apply_to_lit_panel);
    return g_test_run();
}
