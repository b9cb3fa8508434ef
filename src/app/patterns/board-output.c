#include "app/patterns/board-output.h"

#include "app/patterns/screen.h"
#include "app/shell/rig.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

gboolean lcd_board_output_exists(LcdSession *session)
{
    const LcdVideoSource *source = lcd_board_video_source(lcd_session_get_board(session));
    return source != NULL && source->interface == lcd_session_get_panel(session)->link.interface;
}

gboolean lcd_board_output_is_live(LcdSession *session)
{
    return lcd_board_output_exists(session) && lcd_rig_is_on(lcd_session_get_rig(session));
}

static LcdRaster board_raster(LcdSession *session)
{
    LcdRaster raster = lcd_raster_for_panel(lcd_session_get_panel(session));
    raster.bits = lcd_session_get_link(session)->bits;
    return raster;
}

LcdBoardSupport lcd_board_output_support(LcdSession *session, const LcdPattern *pattern)
{
    return lcd_board_output_exists(session) ? lcd_scene_support(pattern, board_raster(session))
                                            : LCD_BOARD_CANNOT_DRAW;
}

LcdPattern lcd_board_output_seen_pattern(LcdSession *session)
{
    LcdPattern pattern = *lcd_session_get_pattern(session);
    if (lcd_board_output_is_live(session) && !lcd_screen_is_shown(lcd_screen_for_session(session)))
        g_free(lcd_scene_adapt_pattern(&pattern, board_raster(session)));
    return pattern;
}

static void append_sentence(GString *text, const char *sentence)
{
    if (sentence != NULL)
        lcd_text_add_item(text, " ", "%s", sentence);
}

static char *describe_live_picture(LcdRig *rig)
{
    g_autofree char *name = lcd_pattern_name(&lcd_rig_get_status(rig)->setup.pattern);
    return g_strdup_printf(lcd_rig_is_simulated(rig) ? _("The simulated panel is getting “%s”.")
                                                     : _("The panel is getting “%s”."),
                           name);
}

void lcd_board_output_explain(LcdSession *session, LcdNotice *notice)
{
    if (!lcd_board_output_exists(session)) {
        lcd_notice_set(notice, LCD_NOTICE_INFO,
                       _("This board makes no video for this panel. Show patterns full screen."));
        return;
    }
    const LcdRaster raster = board_raster(session);
    const gboolean live = lcd_board_output_is_live(session);
    LcdPattern pattern = *lcd_session_get_pattern(session);
    LcdScene scene = {0};
    g_autoptr(GError) refusal = NULL;
    g_autofree char *reduction = lcd_scene_adapt_pattern(&pattern, raster);
    lcd_scene_from_pattern(&pattern, raster, &scene, &refusal);

    g_autoptr(GString) text = g_string_new(refusal != NULL ? refusal->message : reduction);
    if (text->len == 0 && !live)
        append_sentence(text, _("The board can draw this pattern."));
    g_autofree char *picture = live ? describe_live_picture(lcd_session_get_rig(session)) : NULL;
    append_sentence(text, picture);
    append_sentence(text, lcd_scene_caveat(&scene));
    lcd_notice_set(notice, refusal != NULL && live ? LCD_NOTICE_WARNING : LCD_NOTICE_INFO,
                   text->str);
    if (refusal == NULL && !live)
        lcd_notice_set_button(notice, _("Power On"), "win.power-on");
}
