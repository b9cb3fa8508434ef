/* The window's import and export dialogs. */
#include "formats/samples.h"

#include "app/exchange/exchange.h"
#include "support/window.h"

#define VGA "Modeline \"<b>vga & co\" 25.175 640 656 752 800 480 490 492 525\n"

static LcdTestWindow *open_window(void)
{
    LcdTestWindow *test = lcd_test_window_open("timing");
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    lcd_session_set_panel(test->session, panel);
    return test;
}

static GdkClipboard *clipboard(void)
{
    return gdk_display_get_clipboard(gdk_display_get_default());
}

static void paste(LcdTestWindow *test, const char *text)
{
    gdk_clipboard_set_text(clipboard(), text);
    lcd_import_from_clipboard(GTK_WIDGET(test->window), test->session);
}

static void test_a_clear_paste_is_taken_at_once(void)
{
    g_autoptr(LcdTestWindow) test = open_window();
    paste(test, VGA);
    lcd_wait_until(lcd_session_get_timing(test->session)->hactive == 640);
    lcd_test_find_text("Imported 640×480");
}

static void test_a_bad_paste_changes_nothing(void)
{
    g_autoptr(LcdTestWindow) test = open_window();
    paste(test, "\npanel-timing { hactive = <800>; };");
    lcd_test_find_text("Line 2: The timing lacks");
    g_assert_cmpint(lcd_session_get_timing(test->session)->hactive, ==, 1920);
}

static void test_choice_among_modes(void)
{
    g_autoptr(LcdTestWindow) test = open_window();
    paste(test, VGA "Modeline \"tv\" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace\n");
    lcd_test_find_text("does not say which mode");
    lcd_test_find_text("“<b>vga & co”, line 1");
    g_assert_false(gtk_widget_is_sensitive(lcd_test_find("take_button")));
    lcd_test_click("1920×1080i, 60 Hz, 74.25 MHz");
    lcd_test_find_text("The timing is interlaced");
    lcd_test_screenshot("import");
    g_assert_false(lcd_session_get_timing(test->session)->interlaced);
    lcd_test_click("take_button");
    lcd_wait_until(lcd_session_get_timing(test->session)->interlaced);
}

static void test_a_copied_file_with_another_mapping(void)
{
    g_autoptr(LcdTestWindow) test = open_window();
    g_autofree char *path = lcd_test_source_path("tests/formats/samples/drm-mode.txt");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    gdk_clipboard_set(clipboard(), G_TYPE_FILE, file);
    lcd_import_from_clipboard(GTK_WIDGET(test->window), test->session);
    lcd_test_find_text("gives the jeida-24 mapping");
    g_assert_true(gtk_widget_is_sensitive(lcd_test_find("take_button")));
}

static char *copy_export(void)
{
    gdk_clipboard_set_text(clipboard(), "");
    g_assert_true(gtk_widget_activate_action(lcd_test_find("copy_button"), "export.copy", NULL));
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_init(&value, G_TYPE_STRING);
    g_assert_true(
        gdk_content_provider_get_value(gdk_clipboard_get_content(clipboard()), &value, NULL));
    return g_value_dup_string(&value);
}

static void test_export_and_resplit(void)
{
    g_autoptr(LcdTestWindow) test = open_window();
    const LcdTiming timing = {156000000, 1920, 88, 44, 148, 1080, 80, 5, 17};
    const LcdLink link = *lcd_session_get_link(test->session);
    lcd_session_set_timing(test->session, &timing, &link);
    lcd_export_dialog_show(GTK_WIDGET(test->window), test->session);
    lcd_test_find_text("HSYNC and VSYNC held low");
    lcd_test_screenshot("export");
    g_autofree char *tree = copy_export();
    lcd_assert_contains(tree, "vfront-porch = <80>;");

    gtk_drop_down_set_selected(GTK_DROP_DOWN(lcd_test_find("format")), LCD_EXPORT_EDID);
    lcd_test_find_text("(vfront) is 80");
    g_assert_false(gtk_widget_is_sensitive(lcd_test_find("save_button")));
    lcd_test_screenshot("export-refused");
    lcd_test_click("Use This Split");
    lcd_wait_until(lcd_session_get_timing(test->session)->vfront == 63);
    g_autofree char *edid = copy_export();
    lcd_sample_assert_reads(edid, "156000000 1920 88 44 148 1080 63 5 34 N N");
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/exchange/clear-paste", test_a_clear_paste_is_taken_at_once);
    g_test_add_func("/exchange/bad-paste", test_a_bad_paste_changes_nothing);
    g_test_add_func("/exchange/choice", test_choice_among_modes);
    g_test_add_func("/exchange/copied-file", test_a_copied_file_with_another_mapping);
    g_test_add_func("/exchange/export", test_export_and_resplit);
    return g_test_run();
}
