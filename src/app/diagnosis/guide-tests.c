#include "app/diagnosis/guide-tests.h"

#include "app/patterns/board-output.h"
#include "app/patterns/screen.h"
#include "app/shell/dialogs.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define SPACING_PX 8
#define TEST_KEY "lcd-guide-test"

static const char *target_of(GtkWidget *button)
{
    return ((const LcdGuideTest *)g_object_get_data(G_OBJECT(button), TEST_KEY))->target;
}

static LcdPattern parse_pattern(LcdSession *session, const char *name)
{
    LcdPattern pattern = {0};
    lcd_pattern_parse(name, lcd_session_get_panel(session)->link.bits, &pattern, NULL);
    return pattern;
}

static double parse_duty(const char *text)
{
    return g_ascii_strtod(text, NULL);
}

static void on_full_screen(GtkWidget *button, LcdSession *session)
{
    lcd_screen_show_pattern(button, session, target_of(button));
}

static void on_board(GtkWidget *button, LcdSession *session)
{
    const LcdPattern pattern = parse_pattern(session, target_of(button));
    lcd_session_set_pattern(session, &pattern);
    if (!lcd_rig_is_lit(lcd_session_get_rig(session)))
        gtk_widget_activate_action(button, "win.power-on", NULL);
}

static void on_duty(GtkWidget *button, LcdSession *session)
{
    LcdDimming dimming = lcd_session_get_dimming(session);
    dimming.duty_percent = parse_duty(target_of(button));
    g_autoptr(GPtrArray) checks = lcd_backlight_check(lcd_session_get_panel(session), dimming, NAN);
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL) {
            lcd_notify(button, "%s", check->message);
            return;
        }
    }
    lcd_session_set_dimming(session, dimming);
    if (!lcd_rig_is_lit(lcd_session_get_rig(session)))
        lcd_notify(button, "%s", _("The duty applies once the board has lit the panel."));
}

static GtkWidget *add_button(GtkWidget *row, const char *label, GCallback clicked,
                             LcdSession *session, const LcdGuideTest *test)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    g_object_set_data(G_OBJECT(button), TEST_KEY, (gpointer)test);
    g_signal_connect_object(button, "clicked", clicked, session, G_CONNECT_DEFAULT);
    gtk_box_append(GTK_BOX(row), button);
    return button;
}

static void add_hint(GtkWidget *row, const char *text)
{
    GtkWidget *hint = lcd_label_new(text, "dim-label");
    gtk_widget_set_hexpand(hint, TRUE);
    gtk_box_append(GTK_BOX(row), hint);
}

static void fill_pattern_row(GtkWidget *row, LcdSession *session, const LcdGuideTest *test)
{
    const LcdPattern pattern = parse_pattern(session, test->target);
    const char *title = _(lcd_pattern_kind(&pattern)->title);
    g_autofree char *label = g_strdup_printf(_("Full Screen: %s"), title);
    add_button(row, label, G_CALLBACK(on_full_screen), session, test);

    const LcdBoardSupport support = lcd_board_output_support(session, &pattern);
    if (support == LCD_BOARD_CANNOT_DRAW)
        return;
    g_autofree char *board_label = g_strdup_printf(_("On the Board: %s"), title);
    g_autofree char *name = g_strconcat("pattern-", test->target, NULL);
    gtk_widget_set_name(add_button(row, board_label, G_CALLBACK(on_board), session, test), name);
    if (support == LCD_BOARD_DRAWS_REDUCED)
        add_hint(row, _("The board draws a simpler form."));
}

GtkWidget *lcd_guide_test_row_new(LcdSession *session, const LcdGuideTest *test)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING_PX);
    if (test->kind == LCD_GUIDE_TEST_PATTERN) {
        fill_pattern_row(row, session, test);
    } else if (test->kind == LCD_GUIDE_TEST_DUTY) {
        g_autofree char *label = g_strdup_printf(_("Set the Duty to %s %%"),
                                                 lcd_number(parse_duty(test->target), 1).text);
        add_button(row, label, G_CALLBACK(on_duty), session, test);
        add_hint(row, _("Without a board, use the monitor’s brightness setting."));
    } else {
        GtkWidget *button = gtk_button_new_with_label(test->label);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", test->target);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.page");
        gtk_box_append(GTK_BOX(row), button);
    }
    return row;
}
