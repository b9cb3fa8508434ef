/* A verdict as a word on its colour. */
#pragma once

#include "core/base/check.h"

#include <adwaita.h>

#define LCD_TYPE_VERDICT_BADGE (lcd_verdict_badge_get_type())
G_DECLARE_FINAL_TYPE(LcdVerdictBadge, lcd_verdict_badge, LCD, VERDICT_BADGE, AdwBin)

GtkWidget *lcd_verdict_badge_new(LcdVerdict verdict);
void lcd_verdict_badge_set(LcdVerdictBadge *self, LcdVerdict verdict);
