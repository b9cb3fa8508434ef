/* A service report as a list of blocks, which HTML and print each lay out in their own way.
 * All text is plain text, never markup. */
#pragma once

#include "core/plot/canvas.h"
#include "formats/report/job-results.h"

/* The width of the page in a figure's pixels. */
#define LCD_REPORT_WIDTH 700

typedef enum {
    LCD_BLOCK_HEADING,
    LCD_BLOCK_SUBHEADING,
    LCD_BLOCK_TEXT,    /* keeps its line breaks */
    LCD_BLOCK_CAPTION, /* minor text about what follows */
    LCD_BLOCK_VERDICT,
    LCD_BLOCK_TABLE,
    LCD_BLOCK_FIGURE,
} LcdBlockKind;

typedef struct {
    const char *title; /* marked with N_(); NULL in a table without a head */
    int percent;       /* of the width; 0 ends the list */
    gboolean holds_verdict;
} LcdReportColumn;

typedef struct {
    GStrv cells;        /* one for each column */
    LcdVerdict verdict; /* colours the column that holds it */
    char *remark;       /* goes across the table under the cells; or NULL */
} LcdReportRow;

typedef void (*LcdReportDraw)(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer subject);

typedef struct {
    LcdBlockKind kind;
    char *text; /* of a figure, its description */
    LcdVerdict verdict;

    const LcdReportColumn *columns;
    GPtrArray *rows; /* of LcdReportRow */

    LcdReportDraw draw;
    gconstpointer subject; /* in the report's results */
    double width, height;
} LcdReportBlock;

typedef struct {
    char *title;
    char *unit;         /* names the unit, on every page */
    const char *banner; /* for every page of a simulated run; or NULL */
    GPtrArray *blocks;  /* of LcdReportBlock */
    LcdJobResults *results;
} LcdReport;

/* It does not refer to `job` afterwards. */
LcdReport *lcd_report_new(const LcdJob *job, GError **error);
void lcd_report_free(LcdReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdReport, lcd_report_free)

/* The ink in which a verdict's word is printed. */
LcdInk lcd_report_verdict_ink(LcdVerdict verdict);
