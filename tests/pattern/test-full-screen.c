/* The full-screen window as the X server shows it, worked with real key presses. */
#include "pictures.h"

#include "app/patterns/canvas.h"
#include "app/patterns/screen.h"
#include "core/base/file.h"
#include "support/window.h"

#include <gdk/x11/gdkx.h>

static gboolean has_tools(void)
{
    return lcd_test_has_program("xdotool") && lcd_test_has_program("import");
}

static void xdotool(const char *arguments)
{
    g_autofree char *line = g_strconcat("xdotool ", arguments, NULL);
    g_auto(GStrv) argv = g_strsplit(line, " ", -1);
    g_autoptr(LcdTestRun) run = lcd_test_run((const char *const *)argv, NULL);
    g_assert_cmpint(run->status, ==, 0);
}

static GdkRectangle screen_pixels(LcdTestWindow *test)
{
    GdkMonitor *monitor = lcd_screen_get_monitor(lcd_screen_for_session(test->session));
    const int scale = gdk_monitor_get_scale_factor(monitor);
    GdkRectangle area;
    gdk_monitor_get_geometry(monitor, &area);
    return (GdkRectangle){0, 0, area.width * scale, area.height * scale};
}

static void show(LcdTestWindow *test, const char *name)
{
    const LcdPattern pattern = lcd_test_pattern(name, 8);
    lcd_session_set_pattern(test->session, &pattern);
    lcd_screen_show(lcd_screen_for_session(test->session), GTK_WIDGET(test->window));
    GtkWidget *canvas = lcd_test_find("canvas");
    lcd_wait_until(gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(canvas))) &&
                   lcd_canvas_get_raster(LCD_CANVAS(canvas)).width == screen_pixels(test).width);
}

static gboolean screen_equals(GBytes *expected)
{
    g_autofree char *path = lcd_test_path("screen.rgb");
    g_autoptr(LcdTestRun) run = lcd_test_run(
        (const char *[]){"import", "-silent", "-window", "root", "-depth", "8", path, NULL}, NULL);
    g_assert_cmpint(run->status, ==, 0);
    g_autoptr(GBytes) shown = lcd_file_read(path, g_bytes_get_size(expected), NULL);
    return g_bytes_equal(shown, expected);
}

static void wait_for_png_of(LcdTestWindow *test, const char *name)
{
    const GdkRectangle size = screen_pixels(test);
    g_autofree char *path = lcd_test_path("pattern.png");
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("pattern render %s --panel m215hge-l31 --width %d --height %d -o '%s'", name,
                     size.width, size.height, path);
    g_assert_cmpint(run->status, ==, 0);
    g_autoptr(GBytes) expected = lcd_test_decode(path, 8);
    lcd_test_spin();
    lcd_wait_until(screen_equals(expected));
}

static void assert_exact_at_scale(int scale)
{
    static const char *const names[] = {"checker", "gray-ramp", "rgb:1,127,254"};
    if (!has_tools())
        return;
    gdk_x11_display_set_surface_scale(gdk_display_get_default(), scale);
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    g_assert_cmpint(gtk_widget_get_scale_factor(GTK_WIDGET(test->window)), ==, scale);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        show(test, names[i]);
        wait_for_png_of(test, names[i]);
    }
}

static void test_equals_png_at_scale_2(void)
{
    assert_exact_at_scale(2);
}

static void test_equals_png_at_scale_1(void)
{
    assert_exact_at_scale(1);
}

static gboolean shows(LcdTestWindow *test, const char *expected)
{
    g_autofree char *name = lcd_pattern_name(lcd_session_get_pattern(test->session));
    return g_str_equal(name, expected);
}

static void count(guint *counter)
{
    (*counter)++;
}

static void test_keys(void)
{
    if (!has_tools())
        return;
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    show(test, "gray:0");
    GtkWidget *canvas = lcd_test_find("canvas");
    g_assert_cmpstr(gdk_cursor_get_name(gtk_widget_get_cursor(canvas)), ==, "none");

    /* All of these wait in the queue before the window sees one: they must not cost a frame each.
     */
    guint frames = 0;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(canvas);
    g_signal_connect_swapped(clock, "paint", G_CALLBACK(count), &frames);
    xdotool("key --delay 0 --repeat 100 Up");
    lcd_wait_until(shows(test, "gray:100"));
    g_signal_handlers_disconnect_by_data(clock, &frames);
    g_assert_cmpuint(frames, <, 10);

    xdotool("key Prior Down");
    lcd_wait_until(shows(test, "gray:115"));
    xdotool("key Right Right Left");
    lcd_wait_until(shows(test, "gray-ramp"));
    xdotool("key Escape");
    lcd_wait_until(!lcd_screen_is_shown(lcd_screen_for_session(test->session)));
}

static void test_arrows_do_not_run_into_flashing(void)
{
    if (!has_tools())
        return;
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    show(test, "flicker-column");
    xdotool("key Right");
    lcd_test_find_text("Press Enter to show it");
    lcd_test_screenshot("screen-flashing");
    xdotool("key Return");
    lcd_wait_until(!lcd_test_shows_text("epilepsy"));
    wait_for_png_of(test, "white");
}

static void test_marking_a_defect(void)
{
    if (!has_tools())
        return;
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("patterns");
    show(test, "gray:128");
    xdotool("mousemove 300 200 key c");
    lcd_test_find_text("x 300, y 200, channel unknown");
    xdotool("key Right Up Return");
    lcd_wait_until(lcd_session_get_record(test->session, "defects") != NULL);
    JsonNode *record = lcd_session_get_record(test->session, "defects");
    g_assert_cmpfloat(lcd_test_json_number(record, "defects.0.x"), ==, 301);
    g_assert_cmpfloat(lcd_test_json_number(record, "defects.0.y"), ==, 199);
    lcd_test_screenshot("screen-cursor");

    xdotool("key Escape");
    lcd_wait_until(!lcd_screen_is_shown(lcd_screen_for_session(test->session)));
    lcd_test_click("Defects: 1");
    lcd_test_screenshot("patterns-defects");
    lcd_test_click("remove_defect");
    g_assert_null(lcd_session_get_record(test->session, "defects"));
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/full-screen/equals-png-at-scale-2", test_equals_png_at_scale_2);
    g_test_add_func("/full-screen/equals-png-at-scale-1", test_equals_png_at_scale_1);
    g_test_add_func("/full-screen/keys", test_keys);
    g_test_add_func("/full-screen/arrows-do-not-run-into-flashing",
                    test_arrows_do_not_run_into_flashing);
    g_test_add_func("/full-screen/marking-a-defect", test_marking_a_defect);
    return g_test_run();
}
