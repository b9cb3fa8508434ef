/* The tables and plots of a report's measurements. */
#pragma once

#include "formats/report/report.h"

/* Each beside its limit and its datasheet section. Nothing for an empty list. */
void lcd_report_add_checks(LcdReport *report, const GPtrArray *checks);
/* The section of a part that is present. */
void lcd_report_add_part(LcdReport *report, LcdRecordId id);
