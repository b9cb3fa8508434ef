/* What a diagnosis says nothing about, so that its silence is not taken for a pass. */
#include "bench/diagnosis/examination.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

static void list_patterns(const LcdExamination *exam)
{
    const GArray *rows = exam->setup.panel->supply.currents;
    if (rows->len == 0)
        lcd_diagnosis_add_untested(exam->diagnosis, "current", _("Panel current"),
                                   _("The panel’s file has no limits for it."));
    for (guint i = 0; i < rows->len; i++) {
        const LcdPatternCurrent *row = &g_array_index(rows, LcdPatternCurrent, i);
        if (lcd_diagnosis_find_current(exam->diagnosis, row->pattern) != NULL)
            continue;
        g_autofree char *id = g_strconcat(LCD_CHECK_CURRENT_PREFIX, row->pattern, NULL);
        g_autofree char *title = lcd_diagnosis_current_title(row->pattern);
        g_autofree char *reason = g_strdup_printf(
            _("This board cannot draw the pattern “%s”. Show it from another source at %s Hz; "
              "limit: %s."),
            row->pattern, lcd_number(row->refresh_hz, 1).text,
            lcd_number_range(row->amps, 3, "A").text);
        lcd_diagnosis_add_untested(exam->diagnosis, id, title, reason);
    }
}

static const char *why_backlight_is_untested(const LcdExamination *exam)
{
    const LcdBacklightKind kind = exam->setup.panel->backlight.kind;
    if (kind == LCD_BACKLIGHT_NONE)
        return _("An open cell has none. Whatever is on the backlight rail is not judged.");
    if (!exam->board->sensors[LCD_RAIL_BACKLIGHT].present)
        return _("This board does not measure it.");
    if (kind != LCD_BACKLIGHT_CONVERTER)
        return _("The board sees only the input of its driver, and not each LED string or lamp.");
    return NULL;
}

static void list_limits_of_board(const LcdExamination *exam)
{
    LcdDiagnosis *diagnosis = exam->diagnosis;
    const char *backlight = why_backlight_is_untested(exam);
    if (backlight != NULL)
        lcd_diagnosis_add_untested(diagnosis, "backlight", _("Backlight"), backlight);
    if (diagnosis->dimming->len < 2)
        lcd_diagnosis_add_untested(diagnosis, "dimming", _("Dimming"),
                                   _("The duty could not be swept on this board."));
    if (lcd_bench_board_asks_for_supply(exam->board))
        lcd_diagnosis_add_untested(diagnosis, "supply", _("Supply"),
                                   _("This board does not measure it."));
    if (!exam->board->scaler.present)
        lcd_diagnosis_add_untested(
            diagnosis, "video", _("Video"),
            _("The video comes from outside, so its intervals are not controlled."));
    for (guint i = 0; i < exam->caveats->len; i++) {
        const LcdCheck *caveat = exam->caveats->pdata[i];
        lcd_diagnosis_add_untested(diagnosis, caveat->id, caveat->title, caveat->message);
    }

    g_autofree char *not_covered =
        diagnosis->sequence ? lcd_sequence_result_describe_not_covered(diagnosis->sequence) : NULL;
    if (not_covered != NULL)
        lcd_diagnosis_add_untested(diagnosis, "sequence", _("Power sequence"), not_covered);
    lcd_diagnosis_add_untested(diagnosis, "ripple", _("Ripple"),
                               _("The sensors are too slow for it. Use an oscilloscope."));
}

void lcd_examination_list_untested(LcdExamination *exam)
{
    if (exam->diagnosis->complete) {
        list_patterns(exam);
        list_limits_of_board(exam);
    } else {
        lcd_diagnosis_add_untested(exam->diagnosis, "rest", _("Everything without a reading"),
                                   _("The run ended early, so more faults may be hidden."));
    }
    lcd_diagnosis_add_untested(
        exam->diagnosis, "picture", _("Picture"),
        _("No sensor sees the picture or the video signals. If it looks wrong, use the symptom "
          "guide."));
}
