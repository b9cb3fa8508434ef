#include "app/traces/capture-dialog.h"
#include "app/traces/strip-view.h"
#include "recording.h"
#include "support/window.h"

static LcdTestWindow *open_dialog(const char *path)
{
    LcdTestWindow *test = lcd_test_window_open("power");
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    lcd_session_set_panel(test->session, panel);
    lcd_capture_dialog_present(GTK_WIDGET(test->window), test->session, path);
    return test;
}

static void test_assigning_judging_and_keeping_a_capture(void)
{
    Recording recording = recording_healthy();
    recording.ramp_up_ms = 25;
    recording.noise_volts = 0.02;
    g_autoptr(GString) text = g_string_new("TIME,<b>CH1,video,backlight\n");
    recording_append_rows(&recording, text, "%g,%g,%g,%g\n", 1);
    g_autofree char *path = lcd_test_write("scope.csv", text->str, -1);
    g_autoptr(LcdTestWindow) test = open_dialog(path);

    lcd_test_find_text("Choose the channel");
    lcd_test_screenshot("capture-unassigned");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(lcd_test_find("vcc_channel")), 1);
    lcd_test_find_text("soft start");
    lcd_test_screenshot("capture-judged");
    lcd_test_click("capture_keep");
    JsonNode *record = lcd_session_get_record(test->session, "sequence");
    g_assert_cmpstr(lcd_test_json_string(record, "intervals.vcc-rise.verdict"), ==, "fail");
    g_assert_nonnull(lcd_test_json(record, "traces.vcc"));
}

static void test_a_bad_capture_says_why(void)
{
    g_autofree char *path = lcd_test_write("bad.csv", "time,vcc\n0,0\n2,5\n1,5\n", -1);
    g_autoptr(LcdTestWindow) test = open_dialog(path);
    lcd_test_find_text("Line 4");
    lcd_test_screenshot("capture-bad");
    g_assert_false(gtk_widget_get_sensitive(lcd_test_find("capture_keep")));
}

static void press(GtkWidget *widget, guint key)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    gboolean handled = FALSE;
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_KEY(controller))
            g_signal_emit_by_name(controller, "key-pressed", key, 0, 0, &handled);
    }
    g_assert_true(handled);
}

static void test_strip_chart_from_the_keyboard(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("panel");
    LcdStripView *view = g_object_new(LCD_TYPE_STRIP_VIEW, NULL);
    gtk_window_present(g_object_new(GTK_TYPE_WINDOW, "child", view, "transient-for", test->window,
                                    "default-width", 620, "default-height", 320, NULL));
    lcd_strip_view_set_limits(view, lcd_session_get_panel(test->session), 1.7);
    lcd_strip_view_set_simulated(view, TRUE);
    for (int i = 0; i <= 300; i++)
        lcd_strip_view_append(
            view, &(LcdRailSample){i * 0.1, i > 150 ? 5 : 0, i > 150 ? 0.405 : 0, 12, 2}, 1);

    GtkWidget *plot = lcd_test_find("chart_plot");
    press(plot, GDK_KEY_Left);
    lcd_test_find_text("0.405");
    lcd_test_screenshot("strip-chart");
    g_assert_true(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(lcd_test_find("chart_pause"))));
    press(plot, GDK_KEY_plus);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(lcd_test_find("backlight_rail")), TRUE);
    lcd_test_find_text("12.000");

    /* The log goes on while the chart is paused. */
    g_autofree char *path = lcd_test_path("log.csv");
    lcd_strip_view_log_to(view, path);
    lcd_strip_view_append(view, &(LcdRailSample){31, 5, 0.5, 12, 2}, 1);
    lcd_test_click("Stop Log");
    lcd_strip_view_append(view, &(LcdRailSample){32, 5, 0.5, 12, 2}, 1);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, "time_s,panel_v,panel_a,backlight_v,backlight_a\n31,5,0.5,12,2\n");
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/traces/assigning-judging-and-keeping-a-capture",
                    test_assigning_judging_and_keeping_a_capture);
    g_test_add_func("/traces/a-bad-capture-says-why", test_a_bad_capture_says_why);
    g_test_add_func("/traces/strip-chart-from-the-keyboard", test_strip_chart_from_the_keyboard);
    return g_test_run();
}
