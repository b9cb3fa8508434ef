/* The report is cut into strips of one line each, so that text of any length can cross a page. */
#include "app/job/report-layout.h"

#include "app/traces/cairo-canvas.h"

#include <glib/gi18n.h>

#define LINE_SPACING 1.35
#define CELL_GAP 8.0
#define ROW_PADDING 3.0
#define BLOCK_GAP 7.0
#define BAR_WIDTH 8.0
#define BANNER_HEIGHT 26.0
#define BANNER_GAP 12.0
#define FOOTER_HEIGHT 28.0
#define PAGE_NUMBER_WIDTH 140.0
#define MAX_CELLS 6
#define NO_INK LCD_INK_PAPER

typedef struct {
    double size;
    gboolean bold;
    LcdInk ink;
} Style;

static const Style title_style = {24, TRUE, LCD_INK_TEXT};
static const Style heading_style = {17, TRUE, LCD_INK_TEXT};
static const Style subheading_style = {13, TRUE, LCD_INK_TEXT};
static const Style body_style = {12, FALSE, LCD_INK_TEXT};
static const Style bold_style = {12, TRUE, LCD_INK_TEXT};
static const Style minor_style = {11, FALSE, LCD_INK_MUTED};

typedef struct {
    const char *text;
    double x, width;
    Style style;
} Cell;

typedef struct {
    PangoLayoutLine *line; /* or NULL */
    double x;
    LcdInk ink;
} Piece;

typedef struct {
    double height;
    gboolean keeps_next;        /* no page ends after it, if that can be helped */
    guint head_first, head_end; /* the strips of its table's head */
    LcdInk rule, bar;           /* along its bottom, and down its left */
    Piece pieces[MAX_CELLS];
    const LcdReportBlock *figure;
} Strip;

struct LcdReportLayout {
    const LcdReport *report;
    double page_height;
    PangoContext *fonts;
    GPtrArray *texts; /* of PangoLayout, which own the lines */
    GArray *strips;
    GPtrArray *pages; /* each a GArray of indexes of strips */
    Strip blank;      /* what the next strip starts from */
};

static Strip *strip_at(const LcdReportLayout *layout, guint index)
{
    return &g_array_index(layout->strips, Strip, index);
}

static Strip *add_strip(LcdReportLayout *layout, double height, gboolean keeps_next)
{
    g_array_append_val(layout->strips, layout->blank);
    Strip *strip = strip_at(layout, layout->strips->len - 1);
    strip->height = height;
    strip->keeps_next = keeps_next;
    return strip;
}

static PangoLayout *set_text(const LcdReportLayout *layout, const Cell *cell)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_absolute_size(font, cell->style.size * PANGO_SCALE);
    pango_font_description_set_weight(font,
                                      cell->style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    PangoLayout *text = pango_layout_new(layout->fonts);
    pango_layout_set_font_description(text, font);
    pango_layout_set_width(text, pango_units_from_double(cell->width));
    pango_layout_set_wrap(text, PANGO_WRAP_WORD_CHAR);
    /* A hyphen that is not in a serial would misquote it. */
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_layout_set_attributes(text, attributes);
    pango_layout_set_text(text, cell->text, -1);
    return text;
}

static void add_cells(LcdReportLayout *layout, const Cell *cells, guint count, gboolean keep)
{
    const guint first = layout->strips->len;
    for (guint i = 0; i < count; i++) {
        PangoLayout *text = set_text(layout, &cells[i]);
        g_ptr_array_add(layout->texts, text);
        guint index = first;
        for (const GSList *line = pango_layout_get_lines_readonly(text); line; line = line->next) {
            if (index == layout->strips->len)
                add_strip(layout, cells[i].style.size * LINE_SPACING, keep);
            strip_at(layout, index++)->pieces[i] =
                (Piece){line->data, cells[i].x, cells[i].style.ink};
        }
    }
}

static void add_text(LcdReportLayout *layout, const char *text, Style style, gboolean keep)
{
    const double x = layout->blank.bar == NO_INK ? 0 : BAR_WIDTH + CELL_GAP;
    add_cells(layout, &(Cell){text, x, LCD_REPORT_WIDTH - x, style}, 1, keep);
}

/* A NULL row is the table's head. */
static void add_row(LcdReportLayout *layout, const LcdReportColumn *columns,
                    const LcdReportRow *row)
{
    Cell cells[MAX_CELLS];
    guint count = 0;
    for (double x = 0; count < MAX_CELLS && columns[count].percent > 0; count++) {
        const double width = LCD_REPORT_WIDTH * columns[count].percent / 100.0;
        Style style = row == NULL || columns[count].holds_verdict ? bold_style : body_style;
        if (row != NULL && columns[count].holds_verdict)
            style.ink = lcd_report_verdict_ink(row->verdict);
        cells[count] =
            (Cell){row ? row->cells[count] : _(columns[count].title), x, width - CELL_GAP, style};
        x += width;
    }
    add_strip(layout, ROW_PADDING, TRUE);
    add_cells(layout, cells, count, TRUE);
    if (row != NULL && row->remark != NULL)
        add_text(layout, row->remark, minor_style, TRUE);
    add_strip(layout, ROW_PADDING, row == NULL)->rule = row ? LCD_INK_GRID : LCD_INK_MUTED;
}

static void add_table(LcdReportLayout *layout, const LcdReportBlock *table)
{
    const guint first = layout->strips->len;
    if (table->columns->title != NULL)
        add_row(layout, table->columns, NULL);
    layout->blank.head_first = first;
    layout->blank.head_end = layout->strips->len;
    for (guint i = 0; i < table->rows->len; i++)
        add_row(layout, table->columns, table->rows->pdata[i]);
}

static void add_verdict(LcdReportLayout *layout, const LcdReportBlock *block)
{
    Style style = title_style;
    style.ink = layout->blank.bar = lcd_report_verdict_ink(block->verdict);
    add_text(layout, lcd_verdict_label(block->verdict), style, TRUE);
    add_text(layout, block->text, body_style, TRUE);
    add_strip(layout, BLOCK_GAP, FALSE);
}

static void add_block(LcdReportLayout *layout, const LcdReportBlock *block)
{
    layout->blank = (Strip){0};
    add_strip(layout, block->kind == LCD_BLOCK_HEADING ? 3 * BLOCK_GAP : BLOCK_GAP, TRUE);
    switch (block->kind) {
    case LCD_BLOCK_HEADING:
        add_text(layout, block->text, heading_style, TRUE);
        break;
    case LCD_BLOCK_SUBHEADING:
        add_strip(layout, BLOCK_GAP, TRUE);
        add_text(layout, block->text, subheading_style, TRUE);
        break;
    case LCD_BLOCK_TEXT:
        add_text(layout, block->text, body_style, FALSE);
        break;
    case LCD_BLOCK_CAPTION:
        add_text(layout, block->text, minor_style, TRUE);
        break;
    case LCD_BLOCK_VERDICT:
        add_verdict(layout, block);
        break;
    case LCD_BLOCK_TABLE:
        add_table(layout, block);
        break;
    case LCD_BLOCK_FIGURE:
        add_strip(layout, block->height, FALSE)->figure = block;
        break;
    }
}

static double top_of_body(const LcdReportLayout *layout)
{
    return layout->report->banner ? BANNER_HEIGHT + BANNER_GAP : 0;
}

/* The room that a strip needs: with those it keeps, unless even a page could not hold them. */
static double room_needed(const LcdReportLayout *layout, guint index, double page_room)
{
    const double own = strip_at(layout, index)->height;
    if (index > 0 && strip_at(layout, index - 1)->keeps_next)
        return own;
    double height = own;
    while (strip_at(layout, index)->keeps_next && ++index < layout->strips->len)
        height += strip_at(layout, index)->height;
    return height <= page_room ? height : own;
}

static double place(const LcdReportLayout *layout, guint index)
{
    g_array_append_val(layout->pages->pdata[layout->pages->len - 1], index);
    return strip_at(layout, index)->height;
}

static void paginate(LcdReportLayout *layout)
{
    const double room = layout->page_height - top_of_body(layout) - FOOTER_HEIGHT;
    double used = INFINITY;
    for (guint i = 0; i < layout->strips->len; i++) {
        if (used + room_needed(layout, i, room) > room) {
            g_ptr_array_add(layout->pages, g_array_new(FALSE, FALSE, sizeof(guint)));
            used = 0;
            const Strip *strip = strip_at(layout, i);
            for (guint head = strip->head_first; head < strip->head_end; head++)
                used += place(layout, head);
        }
        used += place(layout, i);
    }
}

/* Unhinted, so that text measures the same on every printer. */
static PangoContext *new_fonts(void)
{
    PangoContext *fonts = pango_font_map_create_context(pango_cairo_font_map_get_default());
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans");
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pango_cairo_context_set_font_options(fonts, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(fonts, FALSE);
    pango_context_set_font_description(fonts, font);
    return fonts;
}

LcdReportLayout *lcd_report_layout_new(const LcdReport *report, double page_height)
{
    LcdReportLayout *layout = g_new(LcdReportLayout, 1);
    *layout = (LcdReportLayout){
        .report = report,
        .page_height = page_height,
        .fonts = new_fonts(),
        .texts = g_ptr_array_new_with_free_func(g_object_unref),
        .strips = g_array_new(FALSE, FALSE, sizeof(Strip)),
        .pages = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
    };
    add_text(layout, report->title, title_style, TRUE);
    for (guint i = 0; i < report->blocks->len; i++)
        add_block(layout, report->blocks->pdata[i]);
    paginate(layout);
    return layout;
}

void lcd_report_layout_free(LcdReportLayout *layout)
{
    g_ptr_array_unref(layout->pages);
    g_array_unref(layout->strips);
    g_ptr_array_unref(layout->texts);
    g_object_unref(layout->fonts);
    g_free(layout);
}

int lcd_report_layout_count_pages(const LcdReportLayout *layout)
{
    return (int)layout->pages->len;
}

static LcdCanvas *new_canvas(const LcdReportLayout *layout, cairo_t *cairo, double width,
                             double height)
{
    return lcd_cairo_canvas_new(cairo, layout->fonts, width, height, lcd_palette_get(FALSE, FALSE));
}

static void draw_piece(cairo_t *cairo, const Piece *piece, double baseline)
{
    const LcdRgba color = lcd_palette_get(FALSE, FALSE)->inks[piece->ink];
    cairo_set_source_rgb(cairo, color.red, color.green, color.blue);
    cairo_move_to(cairo, piece->x, baseline);
    pango_cairo_show_layout_line(cairo, piece->line);
}

static void draw_figure(const LcdReportLayout *layout, const LcdReportBlock *figure, cairo_t *cairo,
                        double y)
{
    cairo_save(cairo);
    cairo_translate(cairo, (LCD_REPORT_WIDTH - figure->width) / 2, y);
    LcdCanvas *canvas = new_canvas(layout, cairo, figure->width, figure->height);
    figure->draw(canvas, layout->report->results->panel, figure->subject);
    lcd_cairo_canvas_free(canvas);
    cairo_restore(cairo);
}

static void draw_margins(const LcdReportLayout *layout, int page, LcdCanvas *canvas, cairo_t *cairo)
{
    if (layout->report->banner != NULL) {
        lcd_canvas_frame(canvas, (LcdRect){1, 1, LCD_REPORT_WIDTH - 2, BANNER_HEIGHT - 2},
                         (LcdPen){LCD_INK_TEXT, 2});
        lcd_canvas_text(canvas, (LcdCanvasPoint){LCD_REPORT_WIDTH / 2.0, BANNER_HEIGHT / 2},
                        layout->report->banner,
                        (LcdTextStyle){LCD_INK_TEXT, LCD_ALIGN_CENTER, TRUE});
    }
    g_autofree char *number = g_strdup_printf(_("Page %d of %u"), page + 1, layout->pages->len);
    const Cell cells[] = {
        {layout->report->unit, 0, LCD_REPORT_WIDTH - PAGE_NUMBER_WIDTH, minor_style},
        {number, 0, PAGE_NUMBER_WIDTH, minor_style},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
        g_autoptr(PangoLayout) text = set_text(layout, &cells[i]);
        pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
        int width = 0;
        pango_layout_get_pixel_size(text, &width, NULL);
        const Piece piece = {pango_layout_get_line_readonly(text, 0),
                             i == 0 ? 0 : LCD_REPORT_WIDTH - width, minor_style.ink};
        draw_piece(cairo, &piece, layout->page_height - ROW_PADDING);
    }
}

void lcd_report_layout_draw_page(const LcdReportLayout *layout, int page, cairo_t *cairo)
{
    LcdCanvas *canvas = new_canvas(layout, cairo, LCD_REPORT_WIDTH, layout->page_height);
    draw_margins(layout, page, canvas, cairo);
    const GArray *indexes = layout->pages->pdata[page];
    double y = top_of_body(layout);
    for (guint i = 0; i < indexes->len; i++) {
        const Strip *strip = strip_at(layout, g_array_index(indexes, guint, i));
        const double bottom = y + strip->height;
        for (gsize cell = 0; cell < MAX_CELLS; cell++) {
            if (strip->pieces[cell].line != NULL)
                draw_piece(cairo, &strip->pieces[cell], y + strip->height / LINE_SPACING);
        }
        /* The overlap hides the seams between strips. */
        if (strip->bar != NO_INK)
            lcd_canvas_rect(canvas, (LcdRect){0, y, BAR_WIDTH, strip->height + 1}, strip->bar);
        if (strip->rule != NO_INK)
            lcd_canvas_line(canvas, (LcdCanvasPoint){0, bottom},
                            (LcdCanvasPoint){LCD_REPORT_WIDTH, bottom}, (LcdPen){strip->rule, 1});
        if (strip->figure != NULL)
            draw_figure(layout, strip->figure, cairo, y);
        y = bottom;
    }
    lcd_cairo_canvas_free(canvas);
}
