#include "app/panel/edid-draft.h"
#include "core/base/json-read.h"
#include "core/panel/panel-draft.h"
#include "panel/edits.h"
#include "support/window.h"

static const char *current_id(const LcdTestWindow *test)
{
    return lcd_session_get_panel(test->session)->id;
}

static LcdTestWindow *open_page(void)
{
    LcdTestWindow *test = lcd_test_window_open("panel");
    lcd_wait_until(!lcd_test_shows_text("Reading the library"));
    return test;
}

static void scan(const char *text)
{
    lcd_test_type("search", text);
    g_signal_emit_by_name(lcd_test_find("search"), "activate");
    lcd_test_spin();
}

static void run_action(const char *name)
{
    g_assert_true(gtk_widget_activate_action(lcd_test_find("view"), name, NULL));
    lcd_test_spin();
}

static void show_table(const char *name)
{
    gtk_stack_set_visible_child_name(GTK_STACK(lcd_test_find("tables")), name);
    lcd_test_spin();
}

static void test_choose(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    scan("CM-J0E20-1-6-C-TN-2-NP-A-93I-0042");
    g_assert_cmpstr(current_id(test), ==, "m190cge-l20");
    lcd_test_find_text("the year is ambiguous");
    lcd_test_find_text("These currents are stated at 75 Hz");
    lcd_test_screenshot("panel-label");

    scan("M215HGE-L21");
    lcd_test_find_text("Only similar names");
    g_assert_cmpstr(current_id(test), ==, "m190cge-l20");
    g_signal_emit_by_name(lcd_test_find("list"), "activate", 0);
    g_assert_cmpstr(current_id(test), ==, "m215hge-l31");

    scan("m215hw01");
    lcd_test_type("search", "");
    lcd_test_find_text("High voltage: 1780 V");
    lcd_test_find_text("Assumed");
    lcd_test_screenshot("panel-limits");
    lcd_test_click("Pinout");
    lcd_test_find_text("Pins 25–27: For factory use");
    lcd_test_screenshot("panel-pinout");
    lcd_test_click("Bit Mapping");
    lcd_test_find_text("VESA (assumed), 8 bits");
    lcd_test_screenshot("panel-mapping");
    scan("m315");
    lcd_test_find_text("V-by-One, 8 lanes");
    lcd_test_screenshot("panel-mapping-v-by-one");
    lcd_test_click("Pinout");
    lcd_test_screenshot("panel-pinout-v-by-one");
}

/* More panels than the list keeps rows for. */
static void test_search_while_scrolled(void)
{
    for (int i = 0; i < 200; i++) {
        g_autofree char *name = g_strdup_printf("p%03d.json", i);
        g_autofree char *edits = g_strdup_printf("id=\"p%03d\"; model=\"ZQ%03d\"", i, i);
        g_free(lcd_test_install(name, "b101aw03", edits));
    }
    g_autoptr(LcdTestWindow) test = open_page();
    GtkWidget *list = lcd_test_find("list");
    gtk_widget_activate_action(list, "list.scroll-to-item", "u", 280);
    lcd_test_spin();
    lcd_test_type("search", "zq12");
    lcd_test_screenshot("panel-scrolled");
    g_signal_emit_by_name(list, "activate", 3);
    g_assert_cmpstr(current_id(test), ==, "p123");
}

static void test_results_are_not_dropped_unasked(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    scan("m215hge-l31");
    lcd_session_set_record(test->session, "defects", lcd_json_parse_text("{}", NULL));
    scan("m190cge-l20");
    lcd_test_find_text("A new job starts");
    g_assert_cmpstr(current_id(test), ==, "m215hge-l31");
    lcd_test_click("Change");
    lcd_wait_until(g_str_equal(current_id(test), "m190cge-l20"));
}

static void test_compare(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    scan("m190cge-l20");
    lcd_test_click("Compare…");
    lcd_test_find_text("Choose a panel to replace M190CGE-L20");
    scan("m215hge");
    lcd_test_find_text("Do not plug M215HGE-L31 in where M190CGE-L20 was");
    lcd_test_screenshot("panel-compare");
    lcd_test_click("Swap");
    lcd_test_find_text("M190CGE-L20 cannot replace M215HGE-L31");
    g_assert_cmpstr(current_id(test), ==, "m190cge-l20");
    g_signal_emit_by_name(lcd_test_find("search"), "stop-search");
    lcd_wait_until(!lcd_test_shows_text("cannot replace"));
}

static void test_discard(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    run_action("panel.new");
    lcd_test_type("model", "Half done");
    lcd_test_click("Cancel");
    lcd_test_click("Discard");
    lcd_wait_until(!lcd_test_shows_text("Panel Editor"));
}

static void test_copy_loses_nothing(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    scan("m215hge-l31");
    run_action("panel.copy");
    lcd_test_type("model", "<b>Mine</b> & co");
    lcd_test_screenshot("panel-editor-name");
    const char *const tables[] = {"link",   "size",       "timing", "sequence", "backlight",
                                  "optics", "connectors", "labels", "notes",    "supply"};
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autofree char *name = g_strconcat("panel-editor-", tables[i], NULL);
        show_table(tables[i]);
        lcd_test_screenshot(name);
    }
    lcd_test_type("supply.volts.max", "12");
    lcd_test_find_text("12 V is above the absolute maximum, 6 V.");
    lcd_test_screenshot("panel-editor-contradiction");
    lcd_test_type("supply.volts.max", "five");
    lcd_test_find_text("Expected a number");
    lcd_test_type("supply.volts.max", "5,25");
    lcd_test_click("supply.currents.1.remove");
    lcd_test_click("supply.currents.add");
    lcd_test_click("Cancel");
    lcd_test_find_text("Discard the changes?");
    lcd_test_click("Cancel");
    lcd_test_click("Save");
    lcd_test_find_text("Innolux <b>Mine</b> & co");

    g_autoptr(JsonNode) expected = lcd_test_edited(
        "m215hge-l31",
        "id=\"m215hge-l31-copy\"; model=\"<b>Mine</b> & co\"; supply.volts.max=5.25");
    json_array_remove_element(json_node_get_array(lcd_test_json(expected, "supply.currents")), 1);
    g_autoptr(LcdPanel) saved = lcd_test_panel("m215hge-l31-copy");
    g_assert_true(json_node_equal(saved->document, expected));

    lcd_test_click("trash");
    lcd_test_click("Delete");
    lcd_wait_until(!g_str_equal(current_id(test), "m215hge-l31-copy"));
    g_assert_null(lcd_panel_find("m215hge-l31-copy", NULL));
}

static void test_complete_timing_only_entry(void)
{
    g_autoptr(LcdTestWindow) test = open_page();
    scan("g101evn010");
    lcd_test_find_text("cannot be powered");
    lcd_test_screenshot("panel-timing-only");
    lcd_test_click("Edit…");
    show_table("supply");
    lcd_test_type("supply.volts.min", "3");
    lcd_test_type("supply.volts.max", "3.6");
    show_table("link");
    lcd_test_type("link.channels", "1");
    show_table("default_timing");
    lcd_test_click("Fill In from the Typical Limits");
    lcd_test_find_text("First give the size");
    lcd_test_screenshot("panel-editor-default-timing");
    lcd_test_click("Save");
    g_assert_cmpstr(current_id(test), ==, "g101evn010");
    g_assert_true(lcd_panel_can_be_powered(lcd_session_get_panel(test->session), NULL));
    lcd_test_find("trash");
}

static void test_repair(void)
{
    g_free(lcd_test_install("hot.json", "m190cge-l20", "id=\"hot\"; supply.volts.max=55"));
    g_autoptr(LcdTestWindow) test = open_page();
    lcd_test_find_text("1 panel file was skipped");
    lcd_test_screenshot("panel-skipped");
    lcd_test_click("Repair…");
    show_table("supply");
    lcd_test_type("supply.volts.max", "5.5");
    show_table("default_timing");
    lcd_test_click("Fill In from the Typical Limits");
    lcd_test_click("Save");
    g_assert_cmpstr(current_id(test), ==, "hot");
    g_assert_cmpint(lcd_session_get_timing(test->session)->hfront, ==, 40);
    lcd_wait_until(!lcd_test_shows_text("was skipped"));
}

static void test_from_edid(void)
{
    g_autofree char *path = lcd_test_path("panel.bin");
    g_autofree char *timing = lcd_test_write(
        "mode.txt", "Modeline \"x\" 88.75 1440 1488 1520 1600 900 903 909 926 +hsync -vsync", -1);
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("timing convert %s --panel m190cge-l20 --to edid -o %s", timing, path);
    g_assert_cmpint(run->status, ==, 0);

    g_autoptr(JsonNode) draft = lcd_draft_new_from_edid(path, NULL);
    lcd_test_edit(draft, "link.bits=8");
    g_autoptr(JsonNode) document = lcd_draft_finish(draft);
    g_autoptr(LcdPanel) panel = lcd_panel_new_from_json(document, NULL);
    g_assert_cmpint(panel->default_timing.clock_hz, ==, 88750000);
    g_assert_cmpfloat(panel->size.active_width_mm, ==, 408);
    g_assert_cmpfloat_with_epsilon(panel->optics.chromaticity[LCD_PRIMARY_RED].x.typ, 0.642,
                                   0.0011);
    g_assert_false(lcd_panel_can_be_powered(panel, NULL));
    g_assert_null(lcd_draft_new_from_edid(timing, NULL));
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/page/choose", test_choose);
    g_test_add_func("/page/scrolled", test_search_while_scrolled);
    g_test_add_func("/page/results", test_results_are_not_dropped_unasked);
    g_test_add_func("/page/compare", test_compare);
    g_test_add_func("/page/discard", test_discard);
    g_test_add_func("/page/copy", test_copy_loses_nothing);
    g_test_add_func("/page/complete", test_complete_timing_only_entry);
    g_test_add_func("/page/repair", test_repair);
    g_test_add_func("/page/from-edid", test_from_edid);
    return g_test_run();
}
