/* Saves the session's diagnosis as a known-good unit, or compares it with one. */
#pragma once

#include "app/shell/session.h"
#include "core/diagnosis/diagnosis.h"

#include <adwaita.h>

#define LCD_DIAGNOSIS_RECORD "diagnosis"

G_DECLARE_FINAL_TYPE(LcdKnownGoodView, lcd_known_good_view, LCD, KNOWN_GOOD_VIEW, GtkBox)

LcdKnownGoodView *lcd_known_good_view_new(LcdSession *session);
/* Compares `diagnosis` with the chosen unit, if any, and makes it the session's record. */
void lcd_known_good_view_record(LcdKnownGoodView *self, LcdDiagnosis *diagnosis);

/* The session's record, or NULL. */
LcdDiagnosis *lcd_diagnosis_from_session(LcdSession *session);
