#include "app/patterns/sticking-notice.h"

#include "app/patterns/board-output.h"
#include "app/patterns/screen.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define WATCH_KEY "lcd-sticking-watch"

typedef enum {
    OUTPUT_BOARD,
    OUTPUT_SCREEN,
    OUTPUT_COUNT,
} Output;

typedef struct {
    LcdNotice *notice;
    char *pattern; /* the name of the still picture that is up, or NULL */
    guint timer;   /* 0 once that has been up for too long */
} Exposure;

typedef struct {
    LcdSession *session;
    guint delay_s;
    Exposure exposures[OUTPUT_COUNT];
} Watch;

static void update_text(LcdNotice *notice)
{
    const Watch *watch = g_object_get_data(G_OBJECT(notice), WATCH_KEY);
    g_autofree char *text = NULL;
    for (Output output = 0; output < OUTPUT_COUNT && text == NULL; output++) {
        const Exposure *exposure = &watch->exposures[output];
        if (exposure->pattern != NULL && exposure->timer == 0)
            text = g_strdup_printf(_("“%s” has been up for long, which can cause image sticking. "
                                     "Change the pattern or power off."),
                                   exposure->pattern);
    }
    lcd_notice_set(notice, LCD_NOTICE_WARNING, text);
}

static gboolean on_too_long(gpointer data)
{
    Exposure *exposure = data;
    exposure->timer = 0;
    update_text(exposure->notice);
    return G_SOURCE_REMOVE;
}

/* `pattern` is NULL while the output is dark. */
static void follow(Exposure *exposure, const LcdPattern *pattern, guint delay_s)
{
    g_autofree char *name =
        pattern != NULL && !lcd_pattern_moves(pattern) ? lcd_pattern_name(pattern) : NULL;
    if (g_strcmp0(name, exposure->pattern) == 0)
        return;
    g_free(exposure->pattern);
    exposure->pattern = g_steal_pointer(&name);
    g_clear_handle_id(&exposure->timer, g_source_remove);
    if (exposure->pattern != NULL)
        exposure->timer = g_timeout_add_seconds(delay_s, on_too_long, exposure);
    update_text(exposure->notice);
}

static void on_outputs_changed(LcdNotice *notice)
{
    Watch *watch = g_object_get_data(G_OBJECT(notice), WATCH_KEY);
    LcdSession *session = watch->session;
    const LcdPattern *driven = &lcd_rig_get_status(lcd_session_get_rig(session))->setup.pattern;
    const gboolean full_screen = lcd_screen_is_shown(lcd_screen_for_session(session));
    follow(&watch->exposures[OUTPUT_BOARD], lcd_board_output_is_live(session) ? driven : NULL,
           watch->delay_s);
    follow(&watch->exposures[OUTPUT_SCREEN], full_screen ? lcd_session_get_pattern(session) : NULL,
           watch->delay_s);
}

static void watch_free(gpointer data)
{
    Watch *watch = data;
    for (Output output = 0; output < OUTPUT_COUNT; output++) {
        g_clear_handle_id(&watch->exposures[output].timer, g_source_remove);
        g_free(watch->exposures[output].pattern);
    }
    g_free(watch);
}

GtkWidget *lcd_sticking_notice_new(LcdSession *session, guint delay_s)
{
    LcdNotice *notice = LCD_NOTICE(lcd_notice_new(LCD_NOTICE_WARNING, NULL));
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){session, delay_s, {{notice}, {notice}}};
    g_object_set_data_full(G_OBJECT(notice), WATCH_KEY, watch, watch_free);

    lcd_follow(session, "pattern-changed", on_outputs_changed, notice);
    lcd_follow(lcd_session_get_rig(session), "changed", on_outputs_changed, notice);
    lcd_follow(lcd_screen_for_session(session), "changed", on_outputs_changed, notice);
    on_outputs_changed(notice);
    return GTK_WIDGET(notice);
}
