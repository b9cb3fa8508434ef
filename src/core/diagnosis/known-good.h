/* Diagnoses of healthy units, stored by panel and name, and how a suspect differs from one. */
#pragma once

#include "core/diagnosis/diagnosis.h"

/* Refuses a name that is empty, too long or not text. */
gboolean lcd_known_good_check_name(const char *name, GError **error);
/* Refuses, with LCD_ERROR_REFUSED, a diagnosis that does not show a healthy unit. */
gboolean lcd_known_good_check_health(const LcdDiagnosis *diagnosis, GError **error);

/* The names for this panel, sorted. */
GStrv lcd_known_good_list(const char *panel_id);
/* Replaces one of that name, unless that cannot be read, or is real and this one simulated. */
gboolean lcd_known_good_save(const char *name, const LcdDiagnosis *diagnosis, GError **error);
/* `simulated` tells of the suspect: simulated and real readings never judge each other. */
LcdDiagnosis *lcd_known_good_load(const char *panel_id, const char *name, gboolean simulated,
                                  GError **error);
gboolean lcd_known_good_remove(const char *panel_id, const char *name, GError **error);

/* Sets the suspect's `reference`, `reference_sequence` and `comparison`; a NULL `name` and `good`
 * clear them. A reading beyond its tolerance warns, and one that cannot be compared is
 * inconclusive. */
void lcd_known_good_compare(LcdDiagnosis *suspect, const char *name, const LcdDiagnosis *good);
