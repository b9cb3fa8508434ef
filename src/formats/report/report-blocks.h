/* Adding blocks to a report, for the files that write its sections. */
#pragma once

#include "formats/report/report.h"

/* Takes `results`. */
LcdReport *lcd_report_new_empty(LcdJobResults *results);

LcdReportBlock *lcd_report_add(LcdReport *report, LcdBlockKind kind, const char *text);
void lcd_report_add_figure(LcdReport *report, const char *description, LcdReportBlock figure);
LcdReportBlock *lcd_report_add_table(LcdReport *report, const LcdReportColumn *columns);
/* `cells` has one for each column; NULL is an empty one. */
LcdReportRow *lcd_report_add_row(LcdReportBlock *table, const char *const *cells);

/* A table of names and values. A fact without a value is left out. */
LcdReportBlock *lcd_report_add_facts(LcdReport *report);
void lcd_report_add_fact(LcdReportBlock *facts, const char *name, const char *value);
