/* Every page fits the smallest screen, in every language. The locale comes from the environment. */
#include "config.h"

#include "app/shell/pages.h"
#include "app/shell/rig.h"
#include "core/base/error.h"
#include "hw/usb.h"
#include "support/window.h"

#include <glib/gi18n.h>
#include <locale.h>

#define SCREEN_WIDTH_PX 1024
#define SCREEN_HEIGHT_PX 600

static int min_size(GtkWidget *widget, GtkOrientation orientation, int for_size)
{
    int size = 0;
    gtk_widget_measure(widget, orientation, for_size, &size, NULL, NULL, NULL);
    return size;
}

static void check_at_most(const char *page, const char *what, int size_px, int limit_px)
{
    if (size_px > limit_px)
        g_test_fail_printf("%s: %s is %d px, over %d", page, what, size_px, limit_px);
    g_test_message("%s: %s is %d of %d px", page, what, size_px, limit_px);
}

static void check_window(const LcdTestWindow *test, const char *page)
{
    GtkWidget *window = GTK_WIDGET(test->window);
    const int width = min_size(window, GTK_ORIENTATION_HORIZONTAL, -1);
    check_at_most(page, "the window's width", width, SCREEN_WIDTH_PX);
    check_at_most(page, "the window's height", min_size(window, GTK_ORIENTATION_VERTICAL, width),
                  SCREEN_HEIGHT_PX);
}

/* Without a notice, a page must not need the window's own scroll bar. */
static void check_page(const LcdTestWindow *test, const char *page)
{
    GtkWidget *scroller = lcd_test_find("page_scroller");
    GtkWidget *stack = gtk_widget_get_first_child(gtk_widget_get_first_child(scroller));
    const int width =
        MAX(gtk_widget_get_width(scroller), min_size(stack, GTK_ORIENTATION_HORIZONTAL, -1));
    check_at_most(page, "the page's height", min_size(stack, GTK_ORIENTATION_VERTICAL, width),
                  gtk_widget_get_height(scroller));
}

static void visit_pages(LcdTestWindow *test, void (*check)(const LcdTestWindow *, const char *))
{
    for (int i = 0; lcd_pages_name(i) != NULL; i++) {
        lcd_test_window_show(test, lcd_pages_name(i));
        check(test, lcd_pages_name(i));
    }
}

static void check_and_photograph(const LcdTestWindow *test, const char *page)
{
    check_window(test, page);
    check_page(test, page);
    g_autofree char *name = g_strjoin("-", "layout", g_get_language_names()[0], page, NULL);
    lcd_test_screenshot(name);
}

static void test_pages_fit(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("panel");
    LcdRig *rig = lcd_session_get_rig(test->session);
    gtk_window_maximize(test->window);
    lcd_wait_until(gtk_window_is_maximized(test->window));
    /* The status bar is at its fullest while connected. */
    lcd_rig_connect(rig);
    lcd_wait_until(lcd_rig_get_status(rig)->connected);
    visit_pages(test, check_and_photograph);

    /* The longest notice there is. */
    g_autofree char *text = lcd_usb_explain_denied(&(LcdUsbDevice){.bus = 1, .address = 2});
    g_autoptr(GError) denied = g_error_new_literal(LCD_ERROR, LCD_ERROR_DEVICE_DENIED, text);
    lcd_rig_set_problem(rig, denied);
    g_assert_true(gtk_label_get_selectable(GTK_LABEL(lcd_test_find_text("udevadm"))));
    visit_pages(test, check_window);
    lcd_test_screenshot("permission");
}

static void test_a_field_follows_the_locale(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("backlight");
    const gboolean german = g_str_has_prefix(g_get_language_names()[0], "de");
    if (german)
        lcd_test_find_text("Tastgrad");
    for (const char *const *typed = (const char *const[]){"42,5", "42.5", NULL}; *typed; typed++) {
        lcd_test_type("duty", "50");
        lcd_test_type("duty", *typed);
        g_assert_cmpfloat(lcd_session_get_dimming(test->session).duty_percent, ==, 42.5);
        g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(lcd_test_find("duty"))), ==,
                        german ? "42,5" : "42.5");
    }
}

int main(int argc, char **argv)
{
    g_assert_nonnull(setlocale(LC_ALL, ""));
    bindtextdomain(GETTEXT_PACKAGE, g_getenv("LCD_TEST_CATALOGUES"));
    textdomain(GETTEXT_PACKAGE);
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/layout/pages-fit", test_pages_fit);
    g_test_add_func("/layout/a-field-follows-the-locale", test_a_field_follows_the_locale);
    return g_test_run();
}
