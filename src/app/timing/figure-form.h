/* The fields that edit the session's timing. Every change of that timing or its link, from
 * wherever it comes, is a step that can be undone.
 *
 * Signals, none with arguments:
 *   changed   the timing, its limits, the view or the refusal */
#pragma once

#include "app/shell/session.h"
#include "core/timing/timing-editor.h"

#include <adwaita.h>

#define LCD_TYPE_FIGURE_FORM (lcd_figure_form_get_type())
G_DECLARE_FINAL_TYPE(LcdFigureForm, lcd_figure_form, LCD, FIGURE_FORM, GtkBox)

LcdFigureForm *lcd_figure_form_new(LcdSession *session);

const LcdTimingEditor *lcd_figure_form_get_editor(LcdFigureForm *self);
/* How many channels share the figures shown. */
int lcd_figure_form_get_channels(LcdFigureForm *self);
/* Why the text being typed is not taken; NULL if it is. */
const GError *lcd_figure_form_get_refusal(LcdFigureForm *self);
void lcd_figure_form_undo(LcdFigureForm *self);
void lcd_figure_form_redo(LcdFigureForm *self);
