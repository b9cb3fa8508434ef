/* A report laid out on pages, LCD_REPORT_WIDTH wide. */
#pragma once

#include "formats/report/report.h"

#include <pango/pangocairo.h>

typedef struct LcdReportLayout LcdReportLayout;

/* `report` must outlive it. */
LcdReportLayout *lcd_report_layout_new(const LcdReport *report, double page_height);
void lcd_report_layout_free(LcdReportLayout *layout);

int lcd_report_layout_count_pages(const LcdReportLayout *layout);
/* Pages count from 0. */
void lcd_report_layout_draw_page(const LcdReportLayout *layout, int page, cairo_t *cairo);
