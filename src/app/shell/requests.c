#include "app/shell/requests.h"

#include "app/shell/rig.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/timing/timing-check.h"

#include <glib/gi18n.h>

#define REQUEST_KEY "lcd-power-request"
#define REVERT_AFTER_S 15
#define PROFILE_WITHOUT_VIDEO "power-only"

typedef struct {
    LcdSession *session;
    LcdConfirmed go;
    const LcdPanel *panel;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;
    lcd_panel_unref(request->panel);
    g_free(request);
}

/* A job may be opened from outside while a question is up, and the answer is not about its panel.
 */
static const Request *answered_request(GtkWidget *widget)
{
    const Request *request = g_object_get_data(G_OBJECT(widget), REQUEST_KEY);
    return request->panel == lcd_session_get_panel(request->session) ? request : NULL;
}

static void on_profile_accepted(GtkWidget *widget)
{
    const Request *request = answered_request(widget);
    if (request != NULL && lcd_use_board_profile(request->session, PROFILE_WITHOUT_VIDEO))
        lcd_request_power(widget, request->session, request->go);
}

static void on_supply_confirmed(GtkWidget *widget)
{
    const Request *request = answered_request(widget);
    if (request == NULL)
        return;
    lcd_rig_confirm_supply(lcd_session_get_rig(request->session));
    lcd_request_power(widget, request->session, request->go);
}

static void on_timing_forced(GtkWidget *widget)
{
    const Request *request = answered_request(widget);
    if (request == NULL)
        return;
    lcd_rig_force_timing(lcd_session_get_rig(request->session));
    lcd_request_power(widget, request->session, request->go);
}

static void ask_about_supply(GtkWidget *widget, const LcdPanel *panel, const LcdBoard *board)
{
    g_autofree char *heading = g_strdup_printf(_("Is the panel on the bench a %s?"), panel->model);
    g_autofree char *body = g_strdup_printf(
        lcd_bench_board_asks_for_supply(board)
            ? _("It needs %s. This board cannot measure its supply before switching on, and too "
                "high a voltage destroys a panel. Check the supply with a meter first.")
            : _("It needs %s, and the board will switch on any supply in that range. A panel made "
                "for a lower voltage would be destroyed."),
        lcd_number_range(panel->supply.volts, 2, "V").text);
    lcd_confirm(widget, &(LcdQuestion){heading, body, _("_Power It"), TRUE}, on_supply_confirmed);
}

/* Whether a failing timing is all that stands in the way. If so, `why` names its faults. */
static gboolean needs_override(const LcdBenchSetup *setup, const LcdBoard *board, GString *why)
{
    LcdBenchSetup forced = *setup;
    forced.force = TRUE;
    forced.supply_confirmed = TRUE;
    g_autoptr(GPtrArray) findings = lcd_checks_new();
    if (setup->force || !lcd_bench_setup_check(&forced, board, findings, NULL))
        return FALSE;
    forced.force = FALSE;
    if (lcd_bench_setup_check(&forced, board, findings, NULL))
        return FALSE;

    g_autoptr(GPtrArray) checks = lcd_timing_check(setup->panel, &setup->timing, &setup->link,
                                                   lcd_board_video_source(board), NULL);
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL)
            lcd_text_add_item(why, "\n\n", "%s", check->message);
    }
    return TRUE;
}

gboolean lcd_use_board_profile(LcdSession *session, const char *id)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBoard) board = lcd_board_find(id, &error);
    if (board == NULL)
        lcd_rig_set_problem(lcd_session_get_rig(session), error);
    else
        lcd_session_set_board(session, board, lcd_session_get_device(session));
    return board != NULL;
}

void lcd_request_power(GtkWidget *widget, LcdSession *session, LcdConfirmed go)
{
    LcdRig *rig = lcd_session_get_rig(session);
    const LcdBoard *board = lcd_session_get_board(session);
    const LcdBenchSetup *setup = lcd_rig_get_setup(rig);
    const gboolean real = !lcd_rig_is_simulated(rig);
    const Request request = {session, go, lcd_panel_ref(setup->panel)};
    g_object_set_data_full(G_OBJECT(widget), REQUEST_KEY, g_memdup2(&request, sizeof request),
                           request_free);

    g_autoptr(GError) error = NULL;
    g_autoptr(GString) why = g_string_new(NULL);
    if (!lcd_panel_can_be_powered(setup->panel, &error))
        lcd_rig_set_problem(rig, error);
    else if (!lcd_bench_board_suits_link(board, setup->panel, &error))
        lcd_confirm(widget,
                    &(LcdQuestion){_("Change the board profile?"), error->message, _("_Change")},
                    on_profile_accepted);
    else if (real && !lcd_rig_get_status(rig)->connected)
        gtk_widget_activate_action(widget, "win.choose-board", NULL);
    else if (!setup->supply_confirmed && lcd_rig_can_power(rig) &&
             (real || lcd_bench_board_asks_for_supply(board)))
        ask_about_supply(widget, setup->panel, board);
    else if (needs_override(setup, board, why))
        lcd_confirm(widget,
                    &(LcdQuestion){_("This timing fails"), why->str, _("_Drive It Anyway"), TRUE},
                    on_timing_forced);
    else
        go(widget);
}

/* A new timing on trial. */
typedef struct {
    LcdSession *session;
    LcdBenchSetup previous;
    AdwMessageDialog *dialog;
    int left_s;
    guint timer;
} Trial;

static void trial_free(gpointer data)
{
    Trial *trial = data;
    g_clear_handle_id(&trial->timer, g_source_remove);
    g_free(trial);
}

static void revert(Trial *trial)
{
    LcdRig *rig = lcd_session_get_rig(trial->session);
    if (lcd_session_get_panel(trial->session) != trial->previous.panel)
        return;
    lcd_session_set_timing(trial->session, &trial->previous.timing, &trial->previous.link);
    if (trial->previous.force)
        lcd_rig_force_timing(rig);
    if (lcd_rig_is_on(rig))
        lcd_rig_run(rig, &(LcdTask){_("Changing the timing…"), .retime = TRUE});
}

static void on_trial_answered(Trial *trial, const char *response)
{
    g_clear_handle_id(&trial->timer, g_source_remove);
    if (g_str_equal(response, "revert"))
        revert(trial);
}

static gboolean count_down(gpointer data)
{
    Trial *trial = data;
    if (trial->left_s == 0) {
        trial->timer = 0;
        gtk_window_close(GTK_WINDOW(trial->dialog));
        return G_SOURCE_REMOVE;
    }
    adw_message_dialog_format_body(trial->dialog, _("The previous timing returns in %d s."),
                                   trial->left_s--);
    return G_SOURCE_CONTINUE;
}

static void on_retimed(gpointer widget, gpointer data, const GError *error)
{
    const Trial *asked = data;
    if (error != NULL) {
        lcd_rig_set_problem(lcd_session_get_rig(asked->session), error);
        return;
    }
    Trial *trial = g_memdup2(asked, sizeof *asked);
    trial->dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(NULL, _("Keep this timing?"), NULL));
    g_object_set_data_full(G_OBJECT(trial->dialog), "trial", trial, trial_free);
    adw_message_dialog_add_responses(trial->dialog, "revert", _("_Revert"), "keep", _("_Keep"),
                                     NULL);
    adw_message_dialog_set_close_response(trial->dialog, "revert");
    g_signal_connect_swapped(trial->dialog, "response", G_CALLBACK(on_trial_answered), trial);
    count_down(trial);
    trial->timer = g_timeout_add_seconds(1, count_down, trial);
    lcd_present_dialog(widget, GTK_WINDOW(trial->dialog));
}

static void start_trial(GtkWidget *widget)
{
    const Request *request = g_object_get_data(G_OBJECT(widget), REQUEST_KEY);
    LcdRig *rig = lcd_session_get_rig(request->session);
    if (!lcd_rig_needs_retiming(rig))
        return;
    const Trial trial = {request->session, lcd_rig_get_status(rig)->setup,
                         .left_s = REVERT_AFTER_S};
    /* The window owns the task: the asking dialog may have closed by the time it is done. */
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
    while (gtk_window_get_transient_for(window) != NULL)
        window = gtk_window_get_transient_for(window);
    lcd_rig_run(rig, &(LcdTask){_("Changing the timing…"), NULL, on_retimed, window,
                                g_memdup2(&trial, sizeof trial), g_free, .retime = TRUE});
}

void lcd_request_retiming(GtkWidget *widget, LcdSession *session)
{
    if (lcd_rig_needs_retiming(lcd_session_get_rig(session)))
        lcd_request_power(widget, session, start_trial);
}
