/* One step of the optics sheet: its pattern, where the meter goes, and a field for each reading. */
#pragma once

#include "app/shell/session.h"
#include "core/optics/optics-plan.h"

#include <adwaita.h>

#define LCD_TYPE_STEP_VIEW (lcd_step_view_get_type())
G_DECLARE_FINAL_TYPE(LcdStepView, lcd_step_view, LCD, STEP_VIEW, GtkBox)

GtkWidget *lcd_step_view_new(LcdSession *session, const LcdOpticsStep *step);
