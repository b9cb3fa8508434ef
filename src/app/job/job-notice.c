#include "app/job/job-notice.h"

#include "app/job/job-keeper.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

static void show_state(LcdNotice *notice, LcdJobKeeper *keeper)
{
    const LcdJob *job = lcd_job_keeper_get_job(keeper);
    const char *problem = lcd_job_keeper_get_problem(keeper);
    /* Without this, today's unit would be measured into yesterday's job. */
    if (problem == NULL && lcd_job_keeper_is_resumed(keeper)) {
        g_autofree char *title = lcd_job_title(job);
        g_autofree char *text = g_strdup_printf(
            _("Continuing the job for %s. For another unit, start a new job."), title);
        lcd_notice_set(notice, LCD_NOTICE_INFO, text);
    } else {
        lcd_notice_set(notice, LCD_NOTICE_DANGER, problem);
    }
    lcd_notice_set_button(notice, _("Show Job"), "job.show");
}

static void on_show(GSimpleAction *action, GVariant *parameter, gpointer notice)
{
    gtk_widget_activate_action(notice, "win.page", "s", "job");
}

GtkWidget *lcd_job_notice_new(LcdSession *session)
{
    LcdJobKeeper *keeper = lcd_session_get_job_keeper(session);
    GtkWidget *notice = lcd_notice_new(LCD_NOTICE_INFO, NULL);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), &(GActionEntry){"show", on_show}, 1,
                                    notice);
    gtk_widget_insert_action_group(notice, "job", G_ACTION_GROUP(actions));
    lcd_follow(keeper, "changed", show_state, notice);
    show_state(LCD_NOTICE(notice), keeper);
    return notice;
}
