#include "support/window.h"

#include "app/shell/application.h"
#include "app/shell/rig.h"
#include "app/shell/settings.h"
#include "app/shell/window.h"

#define SPIN_MS 10
#define SETTLE_US (700 * G_TIME_SPAN_MILLISECOND)
#define PATIENCE_US (90 * G_TIME_SPAN_SECOND)

static LcdApplication *application;
/* GLib abandons these when it isolates a test's folders, which would count as a leak. */
static const char *const *volatile system_folders[2];

void lcd_test_window_init(int *argc, char ***argv)
{
    /* Themes, icons and MIME data are looked up in the real system folders, once. */
    g_autofree char *home = g_dir_make_tmp("lcdbench-window-XXXXXX", NULL);
    g_setenv("XDG_CONFIG_HOME", home, TRUE);
    g_setenv("XDG_DATA_HOME", home, TRUE);
    g_setenv("GTK_A11Y", "none", TRUE);
    application = lcd_application_new(G_APPLICATION_NON_UNIQUE);
    g_application_register(G_APPLICATION(application), NULL, NULL);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    GtkIconTheme *icons = gtk_icon_theme_get_for_display(gdk_display_get_default());
    gtk_icon_theme_has_icon(icons, "open-menu-symbolic");
    g_free(g_content_type_guess("x.svg", NULL, 0, NULL));
    system_folders[0] = g_get_system_data_dirs();
    system_folders[1] = g_get_system_config_dirs();
    lcd_test_init(argc, argv);
}

static void set_flag(gpointer flag)
{
    *(gboolean *)flag = TRUE;
}

void lcd_test_spin(void)
{
    gboolean done = FALSE;
    g_timeout_add_once(SPIN_MS, set_flag, &done);
    while (!done)
        g_main_context_iteration(NULL, TRUE);
    /* On a busy machine the time is up before any frame has had its turn. */
    for (int i = 0; i < SPIN_MS && g_main_context_iteration(NULL, FALSE); i++)
        continue;
}

gboolean lcd_test_keep_waiting(gint64 since_us)
{
    return g_get_monotonic_time() - since_us < PATIENCE_US;
}

void lcd_test_window_show(LcdTestWindow *test, const char *page)
{
    gtk_widget_activate_action(GTK_WIDGET(test->window), "win.page", "s", page);
    lcd_test_spin();
}

LcdTestWindow *lcd_test_window_open(const char *page)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSettings) settings = lcd_settings_new(&error);
    g_assert_no_error(error);

    LcdTestWindow *test = g_new0(LcdTestWindow, 1);
    test->session = lcd_session_new(settings);
    test->window = lcd_window_new(GTK_APPLICATION(application), test->session);
    int width = 0;
    int height = 0;
    if (g_getenv("LCD_TEST_SMALL_WINDOW") != NULL) {
        gtk_widget_get_size_request(GTK_WIDGET(test->window), &width, &height);
        gtk_window_set_default_size(test->window, width, height);
    }
    gtk_window_present(test->window);
    lcd_test_window_show(test, page);
    lcd_wait_until(gtk_widget_get_width(GTK_WIDGET(test->window)) > 0);
    return test;
}

void lcd_test_window_close(LcdTestWindow *test)
{
    lcd_rig_stop(lcd_session_get_rig(test->session));
    GListModel *windows = gtk_window_get_toplevels();
    for (guint count; (count = g_list_model_get_n_items(windows)) > 0;) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, count - 1);
        gtk_window_destroy(window);
    }
    g_object_unref(test->session);
    lcd_test_spin();
    g_free(test);
}

typedef gboolean (*Matcher)(GtkWidget *widget, const char *text);

static GtkWidget *search(GtkWidget *widget, Matcher matches, const char *text)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = matches(widget, text) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = search(child, matches, text);
    return found;
}

static GtkWidget *search_windows(Matcher matches, const char *text)
{
    GListModel *windows = gtk_window_get_toplevels();
    GtkWidget *found = NULL;
    for (guint i = g_list_model_get_n_items(windows); i > 0 && found == NULL; i--) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i - 1);
        found = search(window, matches, text);
    }
    return found;
}

static GtkWidget *wait_for(Matcher matches, const char *text)
{
    const gint64 since_us = g_get_monotonic_time();
    GtkWidget *found = NULL;
    while ((found = search_windows(matches, text)) == NULL) {
        if (!lcd_test_keep_waiting(since_us)) {
            lcd_test_screenshot("stuck");
            g_error("“%s” did not appear", text);
        }
        lcd_test_spin();
    }
    return found;
}

static gboolean has_id(GtkWidget *widget, const char *id)
{
    return g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), id) == 0 ||
           g_strcmp0(gtk_widget_get_name(widget), id) == 0;
}

static gboolean contains_text(GtkWidget *widget, const char *text)
{
    return GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), text) != NULL;
}

static gboolean has_text(GtkWidget *widget, const char *text)
{
    return GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static gboolean is_button_for(GtkWidget *widget, const char *name)
{
    const gboolean clickable =
        GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget);
    return clickable && gtk_widget_is_sensitive(widget) &&
           (has_id(widget, name) || search(widget, has_text, name) != NULL);
}

/* A button wins over a row with the same words, such as the sidebar's. */
static gboolean is_clickable_for(GtkWidget *widget, const char *name)
{
    if (GTK_IS_LIST_BOX_ROW(widget) && gtk_widget_is_sensitive(widget) &&
        (has_id(widget, name) || search(widget, has_text, name) != NULL))
        return search_windows(is_button_for, name) == NULL;
    return is_button_for(widget, name);
}

GtkWidget *lcd_test_find(const char *id)
{
    return wait_for(has_id, id);
}

GtkWidget *lcd_test_find_text(const char *text)
{
    return wait_for(contains_text, text);
}

gboolean lcd_test_shows_text(const char *text)
{
    return search_windows(contains_text, text) != NULL;
}

void lcd_test_click(const char *id_or_label)
{
    GtkWidget *widget = wait_for(is_clickable_for, id_or_label);
    if (GTK_IS_BUTTON(widget))
        g_signal_emit_by_name(widget, "clicked");
    else if (GTK_IS_MENU_BUTTON(widget))
        gtk_menu_button_popup(GTK_MENU_BUTTON(widget));
    else
        gtk_widget_activate(widget);
    lcd_test_spin();
}

void lcd_test_type(const char *id, const char *text)
{
    GtkWidget *widget = lcd_test_find(id);
    gtk_editable_set_text(GTK_EDITABLE(widget), text);
    if (GTK_IS_SPIN_BUTTON(widget))
        gtk_spin_button_update(GTK_SPIN_BUTTON(widget));
    lcd_test_spin();
}

void lcd_test_screenshot(const char *name)
{
    const char *folder = g_getenv("LCD_TEST_SCREENSHOTS");
    if (folder == NULL)
        return;
    for (const gint64 since_us = g_get_monotonic_time();
         g_get_monotonic_time() - since_us < SETTLE_US;)
        lcd_test_spin();
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_autoptr(LcdTestRun) run = lcd_test_run(
        (const char *[]){"import", "-silent", "-window", "root", "-trim", path, NULL}, NULL);
    g_assert_cmpint(run->status, ==, 0);
}
