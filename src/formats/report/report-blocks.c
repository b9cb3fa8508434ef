#include "formats/report/report-blocks.h"

static void row_free(gpointer data)
{
    LcdReportRow *row = data;
    g_strfreev(row->cells);
    g_free(row->remark);
    g_free(row);
}

static void block_free(gpointer data)
{
    LcdReportBlock *block = data;
    g_free(block->text);
    g_clear_pointer(&block->rows, g_ptr_array_unref);
    g_free(block);
}

LcdReport *lcd_report_new_empty(LcdJobResults *results)
{
    LcdReport *report = g_new0(LcdReport, 1);
    report->blocks = g_ptr_array_new_with_free_func(block_free);
    report->results = results;
    return report;
}

void lcd_report_free(LcdReport *report)
{
    g_free(report->title);
    g_free(report->unit);
    g_ptr_array_unref(report->blocks);
    lcd_job_results_free(report->results);
    g_free(report);
}

LcdInk lcd_report_verdict_ink(LcdVerdict verdict)
{
    static const LcdInk inks[] = {
        [LCD_VERDICT_UNSPECIFIED] = LCD_INK_MUTED, [LCD_VERDICT_PASS] = LCD_INK_PASS,
        [LCD_VERDICT_WARN] = LCD_INK_WARN,         [LCD_VERDICT_INCONCLUSIVE] = LCD_INK_FIRST,
        [LCD_VERDICT_FAIL] = LCD_INK_FAIL,
    };
    return inks[verdict];
}

/* Neither HTML nor a printed page has a way to show control characters. */
static char *printable(const char *text)
{
    char *copy = g_utf8_make_valid(text ? text : "", -1);
    for (char *c = copy; *c != '\0'; c++)
        *c = g_ascii_iscntrl(*c) && *c != '\n' ? ' ' : *c;
    return copy;
}

LcdReportBlock *lcd_report_add(LcdReport *report, LcdBlockKind kind, const char *text)
{
    LcdReportBlock *block = g_new0(LcdReportBlock, 1);
    block->kind = kind;
    block->text = printable(text);
    g_ptr_array_add(report->blocks, block);
    return block;
}

void lcd_report_add_figure(LcdReport *report, const char *description, LcdReportBlock figure)
{
    LcdReportBlock *block = lcd_report_add(report, LCD_BLOCK_FIGURE, description);
    figure.kind = block->kind;
    figure.text = block->text;
    *block = figure;
}

LcdReportBlock *lcd_report_add_table(LcdReport *report, const LcdReportColumn *columns)
{
    LcdReportBlock *table = lcd_report_add(report, LCD_BLOCK_TABLE, NULL);
    table->columns = columns;
    table->rows = g_ptr_array_new_with_free_func(row_free);
    return table;
}

LcdReportRow *lcd_report_add_row(LcdReportBlock *table, const char *const *cells)
{
    GPtrArray *copies = g_ptr_array_new();
    while (table->columns[copies->len].percent > 0)
        g_ptr_array_add(copies, printable(cells[copies->len]));
    g_ptr_array_add(copies, NULL);

    LcdReportRow *row = g_new0(LcdReportRow, 1);
    row->cells = (GStrv)g_ptr_array_free(copies, FALSE);
    g_ptr_array_add(table->rows, row);
    return row;
}

LcdReportBlock *lcd_report_add_facts(LcdReport *report)
{
    static const LcdReportColumn columns[] = {{NULL, 22}, {NULL, 78}, {NULL}};
    return lcd_report_add_table(report, columns);
}

void lcd_report_add_fact(LcdReportBlock *facts, const char *name, const char *value)
{
    if (value != NULL && *value != '\0')
        lcd_report_add_row(facts, (const char *[]){name, value});
}
