#include "formats/report/report-html.h"

#include "core/plot/svg-canvas.h"
#include "formats/report/report.h"

#include <glib/gi18n.h>

/* The whole report sits in one table, because browsers repeat its head on every printed page. */
static const char style[] =
    "@page{margin:15mm}\n"
    "body{font:13px/1.4 sans-serif;color:#1c1c1c;background:#fff;max-width:760px;"
    "margin:16px auto;padding:0 8px}\n"
    "table{width:100%;border-collapse:collapse;table-layout:fixed}\n"
    "td,th{padding:0;text-align:start;vertical-align:top;overflow-wrap:anywhere}\n"
    "h1{font-size:24px;margin:0 0 10px}\n"
    "h2{font-size:17px;margin:22px 0 6px}\n"
    "h3{font-size:14px;margin:14px 0 4px}\n"
    "h2,h3,.caption{break-after:avoid}\n"
    "p{margin:6px 0;white-space:pre-wrap}\n"
    "figure{margin:10px 0;text-align:center;break-inside:avoid}\n"
    "svg{max-width:100%;height:auto}\n"
    ".data{margin:6px 0}\n"
    ".data td,.data th{padding:3px 8px 3px 0}\n"
    ".data thead{border-bottom:1px solid #555}\n"
    ".data tbody{border-bottom:1px solid #ddd;break-inside:avoid}\n"
    ".caption,.remark,.unit{color:#555;font-size:12px;font-weight:normal}\n"
    ".banner{border:2px solid;padding:4px;text-align:center;font-weight:bold}\n"
    ".verdict{border:2px solid;border-left-width:10px;padding:8px 12px;break-inside:avoid}\n"
    ".verdict strong{font-size:22px}\n"
    ".verdict p{color:#1c1c1c;margin:2px 0}\n"
    "@media print{body{font-size:12px;max-width:none;margin:0;padding:0}}\n";

/* Every argument is escaped, so whatever users typed stays text. */
static void G_GNUC_PRINTF(2, 3) append(GString *out, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, args);
    va_end(args);
    g_string_append(out, markup);
}

static void append_head(GString *out, const LcdReport *report)
{
    /* Translators: the code of your language, such as "de". */
    const char *language = C_("language of the report", "en");
    append(out,
           "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\"/>\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
           "<title>%s: %s</title>\n<style>\n",
           language, report->title, report->unit);
    g_string_append(out, style);
    for (LcdVerdict verdict = 0; verdict <= LCD_VERDICT_FAIL; verdict++) {
        const LcdRgba ink = lcd_palette_get(FALSE, FALSE)->inks[lcd_report_verdict_ink(verdict)];
        append(out, ".%s{color:#%02lx%02lx%02lx}\n", lcd_verdict_id(verdict), lround(ink.red * 255),
               lround(ink.green * 255), lround(ink.blue * 255));
    }
    g_string_append(out, "</style>\n</head>\n");
}

static void append_row(GString *out, const LcdReportColumn *columns, const LcdReportRow *row)
{
    g_string_append(out, "<tbody><tr>");
    for (guint i = 0; row->cells[i] != NULL; i++) {
        if (columns[i].holds_verdict)
            append(out, "<td class=\"%s\"><b>%s</b></td>", lcd_verdict_id(row->verdict),
                   row->cells[i]);
        else
            append(out, "<td>%s</td>", row->cells[i]);
    }
    if (row->remark != NULL)
        append(out, "</tr>\n<tr><td class=\"remark\" colspan=\"%u\">%s</td>",
               g_strv_length(row->cells), row->remark);
    g_string_append(out, "</tr></tbody>\n");
}

static void append_table(GString *out, const LcdReportBlock *table)
{
    g_string_append(out, "<table class=\"data\">\n<colgroup>");
    for (const LcdReportColumn *column = table->columns; column->percent > 0; column++)
        append(out, "<col style=\"width:%d%%\"/>", column->percent);
    g_string_append(out, "</colgroup>\n");
    if (table->columns->title != NULL) {
        g_string_append(out, "<thead><tr>");
        for (const LcdReportColumn *column = table->columns; column->percent > 0; column++)
            append(out, "<th scope=\"col\">%s</th>", _(column->title));
        g_string_append(out, "</tr></thead>\n");
    }
    for (guint i = 0; i < table->rows->len; i++)
        append_row(out, table->columns, table->rows->pdata[i]);
    g_string_append(out, "</table>\n");
}

static void append_figure(GString *out, const LcdReportBlock *figure, const LcdPanel *panel)
{
    LcdCanvas *canvas = lcd_svg_canvas_new(figure->width, figure->height, figure->text);
    figure->draw(canvas, panel, figure->subject);
    g_autofree char *svg = lcd_svg_canvas_finish(canvas);
    g_string_append_printf(out, "<figure>\n%s</figure>\n", svg);
}

static void append_block(GString *out, const LcdReportBlock *block, const LcdPanel *panel)
{
    switch (block->kind) {
    case LCD_BLOCK_HEADING:
        append(out, "<h2>%s</h2>\n", block->text);
        break;
    case LCD_BLOCK_SUBHEADING:
        append(out, "<h3>%s</h3>\n", block->text);
        break;
    case LCD_BLOCK_TEXT:
        append(out, "<p>%s</p>\n", block->text);
        break;
    case LCD_BLOCK_CAPTION:
        append(out, "<p class=\"caption\">%s</p>\n", block->text);
        break;
    case LCD_BLOCK_VERDICT:
        append(out, "<div class=\"verdict %s\"><strong>%s</strong><p>%s</p></div>\n",
               lcd_verdict_id(block->verdict), lcd_verdict_label(block->verdict), block->text);
        break;
    case LCD_BLOCK_TABLE:
        append_table(out, block);
        break;
    case LCD_BLOCK_FIGURE:
        append_figure(out, block, panel);
        break;
    }
}

gboolean lcd_job_write_html(const LcdJob *job, const char *path, GError **error)
{
    g_autoptr(LcdReport) report = lcd_report_new(job, error);
    if (report == NULL)
        return FALSE;
    g_autoptr(GString) out = g_string_new(NULL);
    append_head(out, report);
    g_string_append(out, "<body>\n<table role=\"presentation\">\n<thead><tr><td>\n");
    if (report->banner != NULL)
        append(out, "<p class=\"banner\">%s</p>\n", report->banner);
    append(out, "<p class=\"unit\">%s</p>\n</td></tr></thead>\n<tbody><tr><td>\n<h1>%s</h1>\n",
           report->unit, report->title);
    for (guint i = 0; i < report->blocks->len; i++)
        append_block(out, report->blocks->pdata[i], report->results->panel);
    g_string_append(out, "</td></tr></tbody>\n</table>\n</body>\n</html>\n");
    return lcd_job_check_export_path(path, error) && lcd_file_write(path, out->str, -1, error);
}
